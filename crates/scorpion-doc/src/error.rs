//! What can go wrong, and the words for it.

use core::fmt;
use core::ops::Range;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

/// Input is not what Scorpion allows, or a value cannot be written. Making this error allocates
/// nothing.
///
/// ```
/// use scorpion_doc::{Document, ErrorKind};
///
/// let error = Document::parse(b"\x10\0\0\0\0\x02Hi\x10\0\0\0\0\x09cut").unwrap_err();
/// assert_eq!((error.kind(), error.block(), error.span()), (ErrorKind::TruncatedBlock, Some(1), 8..17));
/// assert!(error.to_string().starts_with("block 1: truncated block at byte 8 in document: "));
/// ```
#[derive(Clone, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{place}{fault}")]
pub struct Error {
    fault: Fault<ErrorKind>,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Anywhere,
    Block(usize),
    Line(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Anywhere => Ok(()),
            Place::Block(index) => write!(f, "block {index}: "),
            Place::Line(number) => write!(f, "line {number}: "),
        }
    }
}

impl Error {
    /// What was wrong.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind()
    }

    /// The bytes of the input that are at fault. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.fault.span()
    }

    /// The block at fault, counted from 0, if a document was being read or built.
    pub fn block(&self) -> Option<usize> {
        if let Place::Block(index) = self.place { Some(index) } else { None }
    }

    /// The line at fault, counted from 1, in an imported file or a crawl policy.
    pub fn line(&self) -> Option<usize> {
        if let Place::Line(number) = self.place { Some(number) } else { None }
    }

    pub(crate) fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self::from_fault(Fault::new(kind, span))
    }

    pub(crate) fn from_fault(fault: Fault<ErrorKind>) -> Self {
        Error { fault, place: Place::Anywhere }
    }

    /// Blames and quotes the character `found`.
    pub(crate) fn at(kind: ErrorKind, start: usize, found: char) -> Self {
        let end = start + found.len_utf8();
        Self::from_fault(Fault::new(kind, start..end).quoting(found))
    }

    pub(crate) fn from_hashed(error: hashed_uri::Error) -> Self {
        Self::from_fault(Fault::from(error).map(ErrorKind::from_hashed))
    }

    pub(crate) fn with_span(self, span: Range<usize>) -> Self {
        Error { fault: self.fault.with_span(span), ..self }
    }

    pub(crate) fn shifted(self, offset: usize) -> Self {
        Error { fault: self.fault.shifted(offset), ..self }
    }

    pub(crate) fn in_block(self, index: usize) -> Self {
        Error { place: Place::Block(index), ..self }
    }

    pub(crate) fn in_line(self, number: usize) -> Self {
        Error { place: Place::Line(number), ..self }
    }
}

/// Fails with `kind` at the first character of `text` that is not `allowed`.
pub(crate) fn ensure_all(
    text: &str,
    allowed: impl Fn(char) -> bool,
    kind: ErrorKind,
) -> Result<(), Error> {
    match text.char_indices().find(|&(_, c)| !allowed(c)) {
        Some((at, c)) => Err(Error::at(kind, at, c)),
        None => Ok(()),
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &format_args!("{self}"))
            .finish()
    }
}

