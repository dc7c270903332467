//! One record's lines.

use super::error::WriteError;
use crate::model::record::{line_len, push_line};
use crate::{Error, ErrorKind, Record};
use alloc::string::String;
use smallweb_text::scan::printable_len;

pub(super) fn written_len(record: &Record) -> usize {
    record.fields().map(line_len).sum()
}

pub(super) fn push_record(
    out: &mut String,
    position: usize,
    record: &Record,
    max_len: usize,
) -> Result<(), WriteError> {
    let start = out.len();
    for (name, value) in record.fields() {
        let at = printable_len(value.as_bytes());
        if let Some(c) = value[at..].chars().next() {
            return Err(WriteError::new(position, record, name, Error::forbidden(value, (at, c))));
        }
        push_line(out, (name, value));
        // A reader does not count the last line break.
        if out.len() - start - "\r\n".len() > max_len {
            let cause = Error::new(ErrorKind::RecordTooLong, 0..value.len());
            return Err(WriteError::new(position, record, name, cause));
        }
    }
    Ok(())
}
