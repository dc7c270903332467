//! From lines to records, by section 2.2: a bad field is dropped, and so is a record that lacks a
//! required one.

use crate::model::draft::Draft;
use crate::model::ids::IdIndex;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Field, Record};
use alloc::collections::VecDeque;
use alloc::string::String;
use core::ops::Range;

/// What reading yields, in the order of the file. A record comes after its diagnostics, but for
/// [`Repair::DayFirst`](crate::Repair::DayFirst), which a later date may bring up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "std"), allow(unreachable_pub))]
pub enum Event {
    /// A valid record.
    Record(Record),
    /// Something was dropped or repaired.
    Diagnostic(Diagnostic),
}

pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) number: usize,
    /// Its bytes in the file.
    pub(super) span: Range<usize>,
    /// Whether it is known to be printable ASCII.
    pub(super) is_plain: bool,
}

impl Line<'_> {
    pub(super) fn diagnostic(&self, kind: DiagnosticKind, cause: Option<Error>) -> Diagnostic {
        Diagnostic {
            kind,
            line: self.number,
            span: self.span.clone(),
            cause,
            text: self.text.into(),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Assembler {
    pub(super) events: VecDeque<Event>,
    pub(super) ids: IdIndex,
    pub(super) draft: Draft,
    records: usize,
    /// The first line and the bytes of the record being read.
    open: Option<(usize, Range<usize>)>,
    /// The record's lines as they were, in case it is dropped. Empty while the draft has just those.
    source: String,
}

impl Assembler {
    #[inline]
    pub(super) fn record_start(&self) -> Option<usize> {
        self.open.as_ref().map(|(_, span)| span.start)
    }

    #[inline]
    pub(super) fn strict_line(&mut self, line: &Line<'_>) {
        if line.text.is_empty() {
            return self.end_record();
        }
        self.include(line);
        let outcome = self.strict_field(line);
        if outcome.is_err() || !self.source.is_empty() {
            if self.source.is_empty() {
                self.draft.write_to(&mut self.source);
            }
            self.keep_source(line, outcome);
        }
    }

    /// `field = name ": " value`
    #[inline]
    fn strict_field(&mut self, line: &Line<'_>) -> Result<(), Error> {
        let text = line.text;
        let unchecked = if line.is_plain { "" } else { text };
        if let Some(found) = unchecked.char_indices().find(|(_, c)| !matches!(c, ' '..='~')) {
            return Err(Error::forbidden(text, found));
        }
        let Some(colon) = text.as_bytes().windows(2).position(|pair| pair == b": ") else {
            return Err(match text.strip_suffix(':').map(Field::from_name) {
                Some(Ok(field)) => Error::new(ErrorKind::EmptyValue(field), text.len()..text.len()),
                _ => Error::new(ErrorKind::MissingSeparator, 0..text.len()),
            });
        };
        let (name, value) = (&text[..colon], &text[colon + 2..]);
        let field = Field::from_name(name)?;
        self.draft.push(field, name, value, &self.ids).map_err(|error| error.shifted(colon + 2))
    }

    /// Counts `line` as part of the record being read.
    #[inline]
    pub(super) fn include(&mut self, line: &Line<'_>) {
        self.open.get_or_insert((line.number, line.span.clone())).1.end = line.span.end;
    }

    /// Keeps the text of `line`, and reports it if it was dropped.
    pub(super) fn keep_source(&mut self, line: &Line<'_>, outcome: Result<(), Error>) {
        self.source.push_str(line.text);
        self.source.push_str("\r\n");
        if let Err(cause) = outcome {
            let dropped = line.diagnostic(DiagnosticKind::DroppedField, Some(cause));
            self.events.push_back(Event::Diagnostic(dropped));
        }
    }

    /// The draft as the next record, whose ID is then taken.
    #[inline]
    pub(super) fn take_record(&mut self) -> Result<Record, Error> {
        let (record, id) = self.draft.finish()?;
        if let Some(id) = id {
            self.ids.insert(id, self.records);
        }
        self.records += 1;
        Ok(record)
    }

    /// Ends a record whose source was not kept, since its `lines` are at hand.
    pub(super) fn end_record_of<'a>(&mut self, lines: impl Iterator<Item = Line<'a>>) {
        if self.draft.missing().is_some() {
            self.source.clear();
            lines.for_each(|line| self.keep_source(&line, Ok(())));
        }
        self.end_record();
    }

    #[inline]
    pub(super) fn end_record(&mut self) {
        let Some((line, span)) = self.open.take() else { return };
        match self.take_record() {
            Ok(record) => self.events.push_back(Event::Record(record)),
            // Every line has been reported already.
            Err(_) if self.draft.is_empty() => {}
            Err(cause) => {
                if self.source.is_empty() {
                    self.draft.write_to(&mut self.source);
                }
                let text = self.source[..self.source.len() - "\r\n".len()].into();
                let (kind, cause) = (DiagnosticKind::DroppedRecord, Some(cause));
                self.events.push_back(Event::Diagnostic(Diagnostic {
                    kind,
                    line,
                    span,
                    cause,
                    text,
                }));
            }
        }
        self.draft.clear();
        self.source.clear();
    }
}
