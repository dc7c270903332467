//! Which keys have a secret for their value.

/// A key that has one of these anywhere is secret.
const STEMS: [Letters; 6] =
    Letters::each(["password", "passwd", "passphrase", "passcode", "secret", "credential"]);

/// So is one that ends with one of these, even without a separator.
#[rustfmt::skip]
const ENDINGS: [Letters; 15] = Letters::each([
    "token", "signature", "authorization", "assertion", "sessionid", "sessid", "apikey", "appkey", "authkey",
    "accesskey", "accesskeyid", "accountkey", "privatekey", "samlresponse", "pwd",
]);

/// These count only as the whole of the last word, so that `monkey` and `bypass` do not.
const LAST_WORDS: [Letters; 11] = Letters::each([
    "key", "pass", "pw", "sig", "auth", "jwt", "otp", "hmac", "session", "sid", "verifier",
]);

/// These count only as the whole key.
const WHOLE_KEYS: [Letters; 2] = Letters::each(["code", "ticket"]);

/// Up to sixteen lower-case letters in one number, the last lowest, so that comparing them takes no loop.
#[derive(Clone, Copy)]
struct Letters {
    bits: u128,
    len: usize,
}

impl Letters {
    const fn each<const N: usize>(words: [&str; N]) -> [Self; N] {
        let (mut all, mut index) = ([Letters { bits: 0, len: 0 }; N], 0);
        while index < N {
            while all[index].len < words[index].len() {
                all[index] = all[index].with(words[index].as_bytes()[all[index].len]);
            }
            index += 1;
        }
        all
    }

    const fn with(self, letter: u8) -> Self {
        Letters { bits: self.bits << 8 | letter.to_ascii_lowercase() as u128, len: self.len + 1 }
    }

    /// Whether these end in one of `known`, of a length that `fits`.
    #[inline(always)]
    fn end_in(self, known: &[Self], fits: impl Fn(usize) -> bool) -> bool {
        known.iter().fold(false, |any, it| {
            any | (self.bits & !(u128::MAX << (8 * it.len)) == it.bits) & fits(it.len)
        })
    }
}

/// Whether the value of `key`, which may have escapes, is secret. `extra` are the caller's keys.
pub(crate) fn is_secret_key(key: &[u8], extra: &[&str]) -> bool {
    let (mut letters, mut has_stem) = (Letters { bits: 0, len: 0 }, false);
    // The last word is counted twice, since in `apiKey` a capital starts one and in `pAsS` none does.
    let (mut start, mut len, mut word_len, mut hump_len, mut previous) = (0, 0, 0, 0, 0u8);
    for byte in decoded(key) {
        len += 1;
        if byte.is_ascii_alphabetic() {
            letters = letters.with(byte);
            has_stem |= letters.end_in(&STEMS, |_| true);
            word_len = if previous.is_ascii_alphabetic() { word_len + 1 } else { 1 };
            let is_hump = previous.is_ascii_lowercase() && byte.is_ascii_uppercase();
            hump_len = if is_hump { 1 } else { word_len.min(hump_len + 1) };
        } else if matches!(byte, b'?' | b'&' | b';' | b'#') {
            // In an address that is encoded whole, the key starts after the last delimiter.
            (letters, has_stem, start) = (Letters { bits: 0, len: 0 }, false, len);
        }
        previous = byte;
    }
    let is_whole = |known: &&str| {
        decoded(key)
            .skip(start)
            .map(|it| it.to_ascii_lowercase())
            .eq(known.bytes().map(|it| it.to_ascii_lowercase()))
    };
    has_stem
        | letters.end_in(&ENDINGS, |_| true)
        | letters.end_in(&LAST_WORDS, |known| (known == word_len) | (known == hump_len))
        | letters.end_in(&WHOLE_KEYS, |known| known == len - start)
        || extra.iter().any(is_whole)
}

/// Errors ask this too and must not allocate, which rules out `percent::decode`.
fn decoded(mut text: &[u8]) -> impl Iterator<Item = u8> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    core::iter::from_fn(move || {
        let (&first, rest) = text.split_first()?;
        let escaped =
            if let [b'%', high, low, ..] = text { digit(high).zip(digit(low)) } else { None };
        text = &rest[2 * usize::from(escaped.is_some())..];
        Some(escaped.map_or(first, |(high, low)| (high << 4 | low) as u8))
    })
}
