//! What an importer reports.

use crate::error::{ErrorKind, kinds};
use alloc::string::String;
use core::fmt;
use core::ops::Range;
use rfc3986_core::__private::{Explain, Fault, Found, Wording};

/// Something in the input that the document does not hold as it was written.
///
/// ```
/// use scorpion_doc::import::{DiagnosticKind, Importer};
///
/// let (_, diagnostics) = Importer::new().gemtext("One\nTwo\x07")?;
/// let [found] = &diagnostics[..] else { panic!() };
/// assert_eq!((found.kind(), found.line(), found.span()), (DiagnosticKind::ControlCharacter, 2, 7..8));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub(super) fault: Fault<DiagnosticKind>,
    pub(super) line: usize,
    detail: Detail,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Detail {
    None,
    StandIn { original: String, written: String },
    Cause(ErrorKind),
}

impl Diagnostic {
    /// What happened.
    pub fn kind(&self) -> DiagnosticKind {
        self.fault.kind
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the input.
    pub fn span(&self) -> Range<usize> {
        self.fault.start..self.fault.end
    }

    /// The characters that have no code, and what was written for them.
    pub fn stand_in(&self) -> Option<(&str, &str)> {
        match &self.detail {
            Detail::StandIn { original, written } => Some((original, written)),
            _ => None,
        }
    }

    pub(super) fn new(kind: DiagnosticKind, span: Range<usize>) -> Self {
        Diagnostic { fault: Fault::new(kind, span), line: 0, detail: Detail::None }
    }

    pub(super) fn quoting(mut self, found: char) -> Self {
        self.fault.found = Found::Char(found);
        self
    }

    pub(super) fn with_stand_in(self, original: &str, written: String) -> Self {
        Diagnostic { detail: Detail::StandIn { original: original.into(), written }, ..self }
    }

    pub(super) fn with_cause(self, cause: ErrorKind) -> Self {
        Diagnostic { detail: Detail::Cause(cause), ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.fault)?;
        match &self.detail {
            Detail::None => Ok(()),
            Detail::StandIn { written, .. } => write!(f, ", {written:?}"),
            Detail::Cause(cause) => {
                let Wording { problem, part, hint } = cause.wording();
                write!(f, " ({problem} in {part}: {hint})")
            }
        }
    }
}

impl core::error::Error for Diagnostic {}

kinds! {
    /// The cause of a [`Diagnostic`].
    DiagnosticKind {
        StandIn => "no code for", "text", "it is written as a stand-in";
        ControlCharacter => "control character", "text", "it is left out, with any sequence that it starts";
        InvalidUtf8 => "invalid UTF-8", "file", "it is read as U+FFFD; save the file as UTF-8";
        InvalidUrl => "unusable URL", "link", "the link is written as text";
        AmbiguousLink => "colon in the first name", "link", "it is taken for a file, and starts with ./ now";
        FrontMatter => "front matter", "Markdown", "it is left out";
        Html => "HTML", "Markdown", "only its text, headings and links are kept";
        Rule => "thematic break", "Markdown", "it is drawn with characters";
        Strikethrough => "strikethrough", "Markdown", "the text stays between ~~ and ~~";
        LinkTitle => "link title", "Markdown", "it is left out";
        QuotedBlock => "quoted heading, code or table", "Markdown", "it stands outside the quotation";
    }
}
