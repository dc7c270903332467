//! The list of what has been written to a folder.

use crate::select::Stamp;
use rfc3986_core::percent::{self, Set};
use scorpion_doc::publish::is_published;
use std::collections::BTreeSet;
use std::fmt;
use std::path::{Component, Path};

pub(super) const NAME: &str = ".scorpion-site";
const HEADING: &str = "scorpion-site record ";
const VERSION: &str = "1";

/// Each path with a content that it was given. While a conversion runs, a path has its old one too.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Record(pub(super) BTreeSet<(String, Stamp)>);

impl Record {
    pub(super) fn parse(bytes: &[u8]) -> Result<Self, String> {
        let text = String::from_utf8_lossy(bytes);
        let mut lines = text.trim_start_matches('\u{FEFF}').lines();
        match lines.next().and_then(|first| first.strip_prefix(HEADING)).map(str::trim) {
            Some(VERSION) => {}
            Some(other) => {
                return Err(format!("it has version {other}, which needs a later release"));
            }
            None => return Err("line 1 is damaged".into()),
        }
        let lines = lines.zip(2..).filter(|line| !line.0.trim().is_empty());
        let entries = lines.map(|(line, number)| {
            read_line(line).ok_or_else(|| format!("line {number} is damaged"))
        });
        entries.collect::<Result<_, _>>().map(Record)
    }
}

fn read_line(line: &str) -> Option<(String, Stamp)> {
    let [crc32, size, path] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    let path = percent::decode_utf8(path).ok()?;
    // Nothing outside the folder may be removed on its word.
    let is_name = |name: &str| {
        is_published(name) && Path::new(name).components().eq([Component::Normal(name.as_ref())])
    };
    let stamp = Stamp { crc32: u32::from_str_radix(crc32, 16).ok()?, size: size.parse().ok()? };
    path.split('/').all(is_name).then(|| (path.into(), stamp))
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADING}{VERSION}")?;
        self.0.iter().try_for_each(|(path, Stamp { size, crc32 })| {
            writeln!(f, "{crc32:08x} {size} {}", percent::encode(path, Set::Path))
        })
    }
}
