//! Percent-encoding of plain strings. Each function borrows when nothing changes.
//!
//! ```
//! use rfc3986_core::percent::{self, Set};
//!
//! assert_eq!(percent::encode("north/south café", Set::Segment), "north%2Fsouth%20caf%C3%A9");
//! assert_eq!(percent::encode("north/south", Set::Path), "north/south");
//! assert_eq!(percent::decode_utf8("caf%C3%A9")?, "café");
//! assert_eq!(*percent::decode("%FF 50%"), *b"\xFF 50%");
//! assert_eq!(percent::decode_utf8_lossy("%FF"), "\u{FFFD}");
//! # Ok::<(), rfc3986_core::Error>(())
//! ```
//!
//! The parts of a parsed URI are [`Encoded`](crate::Encoded), which has the same decoders.

use crate::char_set::CharSet;
use crate::parse::grammar::unicode::{is_iprivate, is_ucschar};
use crate::parse::grammar::{encoded_run, pct_encoded};
use crate::parse::layout::Charset;
#[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
use crate::vector::{Avx2, ByteSet, apart};
use crate::vector::{Unit, Window, with_best_unit};
use crate::{Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::scan::{WINDOW, equals, find, mask};

/// The part of a URI in which encoded text will stand. That decides which characters are kept as they
/// are. Letters, digits and `-._~` are always kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Set {
    /// Keeps nothing else, so the result is safe in any part.
    Unreserved,
    /// A user's name also keeps `!$&'()*+,;=`.
    User,
    /// A password also keeps `!$&'()*+,;=:`.
    Password,
    /// A host's name also keeps `!$&'()*+,;=`.
    Host,
    /// One segment of a path also keeps `!$&'()*+,;=:@`.
    Segment,
    /// A whole path also keeps `!$&'()*+,;=:@/`.
    Path,
    /// A whole query also keeps `!$&'()*+,;=:@/?`.
    Query,
    /// One key or value of a query also keeps `!$'()*,:@/?`.
    QueryPair,
    /// A fragment also keeps `!$&'()*+,;=:@/?`.
    Fragment,
}

impl Set {
    #[cfg(any(test, all(feature = "std", target_arch = "x86_64", target_feature = "sse2")))]
    const ALL: [Set; 9] = {
        use Set::*;
        [Unreserved, User, Password, Host, Segment, Path, Query, QueryPair, Fragment]
    };

    pub(crate) const fn class(self) -> &'static CharSet {
        match self {
            Set::Unreserved => &CharSet::UNRESERVED,
            Set::User | Set::Host => &CharSet::REG_NAME,
            Set::Password => &CharSet::USERINFO,
            Set::Segment => &CharSet::PCHAR,
            Set::Path => &CharSet::PATH,
            Set::Query | Set::Fragment => &CharSet::QUERY,
            Set::QueryPair => &CharSet::QUERY_PAIR,
        }
    }

    #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
    #[inline]
    fn bytes(self) -> &'static ByteSet {
        static BYTES: [ByteSet; Set::ALL.len()] = {
            let mut bytes = [ByteSet::new(0); Set::ALL.len()];
            let mut sets = Set::ALL.as_slice();
            while let [set, rest @ ..] = sets {
                (bytes[*set as usize], sets) = (ByteSet::new(set.class().members()), rest);
            }
            bytes
        };
        &BYTES[self as usize]
    }
}

/// Every escape, in order, so that writing one is a copy.
const ESCAPES: &str = {
    const BYTES: [u8; 3 * 256] = {
        let digits = b"0123456789ABCDEF";
        let mut escapes = [b'%'; 3 * 256];
        let mut byte = 0;
        while byte < 256 {
            (escapes[3 * byte + 1], escapes[3 * byte + 2]) = (digits[byte / 16], digits[byte % 16]);
            byte += 1;
        }
        escapes
    };
    match core::str::from_utf8(&BYTES) {
        Ok(escapes) => escapes,
        Err(_) => unreachable!(),
    }
};

#[inline]
pub(crate) fn escape(byte: u8) -> &'static str {
    &ESCAPES[usize::from(byte) * 3..][..3]
}

/// Encodes text or bytes for the place that `set` names. A `%` is always encoded.
#[inline]
#[doc(alias("utf8_percent_encode"))]
pub fn encode<T: AsRef<[u8]> + ?Sized>(raw: &T, set: Set) -> Cow<'_, str> {
    encode_bytes(raw.as_ref(), set)
}

#[inline]
fn encode_bytes(raw: &[u8], set: Set) -> Cow<'_, str> {
    #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(unit) = Avx2::detect() {
        return apart!(unit, unit.percent_encode(raw, set.bytes()));
    }
    encode_portably(raw, set.class())
}

