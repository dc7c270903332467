//! Where a field ends, and where a record does if no blank line says so.

use super::entry::{Claim, Entry, Held, Label};
use super::prose::{self, is_blank};
use crate::model::field::{FieldSet, REQUIRED};
use crate::{Date, Field, Uri};
use alloc::vec::Vec;

/// How many bytes of records without a blank line between them are judged together.
pub(super) const MAX_HELD_LEN: usize = 256 << 10;

/// What stands before a [`Run`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Boundary {
    BlankLine,
    Rule,
    Missing,
}

/// Lines that seem to be one record. There is at least one.
#[derive(Debug)]
pub(super) struct Run {
    pub(super) entries: Vec<Entry>,
    pub(super) boundary: Boundary,
    fields: FieldSet,
    first_field: Option<Field>,
}

impl Run {
    /// `entries` is an empty list to fill.
    pub(super) fn new(entry: Entry, boundary: Boundary, entries: Vec<Entry>) -> Self {
        let mut run = Run { entries, boundary, fields: FieldSet::default(), first_field: None };
        run.push(entry);
        run
    }

    pub(super) fn start(&self) -> usize {
        self.entries[0].first.span.start
    }

    pub(super) fn push(&mut self, entry: Entry) {
        if let Some(field) = entry.field() {
            self.fields = self.fields.with(field);
            self.first_field.get_or_insert(field);
        }
        self.entries.push(entry);
    }

    /// A deeper line continues the last field, unless fields are indented under the first as under
    /// a heading. That shows where the line is a field which the one above cannot hold, or which the
    /// record cannot do without.
    pub(super) fn is_continued_by(&self, held: &Held) -> bool {
        let above = self.entries.last().filter(|above| held.indent > above.first.indent);
        let Some(above) = above.and_then(Entry::field) else { return false };
        let text = held.content();
        let Ok(label) = Label::of(text) else {
            let is_comment = prose::is_comment(text) && text.contains(is_blank);
            return above.is_free_text() || !is_comment && !prose::is_rule(text);
        };
        if !above.is_free_text() {
            // `id:7` may be the end of a URN.
            return above == Field::Uri && label.has_odd_case && !text.contains(is_blank);
        }
        let value = &text[label.len..];
        let is_needed = !self.fields.has(label.field)
            && match label.field {
                Field::Uri => !label.has_odd_case || Uri::parse(value).is_ok(),
                Field::Date => !label.has_odd_case || Date::parse_lenient(value).is_ok(),
                Field::Name => !label.has_odd_case || self.entries.len() == 1,
                _ => false,
            };
        !is_needed
    }

    pub(super) fn continue_with(&mut self, held: Held) {
        if let Some(last) = self.entries.last_mut() {
            last.rest.push(held);
        }
    }

    /// Whether `entry` repeats a field in a way that suggests the next record.
    pub(super) fn is_ended_by(&self, entry: &Entry) -> bool {
        let Some(field) = entry.field().filter(|&field| self.fields.has(field)) else {
            return false;
        };
        let (is_first, required) = (self.first_field == Some(field), self.fields.required());
        match field {
            Field::Uri => true,
            Field::Name | Field::Date => required > 1,
            Field::Extension => false,
            _ => is_first && required == REQUIRED.len(),
        }
    }

    /// Whether this is only more of `above`: a repeated field, or what follows an underline.
    fn belongs_to(&self, above: &Run) -> bool {
        let repeated = self.fields.shared_with(above.fields).required();
        let is_close = self.start().wrapping_sub(above.start()) < MAX_HELD_LEN;
        is_close
            && match self.boundary {
                Boundary::BlankLine => false,
                Boundary::Rule => repeated == 0,
                Boundary::Missing if self.fields.has(Field::Uri) => self.entries.len() == 1,
                Boundary::Missing => self.fields.required() <= 1 || repeated == 1,
            }
    }

    /// Judges the last fields, which the record `below` lacks and so might have begun with. It gives
    /// the fields that are left.
    fn judge_tail(&mut self, below: FieldSet, starts_alike: bool) -> FieldSet {
        let is_shared = |entry: &Entry| entry.field().is_some_and(|field| below.has(field));
        let start = self.entries.iter().rposition(is_shared).map_or(0, |last| last + 1);
        let (head, tail) = self.entries.split_at_mut(start);
        let names_link = |entry: &Entry| matches!(entry.field(), Some(Field::Uri | Field::Name));
        let is_contested = !starts_alike || below.required() > 1 && tail.iter().any(names_link);
        for entry in tail {
            entry.claim = if is_contested { Claim::Contested } else { Claim::Likely };
        }
        if !is_contested {
            return self.fields;
        }
        head.iter().filter_map(Entry::field).fold(FieldSet::default(), FieldSet::with)
    }
}

/// Joins the runs that are one record, and marks the fields that may be the next one's.
pub(super) fn settle(runs: &mut Vec<Run>) {
    runs.dedup_by(|run, above| {
        let belongs = run.belongs_to(above);
        if belongs {
            run.entries.drain(..).for_each(|entry| above.push(entry));
        }
        belongs
    });
    // From the end, since a record that may have lost its name may have had the one above.
    let mut below = None;
    for run in runs.iter_mut().rev() {
        let fields = match below {
            Some((Boundary::Missing, fields, first)) => {
                run.judge_tail(fields, first == run.first_field)
            }
            _ => run.fields,
        };
        below = Some((run.boundary, fields, run.first_field));
    }
}
