//! Base58 of a known length. Checking an id needs no decoding: the alphabet is in ASCII order, so
//! numbers with the same count of digits compare as their text does.

use smallweb_text::scan::span_within;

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

const ALPHABET: &[u8; 58] = b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

static VALUES: [u8; 256] = {
    let mut values = [0; 256];
    let mut value = 0;
    while value < ALPHABET.len() {
        values[ALPHABET[value] as usize] = value as u8;
        value += 1;
    }
    values
};

/// How many digits fit a `u64`.
const GROUP: usize = 10;

/// Decodes `digits` that are known to make `N` bytes, where `N` is at most 40. With the length known,
/// a leading `1` is a zero like any other.
#[inline]
pub(crate) fn decode<const N: usize>(digits: &[u8]) -> [u8; N] {
    let value = |group: &[u8]| {
        group.iter().fold(0, |value, &digit| value * 58 + u64::from(VALUES[usize::from(digit)]))
    };
    let (first, groups) = digits.split_at(digits.len() % GROUP);
    // Least significant first.
    let mut limbs = [value(first), 0, 0, 0, 0];
    for group in groups.chunks_exact(GROUP) {
        let mut carry = value(group);
        for limb in &mut limbs[..N.div_ceil(8)] {
            let wide = u128::from(*limb) * 58u128.pow(GROUP as u32) + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
    }
    let mut bytes = [0; 40];
    for (place, limb) in bytes.rchunks_exact_mut(8).zip(limbs) {
        place.copy_from_slice(&limb.to_be_bytes());
    }
    *bytes.last_chunk().expect("no id is longer")
}
