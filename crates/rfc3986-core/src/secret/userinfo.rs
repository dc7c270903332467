//! Passwords, and tokens that stand as the user.
//!
//! A password may hold any delimiter, so the grammar cannot say where it ends. Here every `@` is taken
//! to end one, unless what lies before it reads as a server and then a path or a query.

use super::server::{Likeness, Server};
use crate::char_set::CharSet;
use core::ops::Range;
use smallweb_text::scan;
use smallweb_text::slices::strip_prefix_ignore_case;

/// Schemes and labels whose colon starts no password, although an `@` or another address follows it.
#[rustfmt::skip]
const PREFIXES: [&str; 28] = [
    "acct", "bcc", "blob", "cc", "cid", "email", "file", "from", "group", "hashed", "jar", "jdbc", "mailto",
    "mid", "news", "npm", "odbc", "pkg", "pres", "r2dbc", "rad", "sip", "sips", "tag", "to", "uri", "url", "xmpp",
];

/// The ends of the schemes under which a lone user is a token. That takes in `git+https`.
const TAKE_TOKENS: [&str; 9] =
    ["http", "https", "ws", "wss", "redis", "rediss", "nats", "grpc", "grpcs"];

/// What services ask for as the password when the user is a token.
const FILLERS: [&str; 4] = ["", "x", "x-oauth-basic", "api_token"];

/// One address, as far as it has been read.
struct Address {
    /// Where its user would start.
    start: usize,
    takes_token: bool,
    /// Whether it lies in the query of another, where `&` ends it.
    is_value: bool,
    /// The last `@` that may end its user information.
    end: Option<usize>,
    /// Of what follows that `@`, or else `start`.
    server: Likeness,
}

/// What stands around an `@`.
struct Sign<'a> {
    after: Server<'a>,
    /// In a segment such as `/@wren@example.org`.
    is_in_handle: bool,
    is_in_value: bool,
}

pub(super) fn find(text: &str, found: &mut dyn FnMut(Range<usize>)) {
    if scan::find(text.as_bytes(), b'@').is_some() {
        find_written(text, found);
    }
    if scan::has_pair(text.as_bytes(), *b"%4") {
        find_encoded(text, found);
    }
}

fn find_written(text: &str, found: &mut dyn FnMut(Range<usize>)) {
    let mut address = Address::first(text);
    let (mut unread, mut is_in_query, mut is_in_value, mut is_in_handle) = (0, false, false, false);
    let start = address.start;
    for (at, _) in text.match_indices('@').filter(|it| it.0 >= start) {
        for byte in text[unread..at].bytes() {
            is_in_query |= byte == b'?';
            is_in_value =
                is_in_query && byte == b'=' || is_in_value && !matches!(byte, b'&' | b'#');
            is_in_handle &= !matches!(byte, b'/' | b'?' | b'#');
        }
        is_in_handle |= text[..at].ends_with('/');
        let sign = Sign { after: Server::read(&text[at + 1..]), is_in_handle, is_in_value };
        if address.holds(&sign) {
            if let Some(inner) = Address::within(text, unread.max(address.start)..at, &sign) {
                core::mem::replace(&mut address, inner).report(text, found);
            }
        }
        if !address.holds(&sign) {
            (address.end, address.server) = (Some(at), sign.after.likeness(address.is_value));
            (is_in_query, is_in_value, is_in_handle) = (false, false, false);
        }
        unread = at + 1;
    }
    address.report(text, found);
}

impl Address {
    fn at(text: &str, start: usize, takes_token: bool) -> Self {
        let head_len = scheme_of(text[..start].trim_end_matches([':', '/'])).len() + "=://".len();
        let is_value = start.checked_sub(head_len).is_some_and(|at| text.as_bytes()[at] == b'=');
        let server = Server::read(&text[start..]).likeness(is_value);
        Address { start, takes_token, is_value, end: None, server }
    }

    /// A path, in which an `@` ends nothing.
    fn path(start: usize) -> Self {
        Address { start, takes_token: false, is_value: false, end: None, server: Likeness::Sure }
    }

    fn first(text: &str) -> Self {
        let mut start = 0;
        loop {
            let rest = &text[start..];
            let Some(len) = rest.find([':', '/', '?', '#']) else { return Self::path(start) };
            let (name, after) = (&rest[..len], &rest[len + 1..]);
            if rest[len..].starts_with("//") && len == 0 {
                return Self::at(text, start + 2, true);
            } else if !rest[len..].starts_with(':') || is_time(name, after) {
                return Self::path(start);
            } else if slashes_len(after) > 1 || is_web(scheme_of(name)) && slashes_len(after) > 0 {
                return Self::after_scheme(text, start + len);
            } else if is_drive(&rest[name.trim_end_matches(char::is_alphanumeric).len()..]) {
                return Self::path(start);
            } else if !is_prefix(name) {
                return Self::at(text, start, false);
            }
            start += len + 1;
        }
    }

