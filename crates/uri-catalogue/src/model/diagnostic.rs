//! What a reader dropped or repaired.

use crate::Error;
use alloc::format;
use alloc::string::{String, ToString};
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
#[derive(Clone, PartialEq, Eq)]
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
    /// One line was dropped, with any that continue it.
    DroppedField,
    /// A record was dropped, valid fields and all.
    DroppedRecord,
    /// Something was mended. A repair of layout or of the whole file's encoding is noted once, where it
    /// first occurs. Any other is noted every time.
    Repaired(Repair),
    /// Text beside a value was dropped, and the value kept.
    DroppedText,
}

/// What lenient reading mends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// A byte-order mark is skipped, at the start of the file or of a line.
    ByteOrderMark,
    /// A line has UTF-8 text outside ASCII.
    Utf8,
    /// The file is UTF-16, with a byte-order mark.
    Utf16,
    /// The file is not UTF-8, and its text looks like Windows-1252.
    Windows1252,
    /// The file is not UTF-8, and its text looks like another legacy encoding, such as Windows-1251 or
    /// Shift JIS.
    GuessedEncoding,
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
    /// A missing blank line is supplied, where fields repeat as those of another record do.
    MissingBlankLine,
    /// A line above the first field is passed over. It is a drop if it holds a link or looks like a
    /// field, or if no field follows.
    Title,
    /// A standard name, or the `X-` of another, is put in upper case.
    NameCase,
    /// The colon has other blanks around it than one space after, or is full-width.
    Separator,
    /// A tab within a value becomes a space.
    Tab,
    /// A date has another of the forms that [`Date::parse_lenient`](crate::Date::parse_lenient) reads.
    DateForm,
    /// A date has another form and another precision. A missing time or second is taken as zero, and a
    /// fraction of a second is cut off.
    DatePrecision,
    /// Spaces, accents and the like in a URI are percent-encoded, and `<…>` is removed. A Windows
    /// path, prose or a second address is not mended.
    Uri,
    /// A line that is indented deeper than its field is joined to it: with a space, or in a URI without.
    Continuation,
    /// A line that starts with `#`, `;` or `// ` is passed over.
    Comment,
    /// A rule such as `---` is passed over. It divides records as a blank line does.
    Rule,
    /// An optional field without a value is passed over.
    EmptyField,
    /// A field just above a missing blank line is left in the record above, since both records then
    /// start alike. It could belong to the one below.
    RecordAbove,
    /// A date such as `3/4/2024` is read day first, though another in the file can only be month
    /// first. Up to 10,000 that stand before that one are noted when it is reached.
    DayFirst,
    /// A date is read month first, as was asked, or as the other dates of a CSV file show.
    MonthFirst,
    /// A bookmark has no title, so its address stands in.
    NoTitle,
    /// A bookmark has no date, so the start of 1970 stands in.
    NoDate,
    /// A bookmark's address cannot be made a URI, so it is kept as the fragment of `about:invalid`.
    NoUri,
    /// A bookmark file ends within a list.
    UnclosedList,
    /// An attribute or column of a bookmark looks like a date, and has no field. It is noted once for
    /// each name.
    UnreadDate,
    /// A date such as `3/4/2024` in CSV is read day first, and the file does not show that to be right.
    AssumedDayFirst,
    /// A link in a list starts with `www.`, so `https://` is put before it.
    NoScheme,
}

impl Repair {
    /// Whether it changes no value, so that noting it once is enough.
    pub(crate) fn is_layout(self) -> bool {
        use Repair::*;
        matches!(self, ByteOrderMark | Utf8 | LineEnding | EndMark)
            || matches!(
                self,
                Indentation | TrailingBlanks | BlankLine | NameCase | Separator | Rule
            )
    }
}

impl Diagnostic {
    /// What was done.
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// Whether a field, a record or other text was dropped.
    pub fn is_drop(&self) -> bool {
        self.cause.is_some()
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the file that hold the line or record, without the last line break. For a file in
    /// another encoding, they count its text as UTF-8.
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

    /// The [`text`](Self::text) with a `*` for each byte of a password, token or key, for a log or a
    /// terminal. Spans still hold.
    pub fn masked_text(&self) -> String {
        super::masked::lines(&self.text)
    }

    /// Where it is, in words: `line 4`. It displays as `{place}: {message}`.
    pub fn place(&self) -> String {
        format!("line {}", self.line)
    }

    /// What happened, and after a colon any reason or advice. It has no control character.
    pub fn message(&self) -> String {
        let done: &dyn fmt::Display = match &self.kind {
            DiagnosticKind::DroppedField => &"dropped a field",
            DiagnosticKind::DroppedRecord => &"dropped a record",
            DiagnosticKind::DroppedText => &"dropped text",
            DiagnosticKind::Repaired(repair) => repair,
        };
        match &self.cause {
            None => done.to_string(),
            Some(cause) => format!("{done}: {cause}"),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place(), self.message())
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnostic")
            .field("kind", &self.kind)
            .field("line", &self.line)
            .field("span", &self.span)
            .field("cause", &self.cause)
            .field("text", &self.masked_text())
            .finish()
    }
}

impl core::error::Error for Diagnostic {}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Repair::ByteOrderMark => "skipped a byte-order mark",
            Repair::Utf8 => "read text outside ASCII as UTF-8",
            Repair::Utf16 => "read the file as UTF-16",
            Repair::GuessedEncoding => {
"guessed the encoding: if text looks wrong, save the file as UTF-8"
}
            Repair::Windows1252 => {
                "read text as Windows-1252: if it looks wrong, save the file as UTF-8"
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
            Repair::DateForm => "rewrote a date as DD/MM/YYYY hh:mm:ss in UTC",
            Repair::DatePrecision => {
                "rewrote a date as DD/MM/YYYY hh:mm:ss in UTC, to the whole second and with zero for what is missing"
            }
            Repair::Uri => "encoded what may not stand in a URI",
            Repair::Continuation => "joined an indented line to the field above",
            Repair::Comment => "passed over a comment",
            Repair::Rule => "passed over rules",
            Repair::EmptyField => "passed over an empty field",
            Repair::RecordAbove => {
                "left a field in the record above: if it belongs below, put a blank line before it"
            }
            Repair::DayFirst => {
                "read a date day first, though another in this file is month first: if all are, use \
                 `parse_month_first`"
            }
            Repair::MonthFirst => "read a date month first",
            Repair::NoTitle => "no title, so the address stands in",
            Repair::NoDate => "no date, so 01/01/1970 stands in",
            Repair::NoUri => "the address is no URI, so it is kept after about:invalid#",
            Repair::UnreadDate => "left out what looks like a date, here and wherever its name recurs",
            Repair::AssumedDayFirst => {
                "read a date day first: if the month is first, write the dates as YYYY-MM-DD"
            }
            Repair::NoScheme => "put https:// before an address",
            Repair::UnclosedList => "closed a list at the end of the file, which may be cut short",
        })
    }
}
