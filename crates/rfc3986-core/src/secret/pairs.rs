//! The values of keys such as `password` and `access_token`, in a query, a fragment or a list of options.

use core::ops::Range;

/// A key that has one of these anywhere is secret.
const STEMS: [&str; 6] = ["password", "passwd", "passphrase", "passcode", "secret", "credential"];

/// So is one that ends with one of these, even without a separator.
#[rustfmt::skip]
const ENDINGS: [&str; 15] = [
    "token", "signature", "authorization", "assertion", "sessionid", "sessid", "apikey", "appkey", "authkey",
    "accesskey", "accesskeyid", "accountkey", "privatekey", "samlresponse", "pwd",
];

/// These count only as the whole of the last word, so that `monkey` and `bypass` do not.
const LAST_WORDS: [&str; 11] =
    ["key", "pass", "pw", "sig", "auth", "jwt", "otp", "hmac", "session", "sid", "verifier"];

/// These count only as the whole key.
const WHOLE_KEYS: [&str; 2] = ["code", "ticket"];

/// No more than this of a key's end is read, which keeps the search linear.
const MAX_KEY_LEN: usize = 96;

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// An address or a part of one, so it may start with a pair.
    Whole,
    /// A word of a message, where a pair at the start is the message's own.
    Word,
}

pub(super) fn find(text: &str, extent: Extent, keys: &[&str], found: &mut dyn FnMut(Range<usize>)) {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let (mut is_in_address, mut is_in_query) = (extent == Extent::Whole, false);
    while at < bytes.len() {
        is_in_address |= bytes[at..].starts_with(b"//");
        is_in_query |= matches!(bytes[at], b'?' | b'#');
        // An address in a value has its `=` encoded.
        let len = match bytes[at..] {
            [b'=', ..] => 1,
            [b'%', b'3', b'D' | b'd', ..] => 3,
            _ => {
                at += 1;
                continue;
            }
        };
        let near = &bytes[at.saturating_sub(MAX_KEY_LEN)..at];
        let key = &near[near.iter().rposition(|&byte| !is_in_key(byte)).map_or(0, |it| it + 1)..];
        let opener = bytes[..at - key.len()].last().copied();
        at += len;
        if (is_in_address || matches!(opener, Some(b'?' | b'&' | b';' | b'#')))
            && is_secret_key(key, keys)
        {
            let ends: &[u8] = match opener {
                Some(b'?' | b'&' | b'#') => b"&",
                _ if is_in_query => b"&;",
                _ => b";",
            };
            let end = at + value_len(&bytes[at..], ends);
            if at < end {
                found(at..end);
            }
            at = end;
        }
    }
}

fn is_in_key(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"-._~%[]+".contains(&byte)
}

/// A value may hold a separator that nobody encoded, so it ends only before another `name=`.
fn value_len(value: &[u8], ends: &[u8]) -> usize {
    let closer = match value.first() {
        Some(b'{') => Some(b'}'),
        Some(&quote @ (b'"' | b'\'')) => Some(quote),
        _ => None,
    };
    // ODBC and its like put a value in braces or quotes, and what is in them ends nothing.
    let is_closed = |pair: &[u8]| Some(pair[0]) == closer && ends.contains(&pair[1]);
    let start = closer.map_or(0, |_| value.windows(2).position(is_closed).unwrap_or(value.len()));
    let starts_pair = |rest: &[u8]| {
        let len = rest.iter().take_while(|&&byte| is_in_key(byte) || byte == b' ').count();
        len > 0 && rest.get(len) == Some(&b'=')
    };
    (start..value.len())
        .find(|&at| ends.contains(&value[at]) && starts_pair(&value[at + 1..]))
        .unwrap_or(value.len())
}

/// Whether the value of `key`, which may have escapes, is secret. `extra` are the caller's keys.
pub(crate) fn is_secret_key(key: &[u8], extra: &[&str]) -> bool {
    let mut buffer = [0; MAX_KEY_LEN];
    let key = decoded(&key[key.len().saturating_sub(MAX_KEY_LEN)..], &mut buffer);
    // In an address that is encoded whole, the key starts after the last delimiter.
    let key = key.rsplit(|byte| b"?&;#".contains(byte)).next().unwrap_or(key);
    let is = |word: &[u8], known: &&str| word.eq_ignore_ascii_case(known.as_bytes());
    if extra.iter().chain(&WHOLE_KEYS).any(|known| is(key, known)) {
        return true;
    }
    let key = &key[..key.iter().rposition(u8::is_ascii_alphabetic).map_or(0, |last| last + 1)];
    let word = key.rsplit(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or(key);
    let hump =
        word.windows(2).rposition(|it| it[0].is_ascii_lowercase() && it[1].is_ascii_uppercase());
    let words = [word, &word[hump.map_or(0, |at| at + 1)..]];

    let (mut letters, mut len) = ([0; MAX_KEY_LEN], 0);
    for letter in key.iter().filter(|byte| byte.is_ascii_alphabetic()) {
        (letters[len], len) = (letter.to_ascii_lowercase(), len + 1);
    }
    let letters = core::str::from_utf8(&letters[..len]).unwrap_or_default();
    LAST_WORDS.iter().any(|known| words.iter().any(|word| is(word, known)))
        || ENDINGS.iter().any(|ending| letters.ends_with(ending))
        || STEMS.iter().any(|stem| letters.contains(stem))
}

/// Errors ask this too and must not allocate, which rules out `percent::decode`.
fn decoded<'b>(mut text: &[u8], buffer: &'b mut [u8; MAX_KEY_LEN]) -> &'b [u8] {
    let (mut len, digit) = (0, |byte: u8| char::from(byte).to_digit(16));
    while let [first, rest @ ..] = text {
        let escaped = match text {
            [b'%', high, low, ..] => digit(*high).zip(digit(*low)),
            _ => None,
        };
        (buffer[len], text) =
            escaped.map_or((*first, rest), |(high, low)| ((high << 4 | low) as u8, &rest[2..]));
        len += 1;
    }
    &buffer[..len]
}
