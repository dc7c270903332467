//! The fast path: a whole record at once, if it is printable ASCII and has nothing to report. Any
//! other is left to the lenient reader's `tidy`, or to be read line by line. `tests/suite/fast_path.rs`
//! holds them all to the same answers.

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
    is_ascii: bool,
}

/// What a record may have besides printable ASCII and CRLF.
#[derive(Clone, Copy, Default)]
pub(super) struct Allowed {
    pub(super) lf: bool,
    pub(super) utf8: bool,
}

impl Lines {
    /// The record at the start of `input`, if it has nothing but what is `allowed` and a blank line follows.
    #[inline]
    pub(super) fn find<'a>(
        &'a mut self,
        input: &'a [u8],
        allowed: Allowed,
    ) -> Option<PlainRecord<'a>> {
        // Such a line opens a record, so no byte is tried twice. A comment would not.
        input.first().filter(|byte| byte.is_ascii_alphabetic())?;
        self.0.clear();
        let (mut start, mut end, mut is_ascii) = (0, 0, true);
        loop {
            end += line_len(&input[end..]);
            let ending_len = match input[end..] {
                [b'\r', b'\n', ..] => 2,
                [b'\n', ..] if allowed.lf => 1,
                [0x80..=0xFF, ..] if allowed.utf8 => {
                    end += input[end..].iter().take_while(|byte| !byte.is_ascii()).count();
                    is_ascii = false;
                    continue;
                }
                _ => return None,
            };
            if end == start {
                let text = core::str::from_utf8(&input[..start]).ok()?;
                return Some(PlainRecord { text, lines: &self.0, is_ascii });
            }
            self.0.push(start..end);
            end += ending_len;
            start = end;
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
        let is_valid = self.is_ascii && self.lines().all(|line| push(line, out).is_some_and(&fits));
        let record = if is_valid { out.take_record().ok() } else { None };
        out.draft.clear();
        record
    }

    #[inline]
    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| &self.text[line.clone()])
    }

    /// The lines, for a record that starts at this line `number` and `offset` of the file.
    pub(super) fn placed(
        &self,
        number: usize,
        offset: usize,
    ) -> impl Iterator<Item = Line<'_>> + Clone {
        self.lines.iter().zip(number..).map(move |(line, number)| {
            let text = &self.text[line.clone()];
            Line {
                text,
                number,
                span: offset.wrapping_add(line.start)..offset.wrapping_add(line.end),
                is_plain: self.is_ascii || text.is_ascii(),
            }
        })
    }
}

/// Gives the value, if the draft took it.
#[inline(always)]
fn push<'a>(line: &'a str, out: &mut Assembler) -> Option<&'a str> {
    with_label(
        line,
        #[inline(always)]
        |field, name, value| {
            out.draft.push_inline(field, name, value, &out.ids).ok().map(|()| value)
        },
    )
}

/// The field, name and value of a line that starts as the specification has it.
#[inline]
pub(super) fn labelled(line: &str) -> Option<(Field, &str, &str)> {
    with_label(line, |field, name, value| Some((field, name, value)))
}

/// Each arm has its own copy of `then`, so a line costs one unpredictable branch and not two.
#[inline(always)]
fn with_label<'a, T>(
    line: &'a str,
    then: impl FnOnce(Field, &'a str, &'a str) -> Option<T>,
) -> Option<T> {
    match line.as_bytes() {
        [b'U', ..] => with_standard(Field::Uri, line, then),
        [b'N', ..] => with_standard(Field::Name, line, then),
        [b'D', b'A', ..] => with_standard(Field::Date, line, then),
        [b'C', ..] => with_standard(Field::Category, line, then),
        [b'D', ..] => with_standard(Field::Description, line, then),
        [b'R', ..] => with_standard(Field::Rating, line, then),
        [b'L', ..] => with_standard(Field::Language, line, then),
        [b'T', ..] => with_standard(Field::MediaType, line, then),
        [b'I', ..] => with_standard(Field::Id, line, then),
        [b'X', b'-', ..] => {
            let (name, rest) = line.split_at(Field::name_len(line));
            then(Field::Extension, name, rest.strip_prefix(": ")?)
        }
        _ => None,
    }
}

#[inline(always)]
fn with_standard<'a, T>(
    field: Field,
    line: &'a str,
    then: impl FnOnce(Field, &'a str, &'a str) -> Option<T>,
) -> Option<T> {
    then(field, field.label(), line.strip_prefix(field.label())?.strip_prefix(": ")?)
}
