//! Text that is meant as a cabal address, whether or not it is a valid one.

use crate::CabalUri;
use crate::grammar::SCHEME;
use crate::lenient::is_address;
use alloc::borrow::Cow;
use alloc::string::String;
use rfc3986_core::mask_password;
use smallweb_text::slices::strip_prefix_ignore_case;
use smallweb_text::wrapping::Unwrapped;

/// A bare word with half a key's digits is taken for a key.
const MIN_KEY_DIGITS: usize = 32;

impl CabalUri {
    /// Whether pasted text is meant as a cabal address, so that [`parse_lenient`](Self::parse_lenient)
    /// gives the answer or the error that helps. A bare domain could be meant as anything, so it is not.
    ///
    /// ```
    /// use cabal_uri::CabalUri;
    ///
    /// assert!(CabalUri::resembles("<cabal://mistyped>") && CabalUri::resembles(&"5a".repeat(31)));
    /// assert!(!CabalUri::resembles("example.org"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let pasted = Unwrapped::new(text).or_argument(is_address);
        let bare = pasted.before_punctuation();
        let has_scheme = |scheme| strip_prefix_ignore_case(pasted.text(), scheme).is_some();
        let word = bare.split(['?', '/']).next().unwrap_or(bare).trim_end_matches('.');
        ["cabal:", "cbl:", "whisper:"].into_iter().any(has_scheme)
            || has_scheme("dat:") && CabalUri::parse_lenient(text).is_ok()
            || !word.contains(['.', ':', '@'])
                && word.bytes().filter(u8::is_ascii_hexdigit).count()
                    >= MIN_KEY_DIGITS.max(word.len() * 3 / 4)
    }
}

/// `text` with a `*` for each digit of what may be a cabal's key, or a large piece of one, so that offsets
/// still hold. It is for logging input that did not parse. It is
/// [`mask_password`], except that text without a `:` is taken for a bare key.
///
/// ```
/// assert_eq!(cabal_uri::mask_keys("cabal://5a428b9b0368?x=1"), "cabal://************?x=1");
/// assert_eq!(cabal_uri::mask_keys("urn:sha1:5a428b9b0368"), "urn:sha1:5a428b9b0368");
/// ```
pub fn mask_keys(text: &str) -> Cow<'_, str> {
    if text.contains(':') {
        return mask_password(text);
    }
    String::from(&mask_password(&[SCHEME, text].concat())[SCHEME.len()..]).into()
}
