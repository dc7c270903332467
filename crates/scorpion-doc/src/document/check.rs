//! Every breach of the rules for documents.

use super::block::{ALTERNATE, Block, LINK};
use super::kind::BlockKind;
use super::link::{Link, LinkAttribute, LinkKind};
use super::metadata;
use super::metadata::Metadata;
use super::whole::Document;
use crate::charset::encoding::Encoding;
use crate::charset::pc;
use crate::error::{Error, kinds};
use crate::text::token::{self, Token, Tokens};
use crate::text::{CharCode, Text};
use crate::values::ascii::printable;
use crate::values::url;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use rfc3986_core::UriRef;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

/// A place where a document breaks a rule, or cannot be shown in Unicode.
///
/// ```
/// use scorpion_doc::{DiagnosticKind, Document};
///
/// let document = Document::parse(b"\x10\0\0\0\0\x03a\tb")?;
/// let [found] = &document.check()[..] else { panic!() };
/// assert_eq!((found.kind(), found.block(), found.span()), (DiagnosticKind::OnlyInPreformatted, 0, 7..8));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    fault: Fault<DiagnosticKind>,
    block: usize,
    cause: Option<Error>,
}

impl Diagnostic {
    /// Which rule is broken.
    pub fn kind(&self) -> DiagnosticKind {
        self.fault.kind()
    }

    /// The block, counted from 0.
    pub fn block(&self) -> usize {
        self.block
    }

    /// The bytes of the document that are at fault. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.fault.span()
    }

    /// Whether characters here cannot be decoded, so that a reader sees U+FFFD in their place.
    pub fn is_drop(&self) -> bool {
        matches!(
            self.kind(),
            UnknownEncoding
                | BrokenCharacter
                | UnmappedCharacter
                | UnknownCharacterSet
                | InvalidCharacter
        )
    }

    /// Why a URL of printable ASCII is invalid. The error's span is within that URL.
    pub fn cause(&self) -> Option<&Error> {
        self.cause.as_ref()
    }

    /// Where it is, in words: `block 0`. It displays as `{place}: {message}`.
    pub fn place(&self) -> String {
        format!("block {}", self.block)
    }

    /// What happened, and after a colon any reason or advice. It has no control character.
    pub fn message(&self) -> String {
        match &self.cause {
            None => self.fault.to_string(),
            Some(cause) => format!("{}: {cause}", self.fault),
        }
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
        UnknownType => "unknown type", "block", "types 0x07 and 0x0E are not defined";
        UnknownEncoding => "unknown encoding", "block", "the encodings are 0x00, 0x10, 0x20, 0x80 and 0xA0";
        UnexpectedAttribute => "unexpected attribute", "block", "a paragraph or quotation has none";
        InvalidAnchor => "invalid anchor", "heading", "an anchor is a URL's fragment, percent-encoded";
        InvalidUrl => "invalid URL", "link", "a URL is ASCII, percent-encoded and without control characters";
        InvalidLinkAttribute => "invalid extended attribute", "link",
            "its value is malformed, or this kind of link cannot have it";
        GopherInput => "Gopher URL", "input link", "write a normal link to item type 7";
        MisplacedAlternate => "misplaced alternate service", "document",
            "it follows a link or another alternate service, or comes first";
        InvalidMetadata => "invalid value", "metadata", "it does not have the form that its type requires";
        UnknownControl => "undefined control code", "text", "it has no meaning in a document";
        OnlyInPreformatted => "tab, line feed or SGR", "text", "only preformatted text may have these";
        NotInPreformatted => "markup", "preformatted text", "only tab, line feed and SGR may stand here";
        ControlInLanguageName => "control code", "language name", "a name is plain text";
        InvalidEscape => "invalid escape", "text",
            "0x10 takes a byte from 0x41 to 0x5F in PC text, and 0x1B starts an SGR sequence or selects an ISO 2022 set";
        UnbalancedFurigana => "unbalanced furigana", "text", "furigana is 0x17, text, 0x18, reading, 0x19";
        ControlInFurigana => "control code", "furigana", "furigana holds only characters";
        UnbalancedData => "unbalanced sub-block", "text",
            "a sub-block is 0x05, data, 0x06, text, 0x07, and does not nest";
        InvalidData => "invalid data", "sub-block", "data is one or more bytes, without control codes";
        FormattingNotReset => "formatting left changed", "sub-block",
            "style and direction are put back before 0x07";
        MissingPlane => "missing plane selection", "TRON-8 text",
            "select one in each block, and again after furigana or a sub-block has changed it";
        BrokenCharacter => "broken character", "TRON-8 text",
            "a character is two bytes, and a plane one, each in 0x21-0x7E or 0x80-0xFD";
        UnmappedCharacter => "no Unicode for the code", "TRON-8 text", "it is shown as U+FFFD";
        UnknownCharacterSet => "unknown character set", "ISO 2022 text", "its characters are shown as U+FFFD";
        InvalidCharacter => "invalid character", "ISO 2022 text",
            "no set is designated for these bytes, or that set has no such character";
    }
}

