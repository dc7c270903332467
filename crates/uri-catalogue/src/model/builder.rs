//! Making and changing records.

use super::draft::Draft;
use super::{exact, masked};
use crate::{Date, Error, Field, Id, Language, MediaType, Rating, Record, Storage, Uri};
use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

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
#[derive(Clone, Default)]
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

    /// A copy that can be written. Each value that is not printable ASCII becomes a readable form,
    /// and [`exact`](Self::exact) gives it back.
    ///
    /// ```
    /// let (typed, _) = uri_catalogue::Catalogue::parse_lenient("URI: a:\nNAME: Café\nDATE: 2024-02-29")?;
    /// let record = typed[0].to_ascii()?;
    /// assert_eq!((record.name(), &*record.exact_name()), ("Cafe", "Café"));
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the record grows to 4 GiB.
    pub fn to_ascii(&self) -> Result<Record, Error> {
        let is_twin = |name: &str| name.starts_with(exact::PREFIX);
        let changed =
            self.fields().filter(|field| !is_twin(field.0) && !exact::is_printable(field.1));
        let changed: BTreeSet<_> = changed.map(|field| field.0).collect();
        let mut fields = Vec::new();
        for (name, value) in self.fields() {
            match name.strip_prefix(exact::PREFIX) {
                Some(base) if changed.contains(base) => {}
                Some(_) if !exact::is_printable(value) => {
                    let mut escaped = String::new();
                    exact::push_escaped(&mut escaped, value, &exact::PRINTABLE);
                    fields.push((name.into(), escaped));
                }
                None if changed.contains(name) => {
                    let ascii = exact::readable(value);
                    let twin = ([exact::PREFIX, name].concat(), exact::twin(&ascii, value));
                    fields.extend([(name.into(), ascii), twin]);
                }
                _ => fields.push((name.into(), value.into())),
            }
        }
        Draft::build(&fields)
    }
}

impl RecordBuilder {
    /// Sets `URI`.
    pub fn uri(self, uri: &Uri<impl Storage>) -> Self {
        self.set(Field::Uri, uri)
    }

    /// Sets `NAME`. For text that may be more than printable ASCII, use
    /// [`exact_name`](Self::exact_name).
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

    /// Sets the name to any text, in a record that can be written. `NAME` holds a readable ASCII form,
    /// and [`Record::exact_name`] gives the text back.
    ///
    /// ```
    /// use uri_catalogue::{Catalogue, Date, Record, Uri};
    ///
    /// let record = Record::builder().uri(&Uri::parse("demo:a")?).date(Date::MIN).exact_name("Café");
    /// let file = Catalogue::from_records([record.build()?])?.to_bytes()?;
    /// let (read, _) = Catalogue::parse(file)?;
    /// assert_eq!((read[0].name(), &*read[0].exact_name()), ("Cafe", "Café"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn exact_name(self, name: &str) -> Self {
        self.set_exact(Field::Name, name)
    }

    /// Sets the category to any text, as [`exact_name`](Self::exact_name) sets the name.
    pub fn exact_category(self, category: &str) -> Self {
        self.set_exact(Field::Category, category)
    }

    /// Sets the description to any text, as [`exact_name`](Self::exact_name) sets the name.
    pub fn exact_description(self, description: &str) -> Self {
        self.set_exact(Field::Description, description)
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

    /// Removes the field with this name, if there is one, and its exact text.
    pub fn without(mut self, name: &str) -> Self {
        self.fields.retain(|field| field.0 != name);
        self.without_exact(name)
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
        self.without_exact(field.label()).field(field.label(), &value.to_string())
    }

    fn set_exact(mut self, field: Field, text: &str) -> Self {
        if exact::fits(text) {
            return self.set(field, text);
        }
        let (name, ascii) = (field.label(), exact::readable(text));
        self.fields.retain(|(other, _)| other.strip_prefix(exact::STAND_IN_PREFIX) != Some(name));
        self.field(name, &ascii).field(&[exact::PREFIX, name].concat(), &exact::twin(&ascii, text))
    }

    /// Removes what other fields say about the value that `name` had.
    fn without_exact(mut self, name: &str) -> Self {
        let is_about = |other: &str, prefix| other.strip_prefix(prefix) == Some(name);
        self.fields.retain(|(other, _)| {
            !is_about(other, exact::PREFIX) && !is_about(other, exact::STAND_IN_PREFIX)
        });
        self
    }
}

impl fmt::Debug for RecordBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RecordBuilder ")?;
        let fields = self.fields.iter().map(|(name, value)| (name, masked::value(name, value)));
        f.debug_map().entries(fields).finish()
    }
}
