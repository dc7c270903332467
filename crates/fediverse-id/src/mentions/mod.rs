//! Finding handles in prose.

pub(crate) mod code;
mod finder;
mod host;
mod plain;
pub(crate) mod scan;
pub(crate) mod script;
mod spans;
mod tail;
pub(crate) mod url;

pub use finder::{Finder, FoundMention, FoundMentions};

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
/// - **URLs.** Nothing is a mention in a link that [`rfc3986_core::uris`] finds, nor in an address
///   without a scheme that starts with `www.` or has a path.
#[inline]
pub fn mentions(text: &str) -> FoundMentions<'_> {
    Finder::new().find(text)
}
