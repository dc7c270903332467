//! Masks and searches on 16-byte vectors: SSE2 on x86-64, NEON on aarch64, SIMD128 in WebAssembly.
//!
//! The larger functions are forced inline only in an optimised build. In any other, that would only slow the compiler.

use crate::lanes::{add, are_equal, are_less, splat, top_bits};

/// Sixteen bytes. They are signed, since SSE2 compares no others.
pub type Lanes = crate::lanes::Lanes;

/// How many bytes one mask covers.
pub const WINDOW: usize = 64;

/// Sets bit `i` where `test` holds for `bytes[i]`, for the first [`WINDOW`] bytes.
///
/// Loads overlap rather than read past the end, so for a typical URL no branch depends on the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mask(bytes: &[u8], test: impl Fn(Lanes) -> Lanes) -> u64 {
    let len = bytes.len();
    if let Some(last) = len.checked_sub(16) {
        let mut found = 0;
        for start in [0, 16.min(last), 32.min(last), 48.min(last)] {
            if let Some(&lanes) = bytes[start..].first_chunk() {
                found |= bits(test(load(lanes))) << start;
            }
        }
        found
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both =
            u128::from(u64::from_le_bytes(head)) | u128::from(u64::from_le_bytes(tail)) << 64;
        let both = bits(test(load(both.to_le_bytes())));
        both & 0xFF | (both >> 8) << (len - 8)
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both =
            u128::from(u32::from_le_bytes(head)) | u128::from(u32::from_le_bytes(tail)) << 32;
        let both = bits(test(load(both.to_le_bytes())));
        both & 0xF | (both >> 4 & 0xF) << (len - 4)
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        let all = u128::from(u32::from_le_bytes([first, bytes[len / 2], last, 0]));
        bits(test(load(all.to_le_bytes()))) & ((1 << len) - 1)
    } else {
        0
    }
}

#[inline(always)]
fn bits(found: Lanes) -> u64 {
    u64::from(top_bits(found) as u16)
}

#[inline(always)]
fn load(bytes: [u8; 16]) -> Lanes {
    bytemuck::cast(bytes)
}

/// The sixteen bytes from `start`, or zeros if there are fewer.
#[inline(always)]
fn load_at(bytes: &[u8], start: usize) -> Lanes {
    bytes[start..].first_chunk().map_or(splat(0), |&it| load(it))
}

/// All ones in the lanes that hold `byte`.
#[inline(always)]
pub fn equals(lanes: Lanes, byte: u8) -> Lanes {
    are_equal(lanes, splat(byte as i8))
}

/// All ones in the lanes from `low` to `high`, which is less than 128 above it.
#[inline(always)]
pub fn within(lanes: Lanes, low: u8, high: u8) -> Lanes {
    // With `low` at the least signed value, one signed comparison tests both ends.
    let moved = add(lanes, splat(0x80u8.wrapping_sub(low) as i8));
    are_less(moved, splat(i8::MIN + 1 + (high - low) as i8))
}

/// All ones in the lanes that hold an ASCII letter.
#[inline(always)]
pub fn is_letter(lanes: Lanes) -> Lanes {
    within(lanes | splat(0x20), b'a', b'z')
}

/// The offset of the first byte for which `test` holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn position(bytes: &[u8], test: impl Fn(Lanes) -> Lanes + Copy) -> Option<usize> {
    let mut start = 0;
    while start < bytes.len() {
        match mask(&bytes[start..], test) {
            0 => start += WINDOW,
            found => return Some(start + found.trailing_zeros() as usize),
        }
    }
    None
}

/// The offset of the first `byte`.
#[inline]
pub fn find(bytes: &[u8], byte: u8) -> Option<usize> {
    position(bytes, |lanes| equals(lanes, byte))
}

