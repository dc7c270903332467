//! Small Unicode text files, as editors save them.

#[cfg(feature = "saved")]
mod file;
#[cfg(feature = "saved")]
pub use file::{Cause, NotText, Text, decode};

use alloc::borrow::Cow;
use alloc::string::String;

/// A file's text without its byte-order mark.
#[derive(Clone, Debug)]
pub struct SavedText<'a> {
    /// The decoded text.
    pub text: Cow<'a, str>,
    mark_len: usize,
    is_utf16: bool,
}

/// The file is neither UTF-8 nor UTF-16 from this byte on.
#[derive(Clone, Copy, Debug)]
pub struct BadText {
    /// The offset in the file.
    pub offset: usize,
}

impl SavedText<'_> {
    /// The offset in the file of byte `index` of the text.
    pub fn file_offset(&self, index: usize) -> usize {
        if self.is_utf16 {
            let before = self.text.char_indices().take_while(|&(at, _)| at < index);
            self.mark_len + before.map(|(_, c)| 2 * c.len_utf16()).sum::<usize>()
        } else {
            self.mark_len + index
        }
    }
}

/// Reads UTF-8 or UTF-16. Without a byte-order mark, a zero in the first pair of bytes tells
/// UTF-16, since these formats start with an ASCII character.
///
/// # Errors
///
/// If the file is neither.
pub fn decode_saved(bytes: &[u8]) -> Result<SavedText<'_>, BadText> {
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => utf8(bytes, 3),
        [0xFF, 0xFE, ..] => utf16(bytes, 2, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, 2, u16::from_be_bytes),
        [1..=0x7F, 0, ..] => utf16(bytes, 0, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, 0, u16::from_be_bytes),
        _ => utf8(bytes, 0),
    }
}

fn utf8(bytes: &[u8], mark_len: usize) -> Result<SavedText<'_>, BadText> {
    let text = core::str::from_utf8(&bytes[mark_len..])
        .map_err(|error| BadText { offset: mark_len + error.valid_up_to() })?;
    Ok(SavedText { text: Cow::Borrowed(text), mark_len, is_utf16: false })
}

fn utf16(
    bytes: &[u8],
    mark_len: usize,
    unit: fn([u8; 2]) -> u16,
) -> Result<SavedText<'_>, BadText> {
    let pairs = bytes[mark_len..].chunks_exact(2);
    let odd_byte = pairs.remainder();
    let mut text = String::with_capacity(pairs.len());
    let mut offset = mark_len;
    for decoded in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        let c = decoded.map_err(|_| BadText { offset })?;
        offset += 2 * c.len_utf16();
        text.push(c);
    }
    if !odd_byte.is_empty() {
        return Err(BadText { offset });
    }
    Ok(SavedText { text: Cow::Owned(text), mark_len, is_utf16: true })
}
