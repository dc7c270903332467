//! Text that is meant as a hashed URI, whether or not it is a valid one.

use crate::HashedUri;
use rfc3986_core::toolkit::Pasted;
use smallweb_text::slices::strip_prefix_ignore_case;

impl HashedUri {
    /// Whether pasted text is meant as a hashed URI, so that [`parse_lenient`](Self::parse_lenient)
    /// gives the answer or the error that helps.
    ///
    /// ```
    /// assert!(hashed_uri::HashedUri::resembles("<hashed:mistyped>"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        strip_prefix_ignore_case(Pasted::new(text).text(), "hashed:").is_some()
    }
}
