//! Reading a record at a time.

use super::{Event, Mode, Parser};
use crate::model::values::DateOrder;
use crate::{Error, ErrorKind, MAX_RECORD_LEN, StreamError};
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use std::io::{self, BufRead};

/// A file that is not UTF-8 is decoded whole. It may be this many times as long as a record.
const DECODED_RECORDS: usize = 16;

/// A source may offer a whole file at once; only this much is copied from it at a time.
const CHUNK_LEN: usize = 64 << 10;

/// Reads records one by one, holding only the current one and the set of IDs. It gives what
/// [`Catalogue::parse`](crate::Catalogue::parse) does, however the input is chunked. An error is its
/// last item.
///
/// Read leniently, a file that is not UTF-8 is held whole, up to 16 times the limit of a record.
///
/// ```
/// use uri_catalogue::{Event, Reader};
///
/// let file: &[u8] = b"URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\nCOLOUR: red\r\n";
/// for event in Reader::new(file) {
///     match event? {
///         Event::Record(record) => assert_eq!(record.name(), "A"),
///         Event::Diagnostic(diagnostic) => assert_eq!(diagnostic.text(), "COLOUR: red"),
///     }
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct Reader<R> {
    source: R,
    parser: Parser,
    buffer: Vec<u8>,
    consumed: usize,
    is_end: bool,
    has_failed: bool,
}

impl<R: BufRead> Reader<R> {
    /// Reads by the specification.
    pub fn new(source: R) -> Self {
        Self::with_mode(source, Mode::Strict)
    }

    /// Reads as [`Catalogue::parse_lenient`](crate::Catalogue::parse_lenient) does.
    pub fn lenient(source: R) -> Self {
        Self::with_mode(source, Mode::Lenient(DateOrder::DayFirst))
    }

    /// Reads as [`Catalogue::parse_month_first`](crate::Catalogue::parse_month_first) does.
    pub fn month_first(source: R) -> Self {
        Self::with_mode(source, Mode::Lenient(DateOrder::MonthFirst))
    }

    /// Sets the most bytes of the file that one record may span, in place of [`MAX_RECORD_LEN`]. A
    /// longer one ends the reading with [`RecordTooLong`](crate::ErrorKind::RecordTooLong).
    pub fn max_record_len(mut self, len: usize) -> Self {
        self.parser.max_record_len = len;
        self
    }

    fn with_mode(source: R, mode: Mode) -> Self {
        let parser = Parser::new(mode, MAX_RECORD_LEN);
        Reader { source, parser, buffer: Vec::new(), consumed: 0, is_end: false, has_failed: false }
    }

    fn next_event(&mut self) -> Result<Option<Event>, StreamError<Error>> {
        loop {
            let mut unread = &self.buffer[self.consumed..];
            let event =
                self.parser.next_event(&mut unread, self.is_end).map_err(StreamError::Format)?;
            self.consumed = self.buffer.len() - unread.len();
            if self.parser.needs_decoding() {
                self.decode_rest()?;
            } else if event.is_some() || self.is_end {
                return Ok(event);
            } else {
                self.refill()?;
            }
        }
    }

    fn decode_rest(&mut self) -> Result<(), StreamError<Error>> {
        let limit = self.parser.max_record_len.saturating_mul(DECODED_RECORDS);
        while !self.is_end && self.buffer.len() - self.consumed <= limit {
            self.refill()?;
        }
        let (rest, at) = (&self.buffer[self.consumed..], self.parser.offset);
        if rest.len() > limit {
            return Err(StreamError::Format(Error::new(ErrorKind::TooLongToDecode, at..at)));
        }
        self.buffer = self.parser.decode_rest(rest).map_err(StreamError::Format)?.into();
        self.consumed = 0;
        Ok(())
    }

    fn refill(&mut self) -> io::Result<()> {
        self.buffer.drain(..self.consumed);
        self.consumed = 0;
        let chunk = match self.source.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            other => other?,
        };
        let len = chunk.len().min(CHUNK_LEN);
        self.buffer.extend_from_slice(&chunk[..len]);
        self.source.consume(len);
        self.is_end = len == 0;
        Ok(())
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Event, StreamError<Error>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        self.next_event().inspect_err(|_| self.has_failed = true).transpose()
    }
}

impl<R: BufRead> FusedIterator for Reader<R> {}

/// Leaves out the text, which may hold a password.
impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.parser.line_number).finish_non_exhaustive()
    }
}
