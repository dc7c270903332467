//! Writing, which gives only valid files.

use crate::record::{line_len, push_line};
use crate::{Catalogue, Error, ErrorKind, Record};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use rfc3986_core::__private::printable_len;
#[cfg(feature = "std")]
use {
    crate::{StreamError, ids::IdIndex},
    std::io::{self, Write},
};

/// A record has a value that a catalogue file cannot hold.
///
/// ```
/// let file = "URI: demo:a\nNAME: Café\nDATE: 29/02/2024 08:31:32\n";
/// let error = uri_catalogue::Catalogue::parse_lenient(file)?.0.to_bytes().unwrap_err();
/// assert_eq!((error.position(), error.field()), (0, "NAME"));
/// assert!(error.to_string().starts_with("cannot write NAME of record 1 (\"Café\"): non-ASCII"));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot write {field} of record {} ({record_name:?}): {}", position + 1, advise(cause))]
pub struct WriteError {
    position: usize,
    record_name: String,
    field: String,
    cause: Error,
}

impl WriteError {
    fn new(position: usize, record: &Record, field: &str, cause: Error) -> Self {
        let record_name = record.name().chars().take(60).collect();
        WriteError { position, record_name, field: field.into(), cause }
    }

    /// Which record it is, counted from 0 among those given. The message counts from 1.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The name of the field.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// What is wrong. Its span is within the field's value.
    pub fn cause(&self) -> &Error {
        &self.cause
    }
}

/// An [`Error`]'s own hint is for those who read a file.
fn advise(cause: &Error) -> String {
    let problem = match cause.kind() {
        ErrorKind::LineBreak => "line break",
        ErrorKind::ControlCharacter => "control character",
        ErrorKind::NotAscii => "non-ASCII character",
        _ => return cause.to_string(),
    };
    format!(
        "{problem} at byte {}: a field is one line of printable ASCII; the builder's `exact_name`, \
         `exact_category` and `exact_description`, or `Record::to_ascii`, store any text",
        cause.span().start
    )
}

fn written_len(record: &Record) -> usize {
    record.fields().map(line_len).sum()
}

fn push_record(out: &mut String, position: usize, record: &Record) -> Result<(), WriteError> {
    for (name, value) in record.fields() {
        let at = printable_len(value.as_bytes());
        if let Some(c) = value[at..].chars().next() {
            return Err(WriteError::new(position, record, name, Error::forbidden(value, (at, c))));
        }
        push_line(out, (name, value));
    }
    Ok(())
}

impl Catalogue {
    /// The file: ASCII, with CRLF after each field and a blank line between records.
    ///
    /// # Errors
    ///
    /// The first value with a line break, a control character or text outside ASCII.
    /// [`Record::to_ascii`] makes such a record fit, and loses nothing.
    pub fn to_bytes(&self) -> Result<Vec<u8>, WriteError> {
        let mut text =
            String::with_capacity(self.records().map(|record| written_len(record) + 2).sum());
        for (position, record) in self.records().enumerate() {
            if position > 0 {
                text.push_str("\r\n");
            }
            push_record(&mut text, position, record)?;
        }
        Ok(text.into_bytes())
    }
}

/// Writes records one by one, as [`Catalogue::to_bytes`] does. It does not buffer: give it a
/// `BufWriter` for a file.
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
#[cfg(feature = "std")]
#[derive(Debug)]
pub struct Writer<W> {
    sink: W,
    ids: IdIndex,
    given: usize,
    has_written: bool,
}

#[cfg(feature = "std")]
impl<W: Write> Writer<W> {
    /// Starts a file.
    pub fn new(sink: W) -> Self {
        Writer { sink, ids: IdIndex::default(), given: 0, has_written: false }
    }

    /// Writes one record.
    ///
    /// # Errors
    ///
    /// If the sink fails, a value cannot be held, or the ID has been written before. In the last two
    /// cases nothing of the record is written, and the writer can go on.
    pub fn write(&mut self, record: &Record) -> Result<(), StreamError<WriteError>> {
        let position = self.given;
        self.given += 1;
        let mut text = String::with_capacity(written_len(record));
        push_record(&mut text, position, record).map_err(StreamError::Format)?;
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
