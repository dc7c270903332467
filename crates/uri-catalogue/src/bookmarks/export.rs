//! Writing records in the formats of other programs.

use super::{Report, csv_export, html_export, page};
use crate::Record;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use std::io::{self, Write};

/// What an [`Exporter`] writes. [`import`](super::import()) reads each back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A browser's bookmark file: see [`export`].
    Html,
    /// A table for spreadsheets: see [`export_csv`].
    Csv,
    /// A page with a heading for each category, and a list of links with their descriptions.
    Markdown,
    /// The same in gemtext, which cannot hold a line break in a title, nor a blank at its end.
    Gemtext,
}

/// Writes records to a file or another sink, taking them one by one.
///
/// ```
/// use uri_catalogue::bookmarks::{Exporter, Format, import};
///
/// let (catalogue, _) = import("# Sea\n=> https://example.org/ Tides *daily*")?;
/// let mut page = Vec::new();
/// Exporter::new(Format::Markdown).write(&mut page, &catalogue)?;
/// assert_eq!(page, b"# Sea\n\n- [Tides \\*daily\\*](https://example.org/)\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Exporter {
    format: Format,
    keeps_private: bool,
}

impl Exporter {
    /// An exporter to `format`. A page is for publishing, so it leaves out the links that are marked as private,
    /// and those whose address has a [secret](rfc3986_core::mask_secrets#what-is-secret). The other formats have every link.
    pub fn new(format: Format) -> Self {
        Exporter { format, keeps_private: matches!(format, Format::Html | Format::Csv) }
    }

    /// Whether to write private links too.
    pub fn private(self, keeps: bool) -> Self {
        Exporter { keeps_private: keeps, ..self }
    }

    /// Writes the exact text of each field, without stand-ins, and flushes `sink`. Give it a `BufWriter` for a
    /// file. The report counts what the format has no place for.
    ///
    /// CSV is written as the records come. The other formats group links by category, and hold their output, but
    /// not the records, until the last has come.
    ///
    /// # Errors
    ///
    /// If `sink` fails.
    pub fn write(
        self,
        mut sink: impl Write,
        records: impl IntoIterator<Item: Borrow<Record>>,
    ) -> io::Result<Report> {
        let (mut report, mut private) = (Report::default(), 0usize);
        let records = records.into_iter().filter(|record| {
            let is_left_out = !self.keeps_private && is_private(record.borrow());
            private += usize::from(is_left_out);
            !is_left_out
        });
        match self.format {
            Format::Html => html_export::write(&mut sink, records, &mut report),
            Format::Csv => csv_export::write(&mut sink, records, &mut report),
            Format::Markdown => page::write(&mut sink, records, &page::MARKDOWN, &mut report),
            Format::Gemtext => page::write(&mut sink, records, &page::GEMTEXT, &mut report),
        }?;
        (0..private).for_each(|_| report.leave_out("private link"));
        sink.flush().map(|()| report)
    }

    fn text<'a>(self, records: impl IntoIterator<Item = &'a Record>) -> (String, Report) {
        let mut bytes = Vec::new();
        let report = self.write(&mut bytes, records).expect("memory can be written to");
        (String::from_utf8(bytes).expect("every format is text"), report)
    }
}

fn is_private(record: &Record) -> bool {
    let uri = record.uri().as_str();
    let has_secret = rfc3986_core::mask_password(uri) != uri;
    has_secret || record.get("X-Private").is_some_and(|flag| !matches!(flag, "0" | "no" | "false"))
}

/// A bookmark file, with a folder for each category. It is [`Exporter`]'s HTML, in memory.
///
/// Text is escaped. Every address stays as it is, so that a `javascript:` bookmarklet still works.
pub fn export<'a>(records: impl IntoIterator<Item = &'a Record>) -> (String, Report) {
    Exporter::new(Format::Html).text(records)
}

/// CSV with a row for each record. It is [`Exporter`]'s, in memory, and starts with a byte-order mark, by which
/// spreadsheets know UTF-8.
///
/// A text that a spreadsheet would run as a formula, or turn into a number or a date, gets a `'` in front, which
/// importing removes.
///
/// ```
/// use uri_catalogue::bookmarks::{export_csv, import};
///
/// let (catalogue, _) = import("<A HREF=https://example.org/>=1+1</A>")?;
/// let (csv, _) = export_csv(&catalogue);
/// assert!(csv.contains(r#""https://example.org/","'=1+1""#));
/// assert_eq!(import(csv)?.0, catalogue);
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
pub fn export_csv<'a>(records: impl IntoIterator<Item = &'a Record>) -> (String, Report) {
    Exporter::new(Format::Csv).text(records)
}
