use crate::grammar::{self, KEY_DIGITS};
use crate::{Error, ErrorKind};
use core::fmt;
use core::str::FromStr;

/// A cabal's key, or an administrator's or moderator's: 32 bytes, compared by value.
///
/// Whoever has a cabal's key can read and join it, so `Debug` masks it. `Display` and serde write
/// it out, in lower case.
///
/// ```
/// use cabal_uri::Key;
///
/// let key = Key::parse(&"AB".repeat(32))?;
/// assert_eq!(key.to_bytes(), [0xAB; 32]);
/// assert_eq!(key.to_string(), "ab".repeat(32));
/// assert_eq!(format!("{key:?}"), "Key(***)");
/// # Ok::<(), cabal_uri::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key([u8; 32]);

smallweb_text::owned_text!(Key);

impl Key {
    /// Reads 64 hex digits, in any letter case.
    ///
    /// # Errors
    ///
    /// If a digit is wrong, missing or extra.
    pub fn parse(text: &str) -> Result<Self, Error> {
        match grammar::key(&mut { text }).ok().and(text.as_bytes().try_into().ok()) {
            Some(digits) => Ok(Self::from_checked(digits)),
            None => {
                Err(Error(grammar::key_fault(text, text.len()).locate(text, ErrorKind::KeyLength)))
            }
        }
    }

    /// The key with these bytes.
    pub const fn from_bytes(bytes: [u8; 32]) -> Self {
        Key(bytes)
    }

    /// The key's bytes.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }

    #[inline]
    pub(crate) fn from_checked(digits: &[u8; KEY_DIGITS]) -> Self {
        Key(smallweb_text::slices::decode_checked_hex(digits))
    }
}

impl From<[u8; 32]> for Key {
    fn from(bytes: [u8; 32]) -> Self {
        Key(bytes)
    }
}

impl AsRef<[u8]> for Key {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex::encode(self.0))
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Key(***)")
    }
}
