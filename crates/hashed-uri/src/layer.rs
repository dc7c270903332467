//! One hash of a hashed URI.

use crate::Algorithm;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// One `X/Y`: an algorithm and a digest. Layers compare by value.
///
/// ```
/// use hashed_uri::HashedUri;
///
/// let layer = HashedUri::parse("hashed:1e/AB01,a.txt")?.layers().next().unwrap();
/// assert_eq!(layer.algorithm(), None); // not one of the ten
/// assert_eq!(layer.algorithm_number(), Some(0x1E));
/// assert_eq!(layer.digest().to_bytes(), [0xAB, 0x01]);
/// # Ok::<(), hashed_uri::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
    pub(crate) number: &'a str,
    pub(crate) digest: Digest<'a>,
}

impl<'a> Layer<'a> {
    /// The algorithm, if it is one that the specification lists.
    pub fn algorithm(&self) -> Option<Algorithm> {
        Algorithm::from_number(self.algorithm_number()?)
    }

    /// The algorithm's number, unless it is beyond 64 bits, as no multicodec number is.
    pub fn algorithm_number(&self) -> Option<u64> {
        u64::from_str_radix(self.number, 16).ok()
    }

    /// The algorithm's hex digits as written.
    pub fn algorithm_str(&self) -> &'a str {
        self.number
    }

    /// The hash that the content must have.
    pub fn digest(&self) -> Digest<'a> {
        self.digest
    }
}

impl PartialEq for Layer<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.number.eq_ignore_ascii_case(other.number) && self.digest == other.digest
    }
}

impl Eq for Layer<'_> {}

impl Hash for Layer<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest.hash(state);
    }
}

/// A hash value. It displays as written and compares by value, so letter case does not matter.
#[derive(Clone, Copy, Debug)]
pub struct Digest<'a>(pub(crate) &'a str);

impl<'a> Digest<'a> {
    /// The hex digits as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The bytes that the digits spell.
    pub fn to_bytes(&self) -> Vec<u8> {
        hex::decode(self.0).expect("the grammar admits only pairs of hex digits")
    }
}

impl core::fmt::Display for Digest<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.0)
    }
}

impl PartialEq for Digest<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(other.0)
    }
}

impl Eq for Digest<'_> {}

impl Hash for Digest<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.0.len());
        self.0.bytes().for_each(|digit| state.write_u8(digit.to_ascii_lowercase()));
    }
}
