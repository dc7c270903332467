//! What the readers of both kinds of page share.

use crate::bookmarks::fields::Category;
use crate::bookmarks::list;
use crate::bookmarks::outline::{Item, Part};
use crate::bookmarks::records::Records;
use crate::{Error, Repair};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) struct Page<'w, 'r> {
    pub(super) records: &'w mut Records<'r>,
    /// The open headings, with their levels.
    headings: Vec<(usize, Rc<Category>)>,
    /// The last link, for as long as further lines may go on with its note.
    last: Option<Item>,
}

/// Whether `text` starts with a scheme. Any other link leads within its own site.
pub(super) fn is_absolute(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c));
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && rest.starts_with(':')
}

impl<'w, 'r> Page<'w, 'r> {
    pub(super) fn new(records: &'w mut Records<'r>) -> Self {
        records.note_only_once(Repair::NoTitle);
        records.note_only_once(Repair::NoDate);
        Page { records, headings: Vec::new(), last: None }
    }

    /// `name` may be a path, since a page has only a few levels.
    pub(super) fn heading(
        &mut self,
        level: usize,
        name: &str,
        span: &Range<usize>,
    ) -> Result<(), Error> {
        self.end_link()?;
        self.headings.retain(|open| open.0 < level);
        let path =
            self.headings.last().map_or(name.into(), |it| [&it.1.path, " / ", name].concat());
        self.headings.push((level, self.records.category(path, span)?));
        Ok(())
    }

    pub(super) fn link(
        &mut self,
        address: &str,
        title: &str,
        note: &str,
        span: &Range<usize>,
    ) -> Result<(), Error> {
        self.end_link()?;
        if !is_absolute(address) {
            return self.records.take(Part::LeftOut("relative link"));
        }
        let title = String::from(if title == address { "" } else { title });
        let mut item = Item { title, description: note.into(), ..Item::at(span.clone()) };
        item.set("HREF", address);
        self.last = Some(item);
        Ok(())
    }

    /// A line without a link in the page's own markup. `source` is how it stands in the file.
    pub(super) fn line(
        &mut self,
        source: &str,
        text: &str,
        span: &Range<usize>,
        joint: &str,
    ) -> Result<(), Error> {
        let items = list::items(source, span, self.records)?;
        if items.is_empty() {
            return self.note(text, joint);
        }
        items.into_iter().try_for_each(|item| self.end_link().map(|()| self.last = Some(item)))
    }

    /// Text that goes on with the last link's note, or else is prose.
    pub(super) fn note(&mut self, text: &str, joint: &str) -> Result<(), Error> {
        let Some(Item { description, .. }) = &mut self.last else { return self.prose(text) };
        description.extend([if description.is_empty() { "" } else { joint }, text]);
        Ok(())
    }

    pub(super) fn prose(&mut self, text: &str) -> Result<(), Error> {
        let has_words = text.contains(char::is_alphanumeric);
        if has_words { self.records.take(Part::LeftOut("line of prose")) } else { Ok(()) }
    }

    pub(super) fn end_link(&mut self) -> Result<(), Error> {
        let Some(item) = self.last.take() else { return Ok(()) };
        self.records.link_in(self.headings.last().map(|open| open.1.clone()), &item)
    }
}
