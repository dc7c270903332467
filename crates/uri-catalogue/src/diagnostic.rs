//! What a reader dropped or repaired.

use crate::Error;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// Something that a reader dropped or repaired.
///
/// ```
/// use uri_catalogue::{Catalogue, DiagnosticKind, ErrorKind, Field};
///
/// let (_, diagnostics) = Catalogue::parse("URI: demo:a\r\nNAME: A\r\nDATE: 30/02/2024 08:31:32\r\n")?;
/// let [field, record] = &diagnostics[..] else { panic!() };
/// assert_eq!((field.kind(), field.line(), field.span()), (DiagnosticKind::DroppedField, 3, 22..47));
/// assert_eq!(&field.text()[field.cause().unwrap().span()], "30");
/// assert_eq!(record.cause().unwrap().kind(), ErrorKind::MissingField(Field::Date));
/// assert!(record.text().starts_with("URI: demo:a\r\nNAME: A"));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) kind: DiagnosticKind,
    pub(crate) line: usize,
    pub(crate) span: Range<usize>,
    pub(crate) cause: Option<Error>,
    pub(crate) text: String,
}

/// What was done about a [`Diagnostic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// One line was dropped.
    DroppedField,
    /// A record was dropped, valid fields and all.
    DroppedRecord,
    /// Lenient reading mended something. Each kind is noted once, where it first occurs, except that
    /// every line of a title is noted.
    Repaired(Repair),
}

/// What lenient reading mends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// A byte-order mark is skipped, at the start of the file or of a line.
    ByteOrderMark,
    /// A line has UTF-8 text outside ASCII.
    Utf8,
    /// The file is UTF-16, in either byte order, with a mark or without.
    Utf16,
    /// The file is UTF-32.
    Utf32,
    /// A line is not UTF-8, and is read as Windows-1252. Text in another code page comes out wrong.
    Windows1252,
    /// A line ends with LF, CR or CR CR LF.
    LineEnding,
    /// A DOS end mark (Ctrl-Z) is skipped. Anything after it is still read.
    EndMark,
    /// Blanks before a field are removed.
    Indentation,
    /// Blanks after a value are removed.
    TrailingBlanks,
    /// A line of only blanks divides records.
    BlankLine,
    /// A missing blank line is supplied, where a whole record is followed by its first field again
    /// and that is URI, NAME, DATE or ID. Any other repeated field is dropped as one.
    MissingBlankLine,
    /// A line above the first field is passed over. If no field follows, that is a drop.
    Title,
    /// A standard name, or the `X-` of another, is put in upper case.
    NameCase,
    /// The colon has other blanks around it than one space after, or is full-width.
    Separator,
    /// A tab within a value becomes a space.
    Tab,
    /// A date has another of the forms that [`Date::parse_lenient`](crate::Date::parse_lenient) reads.
    DateForm,
    /// As `DateForm`, and a missing time or second is taken as zero or a fraction is cut off.
    DatePrecision,
    /// Spaces, accents and the like in a URI are percent-encoded, and `<…>` is removed. A Windows
    /// path, prose or a second address is not mended.
    Uri,
}

impl Diagnostic {
    /// What was done.
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// Whether a field or a record was dropped.
    pub fn is_drop(&self) -> bool {
        self.cause.is_some()
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the file that hold the line or record, without the last line break.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Why it was dropped. The error's span is within [`text`](Self::text).
    pub fn cause(&self) -> Option<&Error> {
        self.cause.as_ref()
    }

    /// The line or record as it was, decoded, with CRLF between lines. It may hold control characters.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match self.kind {
            DiagnosticKind::DroppedField => f.write_str("dropped a field")?,
            DiagnosticKind::DroppedRecord => f.write_str("dropped a record")?,
            DiagnosticKind::Repaired(repair) => repair.fmt(f)?,
        }
        self.cause.as_ref().map_or(Ok(()), |cause| write!(f, ": {cause}"))
    }
}

impl core::error::Error for Diagnostic {}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Repair::ByteOrderMark => "skipped a byte-order mark",
            Repair::Utf8 => "read text outside ASCII as UTF-8",
            Repair::Utf16 => "read the file as UTF-16",
            Repair::Utf32 => "read the file as UTF-32",
            Repair::Windows1252 => {
                "read text as Windows-1252; if it looks wrong, save the file as UTF-8"
            }
            Repair::LineEnding => "read line endings other than CRLF",
            Repair::EndMark => "skipped a DOS end mark",
            Repair::Indentation => "removed indentation",
            Repair::TrailingBlanks => "removed trailing blanks",
            Repair::BlankLine => "took a line of blanks as empty",
            Repair::MissingBlankLine => "started a new record without a blank line before it",
            Repair::Title => "passed over a title",
            Repair::NameCase => "put field names in upper case",
            Repair::Separator => "put ': ' between names and values",
            Repair::Tab => "replaced tabs with spaces",
            Repair::DateForm => "rewrote dates as DD/MM/YYYY hh:mm:ss in UTC",
            Repair::DatePrecision => {
                "rewrote dates to the whole second, with zero for what is missing"
            }
            Repair::Uri => "encoded what may not stand in a URI",
        })
    }
}
