//! Reads the trees of Chrome and Firefox, and Pinboard's list, without holding them in memory.
//!
//! Chrome names a folder after its children. So a first pass gathers the members of each folder, and
//! a second makes the records.

use super::folder::MAX_DEPTH;
use super::names::{self, Meaning};
use super::outline::{Item, Part};
use super::records::Records;
use super::{foreign, mapping};
use crate::{DiagnosticKind, Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::{self, Vec};
use core::fmt;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use smallweb_text::slices::offset_in;

/// Each name without its quotes, and its value as it stands in the file.
type Members<'t> = Vec<(&'t str, &'t str)>;

pub(super) fn read(text: &str, records: &mut Records<'_>) -> Result<(), Error> {
    let mut walk = Walk {
        text,
        records,
        gathered: Vec::new(),
        folders: None,
        meanings: BTreeMap::new(),
        is_chrome: false,
        has_link: false,
        error: None,
    };
    if text.contains("\"children\"") {
        walk.pass()?;
    }
    walk.folders = Some(core::mem::take(&mut walk.gathered).into_iter());
    walk.pass()?;
    if walk.has_link || walk.is_chrome || text.contains("text/x-moz-place") {
        return Ok(());
    }
    Err(foreign::refusal())
}

struct Walk<'t, 'w, 'r> {
    text: &'t str,
    records: &'w mut Records<'r>,
    /// The folders in the order in which they start. The second pass has them in `folders`.
    gathered: Vec<Members<'t>>,
    folders: Option<vec::IntoIter<Members<'t>>>,
    meanings: BTreeMap<&'t str, Option<Meaning>>,
    is_chrome: bool,
    has_link: bool,
    /// Why the walk was stopped, which serde's error cannot carry.
    error: Option<Error>,
}

impl<'t> Walk<'t, '_, '_> {
    fn pass(&mut self) -> Result<(), Error> {
        let (text, content) = (self.text, foreign::content(self.text));
        let mut parser = serde_json::Deserializer::from_str(content);
        // Its limit would allow only 63 folders. `Node` has its own.
        parser.disable_recursion_limit();
        let walked = Node { walk: self, place: Place::Top, depth: 0 }.deserialize(&mut parser);
        walked.and_then(|()| parser.end()).map_err(|fault| {
            let lines = content.split_inclusive('\n').take(fault.line().saturating_sub(1));
            let at = lines.map(str::len).sum::<usize>() + fault.column().saturating_sub(1);
            let at = (offset_in(text, content) + at).min(text.len());
            self.error.take().unwrap_or(Error::new(ErrorKind::InvalidJson, at..at))
        })
    }

    fn stop<E: de::Error>(&mut self, error: Error) -> E {
        self.error = Some(error);
        E::custom("stopped")
    }

    /// Whether the folder is shown as one. The root of a tree has no name, and is not.
    fn start_folder(&mut self, members: &Members<'t>, place: Place) -> Result<bool, Error> {
        let mut item = self.item(members, true);
        if place == Place::Top && item.title.is_empty() {
            return Ok(false);
        }
        match (place, member(members, "root")) {
            (Place::Toolbar, _) | (_, Some("\"toolbarFolder\"")) => {
                item.set("PERSONAL_TOOLBAR_FOLDER", "true");
            }
            (_, Some("\"unfiledBookmarksFolder\"")) => item.set("UNFILED_BOOKMARKS_FOLDER", "true"),
            _ => {}
        }
        let span = item.tag.span.clone();
        self.records.take(Part::Heading(item))?;
        self.records.take(Part::ListStart(span)).map(|()| true)
    }

    fn leaf(&mut self, members: &Members<'t>, place: Place) -> Result<(), Error> {
        match member(members, "type") {
            Some("\"text/x-moz-place-separator\"") => self.records.take(Part::LeftOut("<HR>")),
            Some("\"text/x-moz-place-container\"" | "\"folder\"") => {
                let is_shown = self.start_folder(members, place)?;
                if is_shown { self.records.take(Part::ListEnd) } else { Ok(()) }
            }
            _ => {
                let item = self.item(members, false);
                self.has_link |= item.tag.get("HREF").is_some_and(|it| it.contains(':'));
                self.records.take(Part::Link(item))
            }
        }
    }

    fn item(&mut self, members: &Members<'t>, is_folder: bool) -> Item {
        let start = members.first().map_or(0, |first| offset_in(self.text, first.0));
        let end = members.last().map_or(0, |last| offset_in(self.text, last.1) + last.1.len());
        let (mut item, span) = (Item::at(start..end), start..end);
        let is_pinboard = member(members, "href").is_some() && member(members, "title").is_none();
        for &(name, raw) in members {
            if matches!(name, "type" | "typeCode" | "index" | "root") || raw == "null" {
                continue;
            }
            let Some(value) = text_of(raw) else {
                let at = offset_in(self.text, raw);
                let (kind, cause) = (DiagnosticKind::DroppedField, ErrorKind::InvalidEncoding);
                self.records.drop(kind, cause, &(at..at + raw.len()), raw);
                continue;
            };
            let known = || names::meaning(&names::fold(name)).map(|found| found.0);
            let meaning = match *self.meanings.entry(name).or_insert_with(known) {
                _ if is_pinboard && name == "description" => Some(Meaning::Title),
                Some(Meaning::Tags) => Some(Meaning::Tags),
                _ if raw.starts_with(['{', '[']) => None,
                meaning => meaning,
            };
            match meaning {
                _ if value.is_empty() => {}
                // Pinboard writes this for a text that is missing.
                Some(Meaning::Title | Meaning::Note | Meaning::Tags | Meaning::Keyword)
                    if raw == "false" => {}
                Some(Meaning::Title) if item.title.is_empty() => item.title = value.into(),
                Some(Meaning::Note) if item.description.is_empty() => {
                    item.description = value.into();
                }
                Some(Meaning::Date(_)) if value == "0" => {}
                Some(Meaning::Date(attribute)) => {
                    let seconds = mapping::from_chrome_time(&value).filter(|_| self.is_chrome);
                    item.set(attribute, seconds.map_or_else(|| value.into(), |it| it.to_string()));
                }
                Some(Meaning::Address) if !is_folder => item.set("HREF", value),
                Some(Meaning::Keyword) => item.set("SHORTCUTURL", value),
                Some(Meaning::Tags) => item.set("TAGS", tags(raw, &value, is_pinboard)),
                Some(flag @ (Meaning::Private | Meaning::Shared | Meaning::ToRead)) => {
                    match names::flag(flag, &value) {
                        Some((attribute, value)) => item.set(attribute, value),
                        None => self.records.leave_out(name, &value, &span),
                    }
                }
                _ => self.records.leave_out(name, &value, &span),
            }
        }
        item
    }
}

