//! Halves of a UTF-16 pair, which JSON can escape and no `str` can hold. Servers write them when
//! they cut a name short in the middle of an emoji.

use alloc::string::String;

const ESCAPE_LEN: usize = r"\u0000".len();

/// `json` with the escape of U+FFFD for each lone half, if it has any. No offset changes.
pub(super) fn replaced(json: &str) -> Option<String> {
    let (mut mended, mut at) = (None::<String>, 0);
    while let Some(skipped) = json.as_bytes().get(at..).and_then(|it| memchr::memchr(b'\\', it)) {
        at += skipped;
        at += match (unit(json, at), unit(json, at + ESCAPE_LEN)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 2 * ESCAPE_LEN,
            (Some(0xD800..=0xDFFF), _) => {
                let mended = mended.get_or_insert_with(|| json.into());
                mended.replace_range(at..at + ESCAPE_LEN, r"\uFFFD");
                ESCAPE_LEN
            }
            // The escaped character may be a backslash.
            _ => 2,
        };
    }
    mended
}

fn unit(json: &str, at: usize) -> Option<u16> {
    u16::from_str_radix(json.get(at..at + ESCAPE_LEN)?.strip_prefix(r"\u")?, 16).ok()
}
