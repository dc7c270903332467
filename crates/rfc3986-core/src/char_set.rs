//! Sets of ASCII characters, and those that RFC 3986 names.

use core::fmt;

/// A set of ASCII characters: those that one part of an identifier holds without an escape.
///
/// Make yours a constant, so that its table is built when you compile.
///
/// ```
/// use rfc3986_core::toolkit::CharSet;
///
/// const TRACKER: CharSet = CharSet::UNRESERVED.with(":/");
/// assert_eq!(TRACKER.encode("udp://example.org/a&b"), "udp://example.org/a%26b");
/// assert_eq!(TRACKER.without("/").repair("50%/%41"), "50%25%2F%41");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct CharSet([bool; 256]);

impl CharSet {
    /// `ALPHA / DIGIT`
    pub const ALPHANUMERIC: CharSet =
        Self::EMPTY.with("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
    /// `unreserved = ALPHA / DIGIT / "-" / "." / "_" / "~"`
    pub const UNRESERVED: CharSet = Self::ALPHANUMERIC.with("-._~");
    /// `unreserved / sub-delims`, as in a host's name
    pub const REG_NAME: CharSet = Self::UNRESERVED.with("!$&'()*+,;=");
    /// `pchar / "/" / "?"`, as in a query or a fragment
    pub const QUERY: CharSet = Self::PATH.with("?");

    pub(crate) const EMPTY: CharSet = CharSet([false; 256]);
    /// `ALPHA / DIGIT / "+" / "-" / "."`
    pub(crate) const SCHEME: CharSet = Self::ALPHANUMERIC.with("+-.");
    /// `unreserved / sub-delims / ":"`
    pub(crate) const USERINFO: CharSet = Self::REG_NAME.with(":");
    /// `unreserved / sub-delims / "@"`
    pub(crate) const SEGMENT_NC: CharSet = Self::REG_NAME.with("@");
    /// `unreserved / sub-delims / ":" / "@"`
    pub(crate) const PCHAR: CharSet = Self::REG_NAME.with(":@");
    /// `pchar / "/"`
    pub(crate) const PATH: CharSet = Self::PCHAR.with("/");
    /// A query's characters, less those that readers of pairs give a meaning
    pub(crate) const QUERY_PAIR: CharSet = Self::QUERY.without("&;=+");
    /// `ALPHA / DIGIT / "_"`, for the variables of a template
    pub(crate) const VARCHAR: CharSet = Self::ALPHANUMERIC.with("_");
    /// `unreserved / reserved`
    pub(crate) const URI: CharSet = Self::QUERY.with("#[]");

    /// This set and `characters`. With `%` in it, what it encodes may not decode to the same text.
    ///
    /// # Panics
    ///
    /// If one is not ASCII. In a constant, that fails the build.
    #[must_use]
    pub const fn with(self, characters: &str) -> Self {
        self.set(characters, true)
    }

    /// This set less `characters`.
    ///
    /// # Panics
    ///
    /// If one is not ASCII.
    #[must_use]
    pub const fn without(self, characters: &str) -> Self {
        self.set(characters, false)
    }

    const fn set(mut self, characters: &str, is_member: bool) -> Self {
        assert!(characters.is_ascii(), "a CharSet holds only ASCII");
        let mut bytes = characters.as_bytes();
        while let [byte, rest @ ..] = bytes {
            (self.0[*byte as usize], bytes) = (is_member, rest);
        }
        self
    }

    /// Whether `byte` is in this set.
    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize]
    }

    /// Bit `b` is set where the byte `b` is in this set.
    pub(crate) const fn members(&self) -> u128 {
        let (mut members, mut byte) = (0, 0);
        while byte < 128 {
            members |= (self.0[byte] as u128) << byte;
            byte += 1;
        }
        members
    }

    /// How many bytes at the start of `bytes` are in this set.
    #[inline]
    pub(crate) fn span(&self, bytes: &[u8]) -> usize {
        bytes.iter().position(|&byte| !self.contains(byte)).unwrap_or(bytes.len())
    }
}

impl fmt::Debug for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries((0..128).filter(|&byte| self.contains(byte)).map(char::from)).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alphanumeric_has_letters_and_digits_alone() {
        for byte in 0..=u8::MAX {
            assert_eq!(
                CharSet::ALPHANUMERIC.contains(byte),
                byte.is_ascii_alphanumeric(),
                "{byte}"
            );
        }
    }
}
