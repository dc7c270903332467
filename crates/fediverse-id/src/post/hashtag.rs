//! Hashtags in a text.

use super::link::SAFE_SCHEMES;
use super::tag_name::{self, is_name, is_separator, is_style, is_word};
use crate::mentions::url::UrlTracker;
use alloc::string::String;
use core::ops::Range;
use smallweb_text::scan::{is_letter, mask};

pub(crate) const SIGNS: [char; 2] = ['#', '＃'];

/// A `#name` in a text.
///
/// The sign is `#` or `＃`, anywhere but in a link, or after a word character or `&`. The name is made of the
/// letters, marks, numbers and connectors (such as `_`) of any script. Inside it, `·`, `・`, the wave dashes and
/// the zero-width joiner and non-joiner may stand too. It needs a letter, or one of those or `_` inside it:
/// `#2024_01` is a tag, and `#2024` is none. It ends before the scheme of a link that runs on from it.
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

    /// What is equal for all spellings of one tag: its [`hashtag_key`](crate::hashtag_key).
    pub fn key(&self) -> String {
        tag_name::key(self.name())
    }

    /// The tag whose sign is at `start`, whatever comes before it.
    pub(crate) fn at(text: &'a str, start: usize) -> Option<Self> {
        let rest = text[start..].strip_prefix(SIGNS)?;
        let ascii = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let after = rest[ascii..].trim_start_matches(|c| is_word(c) || is_separator(c));
        let run = &rest[..rest.len() - after.len()];
        let run = if after.starts_with("://") { without_scheme(run) } else { run };
        let name = run.trim_end_matches(is_separator);
        let end = text.len() - rest.len() + name.len();
        is_name(name).then(|| Hashtag { text: &text[start..end], start })
    }

    /// The fast path, for a short name of ASCII letters.
    #[inline(always)]
    fn plain_at(text: &'a str, start: usize) -> Option<Self> {
        let [b'#', name @ ..] = text.as_bytes()[start..].first_chunk::<17>()? else { return None };
        let len = mask(name, is_letter).trailing_ones() as usize;
        let is_whole = matches!(name.get(len)?, 0..=b'/' | b';'..=b'@');
        (is_whole && len > 0).then(|| Hashtag { text: &text[start..=start + len], start })
    }

    /// The tag whose sign is at `start`, if one may start there. `start` does not decrease from call to call.
    #[inline(always)]
    pub(super) fn in_prose(text: &'a str, start: usize, urls: &mut UrlTracker) -> Option<Self> {
        let is_after_space = matches!(text.as_bytes()[..start], [.., b' ']);
        if !is_after_space && ends_in_word(&text[..start]) {
            return None;
        }
        let tag = Hashtag::plain_at(text, start).or_else(|| Hashtag::at(text, start))?;
        (is_after_space || !urls.covers(text, start)).then_some(tag)
    }
}

/// An emoji ends in a selector or a keycap, which Unicode counts as marks. `&#39;` is a reference.
fn ends_in_word(text: &str) -> bool {
    text.ends_with(|c| c == '&' || is_word(c) && !is_style(c))
}

fn without_scheme(run: &str) -> &str {
    let before = |scheme: &&str| {
        let (name, end) = run.split_at_checked(run.len().checked_sub(scheme.len())?)?;
        end.eq_ignore_ascii_case(scheme).then_some(name)
    };
    SAFE_SCHEMES.iter().find_map(before).unwrap_or(run)
}
