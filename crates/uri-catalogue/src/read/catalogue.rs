//! Reading a whole file at once.

use super::{Event, Mode, Parser};
use crate::model::values::DateOrder;
use crate::{Catalogue, Diagnostic, Error, Record};
use alloc::vec::Vec;
use core::ops::Range;

impl Catalogue {
    /// Reads a file by the specification. It drops a bad field, drops a record that lacks a required
    /// one, and carries on. Each drop is a [`Diagnostic`], so a file without any is valid.
    ///
    /// # Errors
    ///
    /// If the file has a byte-order mark, is UTF-16 or UTF-32, or has another line ending than CRLF.
    /// [`parse_lenient`](Self::parse_lenient) reads those,
    /// where UTF-16 has its byte-order mark.
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<(Self, Vec<Diagnostic>), Error> {
        Self::read(bytes.as_ref(), Mode::Strict)
    }

    /// Reads a file as people type and save it. It makes and notes each [`Repair`](crate::Repair);
    /// what is still wrong is dropped as by [`parse`](Self::parse). Text outside ASCII is kept.
    ///
    /// ```
    /// use uri_catalogue::{Catalogue, DiagnosticKind, Repair};
    ///
    /// let file = b"URI: demo:a\r\nNAME: Caf\xE9\r\nDATE: 01/12/2007 19:28:45";
    /// let (catalogue, notes) = Catalogue::parse_lenient(file)?;
    /// assert_eq!(catalogue.records().next().unwrap().name(), "Café");
    /// assert_eq!(notes[0].kind(), DiagnosticKind::Repaired(Repair::Windows1252));
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no one encoding reads the whole file, or one record has 4 GiB or more.
    pub fn parse_lenient(bytes: impl AsRef<[u8]>) -> Result<(Self, Vec<Diagnostic>), Error> {
        Self::read(bytes.as_ref(), Mode::Lenient(DateOrder::DayFirst))
    }

    /// Reads a file as [`parse_lenient`](Self::parse_lenient) does, but takes `3/4/2024` for the 4th of
    /// March.
    ///
    /// ```
    /// let file = "URI: demo:a\nNAME: A\nDATE: 3/4/2024";
    /// assert_eq!(uri_catalogue::Catalogue::parse_month_first(file)?.0[0].date().month(), 3);
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no one encoding reads the whole file, or one record has 4 GiB or more.
    pub fn parse_month_first(bytes: impl AsRef<[u8]>) -> Result<(Self, Vec<Diagnostic>), Error> {
        Self::read(bytes.as_ref(), Mode::Lenient(DateOrder::MonthFirst))
    }

    fn read(bytes: &[u8], mode: Mode) -> Result<(Self, Vec<Diagnostic>), Error> {
        Self::read_keeping(bytes, mode, |record, _| record)
    }

    /// `keep` gets each record, with its place in `bytes` if it stands there just as it is.
    pub(super) fn read_keeping(
        mut bytes: &[u8],
        mode: Mode,
        keep: impl Fn(Record, Option<Range<usize>>) -> Record,
    ) -> Result<(Self, Vec<Diagnostic>), Error> {
        let mut parser = Parser::new(mode, u32::MAX as usize);
        let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
        let mut read = |parser: &mut Parser, input: &mut &[u8]| {
            while let Some(event) = parser.next_event(input, true)? {
                match event {
                    Event::Record(record) => records.push(keep(record, parser.verbatim.take())),
                    Event::Diagnostic(diagnostic) => diagnostics.push(diagnostic),
                }
            }
            Ok::<_, Error>(())
        };
        read(&mut parser, &mut bytes)?;
        if parser.needs_decoding() {
            let text = parser.decode_rest(bytes)?;
            read(&mut parser, &mut text.as_bytes())?;
        }
        Ok((Catalogue { records, ids: parser.into_ids() }, diagnostics))
    }
}
