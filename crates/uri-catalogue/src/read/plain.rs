//! The fast path: a whole record at once, if it is printable ASCII and has nothing to report. Any
//! other is left to be read line by line, which words every diagnostic. `tests/fast_path.rs`
//! holds the two to the same answers.

use super::assemble::{Assembler, Line};
use crate::{Field, Record};
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::scan::{printable_len, span_within};

/// A longer record gains nothing here, and its list of lines would take memory.
pub(super) const MAX_LEN: usize = 16 << 10;

/// The lines of a record, up to a blank one.
#[derive(Debug, Default)]
pub(super) struct Lines(Vec<Range<usize>>);

pub(super) struct PlainRecord<'a> {
    /// With the last line's ending.
    pub(super) text: &'a str,
    pub(super) lines: &'a [Range<usize>],
}

impl Lines {
    /// The record at the start of `input`, if it is printable ASCII and a blank line follows.
    #[inline]
    pub(super) fn find<'a>(
        &'a mut self,
        input: &'a [u8],
        takes_lf: bool,
    ) -> Option<PlainRecord<'a>> {
        // Such a line opens a record, so no byte is tried twice. A comment would not.
        input.first().filter(|byte| byte.is_ascii_uppercase())?;
        self.0.clear();
        let mut start = 0;
        loop {
            let end = start + line_len(&input[start..]);
            let ending_len = match input[end..] {
                [b'\r', b'\n', ..] => 2,
                [b'\n', ..] if takes_lf => 1,
                _ => return None,
            };
            if end == start {
                let text = core::str::from_utf8(&input[..start]).ok()?;
                return Some(PlainRecord { text, lines: &self.0 });
            }
            self.0.push(start..end);
            start = end + ending_len;
        }
    }
}

/// As [`printable_len`], but with no branch on the length of a usual line.
#[inline(always)]
fn line_len(bytes: &[u8]) -> usize {
    const USUAL: usize = 64;
    match bytes.first_chunk::<USUAL>().map(|start| span_within(start, [*b" ~"])) {
        Some(USUAL) => USUAL + printable_len(&bytes[USUAL..]),
        Some(len) => len,
        None => printable_len(bytes),
    }
}

impl PlainRecord<'_> {
    /// `None`, with nothing changed, unless every field is valid, each value `fits`, and none is missing.
    #[inline]
    pub(super) fn read(&self, out: &mut Assembler, fits: impl Fn(&str) -> bool) -> Option<Record> {
        let is_valid =
            self.lines.iter().all(|line| push(&self.text[line.clone()], out).is_some_and(&fits));
        let record = if is_valid { out.take_record().ok() } else { None };
        out.draft.clear();
        record
    }

    /// The lines, for a record that starts at this line `number` and `offset` of the file.
    pub(super) fn placed(&self, number: usize, offset: usize) -> impl Iterator<Item = Line<'_>> {
        self.lines.iter().zip(number..).map(move |(line, number)| Line {
            text: &self.text[line.clone()],
            number,
            span: offset.wrapping_add(line.start)..offset.wrapping_add(line.end),
            is_plain: true,
        })
    }
}

/// Gives the value, if the draft took it.
///
/// Each arm has its own copy of the checks, so a line costs one unpredictable branch and not two.
#[inline(always)]
fn push<'a>(line: &'a str, out: &mut Assembler) -> Option<&'a str> {
    match line.as_bytes() {
        [b'U', ..] => push_standard(Field::Uri, line, out),
        [b'N', ..] => push_standard(Field::Name, line, out),
        [b'D', b'A', ..] => push_standard(Field::Date, line, out),
        [b'C', ..] => push_standard(Field::Category, line, out),
        [b'D', ..] => push_standard(Field::Description, line, out),
        [b'R', ..] => push_standard(Field::Rating, line, out),
        [b'L', ..] => push_standard(Field::Language, line, out),
        [b'T', ..] => push_standard(Field::MediaType, line, out),
        [b'I', ..] => push_standard(Field::Id, line, out),
        [b'X', b'-', ..] => {
            let (name, rest) = line.split_at(Field::name_len(line));
            push_named(Field::Extension, name, rest, out)
        }
        _ => None,
    }
}

#[inline(always)]
fn push_standard<'a>(field: Field, line: &'a str, out: &mut Assembler) -> Option<&'a str> {
    push_named(field, field.label(), line.strip_prefix(field.label())?, out)
}

#[inline(always)]
fn push_named<'a>(field: Field, name: &str, rest: &'a str, out: &mut Assembler) -> Option<&'a str> {
    let value = rest.strip_prefix(": ")?;
    out.draft.push_inline(field, name, value, &out.ids).is_ok().then_some(value)
}
