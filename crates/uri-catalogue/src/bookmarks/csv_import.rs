//! Reads CSV as bookmarking services and spreadsheets write it.

use super::csv_export::COLUMNS;
use super::dates::{self, Evidence};
use super::names::{self, Meaning};
use super::outline::{Item, Part};
use super::records::Records;
use super::{folder, foreign, guard, list};
use crate::{DiagnosticKind, Error, ErrorKind, Repair};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;
use csv::{Reader, ReaderBuilder, StringRecord};
use smallweb_text::invisible::is_blank;
use smallweb_text::slices::offset_in;

/// How many lines that are not empty are searched for the header, and how long it may be.
const MAX_HEADER_LINES: usize = 50;
const MAX_HEADER_LEN: usize = 16 * 1024;
const MAX_COLUMNS: usize = 256;

/// Who wrote the file, as far as that changes what a cell means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// This crate, whose cells are exact.
    Own,
    Pocket,
    Instapaper,
    Raindrop,
    Spreadsheet,
}

struct Column {
    index: usize,
    name: String,
    meaning: Option<Meaning>,
}

pub(super) struct Header {
    start: usize,
    separator: u8,
    cells: StringRecord,
    /// The best name for each meaning comes first.
    columns: Vec<Column>,
    dialect: Dialect,
    has_guard_mark: bool,
    evidence: OnceCell<Evidence>,
}

fn reader(text: &str, separator: u8) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || is_blank(c))
}

impl Header {
    /// The first line that names an address and something else that is known, or else just the first.
    pub(super) fn find(text: &str) -> Option<Header> {
        let lines = foreign::content(text).split(['\n', '\r']).filter(|line| !line.is_empty());
        let mut weak = None;
        for line in lines.take(MAX_HEADER_LINES).filter(|line| line.len() <= MAX_HEADER_LEN) {
            let separators = b",;\t|".iter().filter(|byte| line.as_bytes().contains(byte));
            let headers = separators.filter_map(|&it| Header::of(line, offset_in(text, line), it));
            match headers.max_by_key(Header::known) {
                Some(header) if header.known() > 1 => return Some(header),
                header => weak = weak.or(header),
            }
        }
        weak
    }

    fn of(line: &str, start: usize, separator: u8) -> Option<Header> {
        let cells = reader(line, separator).records().next()?.ok()?;
        if !(2..=MAX_COLUMNS).contains(&cells.len()) || line.contains("://") {
            return None;
        }
        let folded: Vec<_> = cells.iter().map(names::fold).collect();
        let has = |name: &str| folded.iter().any(|it| it == name);
        let dialect = match () {
            () if COLUMNS.iter().all(|column| has(column.0)) => Dialect::Own,
            () if has("timeadded") => Dialect::Pocket,
            () if has("selection") => Dialect::Instapaper,
            () if has("excerpt") || has("created") => Dialect::Raindrop,
            () => Dialect::Spreadsheet,
        };
        let mut columns: Vec<_> = (cells.iter().zip(&folded).enumerate())
            .map(|(index, (name, folded))| {
                let (meaning, rank) = names::meaning(folded).unzip();
                let name = match trim(name) {
                    "" => format!("column {}", index + 1),
                    name => name.into(),
                };
                (rank, Column { index, name, meaning })
            })
            .collect();
        columns.sort_by_key(|column| column.0);
        let columns = columns.into_iter().map(|column| column.1).collect();
        let has_guard_mark = cells.iter().any(|name| trim(name) == guard::MARK);
        let header = Header {
            start,
            separator,
            cells,
            columns,
            dialect,
            has_guard_mark,
            evidence: OnceCell::new(),
        };
        header.has(Meaning::Address).then_some(header)
    }

    /// Whether it is surely no line of a page, and no head of a table in Markdown.
    pub(super) fn is_sure(&self, text: &str) -> bool {
        self.known() > 1
            && self.separator != b'|'
            && !text[self.start..].starts_with(['#', '-', '*', '>', '=', '['])
    }

    fn known(&self) -> usize {
        self.columns.iter().filter(|column| column.meaning.is_some()).count()
    }

    fn has(&self, meaning: Meaning) -> bool {
        self.columns.iter().any(|column| column.meaning == Some(meaning))
    }

    pub(super) fn read(&self, text: &str, records: &mut Records<'_>) -> Result<(), Error> {
        for line in text[..self.start].split(['\n', '\r']).map(foreign::content) {
            let span = offset_in(text, line)..offset_in(text, line) + line.len();
            if line.contains("://") {
                records.take(Part::Dropped(ErrorKind::StrayText, span))?;
            } else if line.contains(char::is_alphanumeric) && !line.starts_with("sep=") {
                records.note(Repair::Title, &span, line);
            }
        }
        let needed =
            [(Meaning::Title, Repair::NoTitle), (Meaning::Date("ADD_DATE"), Repair::NoDate)];
        for (_, repair) in needed.into_iter().filter(|(meaning, _)| !self.has(*meaning)) {
            records.note_only_once(repair);
        }
        // A header alone is an empty list of bookmarks.
        records.take(Part::ListStart(0..0))?;
        records.take(Part::ListEnd)?;

        let body = &text[self.start..];
        let (mut rows, mut row) = (reader(body, self.separator), StringRecord::new());
        let (mut start, mut has_row, mut has_link) = (0, false, false);
        while rows.read_record(&mut row).map_err(|_| foreign::refusal())? {
            let end = rows.position().byte() as usize;
            let source = body.get(start..end).unwrap_or(&body[..0]).trim_matches(['\r', '\n']);
            let is_header = start == 0 || row.iter().map(trim).eq(self.cells.iter().map(trim));
            start = end;
            if is_header || source == "```" || row.iter().all(|cell| self.text_of(cell).is_empty())
            {
                continue;
            }
            let span = offset_in(text, source)..offset_in(text, source) + source.len();
            if has_open_quote(&row, source) {
                records.take(Part::Dropped(ErrorKind::UnclosedMarkup, span.clone()))?;
            } else if row.iter().skip(self.cells.len()).any(|cell| !trim(cell).is_empty()) {
                records.take(Part::Dropped(ErrorKind::ExtraCells, span.clone()))?;
            }
            let (path, item) = self.row(&row, span, body, records);
            has_row = true;
            has_link = has_link || item.tag.get("HREF").is_some_and(list::resembles_address);
            let folder = path.map(|path| records.category(path, &item.tag.span)).transpose()?;
            records.link_in(folder, &item)?;
        }
        // A table of people has a name and an address too.
        let is_doubtful = if has_row { self.dialect != Dialect::Own } else { self.known() < 2 };
        if is_doubtful && !has_link { Err(foreign::refusal()) } else { Ok(()) }
    }

