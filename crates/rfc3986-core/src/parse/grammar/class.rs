//! The character classes of RFC 3986, as one table.

/// A set of ASCII characters.
#[derive(Clone, Copy, Debug)]
pub struct Class(u16);

const UNRESERVED: &str = "-._~";
const SUB_DELIMS: &str = "!$&'()*+,;=";

/// What each class holds besides letters and digits, in the order of its bit.
const PUNCTUATION: [&[&str]; 12] = [
    &[UNRESERVED],
    &["+-."],
    &[UNRESERVED, SUB_DELIMS],
    &[UNRESERVED, SUB_DELIMS, ":"],
    &[UNRESERVED, SUB_DELIMS, "@"],
    &[UNRESERVED, SUB_DELIMS, ":@"],
    &[UNRESERVED, SUB_DELIMS, ":@/"],
    &[UNRESERVED, SUB_DELIMS, ":@/?"],
    &[UNRESERVED, "!$'()*,:@/?"],
    &[],
    &["_"],
    &[UNRESERVED, SUB_DELIMS, ":/?#[]@"],
];

static TABLE: [u16; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        if (byte as u8).is_ascii_alphanumeric() {
            table[byte] = (1 << PUNCTUATION.len()) - 1;
        }
        byte += 1;
    }
    let mut class = 0;
    while class < PUNCTUATION.len() {
        let mut groups = PUNCTUATION[class];
        while let [group, later @ ..] = groups {
            let mut members = group.as_bytes();
            while let [member, rest @ ..] = members {
                table[*member as usize] |= 1 << class;
                members = rest;
            }
            groups = later;
        }
        class += 1;
    }
    table
};

impl Class {
    /// `ALPHA / DIGIT / "-" / "." / "_" / "~"`
    pub const UNRESERVED: Class = Class(1);
    /// `ALPHA / DIGIT / "+" / "-" / "."`
    pub const SCHEME: Class = Class(1 << 1);
    /// `unreserved / sub-delims`
    pub const REG_NAME: Class = Class(1 << 2);
    /// `unreserved / sub-delims / ":"`
    pub const USERINFO: Class = Class(1 << 3);
    /// `unreserved / sub-delims / "@"`
    pub const SEGMENT_NC: Class = Class(1 << 4);
    /// `unreserved / sub-delims / ":" / "@"`
    pub const PCHAR: Class = Class(1 << 5);
    /// `pchar / "/"`
    pub const PATH: Class = Class(1 << 6);
    /// `pchar / "/" / "?"`, for fragments too
    pub const QUERY: Class = Class(1 << 7);
    /// A query's characters less `&`, `;`, `=` and `+`, which readers of pairs give a meaning
    pub const QUERY_PAIR: Class = Class(1 << 8);
    /// `ALPHA / DIGIT`
    pub const ALPHANUMERIC: Class = Class(1 << 9);
    /// `ALPHA / DIGIT / "_"`, for the variables of a template
    pub const VARCHAR: Class = Class(1 << 10);
    /// `unreserved / reserved`
    pub const URI: Class = Class(1 << 11);

    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        TABLE[usize::from(byte)] & self.0 != 0
    }

    /// Bit `b` is set where the byte `b` is in this class.
    pub(crate) const fn members(self) -> u128 {
        let (mut members, mut byte) = (0, 0);
        while byte < 128 {
            members |= ((TABLE[byte] & self.0 != 0) as u128) << byte;
            byte += 1;
        }
        members
    }

    /// How many bytes at the start of `bytes` are in this class.
    #[inline]
    pub fn span(self, bytes: &[u8]) -> usize {
        bytes.iter().position(|&byte| !self.contains(byte)).unwrap_or(bytes.len())
    }
}

/// What [`hex_digit`] gives for any other byte.
pub const NOT_HEX: u8 = 0xFF;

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
pub fn hex_digit(byte: u8) -> u8 {
    HEX_VALUES[usize::from(byte)]
}

/// `pct-encoded = "%" HEXDIG HEXDIG`: the byte that the start of `bytes` stands for.
#[inline(always)]
pub fn pct_encoded(bytes: &[u8]) -> Option<u8> {
    let &[b'%', high, low, ..] = bytes else { return None };
    let (high, low) = (hex_digit(high), hex_digit(low));
    (high | low < 16).then_some(high << 4 | low)
}

/// The bytes that `2 * N` hex digits spell. It does not check them again, so that it vectorises.
#[inline]
pub fn decode_checked_hex<const DIGITS: usize, const N: usize>(digits: &[u8; DIGITS]) -> [u8; N] {
    let values = digits.map(|digit| (digit & 0xF) + 9 * (digit >> 6));
    core::array::from_fn(|at| values[2 * at] * 16 + values[2 * at + 1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alphanumeric_has_letters_and_digits_alone() {
        for byte in 0..=u8::MAX {
            assert_eq!(Class::ALPHANUMERIC.contains(byte), byte.is_ascii_alphanumeric(), "{byte}");
        }
    }

    #[test]
    fn every_hex_digit_decodes_in_its_place() {
        assert_eq!(
            decode_checked_hex(b"0123456789abcdefFEDCBA"),
            [0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF, 0xFE, 0xDC, 0xBA]
        );
    }
}