/// The offset of the first `byte` that anything but a space follows. It suits one that is mostly far
/// off, since it makes no mask until a window has one.
#[inline]
pub fn find_before_text(bytes: &[u8], byte: u8) -> Option<usize> {
    let mut start = 0;
    while let Some(window) = bytes[start..].first_chunk::<{ WINDOW + 1 }>() {
        let step = |at| equals(load_at(window, at), byte) & !equals(load_at(window, at + 1), b' ');
        let found = [step(0), step(16), step(32), step(48)];
        // Not `any`, which in wide 0.7 misses two lanes on processors without vectors.
        if bits(found[0] | found[1] | found[2] | found[3]) != 0 {
            let all = found.iter().rfold(0, |all, &found| all << 16 | bits(found));
            return Some(start + all.trailing_zeros() as usize);
        }
        start += WINDOW;
    }
    bytes[start..]
        .windows(2)
        .position(|pair| pair[0] == byte && pair[1] != b' ')
        .map(|at| start + at)
}

/// Whether the two bytes of `pair` stand side by side anywhere. For a typical URL, no branch depends on
/// the length.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_pair(bytes: &[u8], pair: [u8; 2]) -> bool {
    let Some(last) = bytes.len().checked_sub(17) else {
        let places = |byte| mask(bytes, |lanes| equals(lanes, byte));
        return places(pair[0]) << 1 & places(pair[1]) != 0;
    };
    let found_at = |start: usize| {
        equals(load_at(bytes, start), pair[0]) & equals(load_at(bytes, start + 1), pair[1])
    };
    let mut found = found_at(0) | found_at(16.min(last)) | found_at(32.min(last)) | found_at(last);
    let mut start = 48;
    while start < last {
        found |= found_at(start);
        start += 16;
    }
    bits(found) != 0
}

/// How many bytes at the start of `bytes` lie in one of the inclusive ASCII `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span_within<const N: usize>(bytes: &[u8], ranges: [[u8; 2]; N]) -> usize {
    let is_outside =
        |lanes| !ranges.iter().fold(splat(0), |any, &[low, high]| any | within(lanes, low, high));
    position(bytes, is_outside).unwrap_or(bytes.len())
}

/// How many bytes at the start of `bytes` are printable ASCII. It stops at the first vector that has
/// another, which suits short lines in a long text.
#[inline]
pub fn printable_len(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let Some((&block, later)) = rest.split_first_chunk() {
        // Adding one makes DEL and all above it negative or zero, so one comparison tests both ends.
        let others = top_bits(are_less(add(load(block), splat(1)), splat(0x21)));
        if others != 0 {
            return bytes.len() - rest.len() + others.trailing_zeros() as usize;
        }
        rest = later;
    }
    bytes.len() - rest.len() + rest.iter().take_while(|byte| matches!(byte, b' '..=b'~')).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_marked_byte_sets_its_own_bit_at_every_length() {
        for len in 0..=WINDOW + 20 {
            for at in 0..len {
                let mut bytes = alloc::vec![b'a'; len];
                bytes[at] = 0;
                let expected = if at < WINDOW { 1 << at } else { 0 };
                assert_eq!(mask(&bytes, |lanes| equals(lanes, 0)), expected, "{at} of {len}");
                assert_eq!((find(&bytes, 0), span_within(&bytes, [*b"az"])), (Some(at), at));
            }
        }
    }

    #[test]
    fn a_byte_before_text_is_found_in_every_lane() {
        for at in 0..3 * WINDOW - 1 {
            let mut bytes = [b'a'; 3 * WINDOW];
            bytes[at] = b':';
            assert_eq!(find_before_text(&bytes, b':'), Some(at));
            bytes[at + 1] = b' ';
            assert_eq!(find_before_text(&bytes, b':'), None);
        }
    }

    #[test]
    fn a_pair_is_found_in_every_place_and_only_in_its_order() {
        for len in 2..2 * WINDOW {
            for at in 0..len - 1 {
                let mut bytes = alloc::vec![b'a'; len];
                bytes[at..at + 2].copy_from_slice(b"/.");
                assert!(has_pair(&bytes, *b"/.") && !has_pair(&bytes, *b"./"), "{at} of {len}");
            }
        }
    }

    #[test]
    fn every_byte_is_judged_alike_in_every_lane() {
        for byte in 0..=u8::MAX {
            for at in 0..40 {
                let mut bytes = [b'a'; 40];
                bytes[at] = byte;
                let expected = if matches!(byte, b' '..=b'~') { 40 } else { at };
                assert_eq!(printable_len(&bytes), expected);
            }
        }
    }
}
