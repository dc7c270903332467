//! A record and its accessors.

use super::masked;
use super::stored::Stored;
use crate::{Date, Field, Id, Language, MediaType, Rating, Uri};
use alloc::string::String;
use core::fmt;

/// The most bytes in one record that are written, and that a `Reader` takes, by default: 16 MiB.
pub const MAX_RECORD_LEN: usize = 16 << 20;

/// One URI and what is said about it. Every field is valid, and keeps its place and spelling.
///
/// `==` compares the fields as written, in order.
///
/// ```
/// let file = "NAME: Tides\r\nX-Pier: north\r\nURI: demo:tides\r\nDATE: 29/02/2024 08:31:32\r\n";
/// let (catalogue, _) = uri_catalogue::Catalogue::parse(file)?;
/// let record = catalogue.records().next().unwrap();
/// assert_eq!(record.uri().scheme(), "demo");
/// assert_eq!(record.date().year(), 2024);
/// assert_eq!(record.get("X-Pier"), Some("north"));
/// assert!(record.fields().map(|(name, _)| name).eq(["NAME", "X-Pier", "URI", "DATE"]));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Record {
    pub(crate) stored: Stored,
}

impl Record {
    /// What the record is about.
    pub fn uri(&self) -> Uri<&str> {
        Uri::parse(self.required(Field::Uri)).expect("it was checked")
    }

    /// The name given to the URI.
    pub fn name(&self) -> &str {
        self.required(Field::Name)
    }

    /// When the record was made or last changed.
    pub fn date(&self) -> Date {
        Date::parse(self.required(Field::Date)).expect("it was checked")
    }

    /// A label that groups records.
    pub fn category(&self) -> Option<&str> {
        self.value(Field::Category)
    }

    /// A longer text for people.
    pub fn description(&self) -> Option<&str> {
        self.value(Field::Description)
    }

    /// How good it is.
    pub fn rating(&self) -> Option<Rating> {
        self.value(Field::Rating)?.parse().ok()
    }

    /// The main language of the resource.
    pub fn language(&self) -> Option<Language<'_>> {
        self.value(Field::Language).map(Language)
    }

    /// The `TYPE` of the resource.
    pub fn media_type(&self) -> Option<MediaType<'_>> {
        self.value(Field::MediaType).map(MediaType)
    }

    /// The number that no other record of its catalogue has.
    pub fn id(&self) -> Option<Id> {
        self.value(Field::Id)?.parse().ok()
    }

    /// The text of the field with exactly this name, standard or `X-`.
    pub fn get(&self, name: &str) -> Option<&str> {
        match Field::from_name(name).ok()? {
            Field::Extension => {
                self.stored.extensions().find(|field| field.0 == name).map(|field| field.1)
            }
            standard => self.value(standard),
        }
    }

    /// The name and text of every field, in order.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.stored.fields()
    }

    /// The name and text of every `X-` field, in order.
    pub fn extensions(&self) -> impl ExactSizeIterator<Item = (&str, &str)> + Clone {
        let mut extensions = self.stored.extensions();
        (0..extensions.clone().count()).map(move |_| extensions.next().expect("it was counted"))
    }

    fn value(&self, field: Field) -> Option<&str> {
        self.stored.get(field)
    }

    fn required(&self, field: Field) -> &str {
        self.value(field).expect("it was checked")
    }
}

/// How many bytes a field has in a file.
#[inline]
pub(crate) fn line_len((name, value): (&str, &str)) -> usize {
    name.len() + ": ".len() + value.len() + "\r\n".len()
}

/// Appends a field as it is in a file.
#[inline]
pub(crate) fn push_line(out: &mut String, (name, value): (&str, &str)) {
    out.push_str(name);
    out.push_str(": ");
    out.push_str(value);
    out.push_str("\r\n");
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Record ")?;
        let fields = self.fields().map(|(name, value)| (name, masked::value(name, value)));
        f.debug_map().entries(fields).finish()
    }
}
