//! Writing a whole file at once.

use super::error::WriteError;
use super::record::{push_record, written_len};
use crate::{Catalogue, MAX_RECORD_LEN};
use alloc::string::String;
use alloc::vec::Vec;

impl Catalogue {
    /// The file: ASCII, with CRLF after each field and a blank line between records.
    ///
    /// # Errors
    ///
    /// The first value with a line break, a control character or text outside ASCII.
    /// [`Record::to_ascii`](crate::Record::to_ascii) makes such a record fit, and loses nothing. Also a record
    /// of more than [`MAX_RECORD_LEN`], which a `Reader` would refuse.
    pub fn to_bytes(&self) -> Result<Vec<u8>, WriteError> {
        let mut text =
            String::with_capacity(self.records().map(|record| written_len(record) + 2).sum());
        for (position, record) in self.records().enumerate() {
            if position > 0 {
                text.push_str("\r\n");
            }
            push_record(&mut text, position, record, MAX_RECORD_LEN)?;
        }
        Ok(text.into_bytes())
    }
}
