//! The fast path: an `@` among plain ASCII words, judged by masks over the bytes around it.

use smallweb_text::scan::{Lanes, equals, is_letter, mask, within};

const BEHIND: usize = 16;
const AHEAD: usize = 32;

/// What the rules in `scan.rs` would say of an `@`.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Plain {
    /// A handle after white space, with the offsets of its sign, its second `@` and its end.
    Handle { start: usize, separator: usize, end: usize },
    /// It is no part of a handle, though it may start a local mention.
    NoHandle,
    /// Only the rules can tell.
    Unusual,
}

#[inline(always)]
fn is_in_name(lanes: Lanes) -> Lanes {
    is_letter(lanes) | within(lanes, b'-', b'9') & !equals(lanes, b'/') | equals(lanes, b'_')
}

#[inline(always)]
pub(super) fn judge(bytes: &[u8], at: usize) -> Plain {
    try_judge(bytes, at).unwrap_or(Plain::Unusual)
}

#[inline(always)]
fn try_judge(bytes: &[u8], at: usize) -> Option<Plain> {
    let behind = bytes[..at].last_chunk::<BEHIND>()?;
    let last = behind[BEHIND - 1];
    if last.is_ascii_whitespace() {
        let ahead = bytes[at + 1..].first_chunk::<AHEAD>()?;
        let len = mask(ahead, is_in_name).trailing_ones() as usize;
        return match ahead.get(len)? {
            b'@' => handle(bytes, at, at + 1 + len),
            next => next.is_ascii().then_some(Plain::NoHandle),
        };
    }
    let len = (mask(behind, is_in_name) as u16).leading_ones() as usize;
    match behind[..BEHIND - len] {
        [.., blank, b'!'] if blank.is_ascii_whitespace() => handle(bytes, at - len - 1, at),
        [.., b'!' | 0x80..] | [] => None,
        _ => last.is_ascii_alphanumeric().then_some(Plain::NoHandle),
    }
}

/// Takes only a host whose labels are not empty and start with no dash, and whose last is all letters.
#[inline(always)]
fn handle(bytes: &[u8], start: usize, separator: usize) -> Option<Plain> {
    let host = bytes[separator + 1..].first_chunk::<AHEAD>()?;
    let (letters, dots) = (mask(host, is_letter), mask(host, |lanes| equals(lanes, b'.')));
    let dots_and_dashes = mask(host, |lanes| within(lanes, b'-', b'.'));
    let run = mask(host, is_in_name).trailing_ones() as usize;
    // A last dot ends the sentence. It is taken off without a branch, since prose has it at random.
    let len = run - (dots << 1 >> run & 1) as usize;
    let inside = (1 << len) - 1;
    let last_label = (u64::BITS - (dots & inside).leading_zeros()) as usize;
    let is_plain = !matches!(host.get(run)?, b':' | b'@' | 0x80..)
        & (last_label > 0)
        & (len >= last_label + 2)
        & ((dots << 1 | 1) & inside & dots_and_dashes == 0)
        & ((inside & !letters) >> last_label == 0)
        & (separator > start + 1)
        & (bytes[start + 1] != b'.')
        & (bytes[separator - 1] != b'.');
    is_plain.then_some(Plain::Handle { start, separator, end: separator + 1 + len })
}

/// For an `@` that is no part of a handle: whether it starts a local mention, and where that ends. It is
/// `None` if only the rules can tell.
#[inline(always)]
pub(super) fn local_end(bytes: &[u8], at: usize) -> Option<Option<usize>> {
    let (last, ahead) = (bytes[..at].last()?, bytes[at + 1..].first_chunk::<AHEAD>()?);
    let run = mask(ahead, is_in_name).trailing_ones() as usize;
    let mark = usize::from(matches!(ahead.get(run)?, b',' | b'!' | b'?'));
    if !ahead.get(run + mark)?.is_ascii_whitespace() {
        return None;
    } else if last.is_ascii_alphanumeric() {
        return Some(None);
    }
    let len = run - usize::from(ahead[..run].ends_with(b"."));
    let first_dot_or_dash =
        mask(ahead, |lanes| within(lanes, b'-', b'.')).trailing_zeros() as usize;
    (last.is_ascii_whitespace() && len > 0 && first_dot_or_dash >= len)
        .then_some(Some(at + 1 + len))
}