use DiagnosticKind::*;

impl<B: AsRef<[u8]>> Document<B> {
    /// Lists each breach of the specification's rules, and each character that has no Unicode
    /// equivalent, in order. Reading never depends on this.
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut report = Report { found: Vec::new(), block: 0, at: 0 };
        let mut last_type = None;
        for block in self.as_borrowed().blocks() {
            let start = report.at;
            if block.kind() == BlockKind::Unknown {
                report.add(UnknownType, 1);
            }
            if block.encoding() == Encoding::Unknown {
                report.add(UnknownEncoding, 1);
            }
            if block.type_code() == ALTERNATE && !takes_alternate(last_type) {
                report.add(MisplacedAlternate, 1);
            }
            report.at = start + 3;
            check_attribute(&block, &mut report);
            report.at = start + block.len() - block.body().len();
            check_body(&block, &mut report);
            (report.at, report.block) = (start + block.len(), report.block + 1);
            last_type = Some(block.type_code());
        }
        report.found
    }
}

struct Report {
    found: Vec<Diagnostic>,
    block: usize,
    /// The offset in the document of what is being looked at.
    at: usize,
}

impl Report {
    fn add(&mut self, kind: DiagnosticKind, len: usize) {
        self.add_with_cause(kind, len, None);
    }

    fn add_with_cause(&mut self, kind: DiagnosticKind, len: usize, cause: Option<Error>) {
        let fault = Fault::new(kind, self.at..self.at + len);
        self.found.push(Diagnostic { fault, block: self.block, cause });
    }
}

pub(crate) fn takes_alternate(last_type: Option<u8>) -> bool {
    matches!(last_type, None | Some(LINK..=ALTERNATE))
}

pub(crate) fn is_gopher_input(kind: LinkKind, target: UriRef<&str>) -> bool {
    kind == LinkKind::Input && target.scheme().is_some_and(|scheme| scheme.is("gopher"))
}

pub(crate) fn is_malformed(value: Metadata<'_>) -> bool {
    use metadata::{ARTICLE, LANGUAGE, MODIFIED};
    matches!(value, Metadata::Unknown([] | [LANGUAGE | ARTICLE | MODIFIED, ..]))
}

fn check_attribute(block: &Block<'_>, report: &mut Report) {
    let attribute = block.attribute();
    let kind = match block.kind() {
        BlockKind::Paragraph | BlockKind::Quote if !attribute.is_empty() => UnexpectedAttribute,
        BlockKind::Heading(_) if url::escape_fragment(attribute).as_bytes() != attribute => {
            InvalidAnchor
        }
        BlockKind::Metadata(value) if is_malformed(value) => InvalidMetadata,
        BlockKind::Link(link) | BlockKind::Alternate(link) => return check_link(link, report),
        _ => return,
    };
    report.add(kind, attribute.len());
}

fn check_link(link: Link<'_>, report: &mut Report) {
    let url = link.url_bytes();
    match printable(url).map(url::target) {
        Some(Ok(target)) if is_gopher_input(link.kind(), target) => {
            report.add(GopherInput, url.len())
        }
        Some(Ok(_)) => {}
        invalid => report.add_with_cause(InvalidUrl, url.len(), invalid.and_then(Result::err)),
    }
    report.at += url.len() + 1;
    for field in link.block().attribute().split(|&byte| byte == 0).skip(1) {
        if !field.is_empty() && !LinkAttribute::read(field).suits(link.kind()) {
            report.add(InvalidLinkAttribute, field.len());
        }
        report.at += field.len() + 1;
    }
}

