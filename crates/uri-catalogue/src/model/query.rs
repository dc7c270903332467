//! Searching, sorting and grouping. What the specification forbids has no variant here.

use crate::{Catalogue, Date, Field, Id, Language, MediaType, Rating, Record};
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use core::ops::RangeInclusive;

/// A field to sort or group by: any standard one but URI and DESCRIPTION. Names and categories go
/// by their exact text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// By code point, without regard to letter case.
    Name,
    /// By time.
    Date,
    /// By code point, without regard to letter case.
    Category,
    /// By number.
    Rating,
    /// By the whole tag, without regard to letter case.
    Language,
    /// By `type/subtype`, without regard to letter case or parameters.
    MediaType,
    /// By number.
    Id,
}

/// The direction of a sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Lowest first.
    Ascending,
    /// Highest first.
    Descending,
}

/// What to look for. Letter case never matters, and both the exact text and its ASCII form are searched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search<'a> {
    /// The name has this text in it.
    Name(&'a str),
    /// The category has this text in it.
    Category(&'a str),
    /// The description has this text in it.
    Description(&'a str),
    /// The date is in this range.
    Date(RangeInclusive<Date>),
    /// The rating is in this range.
    Rating(RangeInclusive<Rating>),
    /// The language is this one or a variety of it.
    Language(Language<'a>),
    /// The type is this one, whatever the parameters.
    MediaType(MediaType<'a>),
}

/// The records that share a value. See [`Catalogue::group_by`].
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group<'a> {
    /// The value as the first of them has it, or `None` for those without the field.
    pub label: Option<String>,
    /// The records, in the catalogue's order.
    pub records: Vec<&'a Record>,
}

impl fmt::Debug for Group<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = self.label.as_deref().map(|label| super::masked::value("NAME", label));
        f.debug_struct("Group").field("label", &label).field("records", &self.records).finish()
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Text(String),
    Date(Date),
    Rating(Rating),
    Id(Id),
}

impl Key {
    fn label(self, record: &Record) -> Option<String> {
        match self {
            Key::Name => Some(record.exact_name().into()),
            Key::Date => Some(record.date().to_string()),
            Key::Category => record.exact_category().map(String::from),
            Key::Rating => record.rating().map(|rating| rating.to_string()),
            Key::Language => record.language().map(|language| language.to_string()),
            Key::MediaType => record.media_type().map(|media_type| media_type.essence().into()),
            Key::Id => record.id().map(|id| id.to_string()),
        }
    }

    /// Whether the field is absent, which sorts last, and its place among the values.
    fn rank(self, record: &Record) -> (bool, Option<Rank>) {
        let rank = match self {
            Key::Date => Some(Rank::Date(record.date())),
            Key::Rating => record.rating().map(Rank::Rating),
            Key::Id => record.id().map(Rank::Id),
            _ => self.label(record).map(|text| Rank::Text(fold_case(&text))),
        };
        (rank.is_none(), rank)
    }
}

impl Search<'_> {
    /// Whether `record` is what is looked for. Use it to filter a stream, or to join searches.
    pub fn matches(&self, record: &Record) -> bool {
        let has = |field: Field, part| {
            let holds = |text: &str| fold_case(text).contains(&fold_case(part));
            record.get(field.label()).is_some_and(|value| {
                holds(value)
                    || record.exact(field.label()).is_some_and(|text| text != value && holds(&text))
            })
        };
        match self {
            Search::Name(part) => has(Field::Name, part),
            Search::Category(part) => has(Field::Category, part),
            Search::Description(part) => has(Field::Description, part),
            Search::Date(range) => range.contains(&record.date()),
            Search::Rating(range) => record.rating().is_some_and(|rating| range.contains(&rating)),
            Search::Language(range) => record.language().is_some_and(|tag| tag.is_within(*range)),
            Search::MediaType(wanted) => {
                record.media_type().is_some_and(|media_type| media_type.is(wanted.essence()))
            }
        }
    }
}

impl Catalogue {
    /// The records that match, in order.
    ///
    /// ```
    /// use uri_catalogue::{Catalogue, Search};
    ///
    /// let file = "URI: demo:a\r\nNAME: North Pier\r\nDATE: 29/02/2024 08:31:32\r\n";
    /// assert_eq!(Catalogue::parse(file)?.0.search(Search::Name("pier")).count(), 1);
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    pub fn search(&self, search: Search<'_>) -> impl DoubleEndedIterator<Item = &Record> + Clone {
        self.records().filter(move |record| search.matches(record))
    }

    /// Sorts the records. Equal ones keep their order, and those without the field come last.
    pub fn sort_by(&mut self, key: Key, order: Order) {
        match order {
            Order::Ascending => self.records.sort_by_cached_key(|record| key.rank(record)),
            Order::Descending => {
                self.records.sort_by_cached_key(|record| Reverse(key.rank(record).1))
            }
        }
        self.reindex();
    }

    /// The records by their value of `key`, in ascending order. Those without the field come last.
    ///
    /// ```
    /// use uri_catalogue::{Catalogue, Key};
    ///
    /// let file = "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\nCATEGORY: Sea\r\n";
    /// let (catalogue, _) = Catalogue::parse(file)?;
    /// let groups = catalogue.group_by(Key::Category);
    /// assert_eq!((groups[0].label.as_deref(), groups[0].records.len()), (Some("Sea"), 1));
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    pub fn group_by(&self, key: Key) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::new();
        for record in self {
            let new_group = || Group { label: key.label(record), records: Vec::new() };
            groups.entry(key.rank(record)).or_insert_with(new_group).records.push(record);
        }
        groups.into_values().collect()
    }
}

/// Lower case, with Greek's final sigma as any other, so that part of a word matches the whole.
fn fold_case(text: &str) -> String {
    text.to_lowercase().replace('ς', "σ")
}
