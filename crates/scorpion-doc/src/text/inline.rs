//! The events of a block's body.

use super::token::{self, Token, Tokens};
use super::tron::Plane;
use super::{TronCode, pc};
use crate::Block;
use crate::block::printable;
use core::fmt::{self, Write};

/// One event in a block's body. Furigana and data sub-blocks always come closed and properly
/// nested, even where the body leaves them open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Inline<'a> {
    /// Characters.
    Text(Text<'a>),
    /// A tab.
    Tab,
    /// A line feed.
    LineBreak,
    /// What came before is a bullet, an item number or a term being defined.
    ItemMarker,
    /// The style from here on, in place of the last.
    Style(Style),
    /// The direction from here on.
    Direction(Direction),
    /// The main text of furigana follows.
    FuriganaStart,
    /// The reading follows.
    FuriganaReading,
    /// The furigana is over.
    FuriganaEnd,
    /// The text that follows is described by this data.
    DataStart(Data<'a>),
    /// The described text is over.
    DataEnd,
    /// The digits and semicolons of an SGR sequence, such as `1;31`.
    Sgr(&'a str),
    /// A control code that is undefined or cannot stand here. Show nothing.
    Ignored(&'a [u8]),
    /// A broken character, or a body in an unknown encoding. Show U+FFFD.
    Undecodable(&'a [u8]),
}

/// A style of text. Styles do not nest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// As at the start of a block.
    #[default]
    Normal,
    /// Usually bold.
    Strong,
    /// Usually italic.
    Emphasis,
    /// In a fixed-pitch font.
    Fixed,
}

/// The direction of text, relative to that of its block's encoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// As at the start of a block.
    #[default]
    Forward,
    /// The other way.
    Reverse,
}

/// A run of characters in one character set or plane. It displays as Unicode.
///
/// ```
/// use scorpion_doc::Block;
/// use scorpion_doc::text::{CharCode, Inline};
///
/// let block = Block::new(0x00, b"", b"\xFE\x22\x30\x21")?;
/// let Some(Inline::Text(text)) = block.inlines().next() else { panic!() };
/// assert_eq!(text.to_string(), "\u{FFFD}");
/// let Some(CharCode::Tron(code)) = text.codes().next() else { panic!() };
/// assert_eq!((code.plane(), code.code()), (0x22, 0x3021));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Text<'a> {
    pub(super) bytes: &'a [u8],
    /// `None` in the PC character set.
    pub(super) plane: Option<Plane>,
}

/// A character as its block stores it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharCode {
    /// A space, which is the same byte in every encoding.
    Space,
    /// A position in code page 437, from 0x01 to 0xFF.
    Pc(u8),
    /// A TRON character.
    Tron(TronCode),
}

impl<'a> Text<'a> {
    /// The characters as stored.
    pub fn codes(&self) -> impl Iterator<Item = CharCode> + Clone + use<'a> {
        let Text { mut bytes, plane } = *self;
        core::iter::from_fn(move || {
            let first = *bytes.split_off_first()?;
            Some(match (first, plane) {
                (b' ', _) => CharCode::Space,
                (token::PC_ESCAPE, None) => CharCode::Pc(bytes.split_off_first()? - 0x40),
                (_, None) => CharCode::Pc(first),
                (_, Some(plane)) => {
                    CharCode::Tron(TronCode { plane, bytes: [first, *bytes.split_off_first()?] })
                }
            })
        })
    }

    /// The characters in Unicode, with U+FFFD for a code that has no equivalent. None of them is a
    /// control character.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        self.codes().flat_map(|code| {
            let unicode = match code {
                CharCode::Space => Some((' ', None)),
                CharCode::Pc(code) => pc::to_char(code).map(|c| (c, None)),
                CharCode::Tron(code) => code.to_unicode(),
            };
            let (first, second) = unicode.unwrap_or((char::REPLACEMENT_CHARACTER, None));
            core::iter::once(first).chain(second)
        })
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

/// The data part of a data/text sub-block.
///
/// ```
/// use scorpion_doc::Block;
/// use scorpion_doc::text::{Inline, Pronunciation};
///
/// let block = Block::new(0x10, b"", b"\x056en boi\x06buoy\x07")?;
/// let Some(Inline::DataStart(data)) = block.inlines().next() else { panic!() };
/// assert_eq!(data.language(), Some("en"));
/// assert_eq!(data.pronunciation(), Some(Pronunciation::Phonemic(b"boi")));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Data<'a>(&'a [u8]);

