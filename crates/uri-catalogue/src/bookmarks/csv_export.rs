//! From records to CSV.

use super::export::is_written;
use super::{Report, folder};
use crate::{Date, Field, Record};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use csv::{QuoteStyle, Terminator, WriterBuilder};

/// Each column's header, and its field.
pub(super) const COLUMNS: [(&str, &str); 11] = [
    ("url", "URI"),
    ("title", "NAME"),
    ("folder", "CATEGORY"),
    ("tags", "X-Tags"),
    ("note", "DESCRIPTION"),
    ("date", "DATE"),
    ("modified", "X-Modified"),
    ("visited", "X-Visited"),
    ("keyword", "X-Keyword"),
    ("private", "X-Private"),
    ("toread", "X-To-Read"),
];

/// Writes CSV with a row for each record, which [`import`](super::import()) reads back. It starts
/// with a byte-order mark, by which spreadsheets know UTF-8. It uses the exact text of each field,
/// and leaves stand-ins out. The report counts the fields that have no column.
///
/// A cell that a spreadsheet would run as a formula gets a `'` in front, which importing removes.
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
    const IN_MEMORY: &str = "rows of one length can be written to memory";
    let mut report = Report::default();
    // Quotes everywhere keep a cell whole where a spreadsheet also divides at semicolons.
    let mut writer = WriterBuilder::new()
        .quote_style(QuoteStyle::Always)
        .terminator(Terminator::CRLF)
        .from_writer(Vec::from("\u{FEFF}"));
    writer.write_record(COLUMNS.map(|column| column.0)).expect(IN_MEMORY);
    for record in records {
        for (name, _) in record.fields().filter(|(name, value)| !is_written(name, value)) {
            report.leave_out(if name.starts_with(folder::BEFORE) { "X-Folder" } else { name });
        }
        let cells = COLUMNS.map(|(_, field)| {
            let text = cell(record, field).unwrap_or_default();
            text.matches('\0').for_each(|_| report.leave_out("U+0000"));
            [if needs_guard(&text) { "'" } else { "" }, &text.replace('\0', "\u{FFFD}")].concat()
        });
        writer.write_record(cells).expect(IN_MEMORY);
    }
    let bytes = writer.into_inner().expect(IN_MEMORY);
    (String::from_utf8(bytes).expect("every cell is text"), report)
}

fn cell<'a>(record: &'a Record, field: &str) -> Option<Cow<'a, str>> {
    match field {
        "NAME" if record.is_stand_in(Field::Name) => None,
        "DATE" if record.is_stand_in(Field::Date) => None,
        "DATE" | "X-Modified" | "X-Visited" => {
            let date = Date::parse(record.get(field)?).ok()?;
            let day = format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day());
            let time = format!("{:02}:{:02}:{:02}", date.hour(), date.minute(), date.second());
            Some(format!("{day}T{time}Z").into())
        }
        _ => record.exact(field),
    }
}

/// Text that only looks guarded is guarded too, so that removing one `'` is always right.
pub(super) fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}
