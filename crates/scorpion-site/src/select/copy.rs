//! Whether a file that is no page may be copied.

use super::front_matter::{Refusal, judge};
use crate::options::Options;
use crate::report::Kind;
use scorpion_doc::import::FrontMatter;
use scorpion_doc::publish::{MAX_KEY_LEN, holds_private_key};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const PIECE_LEN: u64 = 1 << 20;
/// Sources of pages that are not read here, and so may hold drafts and remarks.
const OTHER_SOURCES: [&str; 9] =
    ["adoc", "asciidoc", "liquid", "mdx", "njk", "qmd", "rmd", "rst", "textile"];

/// What tells one content of a file from another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stamp {
    pub(crate) size: u64,
    pub(crate) crc32: u32,
}

impl Stamp {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Stamp::default().and(bytes)
    }

    /// Shows `look` each piece, after the end of the one before, and stops if it says no.
    pub(crate) fn of_file(path: &Path, mut look: impl FnMut(&[u8]) -> bool) -> io::Result<Self> {
        let (file, mut stamp, mut window) = (File::open(path)?, Stamp::default(), Vec::new());
        window.reserve(file.metadata()?.len().min(PIECE_LEN) as usize + 1);
        loop {
            let len = (&file).take(PIECE_LEN).read_to_end(&mut window)?;
            stamp = stamp.and(&window[window.len() - len..]);
            if !look(&window) || (len as u64) < PIECE_LEN {
                return Ok(stamp);
            }
            window.drain(..window.len() - MAX_KEY_LEN);
        }
    }

    fn and(self, more: &[u8]) -> Self {
        let mut hasher = crc32fast::Hasher::new_with_initial(self.crc32);
        hasher.update(more);
        Stamp { size: self.size + more.len() as u64, crc32: hasher.finalize() }
    }
}

pub(crate) fn vet(root: &Path, path: &str, options: &Options) -> Result<Stamp, Refusal> {
    let (mut refusal, mut is_first) = (None, true);
    let stamp = Stamp::of_file(&root.join(path), |piece| {
        refusal = holds_private_key(piece).then(|| (Kind::PrivateKey, String::new()));
        if refusal.is_none() && std::mem::take(&mut is_first) {
            refusal = judge_start(path, piece, options);
        }
        refusal.is_none()
    });
    refusal.map_or(stamp.map_err(|error| (Kind::NotRead, error.to_string())), Err)
}

fn judge_start(path: &str, start: &[u8], options: &Options) -> Option<Refusal> {
    let extensions =
        || path.rsplit('/').next().unwrap_or(path).split('.').skip(1).map(str::to_ascii_lowercase);
    let head = String::from_utf8_lossy(&start[..start.len().min(MAX_KEY_LEN)]);
    let matter =
        FrontMatter::read(head.trim_start_matches('\u{FEFF}')).filter(FrontMatter::is_fenced);
    let is_data = extensions().any(|it| matches!(&*it, "yml" | "yaml" | "txt" | "csv"));
    // An editor's `a.md.bak` is the page once more.
    let is_page = extensions()
        .any(|it| OTHER_SOURCES.contains(&&*it) || matches!(&*it, "md" | "markdown"))
        && !start.contains(&0)
        && ![".asc", ".sig", ".minisig"].iter().any(|signature| path.ends_with(signature));
    let is_source = (is_page || matter.is_some() && !is_data) && !options.included.names(path);
    matter
        .and_then(|matter| judge(path, &matter, options))
        .or(is_source.then(|| (Kind::Template, String::new())))
}
