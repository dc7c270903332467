//! Why a record cannot be written.

use crate::{Error, ErrorKind, Record};
use alloc::format;
use alloc::string::{String, ToString};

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
    pub(super) fn new(position: usize, record: &Record, field: &str, cause: Error) -> Self {
        let record_name =
            crate::model::masked::value("NAME", record.name()).chars().take(60).collect();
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
        ErrorKind::RecordTooLong => {
            return "the record would be too long to read; shorten its text".into();
        }
        _ => return cause.to_string(),
    };
    format!(
        "{problem} at byte {}: a field is one line of printable ASCII; the builder's `exact_name`, \
         `exact_category` and `exact_description`, or `Record::to_ascii`, store any text",
        cause.span().start
    )
}