/// Defines an enum of kinds, each beside the words of its message, which are also its docs.
macro_rules! kinds {
    (
        $(#[$attribute:meta])*
        $name:ident {
            $($kind:ident => $problem:literal, $part:literal, $hint:literal;)+
        }
        $($(#[$doc:meta])* $wrapper:ident($inner:ty);)*
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $problem, " in ", $part, ": ", $hint, "`")] $kind,)+
            $($(#[$doc])* $wrapper($inner),)*
        }

        impl Explain for $name {
            fn wording(self) -> Wording {
                match self {
                    $(Self::$kind => Wording { problem: $problem, part: $part, hint: $hint },)+
                    $(Self::$wrapper(kind) => kind.wording(),)*
                }
            }
        }
    };
}
pub(crate) use kinds;

kinds! {
    /// The cause of an [`Error`].
    ErrorKind {
        TruncatedBlock => "truncated block", "document",
            "the data ends before the block does; the file is cut short or is not a Scorpion document";
        AttributeTooLong => "too many bytes", "attribute", "an attribute holds at most 65,535 bytes";
        BodyTooLong => "too many bytes", "body",
            "a body holds at most 16,777,215 bytes; split the text into several blocks";
        Unencodable => "no code for", "text", "neither the PC nor the TRON-8 character set has it";
        ControlCharacter => "control character", "text",
            "only preformatted text may have any, and only tab and line feed";
        MisplacedMarkup => "misplaced markup", "text",
            "preformatted text takes only SGR codes, other text takes no SGR codes, and data sub-blocks do not nest";
        InvalidMarkup => "invalid markup", "text",
            "a data part is one or more printable ASCII characters, and SGR parameters are digits and semicolons";
        InvalidHeadingLevel => "invalid level", "heading", "levels run from 1 to 6";
        InvalidAttribute => "invalid value", "attribute",
            "it does not suit this kind of block, or would read back as something else";
        MisplacedAlternate => "misplaced alternate service", "document",
            "it follows a link or another alternate service, or comes first";
        NotUnicode => "invalid text", "file", "it is damaged, or not all in one encoding; save the file as UTF-8";
        NotText => "zero byte", "file", "it is binary, or UTF-16 that cannot be read here; save the file as UTF-8";
        LineTooLong => "too many bytes", "line", "a line holds at most 64 KiB, with its CR LF";
        InvalidLineCharacter => "invalid character", "line",
            "a request or status line is one line, without control characters";
        InvalidRequest => "invalid start", "request",
            "a request is a subprotocol such as R, its parameter, a space and a URL";
        InvalidRange => "invalid range", "request",
            "write START-END or START- in decimal, with END not before START";
        InvalidVersion => "invalid version or HMAC", "line",
            "a version is one or more letters, digits, '/' or '+', and an HMAC has no space or '@'";
        InvalidCapability => "invalid code", "capabilities",
            "a code is an optional one of <=>?, numbers joined by ';', an optional one of '!' to '/', and one of '@' to '~'";
        InvalidStatus => "invalid start", "status line",
            "a status line is two digits, a space and the parameters";
        InvalidSize => "invalid size", "status line", "a size is a decimal number below 2^64, or '?'";
        MissingTarget => "missing URL", "status line", "a redirect names where it leads";
        MismatchedReply => "mismatched parameters", "status line",
            "they do not suit this status code, or would read back as something else";
        UnexpectedStatus => "unexpected code", "status line",
            "the subprotocol does not allow this status at this point";
        InvalidUpload => "invalid upload", "status line",
            "an uploader sends 20 with a known size, 30, 31, 51 or 52";
        OutOfOrder => "message out of order", "upload",
            "the order is 7x, the uploader's status, exactly the declared data, and the server's result";
        InvalidScope => "unrecognised hint", "certificate scope",
            "a scope is one of =+*- and a URL without scheme or host, and includes the requested URL";
        PolicyNotUnderstood => "mandatory command not understood", "crawl policy",
            "a crawler that does not understand it must not crawl";
        InvalidCommand => "invalid command", "crawl policy",
            "a command is one line, and a prefix starts with '/'";
        TruncatedRecord => "truncated record", "conversion file",
            "the data ends before the record's four fields do";
        InvalidField => "invalid field", "conversion record",
            "a field holds at most 65,535 bytes, and only a rewrite or a conversion has an output";
        InvalidFileType => "invalid character", "file type",
            "a file type is ULFI or MIME, in printable ASCII without spaces";
        InvalidUlfi => "invalid label", "ULFI",
            "labels are joined by ':', and each is a name such as a.b or a+b, then optionally [parameters] or <labels>";
        UlfiChainTooLong => "too many names", "ULFI", "'+' joins at most 32 names";
    }
    /// A URL breaks RFC 3986.
    Syntax(rfc3986_core::ErrorKind);
    /// A `hashed:` URL is malformed.
    Hashed(hashed_uri::ErrorKind);
}

impl From<rfc3986_core::ErrorKind> for ErrorKind {
    fn from(kind: rfc3986_core::ErrorKind) -> Self {
        ErrorKind::Syntax(kind)
    }
}

impl From<rfc3986_core::Error> for Error {
    fn from(error: rfc3986_core::Error) -> Self {
        Error::from_fault(error.into())
    }
}

impl ErrorKind {
    pub(crate) fn from_hashed(kind: hashed_uri::ErrorKind) -> Self {
        match kind {
            hashed_uri::ErrorKind::Syntax(kind) => ErrorKind::Syntax(kind),
            kind => ErrorKind::Hashed(kind),
        }
    }
}
