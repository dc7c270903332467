//! The first of the fast paths: text of one window that is a web address or a relative reference, and
//! has only the commonest characters. It has no branch on the parts, which no processor can predict.

use crate::char_set::CharSet;
use crate::fault::{Fault, Found};
use crate::parse::layout::Layout;
use crate::vector::{ByteSet, Window, below};
use crate::{Component, Error, ErrorKind};

/// What is valid in any host, path, query or fragment, and `/`. The rare `!$;` are left out, to make
/// fewer ranges.
pub(super) const PLAIN: ByteSet =
    ByteSet::new(CharSet::REG_NAME.with("/").without("!$;").members());

/// `bytes` fit in `window`, and `general` reads them if they are not plain. Calling it from here lets each
/// result be written straight to its place.
#[inline(always)]
pub(super) fn scan<const IRI: bool, const NEEDS_SCHEME: bool>(
    window: impl Window,
    bytes: &[u8],
    general: impl FnOnce() -> Result<Layout, Error>,
) -> Result<Layout, Error> {
    let len = bytes.len();
    // A branch is settled sooner by a plain load, but a short reference has no eight bytes to load.
    let scheme_end = web_scheme_end(if NEEDS_SCHEME {
        bytes.first_chunk().map_or(0, |&word| u64::from_le_bytes(word))
    } else {
        window.first_word()
    });
    if NEEDS_SCHEME && scheme_end == 0 {
        return general();
    }
    let (past, slashes) = (!below(len), window.equal(b'/'));
    let others = !(window.among(&PLAIN) | letters_of_iri::<IRI>(window)) & u64::MAX << scheme_end;
    let has_authority = slashes >> scheme_end & 0b11 == 0b11;
    let host_end = first((others | slashes) & u64::MAX << (scheme_end + 2));
    let path_start = [scheme_end, host_end][usize::from(has_authority)];
    // Few absolute URIs have a query or fragment, so those do not pay for two more masks.
    if NEEDS_SCHEME && others == past {
        return Ok(Layout { scheme_end, path_start, path_end: len, query_end: len });
    }
    let (marks, hashes) = (window.equal(b'?'), window.equal(b'#'));
    let first_hash = hashes & hashes.wrapping_neg();
    if others & !(marks | past | first_hash) == 0 {
        let (path_end, query_end) = (first(marks | hashes | past), first(hashes | past));
        return Ok(Layout { scheme_end, path_start, path_end, query_end });
    }
    let at = first(others);
    // With no `@`, this is in no password.
    if IRI || !bytes.get(at).copied().is_some_and(is_stray) || window.equal(b'@') != 0 {
        return general();
    }
    let is_in_host = (path_start > scheme_end) & (at == path_start);
    Err(stray(bytes, at, if is_in_host { Component::Host } else { Component::Path }))
}

#[inline(always)]
fn first(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The offset after `http:` or `https:` at the start of `word`, or 0.
#[inline(always)]
pub(super) fn web_scheme_end(word: u64) -> usize {
    let is_https = word << 16 == u64::from_le_bytes(*b"\0\0https:");
    let is_http = word << 24 == u64::from_le_bytes(*b"\0\0\0http:");
    5 * usize::from(is_https | is_http) + usize::from(is_https)
}

/// The text is UTF-8, so these bytes spell only U+00C0 to U+D7FF, which an IRI takes anywhere.
#[inline(always)]
pub(super) fn letters_of_iri<const IRI: bool>(window: impl Window) -> u64 {
    if IRI { window.within(0x80, 0xED) & !window.equal(0xC2) } else { 0 }
}

/// Whether `byte` is ASCII that fits nowhere in a URI.
#[inline(always)]
pub(super) fn is_stray(byte: u8) -> bool {
    const FITTING: CharSet = CharSet::URI.with("%");
    byte.is_ascii() && !FITTING.contains(byte)
}

#[inline(always)]
pub(super) fn stray(bytes: &[u8], at: usize, component: Component) -> Error {
    let (kind, found) = (ErrorKind::InvalidCharacter(component), Found::Char(bytes[at].into()));
    Error(Fault { kind, start: at, end: at + 1, found })
}