    /// `colon` has slashes after it.
    fn after_scheme(text: &str, colon: usize) -> Self {
        let (scheme, slashes) = (scheme_of(&text[..colon]), slashes_len(&text[colon + 1..]));
        let start = colon + 1 + slashes;
        if scheme.eq_ignore_ascii_case("file") && (slashes != 2 || is_drive(&text[start..])) {
            return Self::path(start);
        }
        Self::at(text, start, is_web(scheme))
    }

    /// An address that starts in the path or query of another, within the `gap` before an `@`.
    fn within(text: &str, gap: Range<usize>, sign: &Sign<'_>) -> Option<Self> {
        let mut last = None;
        for (offset, _) in text[gap.clone()].match_indices(':') {
            let colon = gap.start + offset;
            let slashes = slashes_len(&text[colon + 1..]);
            if slashes > 1 || slashes > 0 && is_web(scheme_of(&text[..colon])) {
                let address = Self::after_scheme(text, colon);
                if !address.holds(sign) {
                    return Some(address);
                }
                last = Some(address);
            }
        }
        // Without a scheme, as in `?proxy=ann:secret@host`.
        let before = &text[gap.clone()];
        let piece = before.rsplit(['/', '?', '#', '&']).next().unwrap_or(before);
        let bare = piece.contains(':').then(|| Self::first(&text[gap.end - piece.len()..=gap.end]));
        match bare.filter(|it| it.server == Likeness::Unlike) {
            Some(bare) => Some(Address { start: gap.end - piece.len() + bare.start, ..bare }),
            None => last,
        }
    }

    /// Whether an `@` lies in this address's path, query or fragment.
    fn holds(&self, sign: &Sign<'_>) -> bool {
        let Sign { after, is_in_handle, is_in_value } = *sign;
        let is_in_handle = is_in_handle && self.takes_token;
        match self.server {
            Likeness::Sure => true,
            Likeness::Unlike => false,
            _ if after.is_version() => true,
            Likeness::Domain if is_in_handle && !after.is_domain() => after.port.is_none(),
            Likeness::Word if is_in_handle && after.is_domain() => false,
            _ => (is_in_handle || is_in_value) && !after.goes_on(),
        }
    }

    fn report(self, text: &str, found: &mut dyn FnMut(Range<usize>)) {
        let Some(end) = self.end else { return };
        let is_filler = |password: &str| FILLERS.iter().any(|it| it.eq_ignore_ascii_case(password));
        let userinfo = &text[self.start..end];
        let (user, password) = userinfo.split_once(':').unwrap_or((userinfo, ""));
        // A token's `/` or `@` makes a path or a second user of what follows.
        let is_token = self.takes_token && (is_filler(password) || user.contains(['/', '@']));
        // Normalising takes the colon in `ann:#12@db` for that of an empty port, and drops it.
        let start =
            if is_token || user.contains(['?', '#']) { self.start } else { end - password.len() };
        if start < end {
            found(start..end);
        }
    }
}

/// The user information of an address that is percent-encoded whole, as in `?next=https%3A%2F%2F…`.
fn find_encoded(text: &str, found: &mut dyn FnMut(Range<usize>)) {
    let (bytes, mut start) = (text.as_bytes(), None);
    for at in 0..bytes.len() {
        match (&bytes[at..], start) {
            ([b'%', b'2', b'F' | b'f', ..], _) => {
                start = matches!(bytes[..at], [.., b'%', b'2', b'F' | b'f']).then_some(at + 3);
            }
            ([b'/' | b'&' | b'#', ..] | [b'%', b'3', b'F' | b'f', ..], _) => start = None,
            ([b'%', b'4', b'0', ..], Some(start)) if start < at => found(start..at),
            _ => {}
        }
    }
}

fn scheme_of(before_colon: &str) -> &str {
    before_colon
        .rsplit(|c: char| !c.is_ascii() || !CharSet::SCHEME.contains(c as u8))
        .next()
        .unwrap_or("")
}

/// A colour code or a `\n` may run on into the scheme, so this goes by its end.
fn is_web(scheme: &str) -> bool {
    TAKE_TOKENS.iter().any(|known| {
        let start = scheme.len().saturating_sub(known.len());
        strip_prefix_ignore_case(&scheme[start..], known).is_some()
    })
}

fn is_prefix(name: &str) -> bool {
    let word =
        name.rsplit(|c: char| c.is_whitespace() || "=<([\"'`".contains(c)).next().unwrap_or(name);
    PREFIXES.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Browsers take a backslash for a slash, and JSON may put one before each.
fn slashes_len(text: &str) -> usize {
    text.bytes().take_while(|byte| matches!(byte, b'/' | b'\\')).count()
}

fn is_drive(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'A'..=b'Z', b':', b'/' | b'\\', ..] | [b'a'..=b'z', b':', b'\\', ..]
    )
}

/// Whether a colon lies in a time of day, as at the start of a line in a log.
fn is_time(before: &str, after: &str) -> bool {
    matches!(
        before.as_bytes(),
        [b'0'..=b'2', b'0'..=b'9'] | [.., b'T' | b' ' | b'[', b'0'..=b'2', b'0'..=b'9']
    ) && matches!(after.as_bytes(), [b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'6', b'0'..=b'9', ..])
}
