//! Writing text without its secrets.

use super::find::{find, merged, secrets};
use super::pairs::Extent;
use super::{cabal, message};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// What stands for a secret, whatever its length.
pub(crate) const MASK: &str = "***";

/// Writes `***` for the secrets of every address in a message, and leaves the rest of it alone.
///
/// ```
/// let line = "GET https://ann:s3#cret@example.org/a?page=2&sig=0a1b failed, ask ops@example.org";
/// assert_eq!(
///     rfc3986_core::mask_secrets(line),
///     "GET https://ann:***@example.org/a?page=2&sig=*** failed, ask ops@example.org"
/// );
/// ```
///
/// # What is secret
///
/// These rules also serve [`masked`](crate::Uri::masked), [`mask_password`], and the `Debug` and the
/// errors of this crate and of those built on it. They hold whether or not the address parses, and for an
/// address within another. Where a text has two readings, they hide what either would.
///
/// - **A password**, whatever characters it holds, with a scheme or without.
/// - **A token as the user** of a web, Redis, NATS or gRPC address: a user without a password, or with
///   a filler such as `x-oauth-basic`. Other users show, as in `ssh://git@…` and `mailto:`.
/// - **The value of a secret key**, in a query, a fragment or a `;` list, in any letter case. Such a key
///   - has `password`, `passwd`, `passphrase`, `passcode`, `secret` or `credential` in it; or
///   - ends in `token`, `signature`, `pwd`, `authorization`, `assertion`, `sessionid`, `sessid`,
///     `samlresponse`, or the name of a key such as `apikey` or `AWSAccessKeyId`; or
///   - has `key`, `pass`, `pw`, `sig`, `auth`, `jwt`, `otp`, `hmac`, `session`, `sid` or `verifier` as its last
///     word; or
///   - is `code` or `ticket`, or one that [you add](mask_secrets_with_keys).
/// - **A Cabal key**, or a piece of one.
///
/// # What cannot be told
///
/// A secret shows, in whole or in part, only where its text reads just as an ordinary address does.
/// Percent-encoding it prevents all of these but the last.
///
/// - It makes a server and a path of what precedes it: `ann:8080/a@host`, `ann:a@example.org/b@host`,
///   `https://to.ken/a@host`, `https://localhost/a@host`. With another number or another name without dots, that
///   takes an `@` which reads as part of a handle, a version or a query's value, as in `ann:4?to=a@host`.
/// - It makes a scheme of its user, as in `ann://a@host`, or the user is the name of a scheme such as `sip`.
///   A token with a `:` reads as a user, which shows, and a password.
/// - A value holds another pair, as in `password=a&b=c` and `?to=s://ann:a@example.org&b@host`.
/// - In a message, a word ends at a space, at the quote or bracket that closes it, and before one last
///   `.`, `,`, `;` or `:`. Only a password after `scheme://user:` is followed past that end, and only if what
///   precedes the end is no server.
/// - Nothing marks it as secret: it is in the path, under an unknown key, or in a part that has been taken
///   out of an address, such as the `fragment()` of `postgres://ann:12#ab@db`.
pub fn mask_secrets(text: &str) -> Cow<'_, str> {
    mask_secrets_with_keys(text, &[])
}

/// Like [`mask_secrets`], but the values of `keys` are secret too, in any letter case.
///
/// ```
/// let masked = rfc3986_core::mask_secrets_with_keys("GET /door?PIN=1234&floor=2", &["pin"]);
/// assert_eq!(masked, "GET /door?PIN=***&floor=2");
/// ```
pub fn mask_secrets_with_keys<'a>(text: &'a str, keys: &[&str]) -> Cow<'a, str> {
    let mut spans = Vec::new();
    message::words(text, |word| {
        let start = word.start;
        find(&text[word], Extent::Word, keys, &mut |it| {
            spans.push(start + it.start..start + it.end)
        });
    });
    replaced(text, &merged(spans), |out, _| out.push_str(MASK))
}

/// Writes a `*` for each byte of [what is secret](mask_secrets#what-is-secret) in one address that need
/// not parse, so that an error's span still holds when you log the text beside it.
///
/// ```
/// assert_eq!(rfc3986_core::mask_password("postgres://app:a^b/c@db"), "postgres://app:*****@db");
/// ```
pub fn mask_password(text: &str) -> Cow<'_, str> {
    replaced(text, &secrets(text, &[]), |out, len| out.extend(core::iter::repeat_n('*', len)))
}

fn replaced<'a>(
    text: &'a str,
    spans: &[Range<usize>],
    mask: fn(&mut String, usize),
) -> Cow<'a, str> {
    if spans.is_empty() {
        return text.into();
    }
    let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
    for span in spans {
        out.push_str(&text[copied..span.start]);
        mask(&mut out, span.len());
        copied = span.end;
    }
    (out + &text[copied..]).into()
}

/// Writes `name("part")`, with the secrets masked that `part` has when it stands between the two
/// texts of `around`.
pub(crate) fn debug_part(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    around: [&str; 2],
    part: &str,
) -> fmt::Result {
    let text = [around[0], part, around[1]].concat();
    let masked = replaced(&text, &secrets(&text, &[]), |out, _| out.push_str(MASK));
    let shown = masked.strip_prefix(around[0]).and_then(|it| it.strip_suffix(around[1]));
    f.debug_tuple(name).field(&shown.filter(|_| !cabal::may_be_key(part)).unwrap_or(MASK)).finish()
}
