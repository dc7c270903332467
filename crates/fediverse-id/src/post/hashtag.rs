//! Hashtags, by Mastodon's rule.

use alloc::string::String;
use core::ops::Range;
use smallweb_text::scan::{is_letter, mask};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

pub(crate) const SIGNS: [char; 2] = ['#', '＃'];

/// A `#name` in a text.
///
/// The sign is `#` or `＃`, at the start of the text, past any byte-order mark, or after white space. The name is made of the letters,
/// marks, numbers and connectors (such as `_`) of any script, and has at least one letter. Inside it, `·`, `・`
/// and the zero-width non-joiner may stand too.
///
/// ```
/// use fediverse_id::{Entity, Finder};
///
/// let Some(Entity::Hashtag(tag)) = Finder::new().entities("#1 in ＃Café!").next() else { panic!() };
/// assert_eq!((tag.span(), tag.as_str(), tag.name()), (6..14, "＃Café", "Café"));
/// assert_eq!(tag.key(), "cafe");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hashtag<'a> {
    text: &'a str,
    start: usize,
}

smallweb_text::text_part!(Hashtag<'_>);

impl<'a> Hashtag<'a> {
    /// Its bytes in the text, from the sign on.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The text as written, with its sign.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// The name as written, without the sign.
    pub fn name(&self) -> &'a str {
        self.text.trim_start_matches(SIGNS)
    }

    /// What is equal for all spellings of one tag: the name in Unicode's form NFKC, which ignores width,
    /// and in lower case. As on Mastodon, the Latin letters up to U+017F lose their accents. The key is
    /// not percent-encoded, and may hold letters of any script.
    pub fn key(&self) -> String {
        let letters = self.name().nfkc().map(without_accent).flat_map(char::to_lowercase);
        letters.map(|c| if c == 'ς' { 'σ' } else { without_accent(c) }).nfc().collect()
    }

    /// The tag whose sign is at `start`, whatever comes before it.
    pub(crate) fn at(text: &'a str, start: usize) -> Option<Self> {
        let rest = text[start..].strip_prefix(SIGNS)?;
        let is_separator = |c| matches!(c, '·' | '・' | '\u{200C}');
        let ascii = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let after = rest[ascii..].trim_start_matches(|c| is_word(c) || is_separator(c));
        let name = rest[..rest.len() - after.len()].trim_end_matches(is_separator);
        let end = text.len() - rest.len() + name.len();
        (!name.starts_with(is_separator) && name.contains(char::is_alphabetic))
            .then(|| Hashtag { text: &text[start..end], start })
    }

    /// The fast path, for a short name of ASCII letters.
    #[inline(always)]
    fn plain_at(text: &'a str, start: usize) -> Option<Self> {
        let [b'#', name @ ..] = text.as_bytes()[start..].first_chunk::<17>()? else { return None };
        let len = mask(name, is_letter).trailing_ones() as usize;
        let is_whole = matches!(name.get(len)?, 0..=b'/' | b':'..=b'@');
        (is_whole && len > 0).then(|| Hashtag { text: &text[start..=start + len], start })
    }

    /// The first tag whose sign is at `from` or later.
    #[inline]
    pub(super) fn first(text: &'a str, mut from: usize) -> Option<Self> {
        const WIDE_LEAD: u8 = "＃".as_bytes()[0];
        loop {
            let start = from + memchr::memchr2(b'#', WIDE_LEAD, &text.as_bytes()[from..])?;
            let may_start = match text.as_bytes()[..start] {
                [.., b' '] | [] | [0xEF, 0xBB, 0xBF] => true,
                _ => text[..start].ends_with(char::is_whitespace),
            };
            if may_start {
                let tag = Hashtag::plain_at(text, start).or_else(|| Hashtag::at(text, start));
                if tag.is_some() {
                    return tag;
                }
            }
            from = start + 1;
        }
    }
}

/// Unicode's general categories L, M, N and Pc, put together from the tables that are linked already.
#[inline]
fn is_word(c: char) -> bool {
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
