//! Text that is meant as a handle or an `acct:` URI, whether or not it is a valid one.

use crate::{AcctUri, FediverseId};
use rfc3986_core::Scheme;
use rfc3986_core::toolkit::Pasted;
use smallweb_text::slices::strip_prefix_ignore_case;

const AT_SIGNS: [char; 2] = ['@', '＠'];

impl FediverseId {
    /// Whether pasted text is meant as a handle, so that [`parse_lenient`](Self::parse_lenient) gives
    /// the answer or the error that helps. A profile's URL could be meant as any URL, so it is not.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// assert!(FediverseId::resembles("“@wren@”") && !FediverseId::resembles("mailto:wren@example.org"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let pasted = Pasted::new(text).or_argument(|word| word.contains(AT_SIGNS));
        let bare = pasted.text();
        let has_scheme = bare.split_once(':').is_some_and(|(name, _)| Scheme::parse(name).is_ok());
        bare.starts_with(AT_SIGNS)
            || bare.contains(AT_SIGNS) && !has_scheme && !bare.contains("://")
    }
}

impl AcctUri {
    /// Whether pasted text is meant as an `acct:` URI, valid or not.
    ///
    /// ```
    /// assert!(fediverse_id::AcctUri::resembles("<ACCT:wren>"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let is_acct = |word: &str| strip_prefix_ignore_case(word, "acct:").is_some();
        is_acct(Pasted::new(text).or_argument(is_acct).text())
    }
}
