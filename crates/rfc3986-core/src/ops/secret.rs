//! Finding a password that the grammar does not see as one.

use crate::Scheme;
use alloc::borrow::Cow;
use core::ops::Range;

/// These address documents, whose paths often hold an `@`. Any other scheme may carry a password.
#[rustfmt::skip]
const DOCUMENT_SCHEMES: [&str; 12] = [
    "http", "https", "ws", "wss", "file", "gemini", "gopher", "scorpion", "scorpions", "rad", "at", "ap",
];

/// Writes a `*` for each byte of a password in text that did not parse, so that an error's span still
/// holds when you log the text beside it. A parsed URI has [`masked`](crate::Uri::masked).
///
/// The password runs from the first `:` after `//` to the last `@`, since it may hold any delimiter.
///
/// ```
/// assert_eq!(rfc3986_core::mask_password("postgres://app:a^b/c@db"), "postgres://app:*****@db");
/// ```
pub fn mask_password(text: &str) -> Cow<'_, str> {
    let password = text.rsplit_once('@').and_then(|(before, _)| {
        let start = before.find("//")? + 2;
        Some(start + before[start..].find(':')? + 1..before.len())
    });
    match password {
        Some(span) => {
            [&text[..span.start], &"*".repeat(span.len()), &text[span.end..]].concat().into()
        }
        None => text.into(),
    }
}

/// The `name:password` before an `@` that lies outside the authority, because the password has an
/// unescaped delimiter, as in `postgres://app:12#ab@db`, or the scheme has two parts, as `jdbc:a://`.
pub(crate) fn stray_userinfo(text: &str) -> Option<Range<usize>> {
    let (schemes, rest) = text.split_once("://").filter(|it| !it.0.contains(['/', '?', '#']))?;
    let (authority, tail) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
    let (name, _) = authority.split_once(':').filter(|it| !it.0.contains('['))?;
    let scheme = Scheme(schemes.rsplit([':', '+']).next()?);
    let doubtful = if DOCUMENT_SCHEMES.iter().any(|known| scheme.is(known)) {
        let is_server = name.contains('.') || authority.contains('@') || name == "localhost";
        &tail[..if is_server { 0 } else { tail.find(['/', '=']).unwrap_or(tail.len()) }]
    } else {
        // The values of `/path?key=value` are often mail addresses, but no port or path follows one.
        let query = tail.find('?').filter(|_| tail.starts_with('/') && !ends_in_server(tail));
        &tail[..query.and_then(|at| Some(at + tail[at..].find('=')?)).unwrap_or(tail.len())]
    };
    let nested = || authority.rfind('@').filter(|&at| at > name.len() && schemes.contains(':'));
    let len = doubtful.rfind('@').map(|at| authority.len() + at).or_else(nested)?;
    let start = text.len() - rest.len();
    Some(start..start + len)
}

/// Whether the last `@` stands before a name and then a port or a path.
fn ends_in_server(text: &str) -> bool {
    text.rsplit_once('@').is_some_and(|(_, after)| {
        after
            .trim_start_matches(|c| !matches!(c, ':' | '/' | '&' | ';' | '#'))
            .starts_with([':', '/'])
    })
}
