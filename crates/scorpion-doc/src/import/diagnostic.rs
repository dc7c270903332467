//! What an importer reports.

use crate::error::{Error, ErrorKind, kinds};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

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
    Cause(Error),
    Words(String),
}

impl Diagnostic {
    /// What happened.
    pub fn kind(&self) -> DiagnosticKind {
        self.fault.kind()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the input, or of its text in UTF-8 if it has another encoding.
    pub fn span(&self) -> Range<usize> {
        self.fault.span()
    }

    /// Whether something of the input is missing from the document, and not only written another way.
    pub fn is_drop(&self) -> bool {
        use DiagnosticKind::*;
        // A URL that is too long for a link is not shown as text either.
        matches!(self.kind(), ControlCharacter | FrontMatter | Html | LinkTitle)
            || self.kind() == BrokenFrontMatter
            || self.cause().is_some_and(|cause| cause.kind() == ErrorKind::AttributeTooLong)
    }

    /// Why a URL is unusable. The error's span is within that URL.
    pub fn cause(&self) -> Option<&Error> {
        if let Detail::Cause(cause) = &self.detail { Some(cause) } else { None }
    }

    /// Where it is, in words: `line 2`. It displays as `{place}: {message}`.
    pub fn place(&self) -> String {
        format!("line {}", self.line)
    }

    /// What happened, and after a colon any reason or advice. It has no control character.
    pub fn message(&self) -> String {
        match &self.detail {
            Detail::None => self.fault.to_string(),
            Detail::StandIn { written, .. } => format!("{}, {written:?}", self.fault),
            Detail::Cause(cause) => format!("{}: {cause}", self.fault),
            Detail::Words(words) => format!("{} ({words})", self.fault),
        }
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
        self.fault = self.fault.quoting(found);
        self
    }

    pub(super) fn with_stand_in(self, original: &str, written: String) -> Self {
        Diagnostic { detail: Detail::StandIn { original: original.into(), written }, ..self }
    }

    pub(super) fn with_words(self, words: &str) -> Self {
        let words: String = rfc3986_core::mask_secrets(words).chars().take(200).collect();
        Diagnostic { detail: Detail::Words(smallweb_text::invisible::printable(&words)), ..self }
    }

    pub(super) fn with_cause(self, cause: Error) -> Self {
        Diagnostic { detail: Detail::Cause(cause), ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place(), self.message())
    }
}

impl core::error::Error for Diagnostic {}

kinds! {
    /// The cause of a [`Diagnostic`].
    DiagnosticKind {
        StandIn => "no code for", "text", "it is written as a stand-in";
        ControlCharacter => "control character", "text", "it is left out, with any sequence that it starts";
        GuessedEncoding => "legacy encoding", "file", "it is a guess; if the text is wrong, save the file as UTF-8";
        InvalidUrl => "unusable URL", "link", "the link is written as text";
        AmbiguousLink => "colon in the first name", "link", "it is taken for a file, and starts with ./ now";
        FrontMatter => "front matter", "Markdown", "it is left out";
        Html => "HTML", "Markdown", "only its text, headings and links are kept";
        Rule => "thematic break", "Markdown", "it is drawn with characters";
        Strikethrough => "strikethrough", "Markdown", "the text stays between ~~ and ~~";
        LinkTitle => "link title", "Markdown", "it is left out";
        QuotedBlock => "quoted heading, code or table", "Markdown", "it stands outside the quotation";
        BrokenFrontMatter => "broken front matter", "Markdown", "only the settings that can be read are used";
        Template => "template tag", "Markdown", "it is not filled in";
    }
}
