//! The fields, and sets of them.

/// Names a field of a record, as in an [`ErrorKind`](crate::ErrorKind) or for
/// [`Record::is_stand_in`](crate::Record::is_stand_in).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// `URI`, which is required.
    Uri,
    /// `NAME`, which is required.
    Name,
    /// `DATE`, which is required.
    Date,
    /// `CATEGORY`
    Category,
    /// `DESCRIPTION`
    Description,
    /// `RATING`
    Rating,
    /// `LANGUAGE`
    Language,
    /// `TYPE`
    MediaType,
    /// `ID`
    Id,
    /// Any field whose name starts with `X-`.
    Extension,
}

use Field::*;

/// In the order of the variants, so that a field indexes a table.
pub(crate) const STANDARD: [Field; 9] =
    [Uri, Name, Date, Category, Description, Rating, Language, MediaType, Id];
pub(crate) const REQUIRED: [Field; 3] = [Uri, Name, Date];

impl Field {
    /// The name of a standard field, and words for any other.
    #[inline]
    pub(crate) fn label(self) -> &'static str {
        match self {
            Uri => "URI",
            Name => "NAME",
            Date => "DATE",
            Category => "CATEGORY",
            Description => "DESCRIPTION",
            Rating => "RATING",
            Language => "LANGUAGE",
            MediaType => "TYPE",
            Id => "ID",
            Extension => "an X- field",
        }
    }

    pub(crate) fn is_free_text(self) -> bool {
        matches!(self, Name | Category | Description | Extension)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FieldSet(u16);

impl FieldSet {
    #[inline]
    pub(crate) fn has(self, field: Field) -> bool {
        self.0 & 1 << field as u16 != 0
    }

    #[inline]
    pub(crate) fn with(self, field: Field) -> Self {
        FieldSet(self.0 | 1 << field as u16)
    }

    pub(crate) fn shared_with(self, other: Self) -> Self {
        FieldSet(self.0 & other.0)
    }

    /// How many of the required fields it has.
    pub(crate) fn required(self) -> usize {
        REQUIRED.into_iter().filter(|&field| self.has(field)).count()
    }
}
