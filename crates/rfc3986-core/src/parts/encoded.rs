use crate::parse::grammar::{self, pct_encoded};
use crate::secret::{MASK, debug_part, is_secret_key};
use crate::{Component, Error, percent};
use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

/// Checked, percent-encoded text. It splits while still encoded, and decodes into other types, so
/// it cannot be decoded twice by mistake. `==` goes by the text as written.
///
/// ```
/// use rfc3986_core::Encoded;
///
/// let list = Encoded::parse("caf%C3%A9,1%2C5")?;
/// let items: Vec<_> = list.split(',').map(|item| item.decode_utf8_lossy()).collect();
/// assert_eq!(items, ["café", "1,5"]);
///
/// let latin1 = Encoded::parse("caf%E9")?;
/// assert_eq!(*latin1.decode(), *b"caf\xE9");
/// assert!(latin1.decode_utf8().is_err());
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
#[doc(alias = "EStr")]
pub struct Encoded<'a> {
    text: &'a str,
    pub(crate) plus_is_space: bool,
    /// What this is the value of, which tells `Debug` whether to show it.
    key: &'a str,
}

smallweb_text::text_part!(Encoded<'_>);

impl<'a> Encoded<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str) -> Self {
        Encoded { text, plus_is_space: false, key: "" }
    }

    #[inline]
    pub(crate) fn value(key: &'a str, text: &'a str) -> Self {
        Encoded { key, ..Self::new(text) }
    }

    /// Checks text that is already encoded.
    ///
    /// # Errors
    ///
    /// If `text` has a character that even a query cannot hold, or a `%` without two hex digits.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        grammar::whole(text, grammar::query, Component::Text).map(Self::new)
    }

    /// The text, still encoded.
    #[inline]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// Whether there is no text at all.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The same text, in which `+` will decode as a space.
    #[must_use]
    #[inline]
    pub fn plus_as_space(self) -> Self {
        Encoded { plus_is_space: true, ..self }
    }

    /// Splits at each literal `delimiter`, never inside an escape.
    pub fn split(&self, delimiter: char) -> impl Iterator<Item = Encoded<'a>> + Clone + use<'a> {
        let mut remaining = Some(*self);
        core::iter::from_fn(move || {
            let current = remaining.take()?;
            let Some((piece, rest)) = current.split_once(delimiter) else { return Some(current) };
            remaining = Some(rest);
            Some(piece)
        })
    }

    /// Splits at the first literal `delimiter`, never inside an escape.
    pub fn split_once(&self, delimiter: char) -> Option<(Self, Self)> {
        let bytes = self.text.as_bytes();
        let (at, _) = self
            .text
            .match_indices(delimiter)
            .find(|&(at, _)| !bytes[at.saturating_sub(2)..=at].contains(&b'%'))?;
        Some((
            Encoded { text: &self.text[..at], ..*self },
            Encoded { text: &self.text[at + delimiter.len_utf8()..], ..*self },
        ))
    }

    /// The decoded bytes, borrowed if nothing changes.
    #[inline]
    pub fn decode(&self) -> Cow<'a, [u8]> {
        percent::decode_with(self.text, self.plus_is_space)
    }

    /// The decoded text, borrowed if nothing changes.
    ///
    /// # Errors
    ///
    /// If the bytes are not UTF-8. The span is the offending escape within this text.
    #[inline]
    #[doc(alias("percent_decode_str"))]
    pub fn decode_utf8(&self) -> Result<Cow<'a, str>, Error> {
        percent::to_utf8(self.text, self.decode())
    }

    /// The decoded text, with U+FFFD for bytes that are not UTF-8.
    #[inline]
    pub fn decode_utf8_lossy(&self) -> Cow<'a, str> {
        percent::to_utf8_lossy(self.text, self.decode())
    }

    /// Whether this decodes to `key`, with its `+` read as a plus or as a space.
    #[inline]
    pub(crate) fn is_key(&self, key: &[u8]) -> bool {
        let is_read = |plus_is_space| {
            Encoded { plus_is_space, ..*self }.decoded_bytes().eq(key.iter().copied())
        };
        is_read(false) || key.contains(&b' ') && is_read(true)
    }

    /// The decoded bytes one by one, without allocating.
    pub fn decoded_bytes(&self) -> impl Iterator<Item = u8> + Clone + use<'a> {
        let (mut rest, plus_is_space) = (self.text.as_bytes(), self.plus_is_space);
        core::iter::from_fn(move || {
            if let Some(byte) = pct_encoded(rest) {
                rest = &rest[3..];
                return Some(byte);
            }
            let byte;
            (byte, rest) = rest.split_first()?;
            Some(if plus_is_space && *byte == b'+' { b' ' } else { *byte })
        })
    }
}

impl fmt::Debug for Encoded<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_secret = is_secret_key(self.key.as_bytes(), &[]);
        debug_part(f, "Encoded", ["", ""], if is_secret { MASK } else { self.text })
    }
}

impl PartialEq for Encoded<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Encoded<'_> {}

impl PartialOrd for Encoded<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Encoded<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.text.cmp(other.text)
    }
}

impl Hash for Encoded<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}
