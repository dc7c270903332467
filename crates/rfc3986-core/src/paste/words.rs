//! Telling which words of pasted text are addresses.

use crate::parse::grammar::scheme_len;
use crate::parts::known_schemes::starts_uri_in_prose;
use crate::{Error, ErrorKind};
use smallweb_text::invisible::is_space;
use smallweb_text::punctuation::is_quote_or_bracket;
use smallweb_text::slices::offset_in;

/// Whether an argument of a command is a URL, and not a header, a port or a file.
pub(super) fn is_url(word: &str) -> bool {
    let (scheme, rest) = word.split_at(scheme_len(word));
    scheme
        .strip_suffix(':')
        .is_some_and(|it| rest.starts_with("//") || starts_uri_in_prose(it, rest))
}

/// Refuses text with a second address after a space, which encoding would make part of the first.
///
/// ```
/// use rfc3986_core::toolkit::check_one_address;
///
/// assert!(check_one_address("https://example.org/my file").is_ok());
/// assert_eq!(check_one_address("/a or https://example.net").unwrap_err().span(), 6..25);
/// ```
///
/// # Errors
///
/// [`ErrorKind::SecondAddress`], at that address.
pub fn check_one_address(text: &str) -> Result<(), Error> {
    // A line break or tab has an error of its own.
    let words = text
        .split(|c: char| is_space(c) && !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}'))
        .skip(1);
    let is_address = |word: &&str| is_url(word) || word.starts_with("www.");
    match words.map(|word| word.trim_start_matches(is_quote_or_bracket)).find(is_address) {
        Some(word) => {
            Err(Error::new(ErrorKind::SecondAddress, 0..word.len()).shifted(offset_in(text, word)))
        }
        None => Ok(()),
    }
}
