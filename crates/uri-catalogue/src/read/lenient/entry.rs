//! A line that is held, and the field that it starts.

use super::notes::Notes;
use super::prose::is_blank;
use crate::model::field::STANDARD;
use crate::read::assemble::Line;
use crate::{Error, ErrorKind, Field, Repair};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const END_MARK: char = '\u{1A}';
const TAB_WIDTH: usize = 8;

#[derive(Debug)]
pub(super) struct Held {
    text: String,
    pub(super) number: usize,
    pub(super) span: Range<usize>,
    /// The text without the blanks and marks around it.
    pub(super) content: Range<usize>,
    /// The column at which the content starts.
    pub(super) indent: usize,
    /// Why the line cannot be read as text.
    pub(super) fault: Option<Error>,
}

impl Held {
    pub(super) fn new(line: &Line<'_>, notes: &mut Notes) -> Self {
        let is_bare = line.is_plain && !line.text.starts_with(' ') && !line.text.ends_with(' ');
        let held = Held {
            text: line.text.into(),
            number: line.number,
            span: line.span.clone(),
            content: 0..line.text.len(),
            indent: 0,
            fault: None,
        };
        if is_bare { held } else { held.examined(line, notes) }
    }

    /// Finds the content and any fault of a line that may have more than printable ASCII, or blanks
    /// around it.
    fn examined(self, line: &Line<'_>, notes: &mut Notes) -> Self {
        // Zeros pad a file after its end mark.
        let is_padding = |c| is_blank(c) || matches!(c, BYTE_ORDER_MARK | END_MARK);
        let unpadded = line.text.trim_end_matches('\0');
        let unpadded = if unpadded.ends_with(END_MARK) { unpadded } else { line.text };
        let rest = unpadded.trim_start_matches(is_padding);
        let text = rest.trim_end_matches(is_padding);
        let (before, after) = (&unpadded[..unpadded.len() - rest.len()], &rest[text.len()..]);
        if !before.is_empty() || !after.is_empty() {
            let has = |mark| before.contains(mark) || after.contains(mark);
            notes.repair_if(has(BYTE_ORDER_MARK), Repair::ByteOrderMark, line);
            notes.repair_if(has(END_MARK), Repair::EndMark, line);
            notes.repair_if(text.is_empty() && before.contains(is_blank), Repair::BlankLine, line);
            notes.repair_if(after.contains(is_blank), Repair::TrailingBlanks, line);
        }
        notes.repair_if(!text.is_ascii(), Repair::Utf8, line);
        let advance = |column: usize, c| match c {
            '\t' => (column / TAB_WIDTH + 1).saturating_mul(TAB_WIDTH),
            _ => column.saturating_add(usize::from(is_blank(c))),
        };
        let control = text.char_indices().find(|&(_, c)| c.is_control() && c != '\t');
        Held {
            content: before.len()..before.len() + text.len(),
            indent: before.chars().fold(0, advance),
            fault: control.map(|found| Error::forbidden(text, found).shifted(before.len())),
            ..self
        }
    }

    pub(super) fn content(&self) -> &str {
        &self.text[self.content.clone()]
    }

    pub(super) fn line(&self) -> Line<'_> {
        Line { text: &self.text, number: self.number, span: self.span.clone(), is_plain: false }
    }
}

/// The start of a line whose name is known.
#[derive(Debug)]
pub(super) struct Label {
    pub(super) field: Field,
    pub(super) name: Cow<'static, str>,
    /// Its length, with the colon and the blanks around that.
    pub(super) len: usize,
    pub(super) has_odd_case: bool,
    pub(super) has_odd_separator: bool,
}

impl Label {
    /// Splits at the first colon, since no name has one.
    pub(super) fn of(text: &str) -> Result<Label, Error> {
        let (before, after) = text
            .split_once([':', '：'])
            .ok_or(Error::new(ErrorKind::MissingSeparator, 0..text.len()))?;
        let written = before.trim_end_matches(is_blank);
        let len = text.len() - after.trim_start_matches(is_blank).len();
        let mut standard = STANDARD.into_iter();
        let (field, name) = match standard.find(|field| field.label().eq_ignore_ascii_case(written))
        {
            Some(field) => (field, Cow::Borrowed(field.label())),
            None => {
                let name = match written.strip_prefix("x-") {
                    Some(rest) => ["X-", rest].concat(),
                    None => written.into(),
                };
                (Field::from_name(&name)?, Cow::Owned(name))
            }
        };
        Ok(Label {
            field,
            has_odd_case: name != written,
            has_odd_separator: &text[written.len()..len] != ": ",
            name,
            len,
        })
    }
}

/// How sure it is that a field belongs to the record above it, and not to the one below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Certain,
    Likely,
    Contested,
}

/// A line, and those that continue it.
#[derive(Debug)]
pub(super) struct Entry {
    pub(super) first: Held,
    pub(super) rest: Vec<Held>,
    pub(super) label: Result<Label, Error>,
    pub(super) claim: Claim,
    /// Whether no earlier line of the file is a field.
    is_early: bool,
}

impl Entry {
    pub(super) fn new(first: Held, is_early: bool) -> Self {
        let label = Label::of(first.content()).map_err(|error| error.shifted(first.content.start));
        Entry { first, rest: Vec::new(), label, claim: Claim::Certain, is_early }
    }

    pub(super) fn field(&self) -> Option<Field> {
        self.label.as_ref().ok().map(|label| label.field)
    }

    /// Whether it stands above the file's first field.
    pub(super) fn is_above_fields(&self) -> bool {
        self.is_early && self.label.is_err()
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &Held> {
        core::iter::once(&self.first).chain(&self.rest)
    }
}
