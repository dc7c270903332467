//! Custom emoji, by Mastodon's rule.

use core::ops::Range;

/// A `:name:` in a text, which a server may have a picture for. The name is two or more ASCII letters,
/// digits or `_`, and no letter, digit or colon stands before or after it.
///
/// ```
/// use fediverse_id::{Entity, Finder};
///
/// let mut found = Finder::new().emoji(true).entities("at 10:30:00 :blob_cat:");
/// let Some(Entity::Emoji(emoji)) = found.next() else { panic!() };
/// assert_eq!((emoji.span(), emoji.name()), (12..22, "blob_cat"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Emoji<'a> {
    text: &'a str,
    start: usize,
}

smallweb_text::text_part!(Emoji<'_>);

impl<'a> Emoji<'a> {
    /// Its bytes in the text, with both colons.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The text as written, with both colons.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// The name, without the colons.
    pub fn name(&self) -> &'a str {
        self.text.trim_matches(':')
    }

    /// The first that starts at `from` or later.
    pub(super) fn first(text: &'a str, from: usize) -> Option<Self> {
        let touches = |c: char| c.is_alphanumeric() || c == ':';
        memchr::memchr_iter(b':', &text.as_bytes()[from..]).find_map(|at| {
            let (before, rest) = (&text[..from + at], &text[from + at + 1..]);
            let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            let (start, len) = (before.len(), rest.len() - after.len());
            let is_alone =
                !after.strip_prefix(':')?.starts_with(touches) && !before.ends_with(touches);
            (is_alone && len >= 2).then(|| Emoji { text: &text[start..start + len + 2], start })
        })
    }
}
