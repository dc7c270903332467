//! Names that are in each other's way, although the site can be converted.

use super::files::{Files, Role};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// Two files or folders of which the owner should rename or remove one.
///
/// ```
/// use scorpion_doc::site::{ClashKind, Format, Site};
///
/// let clashes = Site::new(Format::Html, ["Map.png", "map.png"])?.clashes();
/// assert_eq!((clashes[0].kind(), clashes[0].sources()), (ClashKind::Case, ["Map.png", "map.png"]));
/// # Ok::<(), scorpion_doc::site::NameClash>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    kind: ClashKind,
    sources: [String; 2],
}

/// Why two names are a [`Clash`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClashKind {
    /// Both would become one page. The first does, and the second is copied as a file.
    OnePage,
    /// Their new names differ only in case, so on Windows and macOS they are one.
    Case,
}

impl Clash {
    /// What is wrong.
    pub fn kind(&self) -> ClashKind {
        self.kind
    }

    /// The paths of the two.
    pub fn sources(&self) -> [&str; 2] {
        [&self.sources[0], &self.sources[1]]
    }
}

impl fmt::Display for Clash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = match self.kind {
            ClashKind::OnePage => "would become one page: the first does, and the second is copied",
            ClashKind::Case => {
                "get names that differ only in case, and on Windows and macOS one replaces the \
                 other: rename one of them"
            }
        };
        write!(f, "{:?} and {:?} {why}", self.sources[0], self.sources[1])
    }
}

impl Files {
    pub(super) fn clashes(&self) -> Vec<Clash> {
        let twins =
            self.twins.iter().map(|it| Clash { kind: ClashKind::OnePage, sources: it.clone() });
        let mut clashes: Vec<_> = twins.collect();
        let files =
            self.by_output.iter().filter(|(_, path)| self.by_path[*path].role != Role::Draft);
        let mut seen = BTreeMap::new();
        for (output, path) in self.folders.iter().map(|folder| (folder, folder)).chain(files) {
            let first = *seen.entry(output.trim_end_matches('/').to_lowercase()).or_insert(path);
            if first != path {
                clashes
                    .push(Clash { kind: ClashKind::Case, sources: [first.clone(), path.clone()] });
            }
        }
        clashes
    }
}
