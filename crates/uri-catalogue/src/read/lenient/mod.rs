//! From lines as a person typed them to records. Lines are held until a blank one, since later lines
//! can continue a field, or show that it belongs to another record.

mod boundaries;
mod date_order;
mod entry;
mod fields;
mod notes;
mod prose;
mod tidy;
mod uri;

use super::assemble::{Assembler, Line};
use super::plain::PlainRecord;
use crate::model::values::DateOrder;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Record, Repair};
use alloc::vec::Vec;
use boundaries::{Boundary, MAX_HELD_LEN, Run};
use date_order::Dates;
use entry::{Entry, Held};
use notes::Notes;

/// The list of a longer record is freed.
const MAX_SPARE_ENTRIES: usize = 32;

#[derive(Debug)]
pub(super) struct Lenient {
    /// The lines since the last blank one, divided where a record seems to start.
    runs: Vec<Run>,
    /// The emptied list of an earlier run, which saves the next from allocating one.
    spare_entries: Vec<Entry>,
    notes: Notes,
    dates: Dates,
    is_after_rule: bool,
    has_seen_field: bool,
    /// The drop that the first title is, if no field turns out to follow it.
    lone_title: Option<Diagnostic>,
}

impl Lenient {
    pub(super) fn new(order: DateOrder) -> Self {
        Lenient {
            runs: Vec::new(),
            spare_entries: Vec::new(),
            notes: Notes::default(),
            dates: Dates::new(order),
            is_after_rule: false,
            has_seen_field: false,
            lone_title: None,
        }
    }

    pub(super) fn record_start(&self) -> Option<usize> {
        self.runs.last().map(Run::start)
    }

    pub(super) fn note_encoding(&mut self, repair: Repair, line: &Line<'_>) {
        self.notes.repair(repair, line);
        self.notes.count_as_noted(Repair::Utf8);
    }

    pub(super) fn holds_nothing(&self) -> bool {
        self.runs.is_empty()
    }

    /// Whether a line that ends with LF needs no note.
    pub(super) fn has_noted_line_ending(&self) -> bool {
        self.notes.has_noted(Repair::LineEnding)
    }

    /// Reads a record that starts at this line `number` and `offset`, if it needs no repair.
    pub(super) fn plain_record(
        &mut self,
        plain: &PlainRecord<'_>,
        number: usize,
        offset: usize,
        out: &mut Assembler,
    ) -> Option<Record> {
        if !self.dates.is_day_first_so_far() {
            return None;
        }
        let record = plain.read(out, tidy::is_trimmed)?;
        (self.has_seen_field, self.is_after_rule) = (true, false);
        if self.dates.would_remember(&record) {
            let dates = plain.placed(number, offset).filter(|line| line.text.starts_with("DATE"));
            dates.for_each(|line| self.dates.doubt(&line, &mut self.notes));
        }
        Some(record)
    }

    /// Reads a record that needs repair and queues its events, unless its lines must be judged one by one.
    pub(super) fn tidy_record(
        &mut self,
        plain: &PlainRecord<'_>,
        number: usize,
        offset: usize,
        out: &mut Assembler,
    ) -> bool {
        let is_tidy = tidy::is_tidy(plain);
        if is_tidy {
            (self.has_seen_field, self.is_after_rule) = (true, false);
            tidy::read(plain.placed(number, offset), &mut self.dates, &mut self.notes, out);
        }
        is_tidy
    }

    pub(super) fn line(&mut self, line: &Line<'_>, has_odd_ending: bool, out: &mut Assembler) {
        self.notes.repair_if(has_odd_ending, Repair::LineEnding, line);
        let held = Held::new(line, &mut self.notes);
        if held.content().is_empty() {
            self.release(0, out);
        } else {
            self.hold(held);
        }
        match &self.runs[..] {
            [] => self.notes.send(usize::MAX, out),
            [first, .., _, _, last] if last.start().wrapping_sub(first.start()) > MAX_HELD_LEN => {
                // The last run is not whole yet, so nothing may be judged by it.
                let open = self.runs.pop();
                self.release(1, out);
                self.runs.extend(open);
            }
            _ => {}
        }
    }

