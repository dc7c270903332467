//! Folders as a record holds them: a path in `CATEGORY`, and the rest in `X-Folder-` fields.

use crate::model::exact::{PRINTABLE, push_escaped};
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent;
use rfc3986_core::toolkit::CharSet;

/// How deep [`import`](super::import()) lets folders nest.
pub const MAX_DEPTH: usize = 100;

/// The most bytes that [`import`](super::import()) takes in a folder's path, which each of its
/// records repeats.
pub const MAX_PATH_LEN: usize = 4096;

/// A folder that starts before the record's link.
pub(super) const BEFORE: &str = "X-Folder-";
/// An empty folder after the last link.
pub(super) const AFTER: &str = "X-Folder-After-";

pub(super) const DATES: [&str; 2] = ["ADD_DATE", "LAST_MODIFIED"];
/// What tells a browser that a folder is one of its own.
pub(super) const ROLES: [&str; 3] = ["PERSONAL_TOOLBAR_FOLDER", "UNFILED_BOOKMARKS_FOLDER", "ID"];

pub(super) fn is_beyond_limits(path: &str) -> bool {
    path.len() > MAX_PATH_LEN || path.split(' ').filter(|word| *word == "/").count() >= MAX_DEPTH
}

fn is_slashes(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte == b'/')
}

/// The path of the folder `name`. A lone `/` divides names, so a word of slashes gets one more.
pub(super) fn join(parent: Option<&str>, name: &str) -> String {
    let mut path = parent.map_or(String::new(), |parent| [parent, " / "].concat());
    for word in name.split(' ') {
        path.extend([word, if is_slashes(word) { "/ " } else { " " }]);
    }
    path.pop();
    path
}

pub(super) fn split(path: &str) -> Vec<String> {
    let words: Vec<_> = path.split(' ').collect();
    let name = |words: &[&str]| {
        let words = words.iter().map(|word| &word[usize::from(is_slashes(word))..]);
        words.collect::<Vec<_>>().join(" ")
    };
    words.split(|word| *word == "/").map(name).collect()
}

#[derive(Debug, Default)]
pub(super) struct Folder {
    pub(super) path: String,
    pub(super) attributes: Vec<(&'static str, String)>,
    pub(super) description: String,
}

const KEPT: CharSet = PRINTABLE.without("%;");

impl Folder {
    /// `PATH=Sea / Charts;ADD_DATE=1706781600`
    pub(super) fn to_value(&self) -> String {
        let mut value = String::from("PATH=");
        push_escaped(&mut value, &self.path, &KEPT);
        let description = Some(("DD", &self.description)).filter(|(_, text)| !text.is_empty());
        for (name, text) in
            self.attributes.iter().map(|(name, text)| (*name, text)).chain(description)
        {
            value.extend([";", name, "="]);
            push_escaped(&mut value, text, &KEPT);
        }
        value
    }

    pub(super) fn from_value(value: &str) -> Option<Folder> {
        let mut parts = value.strip_prefix("PATH=")?.split(';');
        let path = percent::decode_utf8(parts.next()?).ok()?.into();
        let mut folder = Folder { path, ..Folder::default() };
        for part in parts {
            let (name, text) = part.split_once('=')?;
            let text = percent::decode_utf8(text).ok()?.into();
            match DATES.into_iter().chain(ROLES).find(|known| *known == name) {
                Some(name) => folder.attributes.push((name, text)),
                None if name == "DD" => folder.description = text,
                None => return None,
            }
        }
        Some(folder)
    }
}
