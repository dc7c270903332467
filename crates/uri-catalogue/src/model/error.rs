//! What can go wrong, and the words for it.

use crate::Field;
use rfc3986_core::toolkit::rules::Stop;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// A file cannot be read at all, or a value or an edit is not allowed. Making this error
    /// allocates nothing.
    ///
    /// ```
    /// use uri_catalogue::{Date, ErrorKind};
    ///
    /// let error = Date::parse("12/31/2024 08:00:00").unwrap_err();
    /// assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidMonth, 3..5));
    /// ```
    Error(Fault<ErrorKind>) wraps rfc3986_core
}

impl Error {
    /// Blames and quotes the character at byte `at` of `text`.
    pub(crate) fn at(kind: ErrorKind, text: &str, at: usize) -> Self {
        Error(Stop::at(kind, &text[at..]).locate(text, kind).without_secrets(text))
    }

    /// Blames `c`, which stands at byte `at` and has no place in a catalogue.
    pub(crate) fn forbidden(text: &str, (at, c): (usize, char)) -> Self {
        let kind = match c {
            '\r' | '\n' => ErrorKind::LineBreak,
            _ if c.is_control() => ErrorKind::ControlCharacter,
            _ => ErrorKind::NotAscii,
        };
        Error::at(kind, text, at)
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file starts with the byte-order mark of UTF-8.
    ByteOrderMark,
    /// The file is UTF-16 or UTF-32.
    WideEncoding,
    /// The file's lines do not end with CRLF.
    WrongLineEnding,
    /// A record is longer than the limit.
    RecordTooLong,
    /// A string in JSON has half of a surrogate pair.
    InvalidEncoding,
    /// A field has a CR or LF within it.
    LineBreak,
    /// A field has a tab or another control character.
    ControlCharacter,
    /// A field has a character outside ASCII.
    NotAscii,
    /// A line has no `: `.
    MissingSeparator,
    /// A field's name has a character other than a letter, a digit, `-` or `_`.
    InvalidFieldName,
    /// A field's name is not a standard one and does not start with `X-`.
    UnknownField,
    /// A field has no value.
    EmptyValue(Field),
    /// A record has this field already.
    DuplicateField(Field),
    /// A record has no valid URI, NAME or DATE.
    MissingField(Field),
    /// A file has text, but no line of it is a field.
    NoField,
    /// The URI breaks RFC 3986 or has no scheme.
    Syntax(rfc3986_core::ErrorKind),
    /// The date is not `DD/MM/YYYY hh:mm:ss`.
    InvalidDate,
    /// The date may have its month first.
    AmbiguousDate,
    /// The year is not 0 to 9999, or is beyond the type that it is converted to.
    InvalidYear,
    /// The month is not 1 to 12.
    InvalidMonth,
    /// The month has no such day.
    InvalidDay,
    /// The time is not 00:00:00 to 23:59:59.
    InvalidTime,
    /// The rating is not 1 to 5.
    InvalidRating,
    /// The language is not a tag by RFC 3066.
    InvalidLanguage,
    /// The type is not a media type.
    InvalidMediaType,
    /// The ID is not a positive decimal integer.
    InvalidId,
    /// Another record has this ID.
    DuplicateId,
    /// There is no record at this position.
    NoSuchRecord,
    /// No one encoding reads the whole file: a part is damaged, or in another.
    MixedEncoding,
    /// The file is binary, UTF-32, or in whole or part UTF-16 without a byte-order mark.
    ZeroByte,
    /// A [`Reader`](crate::Reader) has met more text that is not UTF-8 than it may hold.
    TooLongToDecode,
    /// A remark follows a URI.
    Remark,
    /// A blank line is missing, and the field could belong to either record.
    UncertainBoundary,
    /// The year has two digits.
    TwoDigitYear,
    /// The name of the time zone has several meanings, or is unknown.
    AmbiguousZone,
    /// The date does not fall on the weekday that it names.
    WrongWeekday,
    /// The month was said to come first, and the first number is no month.
    NotMonthFirst,
    /// Text belongs to no record or bookmark, and is more than a title.
    StrayText,
    /// A bookmark file has a tag, quotation or comment that swallows what follows.
    UnclosedMarkup,
    /// A file is in no format that bookmarks are read from, or has neither a link nor a list.
    NotBookmarks,
    /// Folders nest too deeply, or their path is too long.
    FolderLimit,
    /// A bookmark file in JSON is malformed or cut short.
    InvalidJson,
    /// A bookmark file in XML is malformed or cut short.
    InvalidXml,
    /// A row of CSV has more cells than the header.
    ExtraCells,
    /// A part of a bookmark is too long for a record.
    TextTooLong,
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        use ErrorKind::*;
        const ENCODING: &str = "a catalogue is plain ASCII; `parse_lenient` reads this file";
        let (problem, part, hint) = match self {
            Syntax(kind) => return kind.wording(),
            ByteOrderMark => ("UTF-8 byte-order mark", "file", ENCODING),
            WideEncoding => (
                "UTF-16 or UTF-32 encoding",
                "file",
                "a catalogue is plain ASCII; `parse_lenient` reads UTF-16 with a byte-order mark",
            ),
            WrongLineEnding => (
                "wrong line ending",
                "file",
                "lines end with CRLF, not LF or CR alone; `parse_lenient` reads this file",
            ),
            RecordTooLong => (
                "overlong record",
                "file",
                "put a blank line between records, or raise the reader's `max_record_len`",
            ),
            InvalidEncoding => ("damaged text", "field", "it has half of a character; retype it"),
            LineBreak => (
                "line break",
                "field",
                "a field is one line, ended by CRLF; `parse_lenient` reads other line endings",
            ),
            ControlCharacter => ("control character", "field", "a catalogue is printable text"),
            NotAscii => (
                "non-ASCII character",
                "field",
                "a catalogue is plain ASCII, so other text can only be read, by `parse_lenient`",
            ),
            MissingSeparator => (
                "missing ': '",
                "field",
                "a field is one line: a name, a colon, a space and a value",
            ),
            InvalidFieldName => {
                ("invalid character", "field name", "a name is ASCII letters, digits, '-' and '_'")
            }
            UnknownField => (
                "unknown name",
                "field",
                "use URI, NAME, DATE, CATEGORY, DESCRIPTION, RATING, LANGUAGE, TYPE, ID or X-name",
            ),
            EmptyValue(field) => {
                ("empty value", field.label(), "give a value, or leave the field out")
            }
            DuplicateField(field) => (
                "repeated field",
                field.label(),
                "a record has each field once, and a blank line starts the next record",
            ),
            MissingField(field) => {
                let problem = match field {
                    Field::Uri => "no valid URI",
                    Field::Name => "no valid NAME",
                    _ => "no valid DATE",
                };
                (problem, "record", "every record needs URI, NAME and DATE")
            }
            NoField => {
                ("text without any field", "file", "a record starts like URI: https://example.org/")
            }
            InvalidDate => ("wrong form", "DATE", "write DD/MM/YYYY hh:mm:ss"),
            AmbiguousDate => (
                "unclear order",
                "DATE",
                "with AM or PM the month often comes first; write DD/MM/YYYY and a 24-hour time, \
                 or use `parse_month_first`",
            ),
            InvalidYear => ("year out of range", "DATE", "a year has four digits"),
            InvalidMonth => (
                "no such month",
                "DATE",
                "the day comes first, then a month from 01 to 12; `parse_month_first` reads the \
                 other order",
            ),
            InvalidDay => ("no such day", "DATE", "it must be a day of that month in that year"),
            InvalidTime => ("no such time", "DATE", "a time is from 00:00:00 to 23:59:59"),
            InvalidRating => ("invalid number", "RATING", "a rating is 1, 2, 3, 4 or 5"),
            InvalidLanguage => (
                "invalid text",
                "LANGUAGE",
                "write 1 to 8 letters, then any subtags after '-', as in en-GB",
            ),
            InvalidMediaType => (
                "invalid media type",
                "TYPE",
                "write type/subtype and any parameters, as in text/html; charset=utf-8",
            ),
            InvalidId => ("invalid number", "ID", "an ID is decimal digits, and not zero"),
            DuplicateId => ("repeated number", "ID", "another record has this ID"),
            NoSuchRecord => ("no such record", "catalogue", "a position is less than its length"),
            MixedEncoding => (
                "damage or a change of encoding",
                "file",
                "joining files or appending in a shell does this; save all of it as UTF-8",
            ),
            ZeroByte => (
                "zero byte",
                "file",
                "this is binary, UTF-32, or in whole or part UTF-16 without a byte-order mark; save \
                 all of it as UTF-8",
            ),
            TooLongToDecode => ("too much text that is not UTF-8", "file", "save it as UTF-8"),
            Remark => (
                "remark",
                "URI",
                "the address before it is kept; move it to DESCRIPTION, or write a space that \
                 belongs to the address as %20",
            ),
            UncertainBoundary => (
                "uncertain boundary",
                "record",
                "this field could belong to the record above or below; put a blank line between them",
            ),
            StrayText => (
                "link or text outside any record",
                "file",
                "give it a record of its own, move it to a description, or make it a comment",
            ),
            UnclosedMarkup => (
                "unclosed tag, quotation or comment",
                "bookmark file",
                "a bookmark within it is lost; close it, or export again if the file was cut short",
            ),
            NotBookmarks => (
                "no link and no list",
                "bookmark file",
                "export the bookmarks as HTML, as CSV with a url column, as JSON from Chrome, \
                 Firefox or Pinboard, or as XBEL, or give a page or a list of links",
            ),
            InvalidJson => ("malformed or unfinished JSON", "bookmark file", "export it again"),
            InvalidXml => ("malformed or unfinished XML", "bookmark file", "export it again"),
            TextTooLong => ("too much text", "bookmark", "a record has at most 16 MiB, in ASCII"),
            ExtraCells => (
                "more cells than the header has",
                "row",
                "put double quotes around a cell that holds the separator",
            ),
            FolderLimit => (
                "too deep or long a folder path",
                "bookmark file",
                "folders nest at most 100 deep, a path has at most 4096 bytes, and all paths together \
                 at most 16 MiB more than 16 times the file",
            ),
            TwoDigitYear => ("two-digit year", "DATE", "write all four digits of the year"),
            AmbiguousZone => (
                "ambiguous or unknown time zone",
                "DATE",
                "names such as CST have several meanings; write an offset such as -0600",
            ),
            WrongWeekday => ("wrong weekday", "DATE", "correct the date, or leave the weekday out"),
            NotMonthFirst => {
                ("no such month", "DATE", "this file is read month first, and this date is not")
            }
        };
        Wording { problem, part, hint }
    }
}

/// Why a [`Reader`](crate::Reader) or a [`Writer`](crate::Writer) failed.
#[cfg(feature = "std")]
#[derive(Debug, thiserror::Error)]
pub enum StreamError<E> {
    /// The source or the sink failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The data is at fault.
    #[error(transparent)]
    Format(E),
}
