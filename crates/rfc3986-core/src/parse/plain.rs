//! The first of the fast paths: text of one window that is a web address or a relative reference, and
//! has only the commonest characters. It has no branch on the parts, which no processor can predict.

use crate::Component;
use crate::char_set::CharSet;
use crate::parse::verdict::Verdict;
use crate::vector::{ByteSet, Portable, Unit, Window, below};
use smallweb_text::scan::WINDOW;

/// `/`, and the commonest of what is valid in any host, path, query or fragment. Without AVX2 each range of bytes
/// costs time, so rare ones are left out. So is the comma, which makes a list of a host.
pub(super) const PLAIN: ByteSet = ByteSet::new(CharSet::UNRESERVED.with("/&=").members());
pub(super) const SCHEME: ByteSet = ByteSet::new(CharSet::SCHEME.members());

#[inline(always)]
pub(super) fn scan<const IRI: bool, const NEEDS_SCHEME: bool>(
    unit: impl Unit,
    bytes: &[u8],
) -> Verdict {
    let len = bytes.len();
    // The `[` of an IPv6 host stands here, and we would read all of the text to give up.
    let is_unusual =
        NEEDS_SCHEME && bytes.get(7..9).is_none_or(|it| (it[0] == b'[') | (it[1] == b'['));
    if len >= WINDOW || is_unusual {
        return Verdict::UNKNOWN;
    }
    if unit.is_slow_to_load(bytes) {
        return at_page_end::<IRI, NEEDS_SCHEME>(bytes);
    }
    if NEEDS_SCHEME {
        let end = 5 + usize::from(bytes[4] == b's');
        let is_web = bytes.starts_with(b"http") && bytes[end - 1] == b':';
        let window = unit.load_long(bytes);
        if is_web {
            after_scheme::<IRI, true>(window, bytes, end)
        } else {
            without_web_scheme(window, bytes)
        }
    } else {
        // A short reference has no eight bytes to load, and whether it has a scheme cannot be predicted.
        let window = unit.load(bytes);
        after_scheme::<IRI, false>(window, bytes, web_scheme_end(window.first_word()))
    }
}

#[cold]
#[inline(never)]
fn at_page_end<const IRI: bool, const NEEDS_SCHEME: bool>(bytes: &[u8]) -> Verdict {
    scan::<IRI, NEEDS_SCHEME>(Portable, bytes)
}

#[inline(always)]
fn after_scheme<const IRI: bool, const NEEDS_SCHEME: bool>(
    window: impl Window,
    bytes: &[u8],
    scheme_end: usize,
) -> Verdict {
    let len = bytes.len();
    let (past, slashes) = (!below(len), window.equal(b'/'));
    let others = !(window.among(&PLAIN) | letters_of_iri::<IRI>(window)) & u64::MAX << scheme_end;
    let has_authority = slashes >> scheme_end & 0b11 == 0b11;
    let host_end = first((others | slashes) & u64::MAX << (scheme_end + 2));
    let path_start = [scheme_end, host_end][usize::from(has_authority)];
    // Few absolute URIs have a query or fragment, so those do not pay for two more masks.
    if NEEDS_SCHEME && others == past {
        return Verdict::valid([scheme_end, path_start, len, len]);
    }
    let (marks, hashes) = (window.equal(b'?'), window.equal(b'#'));
    let first_hash = hashes & hashes.wrapping_neg();
    if others & !(marks | past | first_hash) == 0 {
        let (path_end, query_end) = (first(marks | hashes | past), first(hashes | past));
        return Verdict::valid([scheme_end, path_start, path_end, query_end]);
    }
    let at = first(others);
    // The error will quote the character, so it must be no part of a secret. A password needs an `@`
    // after it, and a key's value an `=` before it.
    if IRI
        || !bytes.get(at).copied().is_some_and(is_stray)
        || window.equal(b'@') | window.equal(b'=') << (63 - at % 64) != 0
    {
        return Verdict::UNKNOWN;
    }
    let is_in_host = (path_start > scheme_end) & (at == path_start);
    let component = if is_in_host { Component::Host } else { Component::Path };
    Verdict::stray(at, bytes[at], component)
}

/// A stray character in a scheme, as `grammar::scheme_fault` would blame it.
#[inline(always)]
fn without_web_scheme(window: impl Window, bytes: &[u8]) -> Verdict {
    let at = if bytes[0] > b'9' { window.among(&SCHEME).trailing_ones() as usize } else { 0 };
    let ends = window.equal(b'/') | window.equal(b'?') | window.equal(b'#');
    match bytes.get(at) {
        Some(&byte) if is_stray(byte) && first(window.equal(b':')) < first(ends) => {
            Verdict::stray(at, byte, Component::Scheme)
        }
        _ => Verdict::UNKNOWN,
    }
}

#[inline(always)]
fn first(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The offset after `http:` or `https:` at the start of `word`, or 0.
#[inline(always)]
pub(crate) fn web_scheme_end(word: u64) -> usize {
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
fn is_stray(byte: u8) -> bool {
    const FITTING: CharSet = CharSet::URI.with("%");
    byte.is_ascii() && !FITTING.contains(byte)
}
