//! Reads XBEL, and the `<posts>` of Pinboard and Delicious. Entities that a file declares are not expanded, so none can make it grow.

use super::foreign;
use super::names::{self, Meaning};
use super::outline::{Item, Part};
use super::records::Records;
use crate::{Error, ErrorKind};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::slices::offset_in;
use xmlparser::{ElementEnd, Token, Tokenizer};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Root,
    Folder,
    Bookmark,
    Title,
    Description,
    /// One of KDE's dates, with the attribute that HTML has for it.
    Date(&'static str),
    Post,
    Other,
}

struct Reader<'t, 'w, 'r> {
    records: &'w mut Records<'r>,
    open: Vec<(&'t str, Element)>,
    /// The bookmark that is open, or the folder that has had no entry yet.
    item: Option<Item>,
}

pub(super) fn read(text: &str, records: &mut Records<'_>) -> Result<(), Error> {
    let content = foreign::content(text);
    let start = offset_in(text, content);
    let (mut reader, mut end) = (Reader { records, open: Vec::new(), item: None }, start);
    for token in Tokenizer::from(content) {
        let token = token.map_err(|_| malformed(end))?;
        end = start + token.span().end();
        reader.token(token, start + token.span().start()..end)?;
    }
    if reader.open.is_empty() { Ok(()) } else { Err(malformed(end)) }
}

fn malformed(at: usize) -> Error {
    Error::new(ErrorKind::InvalidXml, at..at)
}

impl<'t> Reader<'t, '_, '_> {
    fn innermost(&self) -> Option<Element> {
        self.open.last().map(|open| open.1)
    }

    fn token(&mut self, token: Token<'t>, span: Range<usize>) -> Result<(), Error> {
        match token {
            Token::ElementStart { local, .. } => self.start(local.as_str(), span)?,
            Token::Attribute { local, value, .. } => self.attribute(&local, &value, &span),
            Token::ElementEnd { end: ElementEnd::Empty, .. } => self.end()?,
            Token::ElementEnd { end: ElementEnd::Close(_, name), .. } => {
                if self.open.last().is_none_or(|open| open.0 != name.as_str()) {
                    return Err(malformed(span.start));
                }
                self.end()?;
            }
            Token::Text { text } => self.text(&unescape(&text), span)?,
            Token::Cdata { text, .. } => self.text(&text.replace("\r\n", "\n"), span)?,
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, name: &'t str, span: Range<usize>) -> Result<(), Error> {
        use Element::*;
        let element = match (self.innermost(), name) {
            (None, _) => {
                self.records.take(Part::ListStart(span))?;
                Root
            }
            (Some(Root | Folder), "folder" | "bookmark") => {
                self.begin_folder()?;
                self.item = Some(Item::at(span));
                if name == "folder" { Folder } else { Bookmark }
            }
            (Some(Root), "post") => {
                self.begin_folder()?;
                self.item = Some(Item::at(span));
                Post
            }
            (Some(Other), "time_added") => Date("ADD_DATE"),
            (Some(Other), "time_modified") => Date("LAST_MODIFIED"),
            (Some(Other), "time_visited") => Date("LAST_VISIT"),
            (Some(Folder | Bookmark), "title") if self.item.is_some() => Title,
            (Some(Folder | Bookmark), "desc") if self.item.is_some() => Description,
            (Some(within @ (Title | Description | Other)), _) => within,
            _ => {
                self.records.take(Part::LeftOut(&format!("<{name}>")))?;
                Other
            }
        };
        self.open.push((name, element));
        Ok(())
    }

    fn attribute(&mut self, name: &str, value: &str, span: &Range<usize>) {
        let is_post = self.innermost() == Some(Element::Post);
        let is_of_item = matches!(self.innermost(), Some(Element::Folder | Element::Bookmark));
        let Some(item) = self.item.as_mut().filter(|_| is_of_item || is_post) else { return };
        let flag = match name {
            "shared" => names::flag(Meaning::Shared, value),
            "private" => names::flag(Meaning::Private, value),
            "toread" => names::flag(Meaning::ToRead, value),
            _ => None,
        };
        if let Some((attribute, value)) = flag {
            return item.set(attribute, value);
        }
        match name {
            "description" if is_post => item.title = unescape(value),
            "extended" if is_post => item.description = unescape(value),
            "tag" if is_post => item.set("TAGS", names::join_tags(unescape(value).split(' '))),
            "time" if is_post => item.set("ADD_DATE", value),
            "href" => item.set("HREF", unescape(value)),
            "added" => item.set("ADD_DATE", value),
            "modified" => item.set("LAST_MODIFIED", value),
            "visited" => item.set("LAST_VISIT", value),
            "tags" => item.set("TAGS", unescape(value)),
            "toolbar" if value == "yes" => item.set("PERSONAL_TOOLBAR_FOLDER", "true"),
            _ => self.records.leave_out(name, value, span),
        }
    }

    fn text(&mut self, text: &str, span: Range<usize>) -> Result<(), Error> {
        match (self.innermost(), &mut self.item) {
            (Some(Element::Title), Some(item)) => item.title.push_str(text),
            (Some(Element::Description), Some(item)) => item.description.push_str(text),
            (Some(Element::Date(name)), Some(item)) if item.tag.get(name).is_none() => {
                item.set(name, text)
            }
            (Some(Element::Other | Element::Date(_)), _) => {}
            _ if text.trim_ascii().is_empty() => {}
            _ => self.records.take(Part::Dropped(ErrorKind::StrayText, span))?,
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        match self.open.pop().map(|open| open.1) {
            Some(Element::Bookmark | Element::Post) => {
                self.take_item().map_or(Ok(()), |item| self.records.take(Part::Link(item)))
            }
            Some(Element::Folder | Element::Root) => {
                self.begin_folder()?;
                self.records.take(Part::ListEnd)
            }
            _ => Ok(()),
        }
    }

    fn begin_folder(&mut self) -> Result<(), Error> {
        let Some(item) = self.take_item() else { return Ok(()) };
        let span = item.tag.span.clone();
        self.records.take(Part::Heading(item))?;
        self.records.take(Part::ListStart(span))
    }

    /// The item, without the indentation around its texts.
    fn take_item(&mut self) -> Option<Item> {
        let mut item = self.item.take()?;
        for text in [&mut item.title, &mut item.description] {
            if text.trim_ascii().len() < text.len() {
                *text = text.trim_ascii().into();
            }
        }
        Some(item)
    }
}

/// A reference that is not known stays as it is written.
fn unescape(text: &str) -> String {
    html_escape::decode_html_entities(&text.replace("\r\n", "\n")).into()
}
