//! Turning bytes into choices.

use alloc::string::String;

/// Turns bytes into choices. Once they run out every choice is the first, so fewer and smaller
/// bytes give a simpler value, which is how both libraries shrink.
#[derive(Clone, Debug)]
pub struct Dice<'a> {
    bytes: &'a [u8],
}

impl<'a> Dice<'a> {
    /// Dice that take their choices from `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Dice { bytes }
    }

    /// How many bytes have not been used.
    pub fn remaining(&self) -> usize {
        self.bytes.len()
    }

    /// Any byte.
    pub fn byte(&mut self) -> u8 {
        let Some((&byte, rest)) = self.bytes.split_first() else { return 0 };
        self.bytes = rest;
        byte
    }

    /// The next `len` bytes, if there are so many.
    pub(super) fn take(&mut self, len: usize) -> Option<&'a [u8]> {
        let taken;
        (taken, self.bytes) = self.bytes.split_at_checked(len)?;
        Some(taken)
    }

    /// Any `N` bytes.
    pub fn array<const N: usize>(&mut self) -> [u8; N] {
        core::array::from_fn(|_| self.byte())
    }

    /// A number in `0..bound`, where `bound` is 1 to 256.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.byte()) % bound
    }

    /// True about once in `odds` times.
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    /// One of `choices`, of which there are 1 to 256.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// From `min` to `max` of the `pieces`, joined.
    pub fn join(&mut self, pieces: &[&str], min: usize, max: usize) -> String {
        (0..min + self.below(max - min + 1)).map(|_| self.pick(pieces)).collect()
    }

    /// From `min` to `max` characters of an ASCII `alphabet`.
    pub fn word(&mut self, alphabet: &str, min: usize, max: usize) -> String {
        let len = min + self.below(max - min + 1);
        (0..len).map(|_| char::from(self.pick(alphabet.as_bytes()))).collect()
    }
}
