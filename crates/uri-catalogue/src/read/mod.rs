//! The one parser behind `Catalogue::parse`, `parse_lenient` and `Reader`: bytes to lines, lines to
//! fields, fields to records.

mod assemble;
mod encoding;
mod lenient;
mod lines;
#[cfg(feature = "std")]
mod stream;

#[cfg(feature = "std")]
pub use stream::{MAX_RECORD_LEN, Reader};

use crate::ids::IdIndex;
use crate::{Diagnostic, Error, ErrorKind, Record};
use assemble::{Assembler, Line};
use encoding::Decoder;
use lines::Splitter;

/// What reading yields, in the order of the file. A record comes after its diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "std"), allow(unreachable_pub))]
pub enum Event {
    /// A valid record.
    Record(Record),
    /// Something was dropped or repaired.
    Diagnostic(Diagnostic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Strict,
    Lenient,
}

#[derive(Debug)]
pub(crate) struct Parser {
    mode: Mode,
    max_record_len: usize,
    /// `None` until the start of the file has shown its encoding.
    splitter: Option<Splitter>,
    decoder: Decoder,
    assembler: Assembler,
    /// The offset in the file and the number of the next line.
    offset: usize,
    line_number: usize,
}

impl Parser {
    pub(crate) fn new(mode: Mode, max_record_len: usize) -> Self {
        let (decoder, assembler) = Default::default();
        Parser {
            mode,
            max_record_len,
            splitter: None,
            decoder,
            assembler,
            offset: 0,
            line_number: 1,
        }
    }

    pub(crate) fn into_ids(self) -> IdIndex {
        self.assembler.ids
    }

    /// Takes lines from `input` until there is an event. `None` asks for what is left of `input` with
    /// more after it or, if `is_end`, says that all is read.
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
                self.assembler.end_file();
                return Ok(self.assembler.events.pop_front());
            }
            if !self.read_line(input, is_end)? {
                return Ok(None);
            }
        }
    }

    /// False if `input` has no whole line.
    #[inline]
    fn read_line(&mut self, input: &mut &[u8], is_end: bool) -> Result<bool, Error> {
        if self.splitter.is_none() {
            self.splitter = Splitter::for_file(input, is_end, self.mode)?;
        }
        let Some(splitter) = &mut self.splitter else { return Ok(false) };
        let split = splitter.next_line(input, is_end);

        let len = split.map_or(splitter.scanned(), |split| split.len);
        let record_start = self.assembler.record_start().unwrap_or(self.offset);
        if len > 0 && self.offset.wrapping_sub(record_start) + len > self.max_record_len {
            return Err(Error::new(ErrorKind::RecordTooLong, record_start..record_start));
        }
        let Some(split) = split else { return Ok(false) };

        let bytes = &input[..len];
        let decoded = self.decoder.decode(bytes, splitter.encoding);
        let line = Line {
            text: &decoded.text,
            number: self.line_number,
            span: self.offset..self.offset.wrapping_add(len),
            is_plain: split.is_plain,
        };
        match self.mode {
            Mode::Strict => self.assembler.strict_line(&line),
            Mode::Lenient => self.assembler.lenient_line(&line, &decoded, split.has_odd_ending),
        }
        if self.mode == Mode::Strict && !split.is_plain {
            // A stray LF does not end a field, but an editor starts a line there.
            self.line_number += bytes.iter().filter(|&&byte| byte == b'\n').count();
        }
        self.line_number += 1;
        self.offset = self.offset.wrapping_add(len + split.ending_len);
        *input = &input[len + split.ending_len..];
        Ok(true)
    }
}
