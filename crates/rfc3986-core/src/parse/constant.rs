//! The grammar again, in the part of Rust that runs while a program is compiled. The tests and the fuzz
//! target of the fast path hold it to the same parts, and to the same kind and span of an error.

use crate::char_set::CharSet;
use crate::fault::{Fault, Found, Wording};
use crate::parse::grammar::unicode::{is_iprivate, is_ucschar};
use crate::parse::layout::Layout;
use crate::{Component, Error, ErrorKind};

/// `URI-reference`, or with `IRI` set `IRI-reference`
pub(crate) const fn reference<const IRI: bool>(text: &str) -> Result<Layout, Error> {
    let text = text.as_bytes();
    let name_end =
        if byte(text, 0).is_ascii_alphabetic() { run(text, 0, &CharSet::SCHEME) } else { 0 };
    let scheme_end = if name_end > 0 && byte(text, name_end) == b':' { name_end + 1 } else { 0 };
    let mut path_start = scheme_end;
    if byte(text, scheme_end) == b'/' && byte(text, scheme_end + 1) == b'/' {
        path_start = match authority::<IRI>(text, scheme_end + 2) {
            Ok(end) => end,
            Err(error) => return Err(error),
        };
    } else if scheme_end == 0 {
        let end = encoded_run::<IRI>(text, 0, &CharSet::SEGMENT_NC);
        if byte(text, end) == b':' {
            return Err(fault(ErrorKind::ColonInFirstSegment, end, end + 1));
        }
    }
    let path_end = encoded_run::<IRI>(text, path_start, &CharSet::PATH);
    let (mut query_end, mut last) = (path_end, Component::Path);
    if byte(text, path_end) == b'?' {
        (query_end, last) = (query::<IRI>(text, path_end + 1), Component::Query);
    }
    let mut end = query_end;
    if byte(text, query_end) == b'#' {
        (end, last) =
            (encoded_run::<IRI>(text, query_end + 1, &CharSet::QUERY), Component::Fragment);
    }
    if end < text.len() {
        Err(unexpected::<IRI>(text, end, last))
    } else {
        Ok(Layout::new([scheme_end, path_start, path_end, query_end]))
    }
}

/// `authority`, from `start` on. Gives its end.
const fn authority<const IRI: bool>(text: &[u8], start: usize) -> Result<usize, Error> {
    let userinfo_end = encoded_run::<IRI>(text, start, &CharSet::USERINFO);
    let has_userinfo = byte(text, userinfo_end) == b'@';
    let host = if has_userinfo { userinfo_end + 1 } else { start };
    let mut end = match byte(text, host) {
        b'[' => match ip_literal(text, host) {
            Ok(end) => end,
            Err(error) => return Err(error),
        },
        _ => encoded_run::<IRI>(text, host, &CharSet::REG_NAME),
    };
    let mut last = Component::Host;
    if byte(text, end) == b':' {
        (end, last) = (run(text, end + 1, &DIGITS), Component::Port);
    }
    if find(text, end, b"/?#") == end {
        Ok(end)
    } else if !has_userinfo && byte(text, find(text, end, b"/?#@")) == b'@' {
        Err(unexpected::<IRI>(text, userinfo_end, Component::Userinfo))
    } else {
        Err(unexpected::<IRI>(text, end, last))
    }
}

/// `IP-literal`, whose `[` is at `start`. Gives its end.
const fn ip_literal(text: &[u8], start: usize) -> Result<usize, Error> {
    let is_future = byte(text, start + 1).eq_ignore_ascii_case(&b'v');
    let (end, address_end) = (find(text, start, b"]/?#"), find(text, start, b"]/?#%"));
    let is_valid = if is_future {
        let dot = run(text, start + 2, &HEX);
        dot > start + 2
            && byte(text, dot) == b'.'
            && end > dot + 1
            && run(text, dot, &CharSet::USERINFO) == end
    } else {
        is_ipv6(text.split_at(address_end).0, start + 1)
    };
    match (is_valid, byte(text, end)) {
        (true, _) if address_end < end => Err(fault(ErrorKind::ZoneId, address_end, end)),
        (true, b']') => Ok(end + 1),
        (_, b']') if is_future => Err(fault(ErrorKind::InvalidIpvFuture, start, end + 1)),
        (_, b']') => Err(fault(ErrorKind::InvalidIpv6, start, end + 1)),
        _ => Err(fault(ErrorKind::UnclosedIpLiteral, start, start + 1)),
    }
}

/// Whether all of `text` from `at` on is an `IPv6address`.
const fn is_ipv6(text: &[u8], mut at: usize) -> bool {
    let (mut groups, mut has_gap) = (0, byte(text, at) == b':' && byte(text, at + 1) == b':');
    at += 2 * has_gap as usize;
    while at < text.len() {
        let end = run(text, at, &HEX);
        if is_ipv4(text, at) {
            (groups, at) = (groups + 2, text.len());
        } else if end == at || end > at + 4 {
            return false;
        } else if end == text.len() {
            (groups, at) = (groups + 1, end);
        } else if byte(text, end) != b':' || end + 1 == text.len() {
            return false;
        } else if byte(text, end + 1) == b':' && !has_gap {
            (groups, at, has_gap) = (groups + 1, end + 2, true);
        } else {
            (groups, at) = (groups + 1, end + 1);
        }
    }
    if has_gap { groups < 8 } else { groups == 8 }
}

