//! From records to CSV.

use super::{Report, exported, guard};
use crate::{Date, Field, Record};
use alloc::borrow::Cow;
use alloc::format;
use core::borrow::Borrow;
use csv::{QuoteStyle, Terminator, WriterBuilder};
use std::io::{self, Write};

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

const DATES: [&str; 3] = ["DATE", "X-Modified", "X-Visited"];
const FLAGS: [&str; 2] = ["X-Private", "X-To-Read"];

pub(super) fn write(
    sink: &mut impl Write,
    records: impl Iterator<Item = impl Borrow<Record>>,
    report: &mut Report,
) -> io::Result<()> {
    sink.write_all("\u{FEFF}".as_bytes())?;
    // Quotes everywhere keep a cell whole where a spreadsheet also divides at semicolons.
    let mut writer = WriterBuilder::new()
        .quote_style(QuoteStyle::Always)
        .terminator(Terminator::CRLF)
        .from_writer(sink);
    writer.write_record(COLUMNS.map(|column| column.0).into_iter().chain([guard::MARK]))?;
    for record in records {
        let record = record.borrow();
        exported::count_unwritten(record, report, exported::is_of_bookmark);
        for (_, field) in COLUMNS {
            let text = if field == "CATEGORY" {
                exported::category(record, report)
            } else {
                cell(record, field)
            };
            let text = text.unwrap_or_default();
            text.matches('\0').for_each(|_| report.leave_out("U+0000"));
            let is_value =
                DATES.contains(&field) || FLAGS.contains(&field) && matches!(&*text, "0" | "1");
            let guard = if !is_value && guard::is_needed(&text) { "'" } else { "" };
            writer.write_field([guard, &text.replace('\0', "\u{FFFD}")].concat())?;
        }
        writer.write_record([""])?;
    }
    writer.flush()
}

fn cell<'a>(record: &'a Record, field: &str) -> Option<Cow<'a, str>> {
    match field {
        "NAME" if record.is_stand_in(Field::Name) => None,
        "DATE" if record.is_stand_in(Field::Date) => None,
        _ if DATES.contains(&field) => {
            let date = Date::parse(record.get(field)?).ok()?;
            let day = format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day());
            let time = format!("{:02}:{:02}:{:02}", date.hour(), date.minute(), date.second());
            Some(format!("{day}T{time}Z").into())
        }
        _ => record.exact(field),
    }
}
