//! What a type supplies to be generated, and how its generator comes to reach every value.

use super::Dice;
use alloc::vec::Vec;
use core::ops::Range;

/// A type that is stored as text or bytes.
pub trait Stored: Sized {
    /// The valid value that `bytes` spell.
    ///
    /// # Errors
    ///
    /// The place of the first fault.
    fn read(bytes: &[u8]) -> Result<Self, Range<usize>>;

    /// Bytes that [`read`](Self::read) takes.
    fn write(&self) -> Vec<u8>;
}

/// [`Stored::read`] for a type that is text.
///
/// # Errors
///
/// The place of the first fault, in the UTF-8 or else by `parse`.
pub fn read_text<T>(
    bytes: &[u8],
    parse: impl Fn(&str) -> Result<T, Range<usize>>,
) -> Result<T, Range<usize>> {
    parse(
        core::str::from_utf8(bytes)
            .map_err(|error| error.valid_up_to()..error.valid_up_to() + 1)?,
    )
}

/// A type that has a generator, so that another crate's generator can hold one of its values.
pub trait Generate: Stored {
    /// If `leaning` reaches every value, the most bytes that it takes or that the value's text has.
    const MAX_BYTES: Option<usize> = None;

    /// A valid value of the kinds that break apps.
    fn leaning(dice: &mut Dice<'_>) -> Self;

    /// Any valid value. Most are [`leaning`](Self::leaning), and some of those have characters changed, so
    /// that what no list has turns up too. A few are spelled out by the dice.
    fn generate(dice: &mut Dice<'_>) -> Self {
        if Self::MAX_BYTES.is_some() {
            return Self::leaning(dice);
        }
        if dice.one_in(64) {
            let mut ahead = dice.clone();
            let len = u32::from_le_bytes(ahead.array()) as usize;
            if let Some(value) = ahead.take(len).and_then(|text| Self::read(text).ok()) {
                *dice = ahead;
                return value;
            }
        }
        let value = Self::leaning(dice);
        varied(value, dice, |_| true)
    }
}

/// `value` after any number of small edits, of which each leaves it valid and wanted.
pub(super) fn varied<T: Stored>(
    mut value: T,
    dice: &mut Dice<'_>,
    is_wanted: impl Fn(&T) -> bool,
) -> T {
    let mut odds = 4;
    while dice.one_in(core::mem::replace(&mut odds, 2)) {
        let mut bytes = value.write();
        let at = usize::from(u16::from_le_bytes(dice.array())) % (bytes.len() + 1);
        let end = bytes.len().min(at + dice.below(2));
        let new = match (dice.below(8), bytes.get(at)) {
            (0, _) => Vec::new(),
            (1, Some(old)) if old.is_ascii_alphabetic() => [old ^ 0x20].into(),
            (2, _) => alloc::format!("%{:02X}", dice.byte()).into(),
            (3, _) => [dice.byte()].into(),
            _ => dice.char().encode_utf8(&mut [0; 4]).as_bytes().into(),
        };
        bytes.splice(at..end, new);
        value = T::read(&bytes).ok().filter(&is_wanted).unwrap_or(value);
    }
    value
}
