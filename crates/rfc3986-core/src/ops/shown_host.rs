//! Hosts as a reader sees them.

use crate::parse::grammar::unicode::{imitates_delimiter, is_safe_to_show};

/// Letters, marks and signs that IDNA lets through, though they look like one of `/\:?#@.`.
const LOOK_ALIKES: &str = "\u{337}\u{338}⁁⟋⟍⧶⫻⫽Ⳇⳇ⼃㇓㇔𝈺𝈻⳺ːˑ˸։׃܃܄ः᛬᠃᠉⁚ꓽ︰ʔɁɂॽᎮꛫ⌗♯⋕․܁܂۔ꓸ꘎﹒𐩐";

/// Whether a reader could take `host` for another, by missing a character or seeing a delimiter.
pub(super) fn is_misleading(host: &str) -> bool {
    host.char_indices().filter(|(_, c)| !c.is_ascii()).any(|(at, c)| match c {
        // These are strokes in Japanese and Chinese words, and slashes after a Latin one.
        'ノ' | 'ﾉ' | '丿' | '丶' => host[..at].ends_with(|c: char| c.is_ascii_alphanumeric()),
        // Persian and the Indic scripts spell with joiners.
        '\u{200C}' | '\u{200D}' => host[..at].chars().next_back().is_none_or(|c| c.is_ascii()),
        _ => !is_safe_to_show(c) || imitates_delimiter(c) || LOOK_ALIKES.contains(c),
    })
}

/// `host` with its `xn--` labels in Unicode. It is `None` if there is nothing to decode, and if the
/// result would name another host or hold a look-alike of a delimiter.
///
/// ```
/// use rfc3986_core::toolkit::unicode_host;
///
/// assert_eq!(unicode_host("xn--bcher-kva.example").unwrap(), "bücher.example");
/// assert_eq!(unicode_host("bank.xn--examplelogin-xk0g.evil.example"), None);
/// ```
#[cfg(feature = "idna")]
pub fn unicode_host(host: &str) -> Option<alloc::string::String> {
    use super::ascii_host::ascii_host;

    let (unicode, outcome) = idna::domain_to_unicode(host);
    let is_fit = outcome.is_ok() && !unicode.is_ascii() && !is_misleading(&unicode);
    let is_same =
        is_fit && ascii_host(&unicode).ok()?.eq_ignore_ascii_case(&ascii_host(host).ok()?);
    is_same.then_some(unicode)
}
