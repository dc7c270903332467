//! Splits a body into text and control codes, without judging their order.

use crate::charset::encoding::Encoding;
use crate::charset::iso2022::{self, Escape, Unreadable};
use crate::charset::pc;
use crate::charset::run::{Set, Text};
use crate::charset::tron::{self, Plane};
use crate::values::masked::debug_masked;

pub(crate) const ITEM_MARKER: u8 = 0x02;
pub(crate) const DATA_START: u8 = 0x05;
pub(crate) const DATA_TEXT: u8 = 0x06;
pub(crate) const DATA_END: u8 = 0x07;
pub(crate) const NORMAL: u8 = 0x11;
pub(crate) const STRONG: u8 = 0x12;
pub(crate) const EMPHASIS: u8 = 0x13;
pub(crate) const FIXED: u8 = 0x14;
pub(crate) const FORWARD: u8 = 0x15;
pub(crate) const REVERSE: u8 = 0x16;
pub(crate) const RUBY_START: u8 = 0x17;
pub(crate) const RUBY_READING: u8 = 0x18;
pub(crate) const RUBY_END: u8 = 0x19;
pub(crate) const ESCAPE: u8 = 0x1B;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Token<'a> {
    Text(Text<'a>),
    /// A plane or set was selected.
    Shift,
    /// An ISO 2022 set was selected that has no table here.
    UnknownSet,
    /// A character of such a set.
    InUnknownSet,
    /// What lies between 0x05 and 0x06, or the end of the body if it is not `closed`.
    Data {
        data: &'a [u8],
        closed: bool,
    },
    /// The parameters of an SGR sequence.
    Sgr(&'a str),
    /// Any other control byte.
    Control(u8),
    /// Half a character or plane selection, or a whole body in an unknown encoding.
    Undecodable,
}

#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    rest: &'a [u8],
    encoding: Encoding,
    /// The plane last selected, if any.
    pub(crate) plane: Option<Plane>,
    sets: iso2022::State,
}

debug_masked!(Tokens<'_>, |it| it.rest);

impl<'a> Tokens<'a> {
    pub(crate) fn new(encoding: Encoding, body: &'a [u8]) -> Self {
        Tokens { rest: body, encoding, plane: None, sets: iso2022::State::START }
    }

    fn data(&mut self) -> (Token<'a>, usize) {
        let after = &self.rest[1..];
        let end = after.iter().position(|&byte| byte == DATA_TEXT);
        let data = &after[..end.unwrap_or(after.len())];
        let mut unread = data;
        // What is selected in a data part holds after it.
        while let Some(at) = unread.iter().position(|&byte| matches!(byte, tron::SHIFT | ESCAPE)) {
            let len = self.select(&unread[at..]).map_or(1, |(_, len)| len);
            unread = &unread[at + len..];
        }
        let closed = end.is_some();
        (Token::Data { data, closed }, 1 + data.len() + usize::from(closed))
    }

    /// Obeys what selects a plane or a set, if `bytes` start with that.
    fn select(&mut self, bytes: &[u8]) -> Option<(Token<'a>, usize)> {
        if self.encoding.is_iso2022() {
            // This starts an SGR sequence, or else is the same fault as in any other encoding.
            let (escape, len) = self.sets.escape(bytes).filter(|_| bytes[1] != b'[')?;
            let token = match escape {
                Escape::Selected => Token::Shift,
                Escape::SelectedUnknown => Token::UnknownSet,
                Escape::NotAllowed => Token::Control(ESCAPE),
            };
            return Some((token, len));
        }
        let (plane, len) = (bytes[0] == tron::SHIFT).then(|| tron::shift(bytes))?;
        self.plane = plane.or(self.plane);
        Some((if plane.is_some() { Token::Shift } else { Token::Undecodable }, len))
    }

    /// Reads what is not text.
    fn other(&mut self, first: u8) -> (Token<'a>, usize) {
        if let Some(selection) = self.select(self.rest) {
            return selection;
        }
        match first {
            DATA_START => self.data(),
            ESCAPE => match sgr(self.rest) {
                Some(parameters) => (Token::Sgr(parameters), parameters.len() + 3),
                None => (Token::Control(ESCAPE), 1),
            },
            0x00..=0x1F | 0x7F => (Token::Control(first), 1),
            _ => match self.encoding.is_iso2022().then(|| self.sets.character(self.rest)) {
                Some(Err(Unreadable::InUnknownSet(len))) => (Token::InUnknownSet, len),
                Some(Err(Unreadable::Invalid(len))) => (Token::Undecodable, len),
                _ => (Token::Undecodable, 1),
            },
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    /// A token and the bytes that it was read from.
    type Item = (Token<'a>, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.rest;
        let first = *rest.first()?;
        let (text_len, set) = match self.encoding {
            Encoding::Pc => (pc::text_len(rest), Set::Pc),
            Encoding::Tron8 | Encoding::Tron8Rtl => {
                (tron::text_len(rest), Set::Tron(self.plane.unwrap_or(Plane::DEFAULT)))
            }
            Encoding::Iso2022 | Encoding::Iso2022Rtl => {
                (self.sets.text_len(rest), Set::Iso2022(self.sets))
            }
            Encoding::Unknown => {
                return Some((Token::Undecodable, core::mem::take(&mut self.rest)));
            }
        };
        let (token, len) = match text_len {
            0 => self.other(first),
            _ => (Token::Text(Text { bytes: &rest[..text_len], set }), text_len),
        };
        self.rest = &rest[len..];
        Some((token, &rest[..len]))
    }
}

/// Reads `ESC "[" *(DIGIT / ";") "m"`.
fn sgr(bytes: &[u8]) -> Option<&str> {
    let after = bytes.strip_prefix(b"\x1B[")?;
    let len = after.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';'))?;
    core::str::from_utf8(&after[..len]).ok().filter(|_| after[len] == b'm')
}
