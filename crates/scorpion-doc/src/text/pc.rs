//! Code page 437.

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
pub(super) fn to_char(code: u8) -> Option<char> {
    match code {
        0 => None,
        0x01..=0x1F => Some(LOW[usize::from(code) - 1]),
        0x20..=0x7E => Some(code.into()),
        0x7F.. => Some(HIGH[usize::from(code) - 0x7F]),
    }
}

pub(super) fn from_char(c: char) -> Option<u8> {
    if matches!(c, ' '..='~') {
        return u8::try_from(c).ok();
    }
    (0x7F..=0xFF).chain(0x01..=0x1F).find(|&code| to_char(code) == Some(c))
}
