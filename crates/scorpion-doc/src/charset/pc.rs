//! Code page 437.

use alloc::vec::Vec;

/// Comes before a glyph whose own code is a control code.
pub(crate) const ESCAPE: u8 = 0x10;

/// The glyphs at 0x01 to 0x1F, which are written after the escape byte.
const LOW: [char; 31] = chars("☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼");
/// The glyphs from 0x7F on.
const HIGH: [char; 129] = chars(
    "⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}",
);

/// `text.chars()` at compile time, for exactly `N` characters of two or three bytes.
const fn chars<const N: usize>(text: &str) -> [char; N] {
    let (mut table, mut index, mut rest) = (['\0'; N], 0, text.as_bytes());
    while index < N {
        let (mut value, len) = if rest[0] < 0xE0 { (0x1F, 2) } else { (0x0F, 3) };
        value &= rest[0] as u32;
        let mut at = 1;
        while at < len {
            value = value << 6 | (rest[at] & 0x3F) as u32;
            at += 1;
        }
        table[index] = char::from_u32(value).unwrap();
        (index, rest) = (index + 1, rest.split_at(len).1);
    }
    assert!(rest.is_empty());
    table
}

#[inline]
pub(crate) fn to_char(code: u8) -> Option<char> {
    match code {
        0 => None,
        0x01..=0x1F => Some(LOW[usize::from(code) - 1]),
        0x20..=0x7E => Some(code.into()),
        0x7F.. => Some(HIGH[usize::from(code) - 0x7F]),
    }
}

pub(crate) fn from_char(c: char) -> Option<u8> {
    if matches!(c, ' '..='~') {
        return u8::try_from(c).ok();
    }
    let at = |table: &[char]| table.iter().position(|&glyph| glyph == c).map(|at| at as u8);
    at(&HIGH).map(|at| 0x7F + at).or_else(|| Some(1 + at(&LOW)?))
}

/// How many bytes at the start are characters.
pub(crate) fn text_len(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let [0x20..=0xFF, after @ ..] | [ESCAPE, 0x41..=0x5F, after @ ..] = rest {
        rest = after;
    }
    bytes.len() - rest.len()
}

/// Writes text whose only control characters are tabs and line feeds. It stops with `None` at a character
/// that this set lacks.
pub(crate) fn write(body: &mut Vec<u8>, mut text: &str) -> Option<()> {
    while !text.is_ascii() {
        let (ascii, rest) = text.split_at(text.bytes().take_while(u8::is_ascii).count());
        let end = rest.bytes().position(|byte| byte.is_ascii()).unwrap_or(rest.len());
        body.extend_from_slice(ascii.as_bytes());
        for c in rest[..end].chars() {
            match from_char(c)? {
                code @ ..b' ' => body.extend([ESCAPE, code + 0x40]),
                code => body.push(code),
            }
        }
        text = &rest[end..];
    }
    body.extend_from_slice(text.as_bytes());
    Some(())
}
