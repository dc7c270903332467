//! The rules for percent-encoded bytes.

/// What [`hex_digit`] gives for any other byte.
pub(crate) const NOT_HEX: u8 = 0xFF;

static HEX_VALUES: [u8; 256] = {
    let mut table = [NOT_HEX; 256];
    let mut byte = 0;
    while byte < 128 {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            table[byte] = value as u8;
        }
        byte += 1;
    }
    table
};

/// The value of a `HEXDIG`, or [`NOT_HEX`].
#[inline(always)]
pub(crate) fn hex_digit(byte: u8) -> u8 {
    HEX_VALUES[usize::from(byte)]
}

/// `pct-encoded = "%" HEXDIG HEXDIG`: the byte that the start of `bytes` stands for.
#[inline(always)]
pub fn pct_encoded(bytes: &[u8]) -> Option<u8> {
    let &[b'%', high, low, ..] = bytes else { return None };
    let (high, low) = (hex_digit(high), hex_digit(low));
    (high | low < 16).then_some(high << 4 | low)
}
