//! Sorts 64 bytes at a time into bit masks, with the widest vectors that the processor has.

#[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx2;
#[cfg(all(test, feature = "std", target_os = "linux", not(miri)))]
#[allow(unsafe_code)]
mod page_ends;
mod set;
#[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
mod shuffles;
mod unit;

#[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Avx2;
pub(crate) use set::ByteSet;
pub(crate) use unit::{Portable, SHORT, Unit, Window, below};

/// Evaluates `$work` with the best [`Unit`] that this processor has. It is compiled once for each,
/// so whatever it hands `$unit` to must be `#[inline(always)]`.
macro_rules! with_best_unit {
    (|$unit:ident| $work:expr) => {
        'done: {
            #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
            if let Some($unit) = $crate::vector::Avx2::detect() {
                break 'done $crate::vector::apart!($unit, $work);
            }
            let $unit = $crate::vector::Portable;
            break 'done $crate::vector::apart!($unit, $work);
        }
    };
}

/// Evaluates `$work` in a function of its own, in which `$unit`'s instructions are enabled.
macro_rules! apart {
    ($unit:ident, $work:expr) => {
        $crate::vector::Unit::call(
            $unit,
            #[inline(always)]
            move || $work,
        )
    };
}

pub(crate) use {apart, with_best_unit};
