//! Where a record's fields are: packed into a string of its own, or in part or whole shared with others.

use super::packed::Packed;
use crate::Field;
use alloc::boxed::Box;
use core::hash::{Hash, Hasher};
use core::ops::Range;

#[cfg(feature = "std")]
pub(crate) type SharedText = alloc::sync::Arc<alloc::string::String>;
/// Nothing is shared without `std`, since some such targets have no `Arc`.
#[cfg(not(feature = "std"))]
pub(crate) type SharedText = &'static str;

#[derive(Clone)]
pub(crate) enum Stored {
    Packed(Packed),
    /// Boxed, so that a packed record stays two words wide.
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    Shared(Box<Shared>),
}

#[derive(Clone)]
#[cfg_attr(not(feature = "bookmarks"), allow(dead_code))]
pub(crate) enum Shared {
    Lines(Lines),
    /// Boxed, so that lines take no more room for it.
    Spliced(Box<Spliced>),
}

/// A record's own fields, and after the first `at` of them, those that it has in common with others.
#[derive(Clone)]
pub(crate) struct Spliced {
    pub(crate) own: Packed,
    pub(crate) at: usize,
    pub(crate) common: Common,
}

#[cfg(feature = "std")]
pub(crate) type Common = alloc::sync::Arc<Packed>;
#[cfg(not(feature = "std"))]
pub(crate) type Common = &'static Packed;

impl Shared {
    fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        match self {
            Shared::Lines(lines) => Either::Left(lines.fields()),
            Shared::Spliced(it) => {
                let (own, common) = (it.own.fields(), it.common.fields());
                Either::Right(own.clone().take(it.at).chain(common).chain(own.skip(it.at)))
            }
        }
    }

    fn get(&self, field: Field) -> Option<&str> {
        match self {
            Shared::Lines(lines) => lines.get(field),
            Shared::Spliced(it) => it.own.get(field).or_else(|| it.common.get(field)),
        }
    }
}

/// Valid fields as `name: value`, each on one line.
#[derive(Clone)]
pub(crate) struct Lines {
    pub(crate) text: SharedText,
    pub(crate) span: Range<usize>,
}

impl Lines {
    fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.text[self.span.clone()].lines().map(|line| {
            let (name, rest) = line.split_at(Field::name_len(line));
            (name, &rest[": ".len()..])
        })
    }

    fn get(&self, field: Field) -> Option<&str> {
        let mut lines = self.text[self.span.clone()].lines();
        lines.find_map(|line| line.strip_prefix(field.label())?.strip_prefix(": "))
    }
}

impl Stored {
    /// `field` is a standard one.
    #[inline]
    pub(crate) fn get(&self, field: Field) -> Option<&str> {
        match self {
            Stored::Packed(packed) => packed.get(field),
            Stored::Shared(shared) => shared.get(field),
        }
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        match self {
            Stored::Packed(packed) => Either::Left(packed.fields()),
            Stored::Shared(shared) => Either::Right(shared.fields()),
        }
    }

    pub(crate) fn extensions(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        match self {
            Stored::Packed(packed) => Either::Left(packed.extensions()),
            Stored::Shared(shared) => {
                Either::Right(shared.fields().filter(|(name, _)| name.starts_with("X-")))
            }
        }
    }
}

impl PartialEq for Stored {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Stored::Packed(one), Stored::Packed(other)) => one == other,
            _ => self.fields().eq(other.fields()),
        }
    }
}

impl Eq for Stored {}

impl Hash for Stored {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.fields().for_each(|field| field.hash(state));
        // No name is empty, so this marks the end.
        "".hash(state);
    }
}

#[derive(Clone)]
enum Either<L, R> {
    Left(L),
    Right(R),
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for Either<L, R> {
    type Item = L::Item;

    #[inline]
    fn next(&mut self) -> Option<L::Item> {
        match self {
            Either::Left(left) => left.next(),
            Either::Right(right) => right.next(),
        }
    }
}
