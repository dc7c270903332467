//! The characters that show as nothing: Unicode's `Default_Ignorable_Code_Point`, sorted by what they do.

/// What an invisible character does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invisible {
    /// It allows or forbids a line break (`Line_Break` is ZW or WJ). The byte-order mark is one.
    Space,
    /// It counts as a letter of one direction (`Bidi_Control`, with a strong `Bidi_Class`).
    DirectionMark,
    /// It sets the direction of all that follows (any other `Bidi_Control`).
    DirectionScope,
    /// It shapes the character beside it (`Join_Control` or `Variation_Selector`). Persian, Mongolian
    /// and emoji are spelled with these.
    Shaper,
    /// It lies in plane 14, whose tags and selectors pick a flag or the form of an ideograph.
    Tag,
    /// Any other, such as the soft hyphen and the Hangul fillers.
    Filler,
}

impl Invisible {
    /// What `c` does, if it is invisible.
    #[inline]
    pub fn of(c: char) -> Option<Self> {
        Some(match u32::from(c) {
            ..0xAD => return None,
            0x200B | 0x2060 | 0xFEFF => Invisible::Space,
            0x61C | 0x200E | 0x200F => Invisible::DirectionMark,
            0x202A..=0x202E | 0x2066..=0x2069 => Invisible::DirectionScope,
            0x180B..=0x180D | 0x180F | 0x200C | 0x200D | 0xFE00..=0xFE0F => Invisible::Shaper,
            0xE_0000..=0xE_0FFF => Invisible::Tag,
            0xAD
            | 0x34F
            | 0x115F
            | 0x1160
            | 0x17B4
            | 0x17B5
            | 0x180E
            | 0x2061..=0x2065
            | 0x206A..=0x206F
            | 0x3164
            | 0xFFA0
            | 0xFFF0..=0xFFF8
            | 0x1_BCA0..=0x1_BCA3
            | 0x1_D173..=0x1_D17A => Invisible::Filler,
            _ => return None,
        })
    }
}

/// Whether `c` shows as nothing.
#[inline]
pub fn is_invisible(c: char) -> bool {
    Invisible::of(c).is_some()
}

/// Whether `c` is invisible and no script or emoji needs it to spell a word.
#[inline]
pub fn is_hidden(c: char) -> bool {
    is_invisible(c) && Invisible::of(c) != Some(Invisible::Shaper)
}

/// Whether `c` is white space, with or without a width.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || Invisible::of(c) == Some(Invisible::Space)
}

/// Whether `c` can come along when text is copied, and is no part of the character before it.
#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || !matches!(Invisible::of(c), None | Some(Invisible::Shaper | Invisible::Tag))
}

/// Whether `c` ends a line.
#[inline]
pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `c` is no control character and yet breaks a line, or reorders the text after it.
#[inline]
pub fn changes_layout(c: char) -> bool {
    !c.is_control() && is_line_break(c) || Invisible::of(c) == Some(Invisible::DirectionScope)
}

/// Whether a terminal would obey or hide `c`, so that a message must escape it.
#[inline]
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || is_line_break(c) || is_hidden(c)
}

/// `text` with Rust's escapes for what [`is_unprintable`].
///
/// ```
/// assert_eq!(smallweb_text::invisible::printable("a\n\u{200F}é"), r"a\n\u{200f}é");
/// ```
pub fn printable(text: &str) -> alloc::string::String {
    let mut shown = alloc::string::String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}
