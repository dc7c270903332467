//! One record's lines.

use super::error::WriteError;
use crate::model::record::{line_len, push_line};
use crate::{Error, Record};
use alloc::string::String;
use smallweb_text::scan::printable_len;

pub(super) fn written_len(record: &Record) -> usize {
    record.fields().map(line_len).sum()
}

pub(super) fn push_record(
    out: &mut String,
    position: usize,
    record: &Record,
) -> Result<(), WriteError> {
    for (name, value) in record.fields() {
        let at = printable_len(value.as_bytes());
        if let Some(c) = value[at..].chars().next() {
            return Err(WriteError::new(position, record, name, Error::forbidden(value, (at, c))));
        }
        push_line(out, (name, value));
    }
    Ok(())
}
