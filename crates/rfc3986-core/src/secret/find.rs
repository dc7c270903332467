//! Gathering the secrets of one address, which may hold others.

use super::pairs::Extent;
use super::{cabal, pairs, userinfo};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::scan::{WINDOW, equals, mask, position, within};

/// Whether a reference is ASCII without an escape and has no secret, as one quick look shows for most.
#[inline]
pub(crate) fn is_plain(text: &str, scheme_end: usize) -> bool {
    let bytes = text.as_bytes();
    // The range has `=`, `@` and the colon before a Cabal key. The lanes themselves have the top bit of what is not ASCII.
    let is_notable = |it| within(it, b':', b'@') | equals(it, b'%') | it;
    scheme_end < WINDOW
        && mask(bytes, is_notable) >> scheme_end == 0
        && bytes.get(WINDOW..).is_none_or(|rest| position(rest, is_notable).is_none())
        && !cabal::ends_in_scheme(&bytes[..scheme_end.saturating_sub(1)])
}

/// Reports each secret in `text`. They come in no order, and may overlap.
pub(super) fn find(text: &str, extent: Extent, keys: &[&str], found: &mut dyn FnMut(Range<usize>)) {
    userinfo::find(text, found);
    pairs::find(text, extent, keys, found);
    cabal::find(text, found);
}

/// The secrets of `text`, in order and apart. `keys` are secret besides the usual ones.
pub(crate) fn secrets(text: &str, keys: &[&str]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    find(text, Extent::Whole, keys, &mut |span| spans.push(span));
    merged(spans)
}

pub(crate) fn merged(spans: Vec<Range<usize>>) -> Vec<Range<usize>> {
    // A heap is far less code than `sort` for every app to compile.
    let sorted = spans
        .into_iter()
        .map(|span| (span.start, span.end))
        .collect::<BinaryHeap<_>>()
        .into_sorted_vec();
    let mut apart: Vec<Range<usize>> = Vec::new();
    for (start, end) in sorted {
        match apart.last_mut().filter(|last| start <= last.end) {
            Some(last) => last.end = last.end.max(end),
            None => apart.push(start..end),
        }
    }
    apart
}

/// Whether an error must not quote the character at `offset`. It allocates nothing.
#[inline]
pub(crate) fn is_secret_at(text: &str, offset: usize) -> bool {
    #[cold]
    fn search(text: &str, offset: usize) -> bool {
        let mut is_secret = false;
        find(text, Extent::Whole, &[], &mut |span| is_secret |= span.contains(&offset));
        is_secret
    }
    may_be_secret_at(text, offset) && search(text, offset)
}

/// A password has an `@` after it, and a value an `=` before it. Either may be encoded.
#[inline]
pub(crate) fn may_be_secret_at(text: &str, offset: usize) -> bool {
    let bytes = text.as_bytes();
    position(bytes, |it| equals(it, b'@') | equals(it, b'=') | equals(it, b'%')).is_some_and(
        |first| {
            first < offset
                || position(&bytes[first..], |it| equals(it, b'@') | equals(it, b'%')).is_some()
        },
    )
}
