//! The values of keys such as `password` and `access_token`, in a query, a fragment or a list of options.

use super::keys::is_secret_key;
use core::ops::Range;
use smallweb_text::scan::{equals, position};

/// No more than this of a key's end is read, which keeps the search linear.
const MAX_KEY_LEN: usize = 96;

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// An address or a part of one, so it may start with a pair.
    Whole,
    /// A word of a message, where a pair at the start is the message's own.
    Word,
}

pub(super) fn find(text: &str, extent: Extent, keys: &[&str], found: &mut dyn FnMut(Range<usize>)) {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let (mut address_start, mut query_start) = (None, None);
    while let Some(skipped) = position(&bytes[at..], |it| equals(it, b'=') | equals(it, b'%')) {
        at += skipped;
        // An address in a value has its `=` encoded.
        let len = match bytes[at..] {
            [b'=', ..] => 1,
            [b'%', b'3', b'D' | b'd', ..] => 3,
            _ => {
                at += 1;
                continue;
            }
        };
        let near = &bytes[at.saturating_sub(MAX_KEY_LEN)..at];
        let key = &near[near.iter().rposition(|&byte| !is_in_key(byte)).map_or(0, |it| it + 1)..];
        let opener = bytes[..at - key.len()].last().copied();
        at += len;
        let mut is_in_address = || {
            extent == Extent::Whole
                || *address_start.get_or_insert_with(|| text.find("//").unwrap_or(usize::MAX)) < at
        };
        if is_secret_key(key, keys)
            && (matches!(opener, Some(b'?' | b'&' | b';' | b'#')) || is_in_address())
        {
            let is_in_query = *query_start
                .get_or_insert_with(|| text.find(['?', '#']).unwrap_or(usize::MAX))
                < at;
            let ends: &[u8] = match opener {
                Some(b'?' | b'&' | b'#') => b"&",
                _ if is_in_query => b"&;",
                _ => b";",
            };
            let end = at + value_len(&bytes[at..], ends);
            if at < end {
                found(at..end);
            }
            at = end;
        }
    }
}

fn is_in_key(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"-._~%[]+".contains(&byte)
}

/// A value may hold a separator that nobody encoded, so it ends only before another `name=`.
fn value_len(value: &[u8], ends: &[u8]) -> usize {
    let closer = match value.first() {
        Some(b'{') => Some(b'}'),
        Some(&quote @ (b'"' | b'\'')) => Some(quote),
        _ => None,
    };
    // ODBC and its like put a value in braces or quotes, and what is in them ends nothing.
    let is_closed = |pair: &[u8]| Some(pair[0]) == closer && ends.contains(&pair[1]);
    let start = closer.map_or(0, |_| value.windows(2).position(is_closed).unwrap_or(value.len()));
    let starts_pair = |rest: &[u8]| {
        let len = rest.iter().take_while(|&&byte| is_in_key(byte) || byte == b' ').count();
        len > 0 && rest.get(len) == Some(&b'=')
    };
    (start..value.len())
        .find(|&at| ends.contains(&value[at]) && starts_pair(&value[at + 1..]))
        .unwrap_or(value.len())
}
