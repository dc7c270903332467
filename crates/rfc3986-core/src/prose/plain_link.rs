//! The fast path of the search in prose: a web address of a name and a path, between blanks.

use super::extent::may_end;
use core::ops::Range;
use smallweb_text::scan::{WINDOW, equals, is_letter, mask, within};

/// The span of the URI around `colon` and the end of its host. Gives up on anything unusual.
#[inline(always)]
pub(super) fn plain_link(bytes: &[u8], colon: usize) -> Option<(Range<usize>, usize)> {
    let [b':', b'/', b'/', window @ ..] = bytes[colon..].first_chunk::<{ 3 + WINDOW }>()? else {
        return None;
    };
    // No branch between the two schemes, or on a final mark, since prose has them at random.
    let scheme_end = colon - usize::from(bytes[..colon].last() == Some(&b's'));
    let [0..=b' ' | b'(', b'h', b't', b't', b'p'] = bytes[..scheme_end].last_chunk()? else {
        return None;
    };
    let name = mask(window, |lanes| is_letter(lanes) | within(lanes, b'-', b'9'));
    let slashes = mask(window, |lanes| equals(lanes, b'/'));
    let host_len = (name & !slashes).trailing_ones() as usize;
    let blank = mask(window, may_end).trailing_zeros() as usize;
    let len = blank - usize::from(matches!(window.get(blank.checked_sub(1)?)?, b'.' | b','));
    let last = *window.get(len.checked_sub(1)?)?;
    let has_path = *window.get(host_len)? == b'/';
    let is_plain = (*window.get(blank)? <= b' ')
        & window[0].is_ascii_alphanumeric()
        & (last.is_ascii_alphanumeric() | (last == b'/'))
        & (has_path | (host_len >= len));
    is_plain.then(|| (scheme_end - "http".len()..colon + 3 + len, colon + 3 + host_len.min(len)))
}
