//! Reading a text that the caller keeps, without a second copy of it.

use super::Mode;
use crate::model::stored::{Lines, Shared, Stored};
use crate::model::values::DateOrder;
use crate::{Catalogue, Diagnostic, Error, Record};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

impl Catalogue {
    /// Gives what [`parse`](Self::parse) does, for a program that keeps the file's text as well, such
    /// as an editor. Records point into `text` instead of copying from it, and so take 48 bytes each.
    ///
    /// Any one record keeps all of `text` alive, and finding a field takes longer. If you do not need
    /// the text, a [`Reader`](crate::Reader) takes the least memory.
    ///
    /// ```
    /// use std::sync::Arc;
    /// use uri_catalogue::Catalogue;
    ///
    /// let text = Arc::new("URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\n\r\n".to_owned());
    /// let (catalogue, _) = Catalogue::parse_shared(&text)?;
    /// assert_eq!(catalogue[0].name(), "A");
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has a byte-order mark, or has another line ending than CRLF.
    pub fn parse_shared(text: &Arc<String>) -> Result<(Self, Vec<Diagnostic>), Error> {
        read(text, Mode::Strict)
    }

    /// Gives what [`parse_lenient`](Self::parse_lenient) does, with records that point into `text` as
    /// those of [`parse_shared`](Self::parse_shared) do. A record that needs repair gets a copy.
    ///
    /// # Errors
    ///
    /// Those of `parse_lenient`.
    pub fn parse_lenient_shared(text: &Arc<String>) -> Result<(Self, Vec<Diagnostic>), Error> {
        read(text, Mode::Lenient(DateOrder::DayFirst))
    }
}

fn read(text: &Arc<String>, mode: Mode) -> Result<(Catalogue, Vec<Diagnostic>), Error> {
    Catalogue::read_keeping(text.as_bytes(), mode, |record, verbatim| match verbatim {
        Some(span) => Record {
            stored: Stored::Shared(Box::new(Shared::Lines(Lines { text: text.clone(), span }))),
        },
        None => record,
    })
}
