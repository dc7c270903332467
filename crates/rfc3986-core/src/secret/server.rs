//! Telling a host and its port from a user and the start of a password.

use core::net::{Ipv4Addr, Ipv6Addr};

/// Digits that are far more often a port than the start of a password.
const USUAL_PORTS: [u16; 17] =
    [21, 22, 70, 80, 443, 1433, 1517, 1965, 3000, 3306, 5000, 5432, 6379, 8000, 8080, 8443, 27017];

/// How well the start of a text reads as `host[:port]`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Likeness {
    /// An address, a domain alone, or any name with a usual port.
    Sure,
    /// A domain with an odd port, or a user with a dot and a password that starts with digits.
    Domain,
    /// One word with an odd port or none: a machine, a user or a token.
    Word,
    Unlike,
}

#[derive(Clone, Copy)]
pub(super) struct Server<'a> {
    pub(super) name: &'a str,
    pub(super) port: Option<u16>,
    /// The text after both.
    pub(super) rest: &'a str,
}

impl<'a> Server<'a> {
    /// Takes what can be a host and a port from the start of `text`.
    pub(super) fn read(text: &'a str) -> Self {
        let len_of =
            |text: &str, is_in: fn(char) -> bool| text.find(|c| !is_in(c)).unwrap_or(text.len());
        let len = match text.strip_prefix('[') {
            Some(literal) => {
                let len = len_of(literal, |c| c.is_ascii_hexdigit() || matches!(c, ':' | '.'));
                let is_address =
                    literal[len..].starts_with(']') && literal[..len].parse::<Ipv6Addr>().is_ok();
                if is_address { len + 2 } else { 0 }
            }
            // Braces are those of a template.
            None => len_of(text, |c| c.is_alphanumeric() || "-._~%{}".contains(c)),
        };
        let (name, rest) = text.split_at(len);
        let digits =
            rest.strip_prefix(':').map_or("", |it| &it[..len_of(it, |c| c.is_ascii_digit())]);
        let port = digits.parse().ok();
        Server { name, port, rest: if port.is_some() { &rest[1 + digits.len()..] } else { rest } }
    }

    pub(super) fn is_domain(self) -> bool {
        self.name.trim_end_matches('.').rsplit_once('.').is_some_and(|(_, last)| {
            last.starts_with("xn--") || last.len() > 1 && last.chars().all(char::is_alphabetic)
        })
    }

    pub(super) fn is_address(self) -> bool {
        self.name.starts_with('[')
            || self.name.eq_ignore_ascii_case("localhost")
            || self.name.parse::<Ipv4Addr>().is_ok()
    }

    /// Whether this is a package's version or a picture's scale, as in `react@18.2` and `logo@2x.png`.
    pub(super) fn is_version(self) -> bool {
        match self.name.as_bytes() {
            [b'1'..=b'4', b'x', b'.', ..] => true,
            [b'0'..=b'9', b'.', ..] | [b'0'..=b'9', b'0'..=b'9', b'.', ..] => {
                !self.is_domain() && !self.is_address()
            }
            _ => false,
        }
    }

    /// Whether a port or a path follows the name, as none does in a mail address or a handle.
    pub(super) fn goes_on(self) -> bool {
        self.port.is_some() || self.rest.starts_with([':', '/'])
    }

    /// With `is_value`, a domain may also end at `&`.
    pub(super) fn likeness(self, is_value: bool) -> Likeness {
        // JSON may write a slash as `\/`.
        let is_whole = self.rest.is_empty()
            || is_value && self.rest.starts_with('&') && self.is_domain()
            || self.rest.starts_with(['/', '?', '#'])
            || self.rest.starts_with("\\/");
        match self.port {
            _ if !is_whole || self.name.is_empty() => Likeness::Unlike,
            _ if self.is_address() => Likeness::Sure,
            Some(port) if USUAL_PORTS.contains(&port) => Likeness::Sure,
            None if self.is_domain() => Likeness::Sure,
            _ if self.is_domain() => Likeness::Domain,
            _ => Likeness::Word,
        }
    }
}
