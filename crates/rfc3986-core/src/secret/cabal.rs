//! Cabal's keys, each of which opens a private chat.

use core::ops::Range;
use smallweb_text::scan::{equals, position};

/// Fewer hex digits in a row give nothing away, and may be a word.
const TELLING_RUN: usize = 8;
const KEY_DIGITS: usize = 64;

/// Reports the runs of hex digits after a Cabal scheme, so that a mistyped key is hidden too.
pub(super) fn find(text: &str, found: &mut dyn FnMut(Range<usize>)) {
    let bytes = text.as_bytes();
    let mut start = 0;
    loop {
        let Some(skipped) = position(&bytes[start..], |it| equals(it, b':') | equals(it, b'%'))
        else {
            return;
        };
        let (before, rest) = bytes.split_at(start + skipped);
        start += skipped + 1;
        if ends_in_scheme(before) && matches!(rest, [b':', ..] | [b'%', b'3', b'A' | b'a', ..]) {
            break;
        }
    }
    for run in bytes[start..].split(|byte| !byte.is_ascii_hexdigit()) {
        if run.len() >= TELLING_RUN {
            found(start..start + run.len());
        }
        start += run.len() + 1;
    }
}

/// A colour code may run on into `cabal`, but the older schemes are also the ends of words.
#[inline]
pub(super) fn ends_in_scheme(text: &[u8]) -> bool {
    if !matches!(text.last().map(u8::to_ascii_lowercase), Some(b'l' | b't' | b'r')) {
        return false;
    }
    let name = text.rsplit(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or(text);
    name[name.len().saturating_sub(5)..].eq_ignore_ascii_case(b"cabal")
        || [&b"cbl"[..], b"dat", b"whisper"].iter().any(|it| name.eq_ignore_ascii_case(it))
}

/// Whether a part that has lost its scheme may be a key.
pub(super) fn may_be_key(part: &str) -> bool {
    part.len() == KEY_DIGITS && part.bytes().all(|byte| byte.is_ascii_hexdigit())
}
