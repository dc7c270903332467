//! Checking base58 ids without decoding them. The alphabet is in ASCII order, so numbers with the
//! same count of digits compare as their text does.

use rfc3986_core::__private::span_within;

/// 2^152: the least number that needs 20 bytes.
const LEAST_REPO: &[u8] = b"osEoy933LkHyyBcgjE7v81Kvmd";
/// 2^160 - 1.
const GREATEST_REPO: &[u8] = b"4ZrjxJnU1LA5xSyrWMNuXTvSYKwt";
/// `ed 01`, then 32 bytes of `00`.
const LEAST_NODE: &[u8] = b"6MkeTG3bFFSLYVU7VqhgZxqr6YzpaGrQtFMh1uvqGy1vDnP";
/// `ed 01`, then 32 bytes of `ff`.
const GREATEST_NODE: &[u8] = b"6MkwgaR63138bEEgad7uk993KMX54vBA6KTB4sFhCPnSB2e";

/// How many base58 digits `text` starts with.
#[inline]
pub(crate) fn span(text: &str) -> usize {
    span_within(text.as_bytes(), [*b"19", *b"AH", *b"JN", *b"PZ", *b"ak", *b"mz"])
}

/// Whether `digits` decode to exactly 20 bytes.
#[inline]
pub(crate) fn is_repo(digits: &[u8]) -> bool {
    match digits.len() {
        ..20 | 29.. => false,
        // Each leading `1` is a whole zero byte, which throws the lengths off.
        _ if digits[0] == b'1' => bs58::decode(digits).onto(&mut [0; 20]) == Ok(20),
        26 => digits >= LEAST_REPO,
        27 => true,
        28 => digits <= GREATEST_REPO,
        _ => false,
    }
}

/// Whether 47 `digits` decode to `ed 01` and 32 more bytes.
#[inline]
pub(crate) fn is_node(digits: &[u8]) -> bool {
    (LEAST_NODE..=GREATEST_NODE).contains(&digits)
}

/// Decodes `digits` that are known to make `N` bytes.
pub(crate) fn decode<const N: usize>(digits: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    bs58::decode(digits).onto(&mut bytes).expect("the id was checked when parsed");
    bytes
}