/// How to say a text. The specification does not yet define the bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pronunciation<'a> {
    /// As sounds.
    Phonetic(&'a [u8]),
    /// As phonemes.
    Phonemic(&'a [u8]),
}

impl<'a> Data<'a> {
    /// The type byte and its parameter.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// The code of the text's language, if the data gives one.
    pub fn language(&self) -> Option<&'a str> {
        let [b'4'..=b'6', parameter @ ..] = self.0 else { return None };
        printable(parameter.split(|&byte| byte == b' ').next()?).filter(|code| !code.is_empty())
    }

    /// How to say the text, if the data tells.
    pub fn pronunciation(&self) -> Option<Pronunciation<'a>> {
        let after_language = |parameter: &'a [u8]| parameter.splitn(2, |&byte| byte == b' ').nth(1);
        match self.0 {
            [b'1', parameter @ ..] => Some(Pronunciation::Phonetic(parameter)),
            [b'2', parameter @ ..] => Some(Pronunciation::Phonemic(parameter)),
            [b'5', parameter @ ..] => after_language(parameter).map(Pronunciation::Phonetic),
            [b'6', parameter @ ..] => after_language(parameter).map(Pronunciation::Phonemic),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Furigana {
    Outside,
    Main,
    Reading,
}

/// The iterator of [`Block::inlines`].
#[derive(Clone, Debug)]
pub struct Inlines<'a> {
    tokens: Tokens<'a>,
    furigana: Furigana,
    in_data: bool,
    /// The second of two events that one code gave.
    queued: Option<Inline<'a>>,
}

impl<'a> Inlines<'a> {
    pub(crate) fn new(block: &Block<'a>) -> Self {
        let tokens = Tokens::new(block);
        Inlines { tokens, furigana: Furigana::Outside, in_data: false, queued: None }
    }

    /// Ends the furigana, the data sub-block, or one and then the other.
    fn close_all(&mut self) -> Option<Inline<'a>> {
        let data_end = core::mem::take(&mut self.in_data).then_some(Inline::DataEnd);
        if self.furigana == Furigana::Outside {
            return data_end;
        }
        (self.furigana, self.queued) = (Furigana::Outside, data_end);
        Some(Inline::FuriganaEnd)
    }

    fn control(&mut self, code: u8) -> Option<Inline<'a>> {
        Some(match (code, self.furigana) {
            (b'\t', _) => Inline::Tab,
            (b'\n', _) => Inline::LineBreak,
            (token::ITEM_MARKER, _) => Inline::ItemMarker,
            (token::NORMAL, _) => Inline::Style(Style::Normal),
            (token::STRONG, _) => Inline::Style(Style::Strong),
            (token::EMPHASIS, _) => Inline::Style(Style::Emphasis),
            (token::FIXED, _) => Inline::Style(Style::Fixed),
            (token::FORWARD, _) => Inline::Direction(Direction::Forward),
            (token::REVERSE, _) => Inline::Direction(Direction::Reverse),
            (token::DATA_END, _) if self.in_data => return self.close_all(),
            (token::RUBY_START, Furigana::Outside) => {
                self.furigana = Furigana::Main;
                Inline::FuriganaStart
            }
            (token::RUBY_READING, Furigana::Outside) => {
                (self.furigana, self.queued) = (Furigana::Reading, Some(Inline::FuriganaReading));
                Inline::FuriganaStart
            }
            (token::RUBY_READING, Furigana::Main) => {
                self.furigana = Furigana::Reading;
                Inline::FuriganaReading
            }
            (token::RUBY_END, Furigana::Main | Furigana::Reading) => {
                self.furigana = Furigana::Outside;
                Inline::FuriganaEnd
            }
            _ => return None,
        })
    }
}

impl<'a> Iterator for Inlines<'a> {
    type Item = Inline<'a>;

    fn next(&mut self) -> Option<Inline<'a>> {
        if self.queued.is_some() {
            return self.queued.take();
        }
        while let Some((token, bytes)) = self.tokens.next() {
            return Some(match token {
                Token::Shift => continue,
                Token::Text(text) => Inline::Text(text),
                Token::Sgr(parameters) => Inline::Sgr(parameters),
                Token::Undecodable => Inline::Undecodable(bytes),
                Token::Control(code) => self.control(code).unwrap_or(Inline::Ignored(bytes)),
                Token::Data { data, closed: true }
                    if !self.in_data && self.furigana == Furigana::Outside =>
                {
                    self.in_data = true;
                    Inline::DataStart(Data(data))
                }
                Token::Data { .. } => Inline::Ignored(bytes),
            });
        }
        self.close_all()
    }
}

impl core::iter::FusedIterator for Inlines<'_> {}
