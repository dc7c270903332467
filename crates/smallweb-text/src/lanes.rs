//! The few operations on sixteen bytes that the searches need, beside `|`, `&` and `!`.
//!
//! `wide` has them for every processor. On x86-64 it only wraps `safe_arch`, and takes four times as long to compile.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use safe_arch::{
    add_i8_m128i as add, cmp_eq_mask_i8_m128i as are_equal, cmp_lt_mask_i8_m128i as are_less,
    m128i as Lanes, move_mask_i8_m128i as top_bits, set_splat_i8_m128i as splat,
};

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use portable::*;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod portable {
    pub use wide::i8x16 as Lanes;
    use wide::{CmpEq, CmpLt};

    /// Sixteen of `byte`.
    #[inline(always)]
    pub fn splat(byte: i8) -> Lanes {
        Lanes::splat(byte)
    }

    /// The sums, which wrap.
    #[inline(always)]
    pub fn add(left: Lanes, right: Lanes) -> Lanes {
        left + right
    }

    /// All ones in the lanes that are equal.
    #[inline(always)]
    pub fn are_equal(left: Lanes, right: Lanes) -> Lanes {
        left.cmp_eq(right)
    }

    /// All ones in the lanes where `left` is less.
    #[inline(always)]
    pub fn are_less(left: Lanes, right: Lanes) -> Lanes {
        left.cmp_lt(right)
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub fn top_bits(lanes: Lanes) -> i32 {
        lanes.move_mask()
    }
}
