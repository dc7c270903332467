//! Turning a fuzzer's whole input into the nearest valid value.

use super::{Dice, Generate};
use alloc::vec::Vec;
use core::ops::Range;

/// Input with more faults than this is no near miss.
const MAX_FAULTS: usize = 3;

/// How many bytes to take out at a fault, and what to put in.
#[rustfmt::skip]
const PATCHES: [(usize, &str); 11] = [
    (1, ""), (1, "1"), (0, "1"), (1, ":"), (0, ":"), (1, "/"), (0, "/"), (1, "@"), (0, "@"), (0, "."), (0, ","),
];

/// The value that `bytes` spell, or else one that differs from them in a few places, or else one that they
/// choose as dice. So real input serves as a seed, and a small mutation of it makes a small change.
pub fn from_seed<T: Generate>(bytes: &[u8]) -> T {
    T::read(bytes)
        .or_else(|fault| mended(bytes, fault).ok_or(()))
        .unwrap_or_else(|()| T::generate(&mut Dice::new(bytes)))
}

fn mended<T: Generate>(bytes: &[u8], mut fault: Range<usize>) -> Option<T> {
    let mut text = bytes.to_vec();
    for _ in 0..MAX_FAULTS {
        // The best is the one that leaves the least unread.
        let mut best = (text.len().saturating_sub(fault.start), None);
        for patched in patched::<T>(&text, &fault) {
            match T::read(&patched) {
                Ok(value) => return Some(value),
                Err(next) if patched.len().saturating_sub(next.start) < best.0 => {
                    best = (patched.len().saturating_sub(next.start), Some((patched, next)));
                }
                Err(_) => {}
            }
        }
        (text, fault) = best.1?;
    }
    None
}

fn patched<'a, T: Generate>(
    text: &'a [u8],
    fault: &Range<usize>,
) -> impl Iterator<Item = Vec<u8>> + use<'a, T> {
    let splice = move |at: usize, len: usize, new: &[u8]| {
        Some([text.get(..at)?, new, text.get(at + len..)?].concat())
    };
    let escape = text
        .get(fault.start)
        .and_then(|byte| splice(fault.start, 1, alloc::format!("%{byte:02X}").as_bytes()));
    let places = [fault.start, fault.end.wrapping_sub(1), fault.start.wrapping_sub(1)];
    let near = places.into_iter().filter(move |&at| at <= text.len());
    let patches = near.flat_map(move |at| {
        PATCHES.into_iter().filter_map(move |(len, new)| splice(at, len, new.as_bytes()))
    });
    // Where a format has lengths, a stray byte shows as a fault some way after it. Where it has lines,
    // the fault may start some way before it.
    let odd = text
        .iter()
        .skip(fault.start)
        .position(|byte| !byte.is_ascii_graphic() && !b" \r\n".contains(byte));
    let near = (fault.start.saturating_sub(24)..fault.start + 24).rev();
    let cuts = odd
        .map(|len| fault.start + len)
        .into_iter()
        .chain(near)
        .filter_map(move |at| splice(at, 1, &[]));
    // No patch spells a scheme, so a fault near the start also tries that of the simplest value.
    let simplest =
        if fault.start < 8 { T::leaning(&mut Dice::new(&[])).write() } else { Vec::new() };
    let len = simplest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let len = len + simplest[len..].iter().take_while(|byte| b":/".contains(byte)).count();
    let schemes = [len, len + 1, len.wrapping_sub(1)]
        .into_iter()
        .filter(move |_| len > 0)
        .filter_map(move |old| splice(0, old, &simplest[..len]));
    escape.into_iter().chain(patches).chain(schemes).chain(cuts)
}
