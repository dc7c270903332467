//! From a line's bytes to its text.

use crate::Repair;
use crate::model::field::STANDARD;
use alloc::borrow::Cow;
use alloc::string::String;

/// How many bytes at the start of a file tell its encoding.
const SAMPLE_LEN: usize = 16;
/// How many it takes where they are not ASCII, and may be a title in UTF-16 in another script.
const LONG_SAMPLE_LEN: usize = 1024;

/// How many bytes at the start of a line show that UTF-16 has ended.
const LINE_SAMPLE_LEN: usize = 24;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are the code points of the same number.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// The size and byte order of a file's code units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Encoding {
    pub(super) width: usize,
    is_big_endian: bool,
}

impl Encoding {
    pub(super) const BYTES: Encoding = Encoding { width: 1, is_big_endian: false };

    /// Goes by the byte-order mark, or else by zero bytes in every other place. `None` if more must
    /// be seen.
    pub(super) fn detect(start: &[u8], is_end: bool) -> Option<Self> {
        if start.len() < SAMPLE_LEN && !is_end {
            return None;
        }
        let sample = &start[..start.len().min(SAMPLE_LEN)];
        let count = |pair: fn(&[u8]) -> bool| sample.chunks_exact(2).filter(|p| pair(p)).count();
        let (little, big) =
            (count(|p| matches!(p, [1..=0xFF, 0])), count(|p| matches!(p, [0, 1..=0xFF])));
        let (width, is_big_endian) = match sample {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, 1..=0xFF, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, 0, 0, 0, 1..=0xFF, ..] => (4, true),
            [0xFF, 0xFE, ..] => (2, false),
            [0xFE, 0xFF, ..] => (2, true),
            _ if little.max(big) >= 2 => (2, big > little),
            _ if sample.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n')) => {
                (1, false)
            }
            _ if start.len() < LONG_SAMPLE_LEN && !is_end => return None,
            _ => {
                let sample = &start[..start.len().min(LONG_SAMPLE_LEN)];
                let has_word = |high: usize| {
                    let is_ascii =
                        |unit: &[u8]| unit[high] == 0 && unit[1 - high].is_ascii_graphic();
                    sample.windows(8).step_by(2).any(|word| word.chunks(2).all(is_ascii))
                };
                if has_word(1) || has_word(0) { (2, !has_word(1)) } else { (1, false) }
            }
        };
        Some(Encoding { width, is_big_endian })
    }

    /// The encoding of a line that follows one in `self`. A shell appends in its own, whatever the
    /// file has. `None` if more must be seen.
    pub(super) fn of_line(self, start: &[u8], is_end: bool, may_be_astray: bool) -> Option<Self> {
        let sample_len = if self == Encoding::BYTES { 4 } else { LINE_SAMPLE_LEN };
        if start.len() < sample_len && !is_end {
            return None;
        }
        let sample = &start[..start.len().min(sample_len)];
        let utf16 = |is_big_endian| Encoding { width: 2, is_big_endian };
        Some(match (self.width, sample) {
            (1 | 2, [0xFF, 0xFE, ..]) | (1, [1..=0xFF, 0, 1..=0xFF, 0]) => utf16(false),
            (1 | 2, [0xFE, 0xFF, ..]) => utf16(true),
            (1, [0, 1..=0xFF, 0, 1..=0xFF]) if !may_be_astray => utf16(true),
            (2, _) if starts_in_bytes(sample) => Encoding::BYTES,
            _ => self,
        })
    }

    /// The code unit at `index`, if it is all there.
    #[inline]
    pub(super) fn unit(self, bytes: &[u8], index: usize) -> Option<u32> {
        let unit = bytes.get(index * self.width..(index + 1) * self.width)?.iter();
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        Some(if self.is_big_endian { unit.fold(0, append) } else { unit.rev().fold(0, append) })
    }
}

