//! Finding handles in prose.

pub(crate) mod code;
mod finder;
mod host;
mod plain;
pub(crate) mod scan;
pub(crate) mod script;
mod spans;
mod tail;
mod url;

pub(crate) use finder::push_mention_link;
pub use finder::{Finder, FoundMention, FoundMentions};

use crate::FediverseId;
use core::iter::FusedIterator;
use core::ops::Range;
use scan::{Extras, Hit, Scanner};

/// Finds `@name@host` and `!group@host` in plain text, in one pass and without allocating. A
/// [`Finder`] has options, and replaces them.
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
/// - **Host.** Two or more labels of any script, with emoji in all but the last, or an IPv4 address. A
///   port of two to five digits is part of it, unless they begin a date, a time or an amount, as in
///   `:10:30` or `:2024年`, or are an emoji's short code, as in `:100:`. Before a colon, only 80, 443
///   and 3000 to 9999 are ports. A host that is followed by `@` makes no mention.
/// - **End.** The top-level label starts with a letter and has two or more characters. It ends
///   before punctuation, `_` and `-` (but for `xn--`). An ASCII one also ends where another script
///   runs on from it, directly or after a full stop, unless a country's label such as `.рф` follows.
/// - **URLs.** Nothing in one is a mention. A URL starts at `://`, `mailto:`, `www.` or a host name
///   with a `/`. It ends where a path does for [`rfc3986_core::uris`].
pub fn mentions(text: &str) -> Mentions<'_> {
    Mentions(Scanner::new(text))
}

/// The iterator that [`mentions`] gives.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Mentions<'a>(Scanner<'a>);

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

smallweb_text::text_part!(Mention<'_>);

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
    ///
    /// A person and a group can share a handle. To look up the one that is meant, give the mention's text to
    /// [`Target::parse`](crate::Target::parse).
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

    #[inline]
    fn next(&mut self) -> Option<Mention<'a>> {
        let Hit { text, start, separator } = self.0.next(Extras::default())?;
        Some(Mention { text, start, separator })
    }
}

impl FusedIterator for Mentions<'_> {}
