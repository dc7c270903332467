//! A record and its accessors.

use crate::field::STANDARD;
use crate::{Date, Field, Id, Language, MediaType, Rating, Uri};
use alloc::boxed::Box;
use core::fmt;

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
    /// The fields as they are written, each as `name: value` and CRLF.
    pub(crate) text: Box<str>,
    pub(crate) standard: [Value; STANDARD.len()],
    pub(crate) extensions: Box<[Value]>,
    pub(crate) date: Date,
}

/// Where a value lies in a record's text. It is empty for a field that is absent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Value {
    #[inline]
    pub(crate) fn is_present(self) -> bool {
        self.end != 0
    }

    #[inline]
    fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    /// The name before this value.
    pub(crate) fn name(self, text: &str) -> &str {
        let before = &text[..self.start as usize - ": ".len()];
        &before[before.rfind('\n').map_or(0, |line_feed| line_feed + 1)..]
    }
}

impl Record {
    /// What the record is about.
    pub fn uri(&self) -> Uri<&str> {
        Uri::parse(self.standard[Field::Uri as usize].of(&self.text)).expect("it was checked")
    }

    /// The name given to the URI.
    pub fn name(&self) -> &str {
        self.standard[Field::Name as usize].of(&self.text)
    }

    /// When the record was made or last changed.
    pub fn date(&self) -> Date {
        self.date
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
                self.extensions().find(|field| field.0 == name).map(|field| field.1)
            }
            standard => self.value(standard),
        }
    }

    /// The name and text of every field, in order.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        let mut standard = self.standard;
        standard.sort_unstable_by_key(|value| value.start);
        let mut standard = standard.into_iter().filter(|value| value.is_present()).peekable();
        let mut extensions = self.extensions.iter().copied().peekable();
        core::iter::from_fn(move || {
            let limit = extensions.peek().map_or(u32::MAX, |value| value.start);
            standard.next_if(|value| value.start < limit).or_else(|| extensions.next())
        })
        .map(|value| (value.name(&self.text), value.of(&self.text)))
    }

    /// The name and text of every `X-` field, in order.
    pub fn extensions(&self) -> impl ExactSizeIterator<Item = (&str, &str)> + Clone {
        self.extensions.iter().map(|value| (value.name(&self.text), value.of(&self.text)))
    }

    fn value(&self, field: Field) -> Option<&str> {
        let value = self.standard[field as usize];
        value.is_present().then(|| value.of(&self.text))
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Record ")?;
        let mut map = f.debug_map();
        for (name, value) in self.fields() {
            // A URI's own `Debug` masks its password.
            if name == "URI" {
                map.entry(&name, &self.uri())
            } else {
                map.entry(&name, &value)
            };
        }
        map.finish()
    }
}