    fn hold(&mut self, held: Held) {
        if let Some(run) = self.runs.last_mut().filter(|_| !self.is_after_rule) {
            if run.is_continued_by(&held) {
                return run.continue_with(held);
            }
        }
        self.notes.repair_if(held.indent > 0, Repair::Indentation, &held.line());
        if held.fault.is_none() {
            if prose::is_rule(held.content()) {
                self.is_after_rule = true;
                let repair = if self.has_seen_field { Repair::Rule } else { Repair::Title };
                return self.notes.repair(repair, &held.line());
            }
            if prose::is_comment(held.content()) {
                return self.notes.repair(Repair::Comment, &held.line());
            }
        }
        let entry = Entry::new(held, !self.has_seen_field);
        self.has_seen_field |= entry.field().is_some();
        let is_after_rule = core::mem::take(&mut self.is_after_rule);
        let boundary = match self.runs.last_mut() {
            None => Boundary::BlankLine,
            Some(_) if is_after_rule => Boundary::Rule,
            Some(run) if run.is_ended_by(&entry) => Boundary::Missing,
            Some(run) => return run.push(entry),
        };
        self.runs.push(Run::new(entry, boundary, core::mem::take(&mut self.spare_entries)));
    }

    /// Gives out the records before the one being read. False if there are none.
    pub(super) fn release_earlier(&mut self, out: &mut Assembler) -> bool {
        let (open, has_earlier) = (self.runs.pop(), !self.runs.is_empty());
        self.release(0, out);
        self.runs.extend(open);
        has_earlier
    }

    pub(super) fn end_file(&mut self, out: &mut Assembler) {
        self.release(0, out);
        if let Some(title) = self.lone_title.take().filter(|_| !self.has_seen_field) {
            self.notes.push(title);
        }
        self.notes.send(usize::MAX, out);
    }

    /// Makes records of all runs but the last `keep`.
    fn release(&mut self, keep: usize, out: &mut Assembler) {
        boundaries::settle(&mut self.runs);
        let mut runs = core::mem::take(&mut self.runs);
        for mut run in runs.drain(..runs.len().saturating_sub(keep)) {
            self.read_run(&run, out);
            if run.entries.capacity() <= MAX_SPARE_ENTRIES {
                run.entries.clear();
                self.spare_entries = run.entries;
            }
        }
        self.runs = runs;
    }

    fn read_run(&mut self, run: &Run, out: &mut Assembler) {
        let labels = run.entries.iter().filter(|entry| entry.is_above_fields());
        let is_form = labels.filter(|entry| prose::has_label(entry.first.content())).count() > 1;
        let first = run.entries[0].first.line();
        self.notes.repair_if(run.boundary == Boundary::Missing, Repair::MissingBlankLine, &first);
        let mut last_line = first.number;
        for entry in &run.entries {
            last_line = entry.lines().last().map_or(last_line, |held| held.number);
            let text = entry.first.content();
            let may_be_title = entry.is_above_fields() && entry.first.fault.is_none();
            if may_be_title && prose::is_title(text) && !(is_form && prose::has_label(text)) {
                self.pass_over_title(&entry.first.line());
            } else {
                fields::read(entry, &mut self.dates, &mut self.notes, out);
            }
        }
        self.notes.send(last_line, out);
        out.end_record();
    }

    fn pass_over_title(&mut self, line: &Line<'_>) {
        self.lone_title.get_or_insert_with(|| {
            let cause = Error::new(ErrorKind::NoField, 0..line.text.len());
            line.diagnostic(DiagnosticKind::DroppedRecord, Some(cause))
        });
        self.notes.repair(Repair::Title, line);
    }
}
