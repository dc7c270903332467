//! Writing a record at a time.

use super::error::WriteError;
use super::record::{push_record, written_len};
use crate::model::ids::IdIndex;
use crate::{Error, ErrorKind, MAX_RECORD_LEN, Record, StreamError};
use alloc::string::String;
use core::fmt;
use std::io::{self, Write};

/// Writes records one by one, as [`Catalogue::to_bytes`](crate::Catalogue::to_bytes) does. It does
/// not buffer: give it a `BufWriter` for a file.
///
/// ```
/// use uri_catalogue::{Catalogue, Writer};
///
/// let file = b"URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\n";
/// let mut writer = Writer::new(Vec::new());
/// for record in Catalogue::parse(file)?.0 {
///     writer.write(&record)?;
/// }
/// assert_eq!(writer.finish()?, file);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Writer<W> {
    sink: W,
    ids: IdIndex,
    max_record_len: usize,
    given: usize,
    has_written: bool,
}

impl<W: Write> Writer<W> {
    /// Starts a file.
    pub fn new(sink: W) -> Self {
        Writer {
            sink,
            ids: IdIndex::default(),
            max_record_len: MAX_RECORD_LEN,
            given: 0,
            has_written: false,
        }
    }

    /// Sets the most bytes in one record, in place of [`MAX_RECORD_LEN`]. A [`Reader`](crate::Reader) then
    /// needs the same.
    #[must_use]
    pub fn max_record_len(self, len: usize) -> Self {
        Writer { max_record_len: len, ..self }
    }

    /// Writes one record.
    ///
    /// # Errors
    ///
    /// If the sink fails, a value cannot be held, the record is too long, or the ID has been written before. In
    /// all but the first case nothing of the record is written, and the writer can go on.
    pub fn write(&mut self, record: &Record) -> Result<(), StreamError<WriteError>> {
        let position = self.given;
        self.given += 1;
        let mut text = String::with_capacity(written_len(record));
        push_record(&mut text, position, record, self.max_record_len)
            .map_err(StreamError::Format)?;
        if let Some(id) = record.id() {
            if self.ids.get(&id).is_some() {
                let cause = Error::new(ErrorKind::DuplicateId, 0..0);
                return Err(StreamError::Format(WriteError::new(position, record, "ID", cause)));
            }
            self.ids.insert(id, position);
        }
        if core::mem::replace(&mut self.has_written, true) {
            self.sink.write_all(b"\r\n")?;
        }
        Ok(self.sink.write_all(text.as_bytes())?)
    }

    /// Flushes the sink and gives it back.
    ///
    /// # Errors
    ///
    /// If flushing fails.
    pub fn finish(mut self) -> io::Result<W> {
        self.sink.flush()?;
        Ok(self.sink)
    }
}

/// Leaves out the sink, which may hold a password.
impl<W> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("records", &self.given).finish_non_exhaustive()
    }
}