fn encode_portably<'a>(raw: &'a [u8], class: &CharSet) -> Cow<'a, str> {
    let escapes = raw.iter().filter(|&&byte| !class.contains(byte)).count();
    if escapes == 0 {
        return Cow::Borrowed(core::str::from_utf8(raw).expect("every class is ASCII"));
    }
    // Each step writes three bytes and keeps one or all, so no branch depends on the text.
    let mut encoded = alloc::vec![0; raw.len() + 2 * escapes + 2];
    let mut len = 0;
    for &byte in raw {
        let is_kept = class.contains(byte);
        let digits = &ESCAPES.as_bytes()[usize::from(byte) * 3..][..3];
        encoded[len..][..3].copy_from_slice(&[
            if is_kept { byte } else { b'%' },
            digits[1],
            digits[2],
        ]);
        len += if is_kept { 1 } else { 3 };
    }
    encoded.truncate(len);
    Cow::Owned(String::from_utf8(encoded).expect("classes and escapes are ASCII"))
}

impl CharSet {
    /// Percent-encodes every byte of `raw` that is not in this set. It borrows if there is none.
    pub fn encode<'a, T: AsRef<[u8]> + ?Sized>(&self, raw: &'a T) -> Cow<'a, str> {
        encode_portably(raw.as_ref(), self)
    }

    /// Like [`encode`](Self::encode), for text that is encoded in part: its escapes stay as they are.
    pub fn repair<'a, T: AsRef<[u8]> + ?Sized>(&self, text: &'a T) -> Cow<'a, str> {
        let bytes = text.as_ref();
        match core::str::from_utf8(bytes) {
            Ok(text) if encoded_run(self, &mut { text }).len() == text.len() => Cow::Borrowed(text),
            _ => {
                let mut repaired = String::new();
                push_outside(&mut repaired, bytes, self, |_| false, true);
                Cow::Owned(repaired)
            }
        }
    }
}

/// Appends `text`, keeping its escapes and encoding whatever else cannot stand in `set`.
pub(crate) fn push_repaired(out: &mut String, text: &str, set: Set, charset: Charset) {
    push_encoded(out, text.as_bytes(), set, charset, true);
}

/// Appends `bytes`, encoding whatever cannot stand in `set` of a URI or an IRI.
pub(crate) fn push_encoded(
    out: &mut String,
    bytes: &[u8],
    set: Set,
    charset: Charset,
    keeps_escapes: bool,
) {
    let is_query = matches!(set, Set::Query | Set::QueryPair);
    let is_added = |c| charset == Charset::Unicode && (is_ucschar(c) || is_query && is_iprivate(c));
    push_outside(out, bytes, set.class(), is_added, keeps_escapes);
}

/// Appends `bytes`, encoding whatever is neither in `kept` nor a character that `is_added`.
fn push_outside(
    out: &mut String,
    bytes: &[u8],
    kept: &CharSet,
    is_added: impl Fn(char) -> bool,
    keeps_escapes: bool,
) {
    out.reserve(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid();
        for (at, c) in text.char_indices() {
            let rest = &text.as_bytes()[at..];
            let is_kept = kept.contains(rest[0])
                || is_added(c)
                || keeps_escapes && pct_encoded(rest).is_some();
            if is_kept {
                out.push(c)
            } else {
                out.extend(rest[..c.len_utf8()].iter().copied().map(escape))
            }
        }
        out.extend(chunk.invalid().iter().copied().map(escape));
    }
}

/// Decodes to bytes. A `%` that starts no escape stays as it is, and so does `+`.
#[inline]
pub fn decode(text: &str) -> Cow<'_, [u8]> {
    #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(unit) = Avx2::detect() {
        return apart!(unit, unit.percent_decode(text.as_bytes()));
    }
    decode_portably(text.as_bytes())
}

/// Like [`decode`], but a `+` may stand for a space. Most keys and values have nothing to decode.
#[inline]
pub(crate) fn decode_with(text: &str, plus_is_space: bool) -> Cow<'_, [u8]> {
    let bytes = text.as_bytes();
    let marks = with_best_unit!(|unit| {
        let window = unit.load(bytes);
        [window.equal(b'%') != 0, window.equal(b'+') != 0]
    });
    match marks {
        [false, false] if bytes.len() <= WINDOW => Cow::Borrowed(bytes),
        [false, true] if plus_is_space && bytes.len() <= WINDOW => Cow::Owned(with_spaces(bytes)),
        _ if plus_is_space && (marks[1] || bytes.len() > WINDOW && bytes.contains(&b'+')) => {
            Cow::Owned(decode(&text.replace('+', " ")).into_owned())
        }
        _ => decode(text),
    }
}

fn with_spaces(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().map(|&byte| if byte == b'+' { b' ' } else { byte }).collect()
}

fn decode_portably(bytes: &[u8]) -> Cow<'_, [u8]> {
    if find(bytes, b'%').is_none() {
        return Cow::Borrowed(bytes);
    }
    let (mut decoded, mut rest) = (Vec::with_capacity(bytes.len()), bytes);
    while rest.len() > WINDOW {
        // No escape may lie across the cut.
        let cut = (WINDOW - 2..WINDOW).rfind(|&at| rest[at] == b'%').unwrap_or(WINDOW);
        decode_window(&rest[..cut], &mut decoded);
        rest = &rest[cut..];
    }
    decode_window(rest, &mut decoded);
    if decoded.len() == bytes.len() { Cow::Borrowed(bytes) } else { Cow::Owned(decoded) }
}

