//! Gathering the secrets of one address, which may hold others.

use super::pairs::Extent;
use super::{cabal, pairs, userinfo};
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::scan::{equals, position};

/// Whether `text` has a mark that every secret but a Cabal key comes with.
#[inline]
fn may_hold_secret(text: &str) -> bool {
    position(text.as_bytes(), |it| equals(it, b'@') | equals(it, b'=') | equals(it, b'%')).is_some()
}

/// Whether a reference is ASCII without an escape and has no secret, as one quick look shows for most.
#[inline]
pub(crate) fn is_plain(text: &str, scheme_end: usize) -> bool {
    let (scheme, rest) = text.as_bytes().split_at(scheme_end);
    // A Cabal key follows a colon. The lanes themselves have the top bit of what is not ASCII.
    let is_notable =
        |it| equals(it, b'@') | equals(it, b'=') | equals(it, b'%') | equals(it, b':') | it;
    position(rest, is_notable).is_none()
        && !scheme.split_last().is_some_and(|it| cabal::ends_in_scheme(it.1))
}

/// Reports each secret in `text`. They come in no order, and may overlap.
pub(super) fn find(text: &str, extent: Extent, keys: &[&str], found: &mut dyn FnMut(Range<usize>)) {
    if may_hold_secret(text) {
        userinfo::find(text, found);
        pairs::find(text, extent, keys, found);
    }
    cabal::find(text, found);
}

/// The secrets of `text`, in order and apart. `keys` are secret besides the usual ones.
pub(crate) fn secrets(text: &str, keys: &[&str]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    find(text, Extent::Whole, keys, &mut |span| spans.push(span));
    merged(spans)
}

pub(crate) fn merged(mut spans: Vec<Range<usize>>) -> Vec<Range<usize>> {
    spans.sort_unstable_by_key(|span| span.start);
    spans.dedup_by(|later, earlier| {
        let overlaps = later.start <= earlier.end;
        if overlaps {
            earlier.end = earlier.end.max(later.end);
        }
        overlaps
    });
    spans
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
    may_hold_secret(text) && search(text, offset)
}
