//! Reading. One parser is behind `Catalogue::parse`, `parse_lenient` and `Reader`: bytes to lines,
//! lines to fields, fields to records. It imports only `model`.

mod assemble;
mod catalogue;
pub(crate) mod encoding;
mod lenient;
mod lines;
mod plain;
mod resemble;
#[cfg(feature = "std")]
mod shared;
#[cfg(feature = "std")]
mod stream;

#[cfg_attr(not(feature = "std"), allow(unreachable_pub))]
pub use assemble::Event;
#[cfg(feature = "std")]
pub use stream::Reader;

use crate::model::ids::IdIndex;
use crate::model::values::DateOrder;
use crate::{Error, ErrorKind, Repair};
use alloc::string::String;
use assemble::{Assembler, Line};
use core::ops::Range;
use lenient::Lenient;
use lines::Splitter;
use plain::Allowed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Strict,
    Lenient(DateOrder),
}

/// What lenient reading has learned of the file's encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Seen {
    Ascii,
    Utf8,
    /// A line in another encoding, from which on the driver must give all to `decode_rest`.
    Other,
    /// What follows has been decoded, and that is yet to be noted.
    Decoded(Option<Repair>),
}

pub(crate) struct Parser {
    /// `None` for strict reading.
    lenient: Option<Lenient>,
    max_record_len: usize,
    /// `None` until the start of the file has been checked.
    splitter: Option<Splitter>,
    plain_lines: plain::Lines,
    seen: Seen,
    assembler: Assembler,
    /// The offset in the file and the number of the next line.
    offset: usize,
    line_number: usize,
    /// The bytes of the last record that the fast path found to be just as it was written.
    verbatim: Option<Range<usize>>,
}

impl Parser {
    pub(crate) fn new(mode: Mode, max_record_len: usize) -> Self {
        Parser {
            lenient: match mode {
                Mode::Strict => None,
                Mode::Lenient(order) => Some(Lenient::new(order)),
            },
            max_record_len,
            splitter: None,
            plain_lines: plain::Lines::default(),
            seen: Seen::Ascii,
            assembler: Assembler::default(),
            offset: 0,
            line_number: 1,
            verbatim: None,
        }
    }

    pub(crate) fn into_ids(self) -> IdIndex {
        self.assembler.ids
    }

    pub(crate) fn needs_decoding(&self) -> bool {
        self.seen == Seen::Other
    }

    /// The input to go on with, in place of the `rest` of the file.
    pub(crate) fn decode_rest(&mut self, rest: &[u8]) -> Result<String, Error> {
        let (text, repair) = encoding::decode(rest, None).map_err(|it| it.shifted(self.offset))?;
        self.seen = Seen::Decoded(repair);
        Ok(text.into())
    }

    /// Takes lines from `input` until there is an event. `None` asks for what is left of `input` with
    /// more after it or, if `is_end`, says that all is read. Either holds only unless
    /// [`needs_decoding`](Self::needs_decoding).
    #[inline]
    pub(crate) fn next_event(
        &mut self,
        input: &mut &[u8],
        is_end: bool,
    ) -> Result<Option<Event>, Error> {
        loop {
            if let Some(event) = self.assembler.events.pop_front() {
                return Ok(Some(event));
            }
            if input.is_empty() && is_end {
                match &mut self.lenient {
                    Some(lenient) => lenient.end_file(&mut self.assembler),
                    None => self.assembler.end_record(),
                }
                return Ok(self.assembler.events.pop_front());
            }
            if let Some(event) = self.read_whole_record(input) {
                return Ok(Some(event));
            }
            if !self.read_line(input, is_end)? {
                return Ok(None);
            }
        }
    }