fn check_body(block: &Block<'_>, report: &mut Report) {
    let kind = block.kind();
    let is_language_name = matches!(kind, BlockKind::Metadata(Metadata::Language(_)));
    // The body of other metadata, such as a signature, need not be text at all.
    let is_text = is_language_name || !matches!(kind, BlockKind::Metadata(_) | BlockKind::Unknown);
    if !is_text || block.encoding() == Encoding::Unknown {
        return;
    }
    let mut tokens = Tokens::new(block.encoding(), block.body());
    let is_iso2022 = block.encoding().is_iso2022();
    let mut markup = Markup::new();
    let mut needs_plane = true;
    let (mut plane, mut plane_at_furigana, mut plane_at_data) = (None, None, None);
    while let Some((token, bytes)) = tokens.next() {
        let breach = match token {
            Token::Text(_) if is_iso2022 => None,
            Token::Text(text) => {
                check_text(text, &mut needs_plane, report);
                None
            }
            Token::Shift | Token::InUnknownSet => None,
            Token::UnknownSet => Some(UnknownCharacterSet),
            Token::Undecodable if is_iso2022 => Some(InvalidCharacter),
            Token::Undecodable => Some(BrokenCharacter),
            _ if is_language_name => Some(ControlInLanguageName),
            Token::Control(pc::ESCAPE | token::ESCAPE) => Some(InvalidEscape),
            Token::Control(b'\t' | b'\n') | Token::Sgr(_) => {
                (kind != BlockKind::Preformatted).then_some(OnlyInPreformatted)
            }
            Token::Control(code) if !matches!(code, 0x02 | 0x06 | 0x07 | 0x11..=0x19) => {
                Some(UnknownControl)
            }
            _ if kind == BlockKind::Preformatted => Some(NotInPreformatted),
            Token::Control(code) => markup.control(code),
            Token::Data { data, closed } => markup.data(data, closed),
        };
        if let Some(kind) = breach {
            report.add(kind, bytes.len());
        }
        match token {
            Token::Shift => needs_plane = false,
            Token::Control(token::RUBY_START) => plane_at_furigana = plane,
            Token::Control(token::RUBY_READING | token::RUBY_END) => {
                needs_plane |= plane != plane_at_furigana;
            }
            Token::Data { .. } => {
                plane_at_data = plane;
                needs_plane |= tokens.plane != plane;
            }
            Token::Control(token::DATA_END) => needs_plane |= plane != plane_at_data,
            _ => {}
        }
        plane = tokens.plane;
        report.at += bytes.len();
    }
    if markup.furigana != token::RUBY_END {
        report.add(UnbalancedFurigana, 0);
    }
    if markup.format_at_data.is_some() {
        report.add(UnbalancedData, 0);
    }
}

fn check_text(text: Text<'_>, needs_plane: &mut bool, report: &mut Report) {
    let start = report.at;
    for code in text.codes() {
        if let CharCode::Tron(code) = code {
            if core::mem::take(needs_plane) {
                report.add(MissingPlane, 0);
            }
            if code.to_chars().is_none() {
                report.add(UnmappedCharacter, 2);
            }
        }
        report.at += if code == CharCode::Space { 1 } else { 2 };
    }
    report.at = start;
}

/// What is open in a body.
struct Markup {
    /// The last furigana code.
    furigana: u8,
    /// The last style code and direction code.
    format: (u8, u8),
    format_at_data: Option<(u8, u8)>,
}

impl Markup {
    fn new() -> Self {
        let format = (token::NORMAL, token::FORWARD);
        Markup { furigana: token::RUBY_END, format, format_at_data: None }
    }

    fn data(&mut self, data: &[u8], closed: bool) -> Option<DiagnosticKind> {
        if !closed || self.format_at_data.replace(self.format).is_some() {
            Some(UnbalancedData)
        } else if self.furigana != token::RUBY_END {
            Some(ControlInFurigana)
        } else {
            (data.is_empty() || data.iter().any(|&byte| byte < b' ')).then_some(InvalidData)
        }
    }

    fn control(&mut self, code: u8) -> Option<DiagnosticKind> {
        match code {
            token::RUBY_START..=token::RUBY_END => {
                let before = if code == token::RUBY_START { token::RUBY_END } else { code - 1 };
                return (core::mem::replace(&mut self.furigana, code) != before)
                    .then_some(UnbalancedFurigana);
            }
            token::DATA_TEXT => return Some(UnbalancedData),
            token::DATA_END => match self.format_at_data.take() {
                None => return Some(UnbalancedData),
                Some(format) if format != self.format => return Some(FormattingNotReset),
                Some(_) => {}
            },
            token::NORMAL..=token::FIXED => self.format.0 = code,
            token::FORWARD | token::REVERSE => self.format.1 = code,
            _ => {}
        }
        (self.furigana != token::RUBY_END).then_some(ControlInFurigana)
    }
}
