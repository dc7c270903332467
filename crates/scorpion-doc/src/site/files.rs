//! The files of a site, and what each will be called.

use super::addresses::Addresses;
use super::format::{Format, Source};
use super::options::Options;
use crate::document::whole::Document;
use crate::import::settings::Date;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Two files of a site would get the same name.
///
/// ```
/// use scorpion_doc::site::{Format, Site};
///
/// let clash = Site::new(Format::Scorpion, ["a.gmi", "a.md"]).unwrap_err();
/// assert_eq!((clash.sources(), clash.output()), (["a.gmi", "a.md"], "a.scorp"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{first:?} and {second:?} would both become {output:?}: rename one of them")]
pub struct NameClash {
    first: String,
    second: String,
    output: String,
}

impl NameClash {
    /// The paths of the two.
    pub fn sources(&self) -> [&str; 2] {
        [&self.first, &self.second]
    }

    /// The path that both would get.
    pub fn output(&self) -> &str {
        &self.output
    }
}

#[derive(Clone, Debug)]
pub(super) struct Page {
    pub(super) document: Document,
    /// Whether it changes its format.
    pub(super) is_converted: bool,
    /// The anchor for each name of a place, by that name percent-decoded.
    pub(super) places: BTreeMap<String, String>,
    pub(super) title: Option<String>,
    pub(super) date: Option<Date>,
    /// Whether it is nothing but front matter.
    pub(super) is_bare: bool,
    /// Where its generator published it, if that is known.
    pub(super) address: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct File {
    pub(super) output: String,
    pub(super) page: Option<Page>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Page,
    Copy,
    /// It is left out.
    Draft,
}

#[derive(Clone, Debug)]
pub(super) struct Files {
    pub(super) format: Format,
    pub(super) by_path: BTreeMap<String, File>,
    /// Each with its final slash. The root is empty.
    pub(super) folders: BTreeSet<String>,
    /// The path of each page, by that path without its extension.
    pub(super) by_stem: BTreeMap<String, String>,
    /// The path of the file that each output comes from.
    pub(super) by_output: BTreeMap<String, String>,
    /// Each page that another source would have become too, and that source, which is copied.
    pub(super) twins: Vec<[String; 2]>,
    pub(super) addresses: Addresses,
    pub(super) options: Options,
}

impl Files {
    /// `settles` is whether one of two sources for a page may give way.
    pub(super) fn new(
        format: Format,
        paths: BTreeSet<String>,
        options: Options,
        settles: bool,
    ) -> Result<Self, NameClash> {
        let is_draft = |path: &str| {
            !options.has_drafts && path.split('/').rev().skip(1).any(|name| name == "_drafts")
        };
        let mut folders = BTreeSet::from([String::new()]);
        for path in paths.iter().filter(|path| !is_draft(path)) {
            folders.extend(path.match_indices('/').map(|(at, _)| path[..=at].into()));
        }
        let mut paths: Vec<_> = paths.into_iter().filter(|path| !path.ends_with('/')).collect();
        if settles {
            paths.sort_by_cached_key(|path| match Source::of(path) {
                Some(Source::Gemtext) => 0,
                Some(Source::Scorpion) => 1,
                _ => 2,
            });
        }
        let (mut by_path, mut by_stem, mut twins) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
        let mut by_output = BTreeMap::<String, String>::new();
        for path in paths {
            let mut output = output_path(&path, format);
            let mut role = if Source::of(&path).is_some() { Role::Page } else { Role::Copy };
            if is_draft(&path) {
                by_path.insert(path.clone(), File { output: path, page: None, role: Role::Draft });
                continue;
            }
            if let Some(first) = by_output.get(&output).filter(|_| settles && role == Role::Page) {
                twins.push([first.clone(), path.clone()]);
                (output, role) = (path.clone(), Role::Copy);
            }
            let folder = folders.get(&format!("{output}/")).cloned();
            if let Some(first) = by_output.insert(output.clone(), path.clone()).or(folder) {
                return Err(NameClash { first, second: path, output });
            }
            if role == Role::Page {
                by_stem.insert(stem(&path).into(), path.clone());
            }
            by_path.insert(path.clone(), File { output: path, page: None, role });
        }
        let addresses = Addresses::default();
        Ok(Files { format, by_path, folders, by_stem, by_output, twins, addresses, options })
    }

    /// The path of a folder's index in the new site.
    pub(super) fn index_output(&self, folder: &str) -> String {
        format!("{folder}{}.{}", self.format.index_stem(), self.format.extension())
    }

    /// The pages that have been added, by their paths.
    pub(super) fn pages(&self) -> impl Iterator<Item = (&str, &Page)> {
        self.by_path.iter().filter_map(|(path, file)| Some((path.as_str(), file.page.as_ref()?)))
    }

    /// The path of a page that has been added.
    pub(super) fn path_of(&self, file: &File) -> Option<&str> {
        file.page.as_ref().and(self.by_output.get(&file.output)).map(String::as_str)
    }
}

/// Where a file goes, if it is a page and can be read.
pub(super) fn output_path(path: &str, format: Format) -> String {
    let (folder, name) = split_folder(stem(path));
    let is_index = match Source::of(path) {
        None => return path.into(),
        Some(Source::Scorpion) if format == Format::Scorpion => return path.into(),
        Some(Source::Scorpion) => name == "default",
        Some(_) => name.eq_ignore_ascii_case("index") || name == "_index",
    };
    format!("{folder}{}.{}", if is_index { format.index_stem() } else { name }, format.extension())
}

/// The path without its extension.
pub(super) fn stem(path: &str) -> &str {
    path.rsplit_once('.')
        .filter(|(_, extension)| !extension.contains('/'))
        .map_or(path, |(stem, _)| stem)
}

/// The folder with its final slash, and the name.
pub(super) fn split_folder(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |at| at + 1))
}
