//! Reading a record at a time.

use super::{Event, Mode, Parser};
use crate::model::values::DateOrder;
use crate::{Error, StreamError};
use alloc::vec::Vec;
use core::iter::FusedIterator;
use std::io::{self, BufRead};

/// The most bytes in one record that a [`Reader`] takes by default: 16 MiB.
pub const MAX_RECORD_LEN: usize = 16 << 20;

/// A source may offer a whole file at once; only this much is copied from it at a time.
const CHUNK_LEN: usize = 64 << 10;

/// Reads records one by one, holding only the current one and the set of IDs. It gives what
/// [`Catalogue::parse`](crate::Catalogue::parse) does, however the input is chunked. An error is its
/// last item.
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
#[derive(Debug)]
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
            if event.is_some() || self.is_end {
                return Ok(event);
            }
            self.refill()?;
        }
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
