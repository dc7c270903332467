//! Marked-up Unicode text, and how it is encoded.

use super::inline::Style;
use super::token;
use crate::charset::{iso2022, pc, stand_in, tron};
use crate::error::{Error, ErrorKind, ensure_all};
use crate::values::masked::debug_masked;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// Text with markup, for [`DocumentBuilder`](crate::DocumentBuilder). Strings are always taken as
/// text, never as control codes. A span in an error counts through all the strings given, in order.
///
/// ```
/// use scorpion_doc::Document;
/// use scorpion_doc::text::{RichText, Style};
///
/// let text = RichText::new().furigana("港", "みなと").text("は").styled(Style::Strong, "北");
/// let document = Document::builder().paragraph(text).build()?;
/// assert_eq!(document.to_text(), "港(みなと)は北\n");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct RichText {
    /// All of the caller's strings, joined.
    strings: String,
    pieces: Vec<Piece>,
}

debug_masked!(RichText, |it| it.strings);

/// A control code, or what to do with the next so many bytes of the strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Piece {
    Control(u8),
    Text(usize),
    Data(usize),
    Sgr(usize),
}

impl RichText {
    /// No text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds plain text.
    pub fn text(self, text: &str) -> Self {
        self.string(Piece::Text, text)
    }

    /// Marks all so far as a bullet, an item number or a term being defined.
    pub fn item_marker(self) -> Self {
        self.control(token::ITEM_MARKER)
    }

    /// Adds text in a style. Styles within it replace that one while they last.
    pub fn styled(self, style: Style, text: impl Into<RichText>) -> Self {
        let code = style_code(style);
        let inner = text.into().replace(|inner| if inner == token::NORMAL { code } else { inner });
        self.control(code).append(inner).control(token::NORMAL)
    }

    /// Adds text that runs against the direction around it.
    pub fn reversed(self, text: impl Into<RichText>) -> Self {
        let inner = text.into().replace(|code| match code {
            token::FORWARD => token::REVERSE,
            token::REVERSE => token::FORWARD,
            other => other,
        });
        self.control(token::REVERSE).append(inner).control(token::FORWARD)
    }

    /// Adds furigana, which is text with its pronunciation, the `reading`, in small letters above it.
    pub fn furigana(self, main: &str, reading: &str) -> Self {
        let with_main = self.control(token::RUBY_START).text(main);
        with_main.control(token::RUBY_READING).text(reading).control(token::RUBY_END)
    }

    /// Adds a data/text sub-block. `data` is its type character and parameter in printable ASCII:
    /// `"4fr"` says that the text is French.
    pub fn described(self, data: &str, text: impl Into<RichText>) -> Self {
        self.string(Piece::Data, data).append(text.into()).control(token::DATA_END)
    }

    /// Adds an SGR sequence with parameters such as `1;31`. Only preformatted text may have one.
    pub fn sgr(self, parameters: &str) -> Self {
        self.string(Piece::Sgr, parameters)
    }

    pub(crate) fn control(mut self, code: u8) -> Self {
        self.pieces.push(Piece::Control(code));
        self
    }

    fn string(mut self, piece: fn(usize) -> Piece, text: &str) -> Self {
        self.strings.push_str(text);
        self.pieces.push(piece(text.len()));
        self
    }

    fn append(mut self, other: RichText) -> Self {
        self.strings.push_str(&other.strings);
        self.pieces.extend(other.pieces);
        self
    }

    fn replace(mut self, replace: impl Fn(u8) -> u8) -> Self {
        for piece in &mut self.pieces {
            if let Piece::Control(code) = piece {
                *code = replace(*code);
            }
        }
        self
    }

    fn spans(&self) -> impl Iterator<Item = (Piece, Range<usize>)> {
        self.pieces.iter().scan(0, |end, &piece| {
            let start = *end;
            if let Piece::Text(len) | Piece::Data(len) | Piece::Sgr(len) = piece {
                *end += len;
            }
            Some((piece, start..*end))
        })
    }