    /// Takes a whole record from `input` and gives its first event, if one starts there that need not be
    /// read line by line.
    #[inline]
    fn read_whole_record(&mut self, input: &mut &[u8]) -> Option<Event> {
        self.splitter.as_ref().filter(|splitter| splitter.scanned() == 0)?;
        let allowed = match &self.lenient {
            None if self.assembler.record_start().is_none() => Allowed::default(),
            Some(lenient) if lenient.holds_nothing() && !matches!(self.seen, Seen::Decoded(_)) => {
                Allowed { lf: lenient.has_noted_line_ending(), utf8: self.seen == Seen::Utf8 }
            }
            _ => return None,
        };
        let window = &input[..input.len().min(self.max_record_len).min(plain::MAX_LEN)];
        let plain = self.plain_lines.find(window, allowed)?;
        let (number, offset, out) = (self.line_number, self.offset, &mut self.assembler);
        let unchanged = match &mut self.lenient {
            None => Some(plain.read(out, |_| true)?),
            Some(lenient) => match lenient.plain_record(&plain, number, offset, out) {
                None if !lenient.tidy_record(&plain, number, offset, out) => return None,
                unchanged => unchanged,
            },
        };
        let (mut len, mut lines) = (plain.text.len(), plain.lines.len());
        self.verbatim = unchanged.is_some().then(|| offset..offset.wrapping_add(len));
        if input[len] == b'\r' {
            (len, lines) = (len + "\r\n".len(), lines + 1);
        }
        self.line_number += lines;
        self.offset = self.offset.wrapping_add(len);
        *input = &input[len..];
        unchanged.map(Event::Record).or_else(|| self.assembler.events.pop_front())
    }

    /// False if `input` has no whole line.
    fn read_line(&mut self, input: &mut &[u8], is_end: bool) -> Result<bool, Error> {
        if self.splitter.is_none() {
            self.splitter = Splitter::for_file(input, is_end, self.lenient.is_some())?;
        }
        let Some(splitter) = &mut self.splitter else { return Ok(false) };
        let split = splitter.next_line(input, is_end);

        let len = split.map_or(splitter.scanned(), |split| split.len);
        let record_start =
            self.lenient.as_ref().map_or(self.assembler.record_start(), Lenient::record_start);
        let record_start = record_start.unwrap_or(self.offset);
        if len > 0 && self.offset.wrapping_sub(record_start) + len > self.max_record_len {
            if self.lenient.as_mut().is_some_and(|held| held.release_earlier(&mut self.assembler)) {
                return Ok(true);
            }
            return Err(Error::new(ErrorKind::RecordTooLong, record_start..record_start));
        }
        let Some(split) = split else { return Ok(false) };

        let bytes = &input[..len];
        let utf8 = core::str::from_utf8(bytes);
        if self.lenient.is_some() && !split.is_plain {
            let is_utf16 = bytes.windows(5).any(|it| matches!(it, [0, 1..=0xFF, 0, 1..=0xFF, 0]));
            match self.seen {
                Seen::Ascii if utf8.is_err() || is_utf16 => {
                    self.seen = Seen::Other;
                    return Ok(false);
                }
                Seen::Ascii if !bytes.is_ascii() => self.seen = Seen::Utf8,
                _ if utf8.is_err() || is_utf16 => {
                    let at = self.offset.wrapping_add(utf8.err().map_or(0, |it| it.valid_up_to()));
                    return Err(Error::new(ErrorKind::MixedEncoding, at..at));
                }
                _ => {}
            }
        }
        let text = utf8.map_or_else(|_| String::from_utf8_lossy(bytes), Into::into);
        let line = Line {
            text: &text,
            number: self.line_number,
            span: self.offset..self.offset.wrapping_add(len),
            is_plain: split.is_plain,
        };
        match &mut self.lenient {
            None => self.assembler.strict_line(&line),
            Some(lenient) => {
                if let Seen::Decoded(repair) = self.seen {
                    repair.into_iter().for_each(|repair| lenient.note_encoding(repair, &line));
                    self.seen = Seen::Utf8;
                }
                lenient.line(&line, split.has_odd_ending, &mut self.assembler);
            }
        }
        if self.lenient.is_none() && !split.is_plain {
            // A stray LF does not end a field, but an editor starts a line there.
            self.line_number += bytes.iter().filter(|&&byte| byte == b'\n').count();
        }
        self.line_number += 1;
        self.offset = self.offset.wrapping_add(len + split.ending_len);
        *input = &input[len + split.ending_len..];
        Ok(true)
    }
}
