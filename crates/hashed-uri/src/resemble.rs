//! Text that is meant as a hashed URI, whether or not it is a valid one.

use crate::HashedUri;
use crate::grammar::is_hashed;
use rfc3986_core::toolkit::Pasted;

impl HashedUri {
    /// Whether pasted text is meant as a hashed URI, so that [`parse_lenient`](Self::parse_lenient)
    /// gives the answer or the error that helps.
    ///
    /// ```
    /// assert!(hashed_uri::HashedUri::resembles("<hashed:mistyped>"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        is_hashed(Pasted::new(text).or_argument(is_hashed).text())
    }
}
