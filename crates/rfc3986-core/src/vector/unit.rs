//! What the fast paths ask of a processor, and the form of it that runs anywhere.

use super::set::ByteSet;
use alloc::string::String;
use smallweb_text::scan::{Lanes, WINDOW, equals, is_letter, mask, within};

/// How many bytes [`Unit::push_str`] may write at once.
pub(crate) const SHORT: usize = 32;

/// A kind of vector. Holding a value shows that the processor has it.
pub(crate) trait Unit: Copy {
    /// The first [`WINDOW`] bytes.
    fn load(self, bytes: &[u8]) -> impl Window;

    /// As [`load`](Self::load). It is quicker if the caller has seen that there are at least four bytes.
    #[inline(always)]
    fn load_long(self, bytes: &[u8]) -> impl Window {
        self.load(bytes)
    }

    /// Whether [`load`](Self::load) would take a rare, slow way. A caller that stops here is compiled without it.
    #[inline(always)]
    fn is_slow_to_load(self, _: &[u8]) -> bool {
        false
    }

    /// As [`String::push_str`]. It is quickest for a text of up to [`SHORT`] bytes, with that much room.
    #[inline(always)]
    fn push_str(self, out: &mut String, text: &str) {
        out.push_str(text);
    }

    /// Calls `work` out of line, with this unit's instructions enabled.
    fn call<T>(self, work: impl FnOnce() -> T) -> T;
}

/// Up to [`WINDOW`] bytes. Bit `i` of a mask is for byte `i`, and no bit is set past the end.
pub(crate) trait Window: Copy {
    /// The first eight bytes, lowest first, with zeros past the end.
    fn first_word(self) -> u64;

    /// `byte` is not zero.
    fn equal(self, byte: u8) -> u64;

    /// `low` is not zero, and `high` is less than 128 above it.
    fn within(self, low: u8, high: u8) -> u64;

    fn among(self, set: &ByteSet) -> u64;
}

/// The mask of the first `len` bytes of a window.
#[inline(always)]
pub(crate) fn below(len: usize) -> u64 {
    if len < WINDOW { (1 << len) - 1 } else { u64::MAX }
}

/// The 16-byte vectors that every x86-64 and aarch64 has.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Unit for Portable {
    #[inline(always)]
    fn load(self, bytes: &[u8]) -> impl Window {
        bytes
    }

    #[inline(never)]
    fn call<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

// Forced inlining in a debug build would only slow the compiler.
impl Window for &[u8] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_word(self) -> u64 {
        match self.first_chunk() {
            Some(&word) => u64::from_le_bytes(word),
            None => self.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, byte: u8) -> u64 {
        mask(self, |lanes| equals(lanes, byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(self, low: u8, high: u8) -> u64 {
        mask(self, |lanes| within(lanes, low, high))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn among(self, set: &ByteSet) -> u64 {
        mask(
            self,
            #[inline(always)]
            |lanes| {
                let mut any = if set.has_letters { is_letter(lanes) } else { Lanes::default() };
                for &[low, high] in set.ranges() {
                    any |= if low == high { equals(lanes, low) } else { within(lanes, low, high) };
                }
                any
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::with_best_unit;
    use alloc::boxed::Box;

    const MEMBERS: u128 = 1 << 1 | 0x3FF << b'0' | 1 << b'_' | 0x7 << 125;

    /// The text fills an allocation of its own, so that a checker sees any read past its end.
    #[inline(always)]
    fn check(unit: impl Unit) {
        for len in 0..WINDOW + 20 {
            for first in (0..=u8::MAX).step_by(if cfg!(miri) { 256 } else { 1 }) {
                let bytes: Box<[u8]> = (0..len).map(|at| first.wrapping_add(at as u8)).collect();
                let expected = |test: fn(u8) -> bool| {
                    bytes.iter().take(WINDOW).rfold(0, |bits, &it| bits << 1 | u64::from(test(it)))
                };
                let window = unit.load(&bytes);
                assert_eq!(window.equal(b'/'), expected(|it| it == b'/'));
                assert_eq!(window.within(0x80, 0xED), expected(|it| (0x80..=0xED).contains(&it)));
                assert_eq!(
                    window.among(&ByteSet::new(MEMBERS)),
                    expected(|it| it < 128 && MEMBERS >> it & 1 == 1)
                );
                assert_eq!(unit.load_long(&bytes).within(1, 0x7F), window.within(1, 0x7F));
                let word = bytes.iter().take(8).rfold(0, |word, &it| word << 8 | u64::from(it));
                assert_eq!(window.first_word(), word);
                assert_eq!(below(len), expected(|_| true));
            }
        }
    }

    #[test]
    fn each_unit_judges_every_byte_in_every_place_of_every_length() {
        check(Portable);
        with_best_unit!(|unit| check(unit));
    }

    #[test]
    fn text_of_every_length_is_appended_whole_whatever_room_there_is() {
        for len in 0..SHORT + 4 {
            let text: Box<str> = ["é".repeat(len / 2), "z".repeat(len % 2)].concat().into();
            for room in [0, len, SHORT - 1, SHORT, 2 * SHORT] {
                let mut out = String::with_capacity(1 + room);
                out.push('a');
                let (buffer, text) = (&mut out, &*text);
                with_best_unit!(|unit| unit.push_str(buffer, text));
                assert_eq!(out.strip_prefix('a'), Some(text));
            }
        }
    }
}
