//! A record in the making. The readers, the builder and serde all check their fields here.

use super::field::{FieldSet, REQUIRED};
use super::ids::IdIndex;
use super::packed::Packer;
use super::record::{line_len, push_line};
use super::stored::Stored;
use crate::{Date, Error, ErrorKind, Field, Id, Language, MediaType, Rating, Record, Uri};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

/// Up to this many `X-` fields, looking through them is quicker than keeping a set.
const FEW_EXTENSIONS: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Draft {
    packer: Packer,
    /// How many bytes the fields would have in a file.
    written_len: usize,
    fields: FieldSet,
    /// Where the packer has the first few `X-` fields.
    first_extensions: Vec<usize>,
    later_extension_names: BTreeSet<String>,
    id: Option<Id>,
}

impl Draft {
    /// A record from names and values. An error's span is within the name or value at fault.
    pub(crate) fn build<'a>(
        fields: impl IntoIterator<Item = &'a (String, String)>,
    ) -> Result<Record, Error> {
        let mut draft = Draft::default();
        for (name, value) in fields {
            draft.push(Field::from_name(name)?, name, value, &IdIndex::default())?;
        }
        draft.finish().map(|(record, _)| record)
    }

    /// Adds a field if it is valid and new. An error's span is within `value`.
    pub(crate) fn push(
        &mut self,
        field: Field,
        name: &str,
        value: &str,
        taken: &IdIndex,
    ) -> Result<(), Error> {
        self.push_inline(field, name, value, taken)
    }

    /// [`push`](Self::push), for a caller whose `field` is a constant.
    #[inline(always)]
    pub(crate) fn push_inline(
        &mut self,
        field: Field,
        name: &str,
        value: &str,
        taken: &IdIndex,
    ) -> Result<(), Error> {
        let fail = |kind| Err(Error::new(kind, 0..value.len()));
        let written_len = self.written_len + line_len((name, value));
        if u32::try_from(written_len - "\r\n".len()).is_err() {
            return fail(ErrorKind::RecordTooLong);
        }
        if value.is_empty() {
            return fail(ErrorKind::EmptyValue(field));
        }
        if self.has(field, name) {
            return fail(ErrorKind::DuplicateField(field));
        }
        match field {
            Field::Uri => _ = Uri::parse(value)?,
            Field::Date => _ = Date::parse(value)?,
            Field::Rating => _ = Rating::parse(value)?,
            Field::Language => _ = Language::parse(value)?,
            Field::MediaType => _ = MediaType::parse(value)?,
            Field::Id => match Id::parse(value)? {
                id if taken.get(&id).is_some() => return fail(ErrorKind::DuplicateId),
                id => self.id = Some(id),
            },
            Field::Name | Field::Category | Field::Description | Field::Extension => {}
        }
        if field == Field::Extension {
            self.push_extension(name, value);
        } else {
            self.packer.push_standard(field, value);
        }
        (self.fields, self.written_len) = (self.fields.with(field), written_len);
        Ok(())
    }

    #[inline]
    fn push_extension(&mut self, name: &str, value: &str) {
        let start = self.packer.push_extension(name, value);
        if self.first_extensions.len() < FEW_EXTENSIONS {
            self.first_extensions.push(start);
        } else {
            self.later_extension_names.insert(name.into());
        }
    }

    #[inline(always)]
    fn has(&self, field: Field, name: &str) -> bool {
        self.fields.has(field) && (field != Field::Extension || self.has_extension(name))
    }

    fn has_extension(&self, name: &str) -> bool {
        self.first_extensions.iter().any(|&start| self.packer.is_named(start, name))
            || self.later_extension_names.contains(name)
    }

    /// How many bytes the fields would have in a file.
    #[cfg(feature = "bookmarks")]
    pub(crate) fn written_len(&self) -> usize {
        self.written_len
    }

    /// The fields so far, which need not make a record.
    #[cfg(feature = "bookmarks")]
    pub(crate) fn packer(&self) -> &Packer {
        &self.packer
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.written_len == 0
    }

    /// Appends the fields so far, as they would be written.
    pub(crate) fn write_to(&self, out: &mut String) {
        self.packer.fields().for_each(|field| push_line(out, field));
    }

    /// The first required field that it lacks.
    #[inline]
    pub(crate) fn missing(&self) -> Option<Field> {
        REQUIRED.into_iter().find(|&field| !self.fields.has(field))
    }

    #[inline]
    pub(crate) fn finish(&mut self) -> Result<(Record, Option<Id>), Error> {
        match self.missing() {
            Some(field) => Err(Error::new(ErrorKind::MissingField(field), 0..0)),
            None => Ok((Record { stored: Stored::Packed(self.packer.pack()) }, self.id.take())),
        }
    }

    /// Starts again, keeping the buffers.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.packer.clear();
        self.first_extensions.clear();
        if !self.later_extension_names.is_empty() {
            self.later_extension_names.clear();
        }
        (self.written_len, self.fields, self.id) = Default::default();
    }
}
