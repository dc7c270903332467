//! The classes of characters that the scanner tells apart.

use smallweb_text::invisible::is_hidden;

/// The ASCII characters that continue a run.
pub(super) type AsciiSet = &'static [bool; 256];

pub(super) const NAME: AsciiSet = &alphanumerics_and(b"_-.");
pub(super) const LABEL: AsciiSet = &alphanumerics_and(b"_-");
pub(super) const ALPHANUMERIC: AsciiSet = &alphanumerics_and(b"");

const fn alphanumerics_and(mut others: &[u8]) -> [bool; 256] {
    let mut set = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        set[byte as usize] = byte.is_ascii_alphanumeric();
        byte += 1;
    }
    while let [other, rest @ ..] = others {
        set[*other as usize] = true;
        others = rest;
    }
    set
}

/// How many bytes at the start of `text` are in `set`.
#[inline]
pub(super) fn ascii_len(text: &str, set: AsciiSet) -> usize {
    text.bytes().position(|byte| !set[usize::from(byte)]).unwrap_or(text.len())
}

/// How many bytes at the start of `text` are in `set`, or are word characters outside ASCII.
#[inline]
pub(super) fn run_len(text: &str, set: AsciiSet) -> usize {
    let len = ascii_len(text, set);
    if text.as_bytes().get(len).is_none_or(u8::is_ascii) {
        return len;
    }
    let continues = |c: char| if c.is_ascii() { set[c as usize] } else { is_word(c) };
    text.len() - text[len..].trim_start_matches(continues).len()
}

/// A letter, a mark, a digit or `_`.
#[inline]
pub(crate) fn is_word(c: char) -> bool {
    // Identifiers may hold middle dots and emoji selectors, but in prose these lie between words.
    unicode_ident::is_xid_continue(c)
        && !matches!(c, '·' | '・' | '･' | '\u{FE00}'..='\u{FE0F}' | '＿')
        && !is_hidden(c)
}

/// An emoji, or what joins and styles them. A few registries sell names with these.
pub(crate) fn is_emoji(c: char) -> bool {
    let is_ornamental_punctuation =
        matches!(c, '\u{275B}'..='\u{2762}' | '\u{2768}'..='\u{2775}' | '\u{1F676}'..='\u{1F67B}');
    !is_ornamental_punctuation
        && matches!(c,
            '\u{200D}' | '\u{FE0F}' | '\u{231A}' | '\u{231B}' | '\u{23E9}'..='\u{23FA}'
            | '\u{2600}'..='\u{27BF}' | '\u{2B50}' | '\u{2B55}' | '\u{1F000}'..='\u{1FAFF}')
}

/// Whether a word character belongs with ASCII letters.
#[inline]
pub(crate) fn is_latin(c: char) -> bool {
    matches!(c,
        '\0'..='\u{2AF}' | '\u{300}'..='\u{36F}' | '\u{1D00}'..='\u{1EFF}' | '\u{2C60}'..='\u{2C7F}'
        | '\u{A720}'..='\u{A7FF}' | '\u{AB30}'..='\u{AB6F}')
}

/// Whether a word character is of a script that puts no space between a word and the next, or its
/// particle: Thai, Lao, Tibetan, Burmese, Khmer, Chinese, Japanese or Korean.
pub(super) fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{E00}'..='\u{109F}' | '\u{1100}'..='\u{11FF}' | '\u{1780}'..='\u{17FF}'
        | '\u{2E80}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7FF}' | '\u{F900}'..='\u{FAFF}'
        | '\u{FF66}'..='\u{FFDC}' | '\u{20000}'..='\u{3FFFF}')
}
