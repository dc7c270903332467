//! Characters that stand together in one set.

use super::code::CharCode;
use super::tron::{Plane, TronCode};
use super::{iso2022, pc};
use crate::values::masked::debug_masked;
use core::fmt::{self, Write};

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) set: Set,
}

debug_masked!(Text<'_>, |it| it.chars().collect::<alloc::string::String>());

/// What the bytes of a run mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Set {
    Pc,
    Tron(Plane),
    Iso2022(iso2022::State),
}

impl<'a> Text<'a> {
    /// The characters as stored.
    pub fn codes(&self) -> impl Iterator<Item = CharCode> + Clone + use<'a> {
        let Text { mut bytes, set } = *self;
        core::iter::from_fn(move || {
            let (code, len) = match (set, bytes) {
                (_, [b' ', ..]) => (CharCode::Space, 1),
                (Set::Pc, [pc::ESCAPE, second, ..]) => (CharCode::Pc(second - 0x40), 2),
                (Set::Pc, [first, ..]) => (CharCode::Pc(*first), 1),
                (Set::Tron(plane), &[high, low, ..]) => {
                    (CharCode::Tron(TronCode { plane, bytes: [high, low] }), 2)
                }
                (Set::Iso2022(state), _) => state.character(bytes).ok()?,
                _ => return None,
            };
            bytes = &bytes[len..];
            Some(code)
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
                CharCode::Unicode(c) => Some((c, None)),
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
