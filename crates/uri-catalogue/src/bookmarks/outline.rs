//! From tags and text to links, headings and lists. Few tags are ever closed, so each part ends
//! where the next begins.

use super::tokens::{self, Tag, Token};
use crate::{Error, ErrorKind};
use alloc::format;
use alloc::string::String;
use core::ops::Range;
use smallweb_text::invisible::is_blank;

/// `<A>` or `<H3>`, and the `<DD>` after it. The other formats are read into the same terms.
#[derive(Debug, Default)]
pub(super) struct Item {
    pub(super) tag: Tag,
    pub(super) title: String,
    pub(super) description: String,
}

impl Item {
    pub(super) fn at(span: Range<usize>) -> Self {
        Item { tag: Tag { span, ..Tag::default() }, ..Item::default() }
    }

    pub(super) fn set(&mut self, attribute: &str, value: impl Into<String>) {
        self.tag.attributes.push((attribute.into(), value.into()));
    }
}

pub(super) enum Part<'a> {
    Link(Item),
    Heading(Item),
    ListStart(Range<usize>),
    ListEnd,
    LeftOut(&'a str),
    Dropped(ErrorKind, Range<usize>),
}

/// Where text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Title,
    Description,
    /// The page's own title, or its style or script.
    Head,
    /// An `<H1>`, which in Pocket's file says whether the links below it have been read.
    Section,
    Nowhere,
}

const FORMATTING: [&str; 10] =
    ["B", "I", "U", "EM", "STRONG", "SPAN", "FONT", "SMALL", "BIG", "NOBR"];

struct Outline<'a, F> {
    html: &'a str,
    take: F,
    item: Option<Item>,
    place: Place,
    text: String,
    /// Where `text` starts in the file, and where the last tag ended.
    start: usize,
    last_end: usize,
    /// Whether this file starts its entries with `<DT>`, and so a link without one is in a description.
    has_terms: bool,
    /// `TOREAD` for the links of this section.
    to_read: Option<&'static str>,
}