fn member<'t>(members: &Members<'t>, name: &str) -> Option<&'t str> {
    members.iter().find(|member| member.0 == name).map(|member| member.1)
}

/// A string's text, or any other value as it stands. `None` if it has half of a surrogate pair.
fn text_of(raw: &str) -> Option<Cow<'_, str>> {
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => serde_json::from_str(raw).ok().map(Cow::Owned),
        text => Some(text.unwrap_or(raw).into()),
    }
}

fn tags(raw: &str, text: &str, is_by_spaces: bool) -> String {
    match raw.starts_with('[').then(|| serde_json::from_str::<Vec<String>>(raw)) {
        Some(Ok(list)) => names::join_tags(list),
        _ => names::join_tags(text.split(if is_by_spaces { ' ' } else { ',' })),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Top,
    /// Chrome's map of trees.
    Roots,
    Toolbar,
    Within,
}

/// A link, a folder or a list of them.
struct Node<'n, 't, 'w, 'r> {
    walk: &'n mut Walk<'t, 'w, 'r>,
    place: Place,
    /// How many arrays and objects are open. Each folder has one of each.
    depth: usize,
}

impl<'t, 'w, 'r> Node<'_, 't, 'w, 'r> {
    fn child(&mut self, place: Place) -> Node<'_, 't, 'w, 'r> {
        Node { walk: self.walk, place, depth: self.depth + 1 }
    }

    /// Chrome keeps a version number among its trees. Elsewhere such a value is counted.
    fn scalar<E>(self) -> Result<(), E> {
        if self.walk.folders.is_some() && !self.walk.is_chrome {
            self.walk.records.leave_out("a value outside any bookmark", "", &(0..0));
        }
        Ok(())
    }
}

impl<'t> DeserializeSeed<'t> for Node<'_, 't, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'t>>(self, parser: D) -> Result<(), D::Error> {
        if self.depth > 2 * MAX_DEPTH + 4 {
            return Err(self.walk.stop(Error::new(ErrorKind::FolderLimit, 0..0)));
        }
        parser.deserialize_any(self)
    }
}

impl<'t> Visitor<'t> for Node<'_, 't, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("bookmarks")
    }

    fn visit_seq<A: SeqAccess<'t>>(mut self, mut list: A) -> Result<(), A::Error> {
        while list.next_element_seed(self.child(Place::Within))?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'t>>(mut self, mut map: A) -> Result<(), A::Error> {
        let (mut members, mut index, mut is_folder) = (Vec::new(), None, false);
        while let Some(key) = map.next_key::<&RawValue>()? {
            match (self.place, key.get().trim_matches('"')) {
                (Place::Roots, "bookmark_bar") => {
                    map.next_value_seed(self.child(Place::Toolbar))?
                }
                // Opera has a further map of trees.
                (Place::Roots, "custom_root") | (Place::Top, "roots") => {
                    self.walk.is_chrome = true;
                    map.next_value_seed(self.child(Place::Roots))?;
                }
                (Place::Roots, _) => map.next_value_seed(self.child(Place::Within))?,
                (place, "children") => {
                    is_folder = true;
                    let is_shown = match &mut self.walk.folders {
                        Some(folders) => {
                            let members = folders.next().unwrap_or_default();
                            let started = self.walk.start_folder(&members, place);
                            started.map_err(|error| self.walk.stop(error))?
                        }
                        None => {
                            index = Some(self.walk.gathered.len());
                            self.walk.gathered.push(Vec::new());
                            false
                        }
                    };
                    map.next_value_seed(self.child(Place::Within))?;
                    if is_shown {
                        let ended = self.walk.records.take(Part::ListEnd);
                        ended.map_err(|error| self.walk.stop(error))?;
                    }
                }
                (_, name) => members.push((name, map.next_value::<&RawValue>()?.get())),
            }
        }
        let is_leaf = !is_folder && matches!(self.place, Place::Toolbar | Place::Within);
        if let Some(index) = index {
            self.walk.gathered[index] = members;
        } else if is_leaf && self.walk.folders.is_some() {
            self.walk.leaf(&members, self.place).map_err(|error| self.walk.stop(error))?;
        }
        Ok(())
    }

    fn visit_str<E>(self, _: &str) -> Result<(), E> {
        self.scalar()
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        self.scalar()
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        self.scalar()
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        self.scalar()
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        self.scalar()
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }
}
