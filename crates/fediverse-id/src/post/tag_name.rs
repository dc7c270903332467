//! What a hashtag's name may hold, and the key by which names compare.

use alloc::string::String;
use smallweb_text::invisible::is_invisible;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

const KEYCAP: char = '\u{20E3}';

/// What is equal for all spellings of one hashtag, from its name as any server sends it, with the `#` or
/// without. It is `None` if no name is left.
///
/// As on Mastodon, the key is in Unicode's form NFKC and in lower case, the Latin letters up to U+017F lose
/// their accents, and whatever a name cannot hold is removed. So `#` and the key is a hashtag again, with
/// the same key. It may hold letters of any script, and has nothing that means something in a URL or in HTML.
///
/// ```
/// use fediverse_id::hashtag_key;
///
/// assert_eq!(hashtag_key("#Sea-Salt").unwrap(), "seasalt");
/// assert_eq!(hashtag_key("Ｃafé").unwrap(), "cafe");
/// assert_eq!(hashtag_key("#!?"), None);
/// ```
pub fn hashtag_key(name: &str) -> Option<String> {
    Some(key(name)).filter(|key| is_enough(key.chars()))
}

pub(super) fn key(name: &str) -> String {
    let (mut key, mut is_after_folded) = (String::new(), false);
    for c in kept(name).nfc() {
        // A further accent would combine with the plain letter. Turkish `İ` leaves a dot on its `i`.
        let is_left_over = is_after_folded && canonical_combining_class(c) != 0
            || c == '\u{307}' && key.ends_with('i');
        if !is_left_over {
            key.push(without_accent(c));
        }
        is_after_folded = is_left_over || without_accent(c) != c;
    }
    key.truncate(key.trim_end_matches(is_separator).len());
    key
}

/// The characters of the key, before they are composed.
fn kept(name: &str) -> impl Iterator<Item = char> {
    let plain = name.chars().map(|c| if c == '～' { '〜' } else { c }).nfkd();
    let lower = plain.flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c });
    let is_kept = |&c: &char| c == '\u{200C}' || (is_word(c) || is_separator(c)) && !is_style(c);
    lower.filter(is_kept).skip_while(|&c| is_separator(c))
}

/// Whether these characters of a name make one. Nothing is allocated.
pub(super) fn is_name(name: &str) -> bool {
    !name.starts_with(|c| is_separator(c) || is_style(c))
        && (name.bytes().any(|byte| byte.is_ascii_alphabetic()) || is_enough(kept(name)))
}

/// A name needs a letter, or a separator or `_` inside it, so that a plain number is none.
fn is_enough(mut key: impl Iterator<Item = char>) -> bool {
    let (mut has_begun, mut is_divided) = (false, false);
    key.any(|c| {
        let is_enough = c.is_alphabetic() || is_divided && !is_separator(c);
        is_divided |= has_begun && (c == '_' || is_separator(c));
        has_begun = true;
        is_enough
    })
}

/// What may stand inside a name, but at neither end.
pub(super) fn is_separator(c: char) -> bool {
    matches!(c, '·' | '・' | '\u{200C}' | '\u{200D}' | '〜' | '～')
}

/// What only changes how the character before it is drawn, as in an emoji.
pub(super) fn is_style(c: char) -> bool {
    c == KEYCAP || is_invisible(c)
}

/// Unicode's general categories L, M, N and Pc, put together from the tables that are linked already.
#[inline]
pub(super) fn is_word(c: char) -> bool {
    match c {
        '\0'..='\x7F' => c.is_ascii_alphanumeric() || c == '_',
        // Punctuation and joiners that an identifier may have.
        '·' | '\u{387}' | '\u{200C}' | '\u{200D}' | '・' | '･' => false,
        // Symbols that count as letters.
        '℘' | '℮' | 'Ⓐ'..='ⓩ' | '\u{1F130}'..='\u{1F189}' => false,
        // Enclosing marks.
        '\u{488}' | '\u{489}' | '\u{1ABE}' | '\u{20DD}'..='\u{20E4}' | '\u{A670}'..='\u{A672}' => {
            true
        }
        _ => unicode_ident::is_xid_continue(c) || c.is_alphanumeric(),
    }
}

/// Later blocks are left alone, since in Vietnamese the marks tell words apart.
fn without_accent(c: char) -> char {
    match c {
        'ð' | 'đ' => 'd',
        'ħ' => 'h',
        'ı' => 'i',
        'ĸ' => 'k',
        'ł' => 'l',
        'ŋ' => 'n',
        'ø' => 'o',
        'ŧ' => 't',
        'À'..='ſ' => {
            let mut base = None;
            decompose_canonical(c, |part| base = base.or(Some(part)));
            base.unwrap_or(c)
        }
        _ => c,
    }
}
