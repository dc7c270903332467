//! Putting a query's pairs into the order that the template writes them in.

use super::pieces::{Part, Pieces};
use alloc::collections::BinaryHeap;
use alloc::string::String;
use smallweb_text::scan;

/// The key of the pair that `text` starts with.
pub(super) fn key_at(text: &[u8], separator: u8) -> &[u8] {
    text.split(|&byte| byte == b'=' || byte == b'#' || byte == separator).next().unwrap_or(text)
}

/// `uri` with its pairs sorted by where the template has their keys, unless they are so already or
/// one has no place.
#[inline]
pub(super) fn in_template_order(pieces: &Pieces<'_>, uri: &str) -> Option<String> {
    let start = scan::find(uri.as_bytes(), b'?')? + 1;
    let end = scan::find(uri.as_bytes(), b'#').unwrap_or(uri.len());
    let query = uri.get(start..end)?;
    scan::find(query.as_bytes(), b'&')?;
    let places = || query.split('&').map(|pair| place(pieces, key_at(pair.as_bytes(), b'&')));
    if places().is_sorted() {
        return None;
    }
    let numbered =
        places().zip(query.split('&').enumerate()).map(|(place, pair)| Some((place?, pair)));
    let pairs = numbered.collect::<Option<BinaryHeap<_>>>()?.into_sorted_vec();
    let mut sorted = String::with_capacity(uri.len());
    sorted.push_str(&uri[..start]);
    sorted.extend(pairs.iter().flat_map(|&(_, (_, pair))| ["&", pair]).skip(1));
    Some(sorted + &uri[end..])
}

/// The piece that writes `key`, counted from 1, and the place within it. A key that none names goes
/// to the first exploded variable, or else to a value that holds the start of the query.
fn place(pieces: &Pieces<'_>, key: &[u8]) -> Option<(usize, usize)> {
    let (mut exploded, mut starts_query) = (None, false);
    for (piece, number) in pieces.iter().zip(1..) {
        match &piece.part {
            Part::Variable(variable) if variable.style.is_form => {
                if variable.key.as_bytes() == key {
                    return Some((number, 0));
                }
                exploded = exploded.or(variable.is_exploded().then_some((number, 0)));
                starts_query |= variable.style.first == Some(b'?');
            }
            Part::Variable(_) => {}
            Part::Literal(literal) => {
                for (at, byte) in
                    literal.bytes().enumerate().filter(|it| matches!(it.1, b'?' | b'&'))
                {
                    let after_key = literal.as_bytes()[at + 1..].strip_prefix(key);
                    if after_key.is_some_and(|rest| matches!(rest, [] | [b'=' | b'&' | b'#', ..])) {
                        return Some((number, at));
                    }
                    starts_query |= byte == b'?';
                }
            }
        }
    }
    exploded.or((!starts_query).then_some((0, 0)))
}
