//! Reading JSON straight into its place, so that a value of the wrong type is passed over and costs
//! neither the rest nor any memory.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

/// How `serde_json` shows a number if some crate has turned on its `arbitrary_precision`.
const NUMBER_KEY: &str = "$serde_json::private::Number";

/// What stood where a `T` was expected.
#[derive(Default)]
pub(super) enum Found<T> {
    Fit(T),
    /// Null, or nothing at all.
    #[default]
    Null,
    /// `[]` or `{}`, which PHP and Lua cannot tell apart.
    Empty,
    Other,
}

impl<T> Found<T> {
    pub(super) fn fit(self) -> Option<T> {
        self.nullable().flatten()
    }

    pub(super) fn nullable(self) -> Option<Option<T>> {
        match self {
            Found::Fit(value) => Some(Some(value)),
            Found::Null => Some(None),
            Found::Empty | Found::Other => None,
        }
    }
}

/// A type that is read from one kind of JSON value.
pub(super) trait Shape: Sized {
    fn text(_: &str) -> Found<Self> {
        Found::Other
    }

    // serde's `IgnoredAny` would let through what is too deep, or is no number or text.
    fn list<'de, A: SeqAccess<'de>>(mut items: A) -> Result<Found<Self>, A::Error> {
        let mut found = Found::Empty;
        while items.next_element::<Found<()>>()?.is_some() {
            found = Found::Other;
        }
        Ok(found)
    }

    fn object<'de, A: MapAccess<'de>>(mut members: A) -> Result<Found<Self>, A::Error> {
        let mut found = Found::Empty;
        while members.next_entry::<Found<()>, Found<()>>()?.is_some() {
            found = Found::Other;
        }
        Ok(found)
    }
}

/// Nothing fits it, so it passes over any value.
impl Shape for () {}

impl Shape for String {
    fn text(text: &str) -> Found<Self> {
        Found::Fit(text.into())
    }
}

/// A value, and how many malformed parts were left out of it.
#[derive(Default)]
pub(super) struct Counted<T>(pub(super) T, pub(super) usize);

impl<T: Default> Found<Counted<T>> {
    /// The collection, which is empty if something else stood in its place.
    pub(super) fn add_to(self, skipped: &mut usize) -> T {
        *skipped += usize::from(matches!(self, Found::Other));
        let Counted(value, count) = self.fit().unwrap_or_default();
        *skipped += count;
        value
    }
}

/// What a list may hold.
pub(super) trait Item: Sized {
    type Read: Shape;

    fn counted(read: Self::Read) -> Counted<Self>;
}

impl Item for String {
    type Read = Self;

    fn counted(read: Self) -> Counted<Self> {
        Counted(read, 0)
    }
}

impl<T: Item> Shape for Counted<Vec<T>> {
    fn list<'de, A: SeqAccess<'de>>(mut items: A) -> Result<Found<Self>, A::Error> {
        let (mut list, mut skipped) = (Vec::new(), 0);
        while let Some(item) = items.next_element::<Found<T::Read>>()? {
            let (item, count) = item
                .fit()
                .map(T::counted)
                .map_or((None, 1), |Counted(item, count)| (Some(item), count));
            list.extend(item);
            skipped += count;
        }
        Ok(Found::Fit(Counted(list, skipped)))
    }
}

/// What a member of `titles` or `properties` may be.
pub(super) trait Member: Sized {
    fn of(found: Found<String>) -> Option<Self>;
}

impl Member for String {
    fn of(found: Found<String>) -> Option<Self> {
        found.fit()
    }
}

impl Member for Option<String> {
    fn of(found: Found<String>) -> Option<Self> {
        found.nullable()
    }
}

impl<T: Member> Shape for Counted<BTreeMap<String, T>> {
    fn object<'de, A: MapAccess<'de>>(mut members: A) -> Result<Found<Self>, A::Error> {
        // Of two members with one name, the last counts.
        let (mut fit, mut malformed) = (BTreeMap::new(), BTreeMap::new());
        while let Some((name, value)) = members.next_entry::<String, Found<String>>()? {
            if let Some(value) = T::of(value).filter(|_| name != NUMBER_KEY) {
                malformed.remove(&name);
                fit.insert(name, value);
            } else {
                fit.remove(&name);
                malformed.insert(name, ());
            }
        }
        Ok(Found::Fit(Counted(fit, malformed.len())))
    }
}

impl<'de, T: Shape> Deserialize<'de> for Found<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Any(PhantomData))
    }
}

struct Any<T>(PhantomData<T>);

macro_rules! never_fit {
    ($($method:ident: $type:ty),*) => {
        $(fn $method<E: Error>(self, _: $type) -> Result<Found<T>, E> {
            Ok(Found::Other)
        })*
    };
}

impl<'de, T: Shape> Visitor<'de> for Any<T> {
    type Value = Found<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any JSON value")
    }

    never_fit!(visit_bool: bool, visit_i64: i64, visit_i128: i128, visit_u64: u64, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: Error>(self, text: &str) -> Result<Found<T>, E> {
        Ok(T::text(text))
    }

    fn visit_unit<E: Error>(self) -> Result<Found<T>, E> {
        Ok(Found::Null)
    }

    fn visit_none<E: Error>(self) -> Result<Found<T>, E> {
        Ok(Found::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Found<T>, D::Error> {
        Found::deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Found<T>, A::Error> {
        T::list(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<Found<T>, A::Error> {
        T::object(members)
    }
}
