//! Sorts 64 bytes at a time into bit masks, in safe code: SSE2 on x86-64, NEON on aarch64.

use wide::{i8x16, u8x16};

/// How many bytes one mask covers.
pub(crate) const WINDOW: usize = 64;

/// Sets bit `i` where `test` holds for `bytes[i]`, for the first [`WINDOW`] bytes.
///
/// Loads overlap rather than read past the end, so for a typical URL no branch depends on the length.
#[inline(always)]
pub(crate) fn mask(bytes: &[u8], test: impl Fn(u8x16) -> u8x16) -> u64 {
    let bits = |lanes: [u8; 16]| u64::from(test(u8x16::from_array(lanes)).to_bitmask());
    let len = bytes.len();
    if let Some(last) = len.checked_sub(16) {
        let step = |start: usize| {
            let start = start.min(last);
            bytes[start..].first_chunk().map_or(0, |&lanes| bits(lanes) << start)
        };
        step(0) | step(16) | step(32) | step(48)
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both =
            u128::from(u64::from_le_bytes(head)) | u128::from(u64::from_le_bytes(tail)) << 64;
        let both = bits(both.to_le_bytes());
        both & 0xFF | (both >> 8) << (len - 8)
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both =
            u128::from(u32::from_le_bytes(head)) | u128::from(u32::from_le_bytes(tail)) << 32;
        let both = bits(both.to_le_bytes());
        both & 0xF | (both >> 4 & 0xF) << (len - 4)
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        let all = u128::from(u32::from_le_bytes([first, bytes[len / 2], last, 0]));
        bits(all.to_le_bytes()) & ((1 << len) - 1)
    } else {
        0
    }
}

#[inline(always)]
pub(crate) fn equals(lanes: u8x16, byte: u8) -> u8x16 {
    lanes.simd_eq(u8x16::splat(byte))
}

/// Moves `low` to the least signed value, so that one signed comparison tests both ends.
#[inline(always)]
pub(crate) fn within(lanes: u8x16, low: u8, high: u8) -> u8x16 {
    let moved = (lanes + u8x16::splat(0x80u8.wrapping_sub(low))).cast_signed();
    moved.simd_lt(i8x16::splat(i8::MIN + 1 + (high - low).cast_signed())).cast_unsigned()
}

#[inline(always)]
pub(crate) fn is_letter(lanes: u8x16) -> u8x16 {
    within(lanes | u8x16::splat(0x20), b'a', b'z')
}

#[inline(always)]
pub(crate) fn is_hex(lanes: u8x16) -> u8x16 {
    within(lanes, b'0', b'9') | within(lanes | u8x16::splat(0x20), b'a', b'f')
}

/// The offset of the first byte for which `test` holds.
#[inline(always)]
pub(crate) fn position(bytes: &[u8], test: impl Fn(u8x16) -> u8x16 + Copy) -> Option<usize> {
    let mut start = 0;
    while start < bytes.len() {
        match mask(&bytes[start..], test) {
            0 => start += WINDOW,
            found => return Some(start + found.trailing_zeros() as usize),
        }
    }
    None
}

#[inline]
pub(crate) fn find(bytes: &[u8], byte: u8) -> Option<usize> {
    position(bytes, |lanes| equals(lanes, byte))
}

/// How many bytes at the start of `bytes` lie in one of the inclusive ASCII `ranges`.
#[inline(always)]
pub fn span_within<const N: usize>(bytes: &[u8], ranges: [[u8; 2]; N]) -> usize {
    let is_outside = |lanes| {
        !ranges.iter().fold(u8x16::splat(0), |any, &[low, high]| any | within(lanes, low, high))
    };
    position(bytes, is_outside).unwrap_or(bytes.len())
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
}