    /// A copy with a stand-in for each character that has no code.
    pub(crate) fn with_stand_ins(&self) -> Self {
        self.spans().fold(RichText::new(), |copy, (piece, span)| {
            let text = &self.strings[span];
            match piece {
                Piece::Control(code) => copy.control(code),
                Piece::Text(_) => copy.text(&stand_in::replace_all(text)),
                Piece::Data(_) => copy.string(Piece::Data, text),
                Piece::Sgr(_) => copy.sgr(text),
            }
        })
    }

    fn validate(&self, is_preformatted: bool) -> Result<(), Error> {
        let mut in_data = false;
        for (piece, span) in self.spans() {
            let text = &self.strings[span.clone()];
            let checked = match (piece, is_preformatted) {
                (Piece::Text(_), _) => ensure_all(
                    text,
                    |c| !c.is_control() || is_preformatted && matches!(c, '\t' | '\n'),
                    ErrorKind::ControlCharacter,
                ),
                (Piece::Sgr(_), true) => {
                    ensure_all(text, |c| matches!(c, '0'..='9' | ';'), ErrorKind::InvalidMarkup)
                }
                (Piece::Data(0), false) => Err(Error::new(ErrorKind::InvalidMarkup, 0..0)),
                (Piece::Data(_), false) if !in_data => {
                    in_data = true;
                    ensure_all(text, |c| matches!(c, ' '..='~'), ErrorKind::InvalidMarkup)
                }
                (Piece::Control(code), false) => {
                    in_data &= code != token::DATA_END;
                    Ok(())
                }
                _ => Err(Error::new(ErrorKind::MisplacedMarkup, 0..text.len())),
            };
            checked.map_err(|error| error.shifted(span.start))?;
        }
        Ok(())
    }

    /// The encoding's code and the body: PC if every character fits, and otherwise TRON-8, unless
    /// that would refuse or change a character and UTF-8 is allowed.
    pub(crate) fn encode(
        &self,
        is_preformatted: bool,
        writing: Writing,
    ) -> Result<(u8, Vec<u8>), Error> {
        self.validate(is_preformatted)?;
        let Writing { is_rtl, allows_utf8 } = writing;
        let is_pc =
            !is_rtl && self.strings.chars().all(|c| c.is_control() || pc::from_char(c).is_some());
        let is_utf8 = allows_utf8
            && self.strings.contains(|c| !tron::has_code(c) || c == tron::HORIZONTAL_BAR);
        let mut body = Vec::with_capacity(self.strings.len());
        if is_utf8 {
            body.extend(iso2022::TO_UTF8);
        }
        let mut plane = None;
        for (piece, span) in self.spans() {
            let text = &self.strings[span.clone()];
            match piece {
                Piece::Text(_) if is_utf8 => body.extend(text.as_bytes()),
                Piece::Text(_) if is_pc => _ = pc::write(&mut body, text),
                Piece::Text(_) => tron::write(&mut body, text, &mut plane)
                    .map_err(|error| error.shifted(span.start))?,
                Piece::Sgr(_) => body.extend(b"\x1B[".iter().chain(text.as_bytes()).chain(b"m")),
                Piece::Data(_) => {
                    body.push(token::DATA_START);
                    body.extend_from_slice(text.as_bytes());
                    body.push(token::DATA_TEXT);
                }
                Piece::Control(code) => body.push(code),
            }
            // A client may skip what comes before these, and miss a change of plane in it.
            if let Piece::Control(token::RUBY_READING | token::RUBY_END | token::DATA_END) = piece {
                plane = None;
            }
        }
        let encoding = match (is_pc, is_utf8) {
            (true, _) => 0x10,
            (false, true) => 0x20,
            (false, false) => 0x00,
        };
        Ok((encoding | if is_rtl { 0x80 } else { 0 }, body))
    }
}

/// What decides a block's encoding, besides its characters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Writing {
    pub(crate) is_rtl: bool,
    pub(crate) allows_utf8: bool,
}

pub(crate) fn style_code(style: Style) -> u8 {
    match style {
        Style::Normal => token::NORMAL,
        Style::Strong => token::STRONG,
        Style::Emphasis => token::EMPHASIS,
        Style::Fixed => token::FIXED,
    }
}

impl<T: AsRef<str>> From<T> for RichText {
    fn from(text: T) -> Self {
        RichText::new().text(text.as_ref())
    }
}