pub(super) fn each(
    html: &str,
    take: impl FnMut(Part<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let (item, place, text) = (None, Place::Nowhere, String::new());
    let mut outline = Outline {
        html,
        take,
        item,
        place,
        text,
        start: 0,
        last_end: 0,
        has_terms: false,
        to_read: None,
    };
    tokens::each(html, |token| outline.token(token))?;
    outline.end_text(html.len(), false)?;
    outline.end_item()
}

impl<F: FnMut(Part<'_>) -> Result<(), Error>> Outline<'_, F> {
    fn token(&mut self, token: Token<'_>) -> Result<(), Error> {
        match token {
            Token::Text(text) => self.text.push_str(text),
            Token::Cut => (self.take)(Part::Dropped(
                ErrorKind::UnclosedMarkup,
                self.last_end..self.html.len(),
            ))?,
            Token::Comment(span) if holds(self.source(&span), "HREF=") => {
                (self.take)(Part::Dropped(ErrorKind::UnclosedMarkup, span))?;
            }
            Token::Comment(span) if self.is_in_item() => self.keep_as_text(&span),
            Token::Comment(span) if self.text.trim().is_empty() => self.start = span.end,
            Token::Comment(_) => {}
            Token::Tag(tag) => {
                self.last_end = tag.span.end;
                let source = self.source(&tag.span);
                // Two searches for one character are many times quicker than one for either.
                if (source.contains('\n') || source.contains('\r')) && holds(source, "<DT>") {
                    (self.take)(Part::Dropped(ErrorKind::UnclosedMarkup, tag.span.clone()))?;
                }
                self.tag(tag)?;
            }
        }
        Ok(())
    }

    fn tag(&mut self, tag: Tag) -> Result<(), Error> {
        if self.is_in_item() && !self.is_structure(&tag) {
            return self.markup_in_text(&tag);
        }
        self.end_text(tag.span.start, tag.is_end && matches!(&*tag.name, "A" | "H3"))?;
        self.start = tag.span.end;
        match (&*tag.name, tag.is_end) {
            ("A" | "H3", false) => {
                self.end_item()?;
                self.item = Some(Item { tag, title: String::new(), description: String::new() });
                self.place = Place::Title;
            }
            ("DD", false) if self.item.is_some() => self.place = Place::Description,
            ("DT", false) => {
                self.has_terms = true;
                self.end_item()?;
            }
            ("DL", is_end) => {
                self.end_item()?;
                (self.take)(if is_end { Part::ListEnd } else { Part::ListStart(tag.span) })?;
            }
            ("HR", false) => {
                self.end_item()?;
                (self.take)(Part::LeftOut("<HR>"))?;
            }
            ("H1", false) => {
                self.end_item()?;
                self.place = Place::Section;
            }
            ("H2" | "STYLE" | "SCRIPT", false) => {
                self.place = Place::Head;
                (self.take)(Part::LeftOut(&format!("<{}>", tag.name)))?;
            }
            ("TITLE", false) => self.place = Place::Head,
            _ => {}
        }
        Ok(())
    }

    fn is_in_item(&self) -> bool {
        matches!(self.place, Place::Title | Place::Description)
    }

    /// Whether a tag within a title or description ends that.
    fn is_structure(&self, tag: &Tag) -> bool {
        let is_title = self.place == Place::Title;
        match &*tag.name {
            "DT" | "DD" | "DL" | "HR" => true,
            "BODY" | "HTML" => tag.is_end,
            "A" | "H3" => {
                is_title || !self.has_terms && !tag.is_end || tag.get("ADD_DATE").is_some()
            }
            _ => false,
        }
    }

    /// Services write titles and descriptions unescaped, so `Vec<T>` and a link there stay as text.
    fn markup_in_text(&mut self, tag: &Tag) -> Result<(), Error> {
        match &*tag.name {
            "BR" | "P" if self.place == Place::Description => {
                let after = self.html.get(tag.span.end..).unwrap_or_default();
                if !after.starts_with(['\r', '\n']) {
                    self.text.push('\n');
                }
            }
            name if self.place == Place::Title && FORMATTING.contains(&name) => {
                if !tag.is_end {
                    (self.take)(Part::LeftOut(&format!("<{name}>")))?;
                }
            }
            _ => self.keep_as_text(&tag.span),
        }
        Ok(())
    }

    fn keep_as_text(&mut self, span: &Range<usize>) {
        self.text.push_str(&self.html.get(span.clone()).unwrap_or_default().replace("\r\n", "\n"));
    }

    fn source(&self, span: &Range<usize>) -> &str {
        self.html.get(span.clone()).unwrap_or_default()
    }

    fn end_text(&mut self, end: usize, is_closed: bool) -> Result<(), Error> {
        let span = self.start..end;
        let source = self.html.get(span.clone()).unwrap_or_default();
        match (core::mem::replace(&mut self.place, Place::Nowhere), &mut self.item) {
            (Place::Title, Some(item)) if is_closed && !source.contains(['\r', '\n']) => {
                item.title.push_str(&self.text);
            }
            (Place::Title, Some(item)) => item.title.push_str(without_layout(&self.text, source)),
            (Place::Description, Some(Item { description, .. })) => {
                let text = without_layout(&self.text, source);
                let is_further = !description.is_empty() && !text.is_empty();
                description.extend([if is_further { "\n" } else { "" }, text]);
            }
            (Place::Head, _) => {}
            (Place::Section, _) => {
                self.to_read = match self.text.trim() {
                    "Unread" => Some("1"),
                    "Read Archive" | "Archive" => Some("0"),
                    _ => None,
                };
                if self.to_read.is_none() {
                    (self.take)(Part::LeftOut("<H1>"))?;
                }
            }
            _ if self.text.chars().all(|c| is_blank(c) || c == '\u{1A}') => {}
            _ => (self.take)(Part::Dropped(ErrorKind::StrayText, span))?,
        }
        self.text.clear();
        Ok(())
    }

    fn end_item(&mut self) -> Result<(), Error> {
        match self.item.take() {
            Some(mut item) if item.tag.name == "A" => {
                // In a browser's file, the heading is only a title.
                if let Some(flag) =
                    self.to_read.filter(|_| !self.has_terms && item.tag.get("TOREAD").is_none())
                {
                    item.set("TOREAD", flag);
                }
                (self.take)(Part::Link(item))
            }
            Some(item) => (self.take)(Part::Heading(item)),
            None => Ok(()),
        }
    }
}

fn holds(source: &str, word: &str) -> bool {
    source.as_bytes().windows(word.len()).any(|bytes| bytes.eq_ignore_ascii_case(word.as_bytes()))
}

/// `text` without the blanks around it, but for those that `source` has as character references.
fn without_layout<'a>(text: &'a str, source: &str) -> &'a str {
    let text = if source.trim_ascii_start().starts_with('&') {
        let layout = &source[..source.len() - source.trim_ascii_start().len()];
        text.get(layout.len() - layout.matches("\r\n").count()..).unwrap_or(text)
    } else {
        text.trim_ascii_start()
    };
    let trimmed = source.trim_ascii_end();
    if !trimmed.ends_with(';') {
        return text.trim_ascii_end();
    }
    let layout = &source[trimmed.len()..];
    let end = text.len().saturating_sub(layout.len() - layout.matches("\r\n").count());
    text.get(..end.max(text.trim_ascii_end().len())).unwrap_or(text)
}
