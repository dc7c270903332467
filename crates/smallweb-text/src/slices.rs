//! Small operations on slices of text.

/// Where `part`, a slice of `whole`, starts in it.
#[inline]
pub fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// `str::strip_prefix`, in any ASCII letter case.
#[inline]
pub fn strip_prefix_ignore_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The bytes that `2 * N` hex digits spell. It does not check them again, so that it vectorises.
///
/// ```
/// assert_eq!(
///     smallweb_text::slices::decode_checked_hex(b"0123456789abcdefFEDCBA"),
///     [0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF, 0xFE, 0xDC, 0xBA]
/// );
/// ```
#[inline]
pub fn decode_checked_hex<const DIGITS: usize, const N: usize>(digits: &[u8; DIGITS]) -> [u8; N] {
    let values = digits.map(|digit| (digit & 0xF) + 9 * (digit >> 6));
    core::array::from_fn(|at| values[2 * at] * 16 + values[2 * at + 1])
}