    fn row(
        &self,
        row: &StringRecord,
        span: Range<usize>,
        body: &str,
        records: &mut Records<'_>,
    ) -> (Option<String>, Item) {
        let (mut path, mut item, mut seen) = (None, Item::at(span.clone()), Vec::new());
        for column in &self.columns {
            let cell = self.text_of(row.get(column.index).unwrap_or_default());
            if cell.is_empty() {
                continue;
            }
            let meaning = column.meaning.filter(|meaning| !seen.contains(meaning));
            seen.extend(meaning);
            match meaning {
                Some(Meaning::Address) => item.set("HREF", cell),
                Some(Meaning::Title) => item.title = cell.into(),
                Some(Meaning::Note) => item.description = cell.into(),
                Some(Meaning::Folder) => path = self.path(cell),
                Some(Meaning::Tags) => item.set("TAGS", self.tags(cell)),
                Some(Meaning::Keyword) => item.set("SHORTCUTURL", cell),
                Some(Meaning::Date(name)) if is_unix_time(cell) => item.set(name, cell),
                Some(Meaning::Date(name)) => match dates::read(cell, || self.evidence(body)) {
                    Ok((date, repair)) => {
                        repair.into_iter().for_each(|repair| records.note(repair, &span, cell));
                        item.set(name, date.unix_seconds().to_string());
                    }
                    Err(error) => {
                        records.drop(DiagnosticKind::DroppedField, error.kind(), &span, cell);
                    }
                },
                Some(Meaning::Private) if self.dialect == Dialect::Own => item.set("PRIVATE", cell),
                Some(Meaning::ToRead) if self.dialect == Dialect::Own => item.set("TOREAD", cell),
                flag => match flag.and_then(|meaning| names::flag(meaning, cell)) {
                    Some((name, value)) => item.set(name, value),
                    None => records.leave_out(&column.name, cell, &span),
                },
            }
        }
        (path, item)
    }

    fn text_of<'a>(&self, cell: &'a str) -> &'a str {
        let cell = if self.dialect == Dialect::Own { cell } else { trim(cell) };
        let may_be_guarded = matches!(self.dialect, Dialect::Own | Dialect::Spreadsheet);
        if may_be_guarded { guard::remove(cell, self.has_guard_mark) } else { cell }
    }

    fn path(&self, cell: &str) -> Option<String> {
        match self.dialect {
            Dialect::Raindrop => (cell.split('/').map(trim).filter(|name| !name.is_empty()))
                .take(folder::MAX_DEPTH + 1)
                .fold(None, |path: Option<String>, name| Some(folder::join(path.as_deref(), name))),
            Dialect::Instapaper => Some(folder::join(None, cell)),
            _ => Some(cell.into()),
        }
    }

    fn tags(&self, cell: &str) -> String {
        let list = cell.starts_with('[').then(|| serde_json::from_str::<Vec<String>>(cell).ok());
        match (self.dialect, list.flatten()) {
            (Dialect::Own, _) => cell.into(),
            (_, Some(list)) => names::join_tags(list),
            (Dialect::Pocket, _) => names::join_tags(cell.split('|')),
            _ => names::join_tags(cell.split(',')),
        }
    }

    fn evidence(&self, body: &str) -> Evidence {
        *self.evidence.get_or_init(|| {
            let is_date = |column: &&Column| matches!(column.meaning, Some(Meaning::Date(_)));
            let mut evidence = Evidence::default();
            for row in reader(body, self.separator).records().flatten() {
                let cells = self.columns.iter().filter(is_date).filter_map(|it| row.get(it.index));
                cells.for_each(|cell| evidence.add(trim(cell)));
            }
            evidence
        })
    }
}

/// Fewer digits are a calendar date or a count of days, and so are 14.
fn is_unix_time(cell: &str) -> bool {
    cell == "0" || matches!(cell.len(), 9 | 10 | 13 | 16 | 17) && cell.parse::<u64>().is_ok()
}

/// Whether a cell runs over lines because its quote was never closed, and so swallows other rows.
fn has_open_quote(row: &StringRecord, source: &str) -> bool {
    let long = row.iter().find(|cell| cell.contains('\n') || cell.contains('\r'));
    long.is_some_and(|cell| !source.contains(&format!("\"{}\"", cell.replace('"', "\"\""))))
}
