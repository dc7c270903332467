//! What RFC 3987 adds to the alphabets of RFC 3986. Its rules are otherwise the same.

use smallweb_text::invisible::is_invisible;

/// `ucschar`: what an IRI takes wherever a URI takes `unreserved`, the scheme and IP literals aside.
#[inline]
pub(crate) const fn is_ucschar(c: char) -> bool {
    let code = c as u32;
    matches!(code, 0xA0..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFEF)
        || matches!(code, 0x1_0000..=0xD_FFFF | 0xE_1000..=0xE_FFFF) && code & 0xFFFE != 0xFFFE
}

/// `iprivate`: what an IRI takes in its query alone.
#[inline]
pub(crate) const fn is_iprivate(c: char) -> bool {
    matches!(c as u32, 0xE000..=0xF8FF | 0xF_0000..=0xF_FFFD | 0x10_0000..=0x10_FFFD)
}

/// Whether an IRI takes `c`, and a reader sees it for what it is.
pub(crate) fn is_safe_to_show(c: char) -> bool {
    is_ucschar(c) && !is_invisible(c) && !c.is_whitespace()
}

/// Whether `c` looks like a delimiter of the authority, and so could disguise the host.
pub(crate) fn imitates_delimiter(c: char) -> bool {
    "⁄∕╱⧸／〳᜵∖⧵⧹﹨＼？﹖⁇⁈⁉＃﹟＠﹫：﹕∶꞉℀℁℅℆".contains(c)
}

/// The character that the escapes at the start of `bytes` spell in UTF-8.
pub(crate) fn escaped_char(bytes: &[u8]) -> Option<char> {
    let mut decoded = [0xFF; 4];
    for (slot, byte) in decoded.iter_mut().zip(bytes.chunks(3).map_while(super::pct_encoded)) {
        *slot = byte;
    }
    decoded.utf8_chunks().next()?.valid().chars().next()
}
