//! The events of a block's body.

use super::token::{self, Token, Tokens};
use crate::charset::encoding::Encoding;
use crate::charset::run::Text;
use crate::values::ascii::printable;
use crate::values::masked::debug_masked;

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
    /// A broken character, one of an unknown ISO 2022 set, or a body in an unknown encoding. Show U+FFFD.
    Undecodable(&'a [u8]),
}

/// A style of text. Styles do not nest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// The default, with which each block starts.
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
    /// The default, with which each block starts.
    #[default]
    Forward,
    /// The other way.
    Reverse,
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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Data<'a>(&'a [u8]);

debug_masked!(Data<'_>, |it| it.0);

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

/// The iterator of [`Block::inlines`](crate::Block::inlines).
#[derive(Clone, Debug)]
pub struct Inlines<'a> {
    tokens: Tokens<'a>,
    furigana: Furigana,
    in_data: bool,
    /// The second of two events that one code gave.
    queued: Option<Inline<'a>>,
}

impl<'a> Inlines<'a> {
    pub(crate) fn new(encoding: Encoding, body: &'a [u8]) -> Self {
        let tokens = Tokens::new(encoding, body);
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
                Token::Shift | Token::UnknownSet => continue,
                Token::Text(text) => Inline::Text(text),
                Token::Sgr(parameters) => Inline::Sgr(parameters),
                Token::Undecodable | Token::InUnknownSet => Inline::Undecodable(bytes),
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