/// Chinese and Japanese in UTF-16 are often made of ASCII's bytes too, so this takes more than those.
fn starts_in_bytes(sample: &[u8]) -> bool {
    let is_text = |byte: &&u8| matches!(byte, b' '..=b'~' | b'\t' | b'\r' | b'\n');
    let text = &sample[..sample.iter().take_while(is_text).count()];
    sample.starts_with("\u{FEFF}".as_bytes())
        || text == sample && text.len() < LINE_SAMPLE_LEN && text.ends_with(b"\n")
        || starts_with_field(text.trim_ascii_start())
        || text.windows(2).any(|pair| pair == b"\r\n") && sample.get(2) != Some(&0)
        || text.len() == LINE_SAMPLE_LEN && text.contains(&b' ')
}

fn starts_with_field(bytes: &[u8]) -> bool {
    let is_named = |name: &str| {
        bytes.split_at_checked(name.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(name.as_bytes()) && rest.starts_with(b":")
        })
    };
    STANDARD.into_iter().any(|field| is_named(field.label()))
}

pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    /// The encoding, where it is not UTF-8.
    pub(super) repair: Option<Repair>,
    /// Whether `text` has U+FFFD for bytes that could not be read.
    pub(super) is_damaged: bool,
    /// Whether a line of UTF-16 goes on in ASCII.
    pub(super) is_mixed: bool,
}

impl<'a> Decoded<'a> {
    #[inline]
    pub(super) fn utf8(text: &'a str) -> Self {
        Decoded { text: Cow::Borrowed(text), repair: None, is_damaged: false, is_mixed: false }
    }
}

/// Judges each line on its own, since files that were joined or appended to mix UTF-8 and
/// Windows-1252.
#[derive(Debug, Default)]
pub(super) struct Decoder {
    has_seen_windows_1252: bool,
}

impl Decoder {
    /// Whether every line that is valid UTF-8 will be read as that.
    #[inline]
    pub(super) fn trusts_utf8(&self) -> bool {
        !self.has_seen_windows_1252
    }

    #[inline]
    pub(super) fn decode<'a>(&mut self, bytes: &'a [u8], encoding: Encoding) -> Decoded<'a> {
        if encoding != Encoding::BYTES {
            return decode_wide(bytes, encoding);
        }
        match core::str::from_utf8(bytes) {
            Ok(text) if self.trusts_utf8() || !is_utf8_by_chance(text) => Decoded::utf8(text),
            Err(_) if is_mostly_utf8(bytes) => Decoded {
                text: String::from_utf8_lossy(bytes),
                repair: None,
                is_damaged: true,
                is_mixed: false,
            },
            _ => {
                self.has_seen_windows_1252 = true;
                let text = bytes.iter().map(|&byte| windows_1252(byte)).collect();
                Decoded {
                    text,
                    repair: Some(Repair::Windows1252),
                    is_damaged: false,
                    is_mixed: false,
                }
            }
        }
    }
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

/// In Windows-1252, `CAFÉ’S` and `Spaß…` are also UTF-8, for one rare letter after an ASCII one.
fn is_utf8_by_chance(text: &str) -> bool {
    let mut others = text.char_indices().filter(|(_, c)| !c.is_ascii()).peekable();
    others.peek().is_some()
        && others.all(|(at, c)| {
            matches!(c, '\u{240}'..='\u{7FF}')
                && text[..at].ends_with(|c: char| c.is_ascii_alphabetic())
        })
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid > invalid
}

fn decode_wide(bytes: &[u8], encoding: Encoding) -> Decoded<'static> {
    let units = (0..).map_while(|index| encoding.unit(bytes, index));
    // DOS tools add their end mark as one byte, whatever the encoding.
    let cut_unit = match &bytes[bytes.len() - bytes.len() % encoding.width..] {
        [] => None,
        [0x1A] => Some(Some('\u{1A}')),
        _ => Some(None),
    };
    let mut is_damaged = false;
    let replace = |c: Option<char>| {
        is_damaged |= c.is_none();
        c.unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    let (text, repair) = if encoding.width == 2 {
        let chars = char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok);
        (chars.chain(cut_unit).map(replace).collect(), Repair::Utf16)
    } else {
        (units.map(char::from_u32).chain(cut_unit).map(replace).collect(), Repair::Utf32)
    };
    let is_mixed = bytes.windows(2).any(|pair| pair == b": ")
        && (0..bytes.len()).any(|at| starts_with_field(&bytes[at..]));
    Decoded { text, repair: Some(repair), is_damaged, is_mixed }
}
