use crate::parse::grammar;
use crate::secret::debug_part;
use crate::{Component, Encoded, Error};
use core::fmt;

/// A path. Split it into segments before decoding, or `%2F` becomes a separator.
///
/// ```
/// let path = rfc3986_core::Path::parse("/charts/north%2Fsouth/")?;
/// let names: Vec<_> = path.segments().map(|segment| segment.decode_utf8_lossy()).collect();
/// assert_eq!(names, ["charts", "north/south", ""]);
/// assert!(path.is_absolute());
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path<'a>(pub(crate) &'a str);

smallweb_text::text_part!(Path<'_>);

impl fmt::Debug for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_part(f, "Path", ["", ""], self.0)
    }
}

impl<'a> Path<'a> {
    /// Checks an encoded path on its own.
    ///
    /// # Errors
    ///
    /// If `text` has a character that must be encoded here, or a `%` without two hex digits.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        grammar::whole(text, grammar::path, Component::Path).map(Path)
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The whole path as encoded text.
    pub fn as_encoded(&self) -> Encoded<'a> {
        Encoded::new(self.0)
    }

    /// Whether there is no text at all.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it starts with `/`.
    pub fn is_absolute(&self) -> bool {
        self.0.starts_with('/')
    }

    /// The segments. An empty path has none, and a final `/` gives a final empty one.
    #[doc(alias("path_segments", "segments_if_absolute"))]
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Encoded<'a>> + Clone + use<'a> {
        let mut segments = self.0.split('/');
        if self.is_empty() || self.is_absolute() {
            segments.next();
        }
        segments.map(Encoded::new)
    }
}