/// Whether all of `text` from `at` on is an `IPv4address`.
const fn is_ipv4(text: &[u8], mut at: usize) -> bool {
    let mut octets = 1;
    loop {
        let end = run(text, at, &DIGITS);
        let is_octet = matches!(
            text.split_at(end).0.split_at(at).1,
            [_] | [b'1'..=b'9', _]
                | [b'1', _, _]
                | [b'2', b'0'..=b'4', _]
                | [b'2', b'5', b'0'..=b'5']
        );
        if !is_octet || byte(text, end) != b'.' {
            return is_octet && octets == 4 && end == text.len();
        }
        (octets, at) = (octets + 1, end + 1);
    }
}

const DIGITS: CharSet = CharSet::EMPTY.with("0123456789");
const HEX: CharSet = DIGITS.with("ABCDEFabcdef");

/// Zero, which no rule takes, past the end.
const fn byte(text: &[u8], at: usize) -> u8 {
    if at < text.len() { text[at] } else { 0 }
}

const fn run(text: &[u8], mut at: usize, set: &CharSet) -> usize {
    while set.contains(byte(text, at)) {
        at += 1;
    }
    at
}

const fn encoded_run<const IRI: bool>(text: &[u8], mut at: usize, set: &CharSet) -> usize {
    loop {
        at = run(text, at, set);
        at += match wide_char(text, at) {
            Some(c) if IRI && is_ucschar(c) => c.len_utf8(),
            _ if is_escape(text, at) => 3,
            _ => return at,
        };
    }
}

const fn query<const IRI: bool>(text: &[u8], mut at: usize) -> usize {
    loop {
        at = encoded_run::<IRI>(text, at, &CharSet::QUERY);
        at += match wide_char(text, at) {
            Some(c) if IRI && is_iprivate(c) => c.len_utf8(),
            _ => return at,
        };
    }
}

/// The character at `at`, unless it is ASCII.
const fn wide_char(text: &[u8], at: usize) -> Option<char> {
    let len = byte(text, at).leading_ones() as usize;
    let (mut code, mut read) = (byte(text, at) as u32 & 0x7F >> len, 1);
    while read < len {
        (code, read) = (code << 6 | byte(text, at + read) as u32 & 0x3F, read + 1);
    }
    if len > 1 { char::from_u32(code) } else { None }
}

const fn is_escape(text: &[u8], at: usize) -> bool {
    byte(text, at) == b'%'
        && byte(text, at + 1).is_ascii_hexdigit()
        && byte(text, at + 2).is_ascii_hexdigit()
}

/// The first of `wanted` from `at` on, or the end.
const fn find(text: &[u8], mut at: usize, wanted: &[u8]) -> usize {
    while at < text.len() {
        let mut others = wanted;
        while let [next, rest @ ..] = others {
            if *next == text[at] {
                return at;
            }
            others = rest;
        }
        at += 1;
    }
    at
}

const fn unexpected<const IRI: bool>(text: &[u8], at: usize, component: Component) -> Error {
    let first = byte(text, at);
    if first == b'%' && !matches!(component, Component::Port) && !is_escape(text, at) {
        return fault(ErrorKind::InvalidEscape(component), at, at + 1);
    }
    let len = if first.is_ascii() { 1 } else { first.leading_ones() as usize };
    let is_iri = IRI && !matches!(component, Component::Port);
    let kind = if is_iri {
        ErrorKind::InvalidIriCharacter(component)
    } else {
        ErrorKind::InvalidCharacter(component)
    };
    fault(kind, at, at + len)
}

pub(crate) const fn fault(kind: ErrorKind, start: usize, end: usize) -> Error {
    Error(Fault { kind, start, end, found: Found::Nothing })
}

/// Panics with the message of `error`, which fails the build if that is in a constant.
#[track_caller]
pub(crate) const fn refuse(error: Error) -> ! {
    let Wording { problem, part, hint } = error.0.kind.words();
    let (mut digits, mut first, mut number) = ([b'0'; 20], 20, error.0.start);
    while first == 20 || number > 0 {
        first -= 1;
        (digits[first], number) = (b'0' + (number % 10) as u8, number / 10);
    }
    let mut pieces: &[&[u8]] = &[
        problem.as_bytes(),
        b" at byte ",
        digits.split_at(first).1,
        b" in ",
        part.as_bytes(),
        b": ",
        hint.as_bytes(),
    ];
    let (mut message, mut len) = ([0; 256], 0);
    while let [piece, later @ ..] = pieces {
        let mut at = 0;
        while at < piece.len() && len < message.len() {
            (message[len], len, at) = (piece[at], len + 1, at + 1);
        }
        pieces = later;
    }
    match core::str::from_utf8(message.split_at(len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("{}", problem),
    }
}
