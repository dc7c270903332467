//! From an entry's lines to a valid field.

use super::date_order::Dates;
use super::entry::{Claim, Entry, Held, Label};
use super::notes::Notes;
use super::uri;
use crate::model::field::REQUIRED;
use crate::read::assemble::Assembler;
use crate::{Error, ErrorKind, Field, Repair, Uri};
use alloc::borrow::Cow;
use alloc::string::{String, ToString};

/// Adds the field to the record being read, or reports why not.
pub(super) fn read(entry: &Entry, dates: &mut Dates, notes: &mut Notes, out: &mut Assembler) {
    for line in entry.lines().map(Held::line) {
        out.include(&line);
        out.keep_source(&line, Ok(()));
    }
    let outcome = match (&entry.first.fault, &entry.label) {
        (None, Err(cause))
            if entry.is_above_fields() && cause.kind() != ErrorKind::UnknownField =>
        {
            Err(Error::new(ErrorKind::StrayText, entry.first.content.clone()))
        }
        (Some(cause), _) | (_, Err(cause)) => Err(cause.clone()),
        (None, Ok(label)) => FieldReader { entry, label, dates, notes, out }.read(),
    };
    if let Err(cause) = outcome {
        let mut dropped = entry.first.line();
        let mut text = String::from(dropped.text);
        for held in &entry.rest {
            text.extend(["\r\n", held.line().text]);
            dropped.span.end = held.span.end;
        }
        dropped.text = &text;
        notes.drop_field(cause, &dropped);
    }
}

struct FieldReader<'a> {
    entry: &'a Entry,
    label: &'a Label,
    dates: &'a mut Dates,
    notes: &'a mut Notes,
    out: &'a mut Assembler,
}

impl FieldReader<'_> {
    /// An error's span is within the first line.
    fn read(mut self) -> Result<(), Error> {
        let FieldReader { entry, label, .. } = self;
        let (line, value) = (entry.first.line(), &entry.first.content()[label.len..]);
        if value.is_empty() && entry.rest.is_empty() && !REQUIRED.contains(&label.field) {
            self.notes.repair(Repair::EmptyField, &line);
            return Ok(());
        }
        if entry.claim == Claim::Contested {
            return Err(Error::new(ErrorKind::UncertainBoundary, entry.first.content.clone()));
        }
        let pushed = if label.field == Field::Uri { self.uri(value) } else { self.other(value) };
        pushed.map_err(|error| error.shifted(entry.first.content.start + label.len))?;
        self.notes.repair_if(label.has_odd_case, Repair::NameCase, &line);
        self.notes.repair_if(label.has_odd_separator, Repair::Separator, &line);
        self.notes.repair_if(entry.claim == Claim::Likely, Repair::RecordAbove, &line);
        Ok(())
    }

    /// The lines of a URI are joined without a blank, up to the first remark.
    fn uri(&mut self, first: &str) -> Result<(), Error> {
        let (mut value, mut has_ended) = (String::new(), false);
        for (index, held) in self.entry.lines().enumerate() {
            let text = if index == 0 { first } else { held.content() };
            let is_code = uri::is_code(if value.is_empty() { text } else { &value });
            let (mut piece, mut remark) =
                if is_code { (text, "") } else { uri::split_remark(text) };
            if has_ended
                || held.fault.is_some()
                || !is_code && !value.is_empty() && !uri::continues(&value, piece)
            {
                (piece, remark) = ("", text);
            }
            value.push_str(piece);
            self.notes.repair_if(
                index > 0 && !piece.is_empty(),
                Repair::Continuation,
                &held.line(),
            );
            if !remark.is_empty() {
                has_ended = true;
                let span = held.content.end - remark.len()..held.content.end;
                let cause = held.fault.clone().unwrap_or(Error::new(ErrorKind::Remark, span));
                self.notes.drop_text(cause, &held.line());
            }
        }
        let is_joined = !first.starts_with(&value);
        self.push(&value).map_err(|error| if is_joined { over(first, &error) } else { error })
    }

    /// Other lines are joined with a space. If that spoils a typed value, the first line stands alone.
    fn other(&mut self, first: &str) -> Result<(), Error> {
        let rest = &self.entry.rest;
        if rest.is_empty() {
            return self.push(first);
        }
        let mut joined = String::from(first);
        for held in rest.iter().filter(|held| held.fault.is_none()) {
            joined.extend([if joined.is_empty() { "" } else { " " }, held.content()]);
        }
        let spoiled = self.push(&joined).err();
        if let Some(error) = &spoiled {
            self.push(first).map_err(|_| over(first, error))?;
        }
        for held in rest {
            let spoiled =
                spoiled.as_ref().map(|error| Error::new(error.kind(), held.content.clone()));
            match held.fault.clone().or(spoiled) {
                Some(cause) => self.notes.drop_text(cause, &held.line()),
                None => self.notes.repair(Repair::Continuation, &held.line()),
            }
        }
        Ok(())
    }

    /// An error's span is within `typed`.
    fn push(&mut self, typed: &str) -> Result<(), Error> {
        let has_tab = typed.contains('\t');
        let mut value =
            if has_tab { typed.replace('\t', " ").into() } else { Cow::Borrowed(typed) };
        let (mut repair, mut is_doubtful) = (None, false);
        match self.label.field {
            _ if value.is_empty() => {}
            Field::Uri if Uri::parse(&*value).is_err() => {
                value = String::from(uri::lenient_uri(&value)?).into();
                repair = Some(Repair::Uri);
            }
            Field::Date => {
                let read = self.dates.read(&value, self.notes)?;
                (repair, is_doubtful) = (read.repair, read.has_two_orders);
                if repair.is_some() {
                    value = read.date.to_string().into();
                }
            }
            _ => {}
        }
        let pushed = self.out.draft.push(self.label.field, &self.label.name, &value, &self.out.ids);
        pushed.map_err(|error| if repair.is_some() { over(typed, &error) } else { error })?;
        let line = self.entry.first.line();
        self.notes.repair_if(has_tab, Repair::Tab, &line);
        if let Some(repair) = repair {
            self.notes.repair(repair, &line);
        }
        if is_doubtful {
            self.dates.doubt(&line, self.notes);
        }
        Ok(())
    }
}

/// Blames all of `text` for a fault in something that was made from it.
fn over(text: &str, error: &Error) -> Error {
    Error::new(error.kind(), 0..text.len())
}
