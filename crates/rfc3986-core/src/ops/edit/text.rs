use crate::parse::layout::Charset;
use crate::percent::{self, Set};
use crate::{Encoded, Path, Query};
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

/// Text on its way into a URI. Strings and bytes are raw: all that could act as a delimiter is
/// encoded, `%` included. [`Encoded`], [`Path`] and [`Query`] keep their escapes. An IRI
/// also keeps the characters outside ASCII that it can hold.
///
/// ```
/// use rfc3986_core::{Encoded, Uri};
///
/// let mut uri: Uri = "demo:a".parse()?;
/// uri.set_fragment("50%20");
/// assert_eq!(uri, "demo:a#50%2520");
/// uri.set_fragment(Encoded::parse("50%20")?);
/// assert_eq!(uri, "demo:a#50%20");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone)]
pub struct PartText<'a> {
    bytes: Cow<'a, [u8]>,
    is_encoded: bool,
}

impl PartText<'_> {
    pub(crate) fn encode(&self, set: Set, charset: Charset) -> String {
        if let (Charset::Ascii, false) = (charset, self.is_encoded) {
            return percent::encode(&self.bytes, set).into_owned();
        }
        let mut encoded = String::new();
        percent::push_encoded(&mut encoded, &self.bytes, set, charset, self.is_encoded);
        encoded
    }

    pub(super) fn decode(&self) -> Cow<'_, [u8]> {
        match core::str::from_utf8(&self.bytes) {
            Ok(text) if self.is_encoded => percent::decode(text),
            _ => Cow::Borrowed(&self.bytes),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = PartText<'_>> {
        let segments = self.bytes.split(|&byte| byte == b'/');
        segments.map(|segment| PartText { bytes: segment.into(), is_encoded: self.is_encoded })
    }

    pub(super) fn is_dot_segment(&self) -> bool {
        matches!(&*self.decode(), b"." | b"..")
    }
}

/// Shows nothing, since this may be a password.
impl fmt::Debug for PartText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PartText").finish_non_exhaustive()
    }
}

impl<'a> From<&'a [u8]> for PartText<'a> {
    fn from(raw: &'a [u8]) -> Self {
        PartText { bytes: Cow::Borrowed(raw), is_encoded: false }
    }
}

impl<'a> From<&'a str> for PartText<'a> {
    fn from(raw: &'a str) -> Self {
        raw.as_bytes().into()
    }
}

impl<'a> From<&'a String> for PartText<'a> {
    fn from(raw: &'a String) -> Self {
        raw.as_bytes().into()
    }
}

impl From<String> for PartText<'_> {
    fn from(raw: String) -> Self {
        PartText { bytes: Cow::Owned(raw.into_bytes()), is_encoded: false }
    }
}

impl<'a> From<Encoded<'a>> for PartText<'a> {
    fn from(text: Encoded<'a>) -> Self {
        if text.plus_is_space {
            PartText { bytes: text.decode(), is_encoded: false }
        } else {
            PartText { bytes: Cow::Borrowed(text.as_str().as_bytes()), is_encoded: true }
        }
    }
}

impl<'a> From<Path<'a>> for PartText<'a> {
    fn from(path: Path<'a>) -> Self {
        path.as_encoded().into()
    }
}

impl<'a> From<Query<'a>> for PartText<'a> {
    fn from(query: Query<'a>) -> Self {
        query.as_encoded().into()
    }
}