/// After each escape it copies a whole window, whatever is left, since a copy of fixed length costs
/// less than a guess at the real one.
#[inline]
fn decode_window(window: &[u8], decoded: &mut Vec<u8>) {
    let mut percent_signs = mask(window, |lanes| equals(lanes, b'%'));
    let (mut from, mut to) = ([0; 2 * WINDOW + 2], [0; 2 * WINDOW]);
    from[..window.len()].copy_from_slice(window);
    to[..window.len()].copy_from_slice(window);
    let mut saved = 0;
    while percent_signs != 0 {
        let at = percent_signs.trailing_zeros() as usize;
        percent_signs &= percent_signs - 1;
        if let Some(byte) = pct_encoded(&from[at..]) {
            to[at - saved] = byte;
            to[at - saved + 1..][..WINDOW].copy_from_slice(&from[at + 3..][..WINDOW]);
            saved += 2;
        }
    }
    decoded.extend_from_slice(&to[..window.len() - saved]);
}

/// Decodes to text.
///
/// # Errors
///
/// If the bytes are not UTF-8. The span is the offending escape.
pub fn decode_utf8(text: &str) -> Result<Cow<'_, str>, Error> {
    to_utf8(text, decode(text))
}

/// Decodes to text, with U+FFFD for bytes that are not UTF-8.
pub fn decode_utf8_lossy(text: &str) -> Cow<'_, str> {
    to_utf8_lossy(text, decode(text))
}

pub(crate) fn to_utf8<'a>(text: &'a str, decoded: Cow<'a, [u8]>) -> Result<Cow<'a, str>, Error> {
    let Cow::Owned(decoded) = decoded else { return Ok(Cow::Borrowed(text)) };
    String::from_utf8(decoded).map(Cow::Owned).map_err(|error| {
        let step =
            |at: usize| at + if pct_encoded(&text.as_bytes()[at..]).is_some() { 3 } else { 1 };
        let start = (0..error.utf8_error().valid_up_to()).fold(0, |at, _| step(at));
        Error::new(ErrorKind::InvalidUtf8, start..step(start))
    })
}

#[inline]
pub(crate) fn to_utf8_lossy<'a>(text: &'a str, decoded: Cow<'a, [u8]>) -> Cow<'a, str> {
    let Cow::Owned(decoded) = decoded else { return Cow::Borrowed(text) };
    Cow::Owned(
        String::from_utf8(decoded)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Miri is thousands of times slower, and gets a sample.
    const STEP: usize = if cfg!(miri) { 61 } else { 1 };

    fn assert_encodes(raw: &[u8], set: Set) {
        let expected: String = raw
            .iter()
            .map(|&byte| match set.class().contains(byte) {
                true => char::from(byte).into(),
                false => alloc::format!("%{byte:02X}"),
            })
            .collect();
        for encoded in [encode(raw, set), encode_portably(raw, set.class())] {
            assert_eq!(encoded, expected);
            assert_eq!(matches!(encoded, Cow::Borrowed(_)), expected.len() == raw.len());
        }
    }

    fn assert_decodes(text: &str) {
        let expected: Vec<u8> = crate::Encoded::new(text).decoded_bytes().collect();
        for decoded in [decode(text), decode_portably(text.as_bytes())] {
            assert_eq!(decoded, expected, "{text:?}");
            assert_eq!(matches!(decoded, Cow::Borrowed(_)), expected.len() == text.len());
        }
    }

    #[test]
    fn each_encoder_takes_every_byte_in_every_set() {
        let all: Vec<u8> = (0..=u8::MAX).collect();
        for set in Set::ALL {
            (0..32).step_by(STEP).for_each(|start| assert_encodes(&all[start..], set));
        }
    }

    #[test]
    fn each_encoder_takes_every_pattern_at_every_length() {
        for len in (0..140).step_by(STEP / 6 + 1) {
            for pattern in (0..256).step_by(STEP) {
                let byte =
                    |at: u8| if pattern >> (at % 8) & 1 == 1 { 0x70 + at } else { b'a' + at % 26 };
                assert_encodes(&(0..len).map(byte).collect::<Vec<_>>(), Set::Path);
            }
        }
    }

    #[test]
    fn each_decoder_takes_every_pair_of_digits() {
        for high in (0..=u8::MAX).step_by(STEP).map(char::from) {
            for low in (0..=u8::MAX).step_by(STEP).map(char::from) {
                assert_decodes(&alloc::format!("%{high}{low}"));
            }
        }
    }

    #[test]
    fn each_decoder_takes_escapes_at_every_place() {
        let letters = "abcdefghijklmnopqrstuvwxyz".repeat(6);
        for before in (0..140).step_by(STEP) {
            for middle in
                ["", "%", "%4", "%e9", "%%41", "%4%41", "%2541", "%41b%42cd%43", &"%C3".repeat(50)]
            {
                for after in [0, 1, 2, 3, 70].into_iter().step_by(STEP) {
                    assert_decodes(&[&letters[..before], middle, &letters[..after]].concat());
                }
            }
        }
    }
}
