//! Makes records of the links and folders that the reader of any format finds.

use super::Report;
use super::fields::{Category, Fields, Full};
use super::folder::{self, Folder, MAX_DEPTH};
use super::mapping;
use super::outline::{Item, Part};
use super::tokens::Tag;
use crate::{Catalogue, Date, Diagnostic, DiagnosticKind, Error, ErrorKind, Field, Repair};
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

/// Each folder repeats its parent's path, so a small file could make much text. All paths together may
/// have this many bytes, and this many more for each byte of the file.
const PATH_ROOM: (usize, usize) = (16 << 20, 16);

#[derive(Default)]
pub(super) struct Records<'a> {
    text: &'a str,
    catalogue: Catalogue,
    report: Report,
    /// The path of each open list. The outermost has none.
    lists: Vec<Option<Rc<Category>>>,
    /// The path of the heading that the next list belongs to.
    heading: Option<Rc<Category>>,
    paths_len: usize,
    /// The folders that have begun since the last link.
    folders: Vec<String>,
    /// Held back, since empty folders may follow it.
    last: Option<Fields>,
    has_list: bool,
    /// What the whole file lacks, and whether that has been noted. Once is enough.
    lacks: Vec<(Repair, bool)>,
    unread_dates: BTreeSet<String>,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, diagnostics: Vec<Diagnostic>) -> Self {
        let mut records = Records { text, ..Records::default() };
        records.report.diagnostics = diagnostics;
        records
    }

    pub(super) fn note_only_once(&mut self, repair: Repair) {
        self.lacks.push((repair, false));
    }

    /// The folder at `path`, which the file names at `span`.
    pub(super) fn category(
        &mut self,
        path: String,
        span: &Range<usize>,
    ) -> Result<Rc<Category>, Error> {
        self.paths_len += path.len();
        let room = PATH_ROOM.0.saturating_add(self.text.len().saturating_mul(PATH_ROOM.1));
        if folder::is_beyond_limits(&path) || self.paths_len > room {
            return Err(Error::new(ErrorKind::FolderLimit, span.clone()));
        }
        Ok(Category::new(path))
    }

    /// Adds a link whose format gives its whole path.
    pub(super) fn link_in(
        &mut self,
        folder: Option<Rc<Category>>,
        item: &Item,
    ) -> Result<(), Error> {
        self.lists.push(folder);
        self.link(item)?;
        self.lists.pop();
        Ok(())
    }

    /// Counts a value that has no field, and notes the first under each name that may be a date.
    pub(super) fn leave_out(&mut self, name: &str, value: &str, span: &Range<usize>) {
        self.report.leave_out(name);
        if mapping::resembles_date(name, value) && !self.unread_dates.contains(name) {
            self.unread_dates.insert(name.into());
            self.note(Repair::UnreadDate, span, &format!("{name}={value}"));
        }
    }

    pub(super) fn take(&mut self, part: Part<'_>) -> Result<(), Error> {
        match part {
            Part::Link(item) => self.link(&item)?,
            Part::Heading(item) => self.heading(item)?,
            Part::ListStart(span) => {
                if self.lists.len() > MAX_DEPTH {
                    return Err(Error::new(ErrorKind::FolderLimit, span));
                }
                let path = self.heading.take().or_else(|| self.folder().cloned());
                self.lists.push(path);
                self.has_list = true;
            }
            Part::ListEnd => {
                self.heading = None;
                self.lists.pop();
            }
            Part::LeftOut(name) => self.report.leave_out(name),
            Part::Dropped(kind, span) => {
                let text = self.text.get(span.clone()).unwrap_or_default();
                let start = span.start + (text.len() - text.trim_start().len());
                self.drop(DiagnosticKind::DroppedText, kind, &(start..span.end), text.trim());
            }
        }
        Ok(())
    }

    fn folder(&self) -> Option<&Rc<Category>> {
        self.lists.last()?.as_ref()
    }

    fn heading(&mut self, Item { tag, title, description }: Item) -> Result<(), Error> {
        let path = folder::join(self.folder().map(|parent| &*parent.path), &title);
        self.heading = Some(self.category(path.clone(), &tag.span)?);
        let mut attributes = Vec::new();
        for name in folder::DATES {
            attributes
                .extend(self.date(&tag, name).map(|date| (name, date.unix_seconds().to_string())));
        }
        attributes.extend(
            folder::ROLES.into_iter().filter_map(|name| Some((name, tag.get(name)?.into()))),
        );
        self.leave_out_others(&tag, folder::DATES.into_iter().chain(folder::ROLES));
        let folder = Folder { path, attributes, description };
        self.folders.push(folder.to_value());
        Ok(())
    }

    fn link(&mut self, Item { tag, title, description }: &Item) -> Result<(), Error> {
        self.heading = None;
        // Firefox's live bookmarks may have only the address of their feed.
        let addresses =
            ["HREF", "FEEDURL"].into_iter().filter_map(|name| Some((name, tag.get(name)?)));
        let mut addresses = addresses.map(|(name, address)| (name, address.trim_ascii()));
        let Some((source, address)) = addresses.find(|found| !found.1.is_empty()) else {
            let (cause, text) =
                (ErrorKind::MissingField(Field::Uri), format!("{title} {description}"));
            self.drop(DiagnosticKind::DroppedRecord, cause, &tag.span, text.trim());
            return Ok(());
        };
        let mut fields = Fields::default();
        match fields.address(address) {
            Ok(repair) => repair.into_iter().for_each(|it| self.note(it, &tag.span, address)),
            Err(Full) => {
                self.drop(
                    DiagnosticKind::DroppedRecord,
                    ErrorKind::TextTooLong,
                    &tag.span,
                    address,
                );
                return Ok(());
            }
        }
        if title.trim_ascii().is_empty() {
            fields.stand_in_for_title(address);
            self.note(Repair::NoTitle, &tag.span, address);
        } else if !self.text(&mut fields, Field::Name.label(), title, tag) {
            fields.stand_in_for_title(address);
        }
        // Pocket has a name of its own for the date.
        let is_given = |name: &&str| tag.get(name).is_some_and(|text| !text.is_empty());
        let added = ["ADD_DATE", "TIME_ADDED"].into_iter().find(is_given).unwrap_or("ADD_DATE");
        if let Some(date) = self.date(tag, added) {
            fields.short(Field::Date.label(), &date.to_string());
        } else {
            fields.stand_in_for_date();
            self.note(Repair::NoDate, &tag.span, address);
        }
        if let Some(category) = self.folder() {
            fields.category(category);
        }
        if !description.is_empty() {
            self.text(&mut fields, Field::Description.label(), description, tag);
        }
        for (attribute, name) in mapping::DATES {
            if let Some(date) = self.date(tag, attribute) {
                fields.short(name, &date.to_string());
            }
        }
        for (attribute, name) in mapping::TEXTS {
            if let Some(text) = tag.get(attribute).filter(|text| !text.is_empty()) {
                self.text(&mut fields, name, text, tag);
            }
        }
        let mapped = mapping::DATES.into_iter().chain(mapping::TEXTS).map(|pair| pair.0);
        self.leave_out_others(tag, mapped.chain([source, added]));
        self.add_folders(&mut fields, folder::BEFORE);
        self.last.replace(fields).map_or(Ok(()), |earlier| self.catalogue.push(earlier.build()?))
    }

    /// False if it had to be dropped.
    fn text(&mut self, fields: &mut Fields, name: &str, text: &str, tag: &Tag) -> bool {
        let is_added = fields.text(name, text).is_ok();
        if !is_added {
            self.drop(DiagnosticKind::DroppedField, ErrorKind::TextTooLong, &tag.span, text);
        }
        is_added
    }

    fn add_folders(&mut self, fields: &mut Fields, prefix: &str) {
        for (number, value) in (1usize..).zip(self.folders.drain(..)) {
            if fields.add(&format!("{prefix}{number}"), &value, None).is_err() {
                self.report.leave_out("<H3>");
            }
        }
    }

    fn date(&mut self, tag: &Tag, attribute: &str) -> Option<Date> {
        let text = tag.get(attribute)?;
        mapping::date(text).unwrap_or_else(|error| {
            self.drop(DiagnosticKind::DroppedField, error.kind(), &tag.span, text);
            None
        })
    }

    /// Counts the attributes that are not `kept`, and the repeats of those that are.
    fn leave_out_others(&mut self, tag: &Tag, kept: impl Iterator<Item = &'static str> + Clone) {
        let mut seen = 0u32;
        for (name, value) in &tag.attributes {
            match kept.clone().position(|kept| kept == name) {
                Some(index) if seen & 1 << index == 0 => seen |= 1 << index,
                _ => self.leave_out(name, value, &tag.span),
            }
        }
    }

    pub(super) fn note(&mut self, repair: Repair, span: &Range<usize>, text: &str) {
        let once = self.lacks.iter_mut().find(|lack| lack.0 == repair);
        if once.is_some_and(|(_, is_noted)| core::mem::replace(is_noted, true)) {
            return;
        }
        let (kind, span, text) = (DiagnosticKind::Repaired(repair), span.clone(), text.into());
        self.report.diagnostics.push(Diagnostic { kind, line: 0, span, cause: None, text });
    }

    pub(super) fn drop(
        &mut self,
        kind: DiagnosticKind,
        cause: ErrorKind,
        span: &Range<usize>,
        text: &str,
    ) {
        let (span, cause) = (span.clone(), Some(Error::new(cause, 0..text.len())));
        self.report.diagnostics.push(Diagnostic { kind, line: 0, span, cause, text: text.into() });
    }

    pub(super) fn finish(mut self) -> Result<(Catalogue, Report), Error> {
        match self.last.take() {
            Some(mut last) => {
                self.add_folders(&mut last, folder::AFTER);
                self.catalogue.push(last.build()?)?;
            }
            None if !self.has_list => return Err(Error::new(ErrorKind::NotBookmarks, 0..0)),
            None => self.folders.iter().for_each(|_| self.report.leave_out("<H3>")),
        }
        if !self.lists.is_empty() {
            let end = self.text.trim_end().len();
            self.note(Repair::UnclosedList, &(end..end), "");
        }
        number_lines(&mut self.report.diagnostics, self.text.as_bytes());
        Ok((self.catalogue, self.report))
    }
}

/// Sorts them, and gives each its line in one pass over the file.
fn number_lines(diagnostics: &mut [Diagnostic], html: &[u8]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let ends_line = |&at: &usize| match html[at] {
        b'\n' => true,
        // linkding has ended its lines with LF CR.
        b'\r' => html.get(at + 1) != Some(&b'\n') && (at == 0 || html[at - 1] != b'\n'),
        _ => false,
    };
    let (mut line, mut counted) = (1, 0);
    for diagnostic in diagnostics {
        let start = diagnostic.span.start.min(html.len());
        line += (counted..start).filter(ends_line).count();
        (diagnostic.line, counted) = (line, start);
    }
}
