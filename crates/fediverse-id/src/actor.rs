//! A name's two spellings: in a handle, and percent-encoded in an `acct:` URI.

use crate::grammar::is_minimal_actor;
use alloc::borrow::Cow;
use alloc::string::String;
use rfc3986_core::percent::{self, Set};
use smallweb_text::invisible::is_unprintable;

/// An actor that fits the minimal rule is already encoded; any other is literal text.
pub(crate) fn to_user(actor: &str) -> Cow<'_, str> {
    if is_minimal_actor(actor) { Cow::Borrowed(actor) } else { percent::encode(actor, Set::User) }
}

/// The bytes that an actor stands for.
pub(crate) fn to_bytes(actor: &str) -> Cow<'_, [u8]> {
    if is_minimal_actor(actor) { percent::decode(actor) } else { Cow::Borrowed(actor.as_bytes()) }
}

/// The most readable actor that stands for the bytes `name`, if any does.
pub(crate) fn from_bytes(name: &[u8]) -> Option<String> {
    let literal = core::str::from_utf8(name)
        .ok()
        .filter(|text| !text.contains('@') && *to_bytes(text) == *name);
    let encoded = percent::encode(name, Set::User);
    match literal {
        Some(text) if find_stray(text).is_none() => Some(text.into()),
        _ if is_minimal_actor(&encoded) => Some(encoded.into_owned()),
        _ => literal.map(String::from),
    }
}

/// The offset of a character that a reader would miss or misread: one that is invisible or like
/// an at sign, or a space at either end. Joiners are not among them; Persian and emoji need those.
pub(crate) fn find_stray(actor: &str) -> Option<usize> {
    actor.char_indices().find_map(|(at, c)| {
        let is_stray = match c {
            ' ' => at == 0 || at + 1 == actor.len(),
            _ => c == '＠' || c.is_whitespace() || is_unprintable(c),
        };
        is_stray.then_some(at)
    })
}
