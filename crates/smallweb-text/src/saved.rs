//! From the bytes of a file that somebody saved to its text.

use alloc::borrow::Cow;
use alloc::string::String;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use core::fmt;
use encoding_rs::{DecoderResult, Encoding, UTF_8};

/// A file's text, without its byte-order mark.
#[derive(Clone, Debug)]
pub struct Text<'a> {
    /// The text. It has no NUL.
    pub text: Cow<'a, str>,
    /// The name of the encoding, such as `UTF-16LE` or `windows-1251`.
    pub encoding: &'static str,
    /// Whether the encoding is a guess, of which the user should hear.
    pub is_guess: bool,
}

/// A file cannot be read as text. It displays as the cause and what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotText {
    /// Why not.
    pub cause: Cause,
    /// The byte of the file at which that shows.
    pub offset: usize,
}

/// Why a file is [`NotText`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It has zero bytes: it is binary, UTF-32, or in whole or part UTF-16 without a byte-order mark.
    Zeros,
    /// A part of it is damaged, or in another encoding than the rest.
    Mixed,
}

/// Decodes by the byte-order mark, or as UTF-8 if that is valid, or by the label that the file has
/// `declared`, or else by a guess. An editor that saves a file again leaves its declaration as it was.
///
/// # Errors
///
/// If no one encoding reads all of it.
pub fn decode<'a>(bytes: &'a [u8], declared: Option<&str>) -> Result<Text<'a>, NotText> {
    let fail = |cause, offset| Err(NotText { cause, offset });
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let declared = declared.and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    let declared = declared.map(Encoding::output_encoding).filter(|it| *it != UTF_8);
    let utf8_len = Encoding::utf8_valid_up_to(bytes);
    let (encoding, start, is_guess) = match (Encoding::for_bom(bytes), declared) {
        (Some((encoding, mark_len)), _) => (encoding, mark_len, false),
        // ISO-2022-JP is made of ASCII's bytes.
        (_, Some(declared)) if utf8_len < bytes.len() || bytes.is_ascii() => (declared, 0, false),
        _ if utf8_len == bytes.len() || bytes.contains(&0) => (UTF_8, 0, false),
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            (detector.guess(None, Utf8Detection::Deny), 0, true)
        }
    };
    let content = &bytes[start..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(content);
    if text.as_ref().map_or(start == 0 && bytes.contains(&0), |text| text.contains('\0')) {
        return fail(Cause::Zeros, bytes.iter().position(|&byte| byte == 0).unwrap_or(0));
    }
    let Some(text) = text else {
        return fail(Cause::Mixed, start + first_fault(encoding, content));
    };
    // Any bytes are valid in a code page, and nearly any in UTF-16, so a decoder sees no change.
    let change = match encoding.name() {
        "UTF-16LE" | "UTF-16BE" => ascii_within_utf16(bytes),
        _ if is_guess && is_partly_utf8(bytes, encoding) => Some(utf8_len),
        _ => None,
    };
    match change {
        Some(offset) => fail(Cause::Mixed, offset),
        None => Ok(Text { text, encoding: encoding.name(), is_guess }),
    }
}

fn first_fault(encoding: &'static Encoding, bytes: &[u8]) -> usize {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(len, after), read) => read.saturating_sub((len + after).into()),
        _ => 0,
    }
}

/// A link, or a last line, that a shell has appended in its own encoding.
fn ascii_within_utf16(bytes: &[u8]) -> Option<usize> {
    let is_text = |byte: &u8| matches!(byte, b' '..=b'~' | b'\r');
    let end = bytes
        .len()
        .checked_sub(8)
        .filter(|&at| bytes.ends_with(b"\n") && bytes[at..at + 7].iter().all(is_text));
    bytes.windows(3).position(|it| it == b"://").or(end)
}

fn is_partly_utf8(bytes: &[u8], guess: &'static Encoding) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    // In the encodings of East Asia, a short line is often UTF-8 by chance.
    let is_utf8 = |line: &[u8]| !line.is_ascii() && core::str::from_utf8(line).is_ok();
    valid > invalid || guess.is_single_byte() && bytes.split(|it| b"\r\n".contains(it)).any(is_utf8)
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (problem, hint) = match self.cause {
            Cause::Zeros => {
                ("a zero", "this is binary, UTF-32, or UTF-16 without a byte-order mark")
            }
            Cause::Mixed => ("damage or a change of encoding", "no one encoding reads the whole"),
        };
        write!(f, "{problem} at byte {}: {hint}; save all of the file as UTF-8", self.offset)
    }
}

impl core::error::Error for NotText {}
