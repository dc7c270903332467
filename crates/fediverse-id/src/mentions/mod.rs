//! Finding handles in prose. The search jumps from `@` to `@` and reads only the words around them.

mod host;
pub(crate) mod script;
mod url;

use crate::FediverseId;
use core::iter::FusedIterator;
use core::ops::Range;
use script::{is_latin, is_unspaced, is_word, run_len};
use url::UrlTracker;

/// Finds `@name@host` and `!group@host` in plain text, in one pass and without allocating.
///
/// ```
/// let text = "(cc @wren@example.org.) https://example.net/@a@example.org と@b@example.jpです";
/// let found: Vec<_> = fediverse_id::mentions(text).map(|mention| &text[mention.span()]).collect();
/// assert_eq!(found, ["@wren@example.org", "@b@example.jp"]);
/// ```
///
/// # Rules
///
/// - **Start.** The `@` or `!` does not follow a Latin letter, a digit, `=`, `@` or itself. It follows
///   `/` only where that divides two mentions. An `@` may follow another script directly; a `!`
///   there, or after a closing bracket, is an exclamation mark. The full-width `＠` starts nothing.
/// - **Name.** Letters, marks and digits of any script, `_` and `-`, with dots inside, but no `+`.
///   Where ASCII runs on from Chinese, Japanese, Korean or Thai, that is prose before an e-mail
///   address.
/// - **Host.** Two or more labels of any script, or an IPv4 address. A port of two to five digits is
///   part of it, unless they begin a date, a time or an amount, as in `:10:30` or `:2024年`. A host
///   that is followed by `@` makes no mention.
/// - **End.** The top-level label starts with a letter and has two or more characters. It ends
///   before punctuation, `_` and `-` (but for `xn--`). An ASCII one also ends where another script
///   runs on from it, directly or after a full stop, unless a country's label such as `.рф` follows.
/// - **URLs.** Nothing in one is a mention. A URL starts at `://`, `mailto:`, `www.` or a host name
///   with a `/`. It ends at white space, `<`, `>`, a quotation mark, East Asian punctuation or a
///   closing bracket that it did not open.
pub fn mentions(text: &str) -> Mentions<'_> {
    Mentions { text, position: 0, last_end: None, urls: UrlTracker::default() }
}

/// The iterator that [`mentions`] gives.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Mentions<'a> {
    text: &'a str,
    position: usize,
    last_end: Option<usize>,
    urls: UrlTracker,
}

/// One handle in a text.
///
/// ```
/// let mention = fediverse_id::mentions("ask in !pottery@example.org.").next().unwrap();
/// assert_eq!(mention.span(), 7..27);
/// assert_eq!((mention.actor(), mention.host()), ("pottery", "example.org"));
/// assert!(mention.is_group());
/// assert_eq!(mention.to_id(), "@pottery@example.org");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mention<'a> {
    text: &'a str,
    start: usize,
    /// The offset in `text` of the `@` before the host.
    separator: usize,
}

rfc3986_core::__text_part!(Mention<'_>);

impl<'a> Mention<'a> {
    /// Its bytes in the text, from the `@` or `!` on.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The text as written.
    #[inline]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// The name as written.
    pub fn actor(&self) -> &'a str {
        &self.text[1..self.separator]
    }

    /// The host as written, with its port if it has one.
    pub fn host(&self) -> &'a str {
        &self.text[self.separator + 1..]
    }

    /// Whether it starts with `!`.
    pub fn is_group(&self) -> bool {
        self.text.starts_with('!')
    }

    /// The handle, which starts with `@` for a group too.
    pub fn to_id(&self) -> FediverseId {
        FediverseId::join(self.actor(), self.host())
    }
}

/// The same as [`Mention::to_id`].
impl From<Mention<'_>> for FediverseId {
    fn from(mention: Mention<'_>) -> Self {
        mention.to_id()
    }
}

impl<'a> Iterator for Mentions<'a> {
    type Item = Mention<'a>;

    fn next(&mut self) -> Option<Mention<'a>> {
        loop {
            let at = self.position + memchr::memchr(b'@', &self.text.as_bytes()[self.position..])?;
            let found = self.group_before(at).or_else(|| self.account_after(at));
            let Some(mention) = found else {
                self.position = at + 1;
                continue;
            };
            self.position = mention.span().end;
            self.last_end = Some(self.position);
            self.urls.restart_at(self.position);
            return Some(mention);
        }
    }
}

impl FusedIterator for Mentions<'_> {}

impl<'a> Mentions<'a> {
    #[inline]
    fn group_before(&mut self, at: usize) -> Option<Mention<'a>> {
        let before = self.text[self.position..at].trim_end_matches(is_in_name);
        self.complete(self.position + before.strip_suffix('!')?.len(), at)
    }

    #[inline]
    fn account_after(&mut self, at: usize) -> Option<Mention<'a>> {
        let separator = at + 1 + run_len(&self.text[at + 1..], script::NAME);
        self.text[separator..].starts_with('@').then(|| self.complete(at, separator))?
    }

    /// The mention with its sign at `start` and name characters up to the `@` at `separator`.
    #[inline]
    fn complete(&mut self, start: usize, separator: usize) -> Option<Mention<'a>> {
        if !is_name(&self.text[start + 1..separator]) || !self.may_start_at(start) {
            return None;
        }
        let end = separator + 1 + host::len(&self.text[separator + 1..])?;
        let is_alone = !self.text[end..].starts_with('@') && !self.urls.covers(self.text, start);
        is_alone.then(|| Mention {
            text: &self.text[start..end],
            start,
            separator: separator - start,
        })
    }

    #[inline]
    fn may_start_at(&self, start: usize) -> bool {
        match self.text[..start].chars().next_back() {
            None | Some(' ' | '_') => true,
            Some('=' | '@') => false,
            // After a word or a bracket, `!` ends a sentence and an e-mail address follows.
            Some(before)
                if self.text[start..].starts_with('!')
                    && (is_word(before) || matches!(before, '!' | ')' | ']')) =>
            {
                false
            }
            Some('/') => self.last_end == Some(start - 1),
            Some(before) => !(is_word(before) && is_latin(before)),
        }
    }
}

#[inline]
fn is_in_name(c: char) -> bool {
    is_word(c) || matches!(c, '.' | '-')
}

#[inline]
fn is_name(name: &str) -> bool {
    let runs_into_ascii = |(c, next): (char, char)| is_unspaced(c) && next.is_ascii_alphanumeric();
    !(name.is_empty() || name.starts_with('.') || name.ends_with('.'))
        && (name.is_ascii() || !name.chars().zip(name.chars().skip(1)).any(runs_into_ascii))
}
