//! A record that needs repair, but leaves no doubt where its fields begin. Its valid lines are taken as
//! the fast path takes them, and only the others are held and mended.

use super::date_order::Dates;
use super::entry::{Entry, Held, Label};
use super::fields;
use super::notes::Notes;
use crate::model::field::FieldSet;
use crate::model::values::has_two_orders;
use crate::read::assemble::{Assembler, Line};
use crate::read::plain::{self, PlainRecord};
use crate::{Date, Field};

/// Whether each line starts a new field at the margin, or goes on with free text and has no label.
pub(super) fn is_tidy(record: &PlainRecord<'_>) -> bool {
    let (mut seen, mut is_in_text) = (FieldSet::default(), false);
    record.lines().all(|line| {
        if line.starts_with(' ') {
            let has_word = line.trim_start_matches(' ').starts_with(char::is_alphanumeric);
            return is_in_text && has_word && !line.contains([':', '：']);
        }
        let Some(field) = field_of(line) else { return false };
        let is_new = field == Field::Extension || !seen.has(field);
        (seen, is_in_text) = (seen.with(field), field.is_free_text());
        is_new
    })
}

fn field_of(line: &str) -> Option<Field> {
    let by_rules = || Label::of(line).ok().map(|label| label.field);
    plain::labelled(line).map(|(field, ..)| field).or_else(by_rules)
}

/// Reads a record that [`is_tidy`], and queues its events.
pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    dates: &mut Dates,
    notes: &mut Notes,
    out: &mut Assembler,
) {
    let (mut rest, mut last_line) = (lines.clone().peekable(), 0);
    let goes_on = |line: &Line<'_>| line.text.starts_with(' ');
    while let Some(line) = rest.next() {
        last_line = line.number;
        if !rest.peek().is_some_and(goes_on) && take_valid(&line, dates, notes, out) {
            out.include(&line);
            continue;
        }
        let mut hold = |line: &Line<'_>| Held::new(line, notes);
        let mut entry = Entry::new(hold(&line), false);
        while let Some(line) = rest.next_if(goes_on) {
            last_line = line.number;
            entry.rest.push(hold(&line));
        }
        fields::read(&entry, dates, notes, out);
    }
    notes.send(last_line, out);
    out.end_record_of(lines);
}

/// Adds the field, if it needs no repair.
fn take_valid(line: &Line<'_>, dates: &mut Dates, notes: &mut Notes, out: &mut Assembler) -> bool {
    let Some((field, name, value)) = plain::labelled(line.text) else { return false };
    let is_taken = line.is_plain
        && is_trimmed(value)
        && (field != Field::Date || dates.is_day_first_so_far())
        && out.draft.push(field, name, value, &out.ids).is_ok();
    let is_doubtful = |date: Date| has_two_orders(date.day(), date.month());
    if is_taken && field == Field::Date && Date::parse(value).is_ok_and(is_doubtful) {
        dates.doubt(line, notes);
    }
    is_taken
}

#[inline]
pub(super) fn is_trimmed(value: &str) -> bool {
    !value.starts_with(' ') && !value.ends_with(' ')
}
