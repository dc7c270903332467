//! Making and changing records.

use crate::draft::Draft;
use crate::{Date, Error, Field, Id, Language, MediaType, Rating, Record, Storage, Uri};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

/// Makes a [`Record`]. Fields stand in the order in which they were first set.
///
/// ```
/// use uri_catalogue::{Date, Rating, Record, Uri};
///
/// let record = Record::builder()
///     .uri(&Uri::parse("https://example.org/tides")?)
///     .name("Tides")
///     .date(Date::new(2024, 2, 29, 8, 31, 32)?)
///     .field("X-Pier", "north")
///     .build()?;
/// let changed = record.to_builder().rating(Rating::MAX).without("X-Pier").build()?;
/// assert!(changed.fields().map(|(name, _)| name).eq(["URI", "NAME", "DATE", "RATING"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RecordBuilder {
    fields: Vec<(String, String)>,
}

impl Record {
    /// Starts a record. It needs a URI, a name and a date.
    pub fn builder() -> RecordBuilder {
        RecordBuilder::default()
    }

    /// Starts a changed copy. DATE tells when a record was last changed, so set that too.
    pub fn to_builder(&self) -> RecordBuilder {
        RecordBuilder {
            fields: self.fields().map(|(name, value)| (name.into(), value.into())).collect(),
        }
    }
}

impl RecordBuilder {
    /// Sets `URI`.
    pub fn uri(self, uri: &Uri<impl Storage>) -> Self {
        self.set(Field::Uri, uri)
    }

    /// Sets `NAME`.
    pub fn name(self, name: &str) -> Self {
        self.set(Field::Name, name)
    }

    /// Sets `DATE`.
    pub fn date(self, date: Date) -> Self {
        self.set(Field::Date, date)
    }

    /// Sets `CATEGORY`.
    pub fn category(self, category: &str) -> Self {
        self.set(Field::Category, category)
    }

    /// Sets `DESCRIPTION`.
    pub fn description(self, description: &str) -> Self {
        self.set(Field::Description, description)
    }

    /// Sets `RATING`.
    pub fn rating(self, rating: Rating) -> Self {
        self.set(Field::Rating, rating)
    }

    /// Sets `LANGUAGE`.
    pub fn language(self, language: Language<'_>) -> Self {
        self.set(Field::Language, language)
    }

    /// Sets `TYPE`.
    pub fn media_type(self, media_type: MediaType<'_>) -> Self {
        self.set(Field::MediaType, media_type)
    }

    /// Sets `ID`.
    pub fn id(self, id: &Id) -> Self {
        self.set(Field::Id, id)
    }

    /// Sets an `X-` field, or a standard one from its text.
    pub fn field(mut self, name: &str, value: &str) -> Self {
        match self.fields.iter_mut().find(|field| field.0 == name) {
            Some(field) => field.1 = value.into(),
            None => self.fields.push((name.into(), value.into())),
        }
        self
    }

    /// Removes the field with this name, if there is one.
    pub fn without(mut self, name: &str) -> Self {
        self.fields.retain(|field| field.0 != name);
        self
    }

    /// Checks the fields. Free text may hold any character; it is writing that needs printable ASCII.
    ///
    /// # Errors
    ///
    /// If a required field is missing, a name is unknown, or a value is empty or invalid. The span is
    /// within that name or value.
    pub fn build(self) -> Result<Record, Error> {
        Draft::build(&self.fields)
    }

    fn set(self, field: Field, value: impl Display) -> Self {
        self.field(field.label(), &value.to_string())
    }
}
