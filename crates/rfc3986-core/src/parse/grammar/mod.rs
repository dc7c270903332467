//! RFC 3986, appendix A, one function per rule. This is the definition of what parses.
//!
//! With `IRI` set, a rule is its namesake in RFC 3987, section 2.2.

mod escape;
mod ip;
pub(crate) mod stop;
pub(crate) mod unicode;

pub use escape::pct_encoded;
pub(crate) use ip::{ip_literal, ipv4address};

use crate::char_set::CharSet;
use crate::parse::layout::Layout;
use crate::{Component, Error, ErrorKind};
use smallweb_text::scan;
use stop::{Step, Stop};
use unicode::{is_iprivate, is_ucschar};
use winnow::Parser;
use winnow::combinator::{alt, opt, preceded, terminated};
use winnow::stream::Stream;

type Rule<T> = Step<T, ErrorKind>;

/// `URI-reference = URI / relative-ref`, to the end of the input.
///
/// ```text
/// URI           = scheme ":" hier-part [ "?" query ] [ "#" fragment ]
/// relative-ref  = relative-part [ "?" query ] [ "#" fragment ]
/// hier-part     = "//" authority path-abempty / path-absolute / path-rootless / path-empty
/// relative-part = "//" authority path-abempty / path-absolute / path-noscheme / path-empty
/// ```
pub(crate) fn uri_reference<const IRI: bool>(input: &mut &str) -> Rule<Layout> {
    let len = input.len();
    let has_scheme = opt(terminated(scheme, ':')).parse_next(input)?.is_some();
    let scheme_end = len - input.len();
    let has_authority = opt(preceded("//", authority_in::<IRI>)).parse_next(input)?.is_some();
    let path_start = len - input.len();
    if !has_scheme && !has_authority {
        segment_nc::<IRI>(input)?;
    }
    run_in::<IRI>(&CharSet::PATH, is_ucschar, input);
    let path_end = len - input.len();
    let (_, fragment) =
        query_and_fragment_in::<IRI, _>(input, |rest| unexpected(Component::Path, rest))?;
    let query_end = len - fragment.map_or(0, |fragment| fragment.len() + 1);
    Ok(Layout::new([scheme_end, path_start, path_end, query_end]))
}

/// `[ "?" query ] [ "#" fragment ]`, to the end of the input. Where neither follows, `stray` words
/// the error for what does.
#[inline]
pub fn query_and_fragment<'i, K: From<ErrorKind>>(
    input: &mut &'i str,
    stray: impl FnOnce(&str) -> Stop<K>,
) -> Step<(Option<&'i str>, Option<&'i str>), K> {
    query_and_fragment_in::<false, K>(input, stray)
}

#[inline]
fn query_and_fragment_in<'i, const IRI: bool, K: From<ErrorKind>>(
    input: &mut &'i str,
    stray: impl FnOnce(&str) -> Stop<K>,
) -> Step<(Option<&'i str>, Option<&'i str>), K> {
    let query = |input: &mut &'i str| {
        Ok(run_in::<IRI>(&CharSet::QUERY, |c| is_ucschar(c) || is_iprivate(c), input))
    };
    let fragment = |input: &mut &'i str| Ok(run_in::<IRI>(&CharSet::QUERY, is_ucschar, input));
    let (query, fragment) = (opt(preceded('?', query)), opt(preceded('#', fragment)))
        .parse_next(input)
        .map_err(|stop: Stop<ErrorKind>| stop.map(K::from))?;
    match (query, fragment) {
        _ if input.is_empty() => Ok((query, fragment)),
        (_, Some(_)) => Err(unexpected(Component::Fragment, input).map(K::from)),
        (Some(_), None) => Err(unexpected(Component::Query, input).map(K::from)),
        (None, None) => Err(stray(input)),
    }
}

/// `scheme = ALPHA *( ALPHA / DIGIT / "+" / "-" / "." )`
#[inline]
pub(crate) fn scheme<'i>(input: &mut &'i str) -> Rule<&'i str> {
    if !input.as_bytes().first().is_some_and(u8::is_ascii_alphabetic) {
        return Err(Stop::mismatch());
    }
    Ok(run(&CharSet::SCHEME, input))
}

/// `authority = [ userinfo "@" ] host [ ":" port ]`, up to `/`, `?`, `#` or the end.
pub(crate) fn authority<'i>(input: &mut &'i str) -> Rule<&'i str> {
    authority_in::<false>(input)
}

pub(crate) fn authority_in<'i, const IRI: bool>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    // Most text has no `@` at all, which spares reading the host twice.
    let has_at_sign = scan::find(start.as_bytes(), b'@').is_some();
    let has_userinfo =
        has_at_sign && opt(terminated(userinfo::<IRI>, '@')).parse_next(input)?.is_some();
    let (_, port) = (host_in::<IRI>, opt(preceded(':', port))).parse_next(input)?;
    if input.bytes().next().is_none_or(ends_authority) {
        return Ok(&start[..start.len() - input.len()]);
    }
    let last = if port.is_some() { Component::Port } else { Component::Host };
    Err(if has_at_sign {
        authority_fault::<IRI>(start, input, has_userinfo, last)
    } else {
        unexpected(last, input)
    })
}

#[inline]
pub(crate) fn ends_authority(byte: u8) -> bool {
    matches!(byte, b'/' | b'?' | b'#')
}

/// An `@` further on shows that what looked like a host and port was meant as a user and password.
fn authority_fault<const IRI: bool>(
    start: &str,
    rest: &str,
    has_userinfo: bool,
    last: Component,
) -> Stop<ErrorKind> {
    let next = rest.bytes().find(|&byte| byte == b'@' || ends_authority(byte));
    if has_userinfo || next != Some(b'@') {
        return unexpected(last, rest);
    }
    let mut after_userinfo = start;
    run_in::<IRI>(&CharSet::USERINFO, is_ucschar, &mut after_userinfo);
    unexpected(Component::Userinfo, after_userinfo)
}

/// `userinfo = *( unreserved / pct-encoded / sub-delims / ":" )`
#[inline]
fn userinfo<'i, const IRI: bool>(input: &mut &'i str) -> Rule<&'i str> {
    Ok(run_in::<IRI>(&CharSet::USERINFO, is_ucschar, input))
}

/// `host = IP-literal / IPv4address / reg-name`. Every `IPv4address` is also a `reg-name`.
///
/// `reg-name = *( unreserved / pct-encoded / sub-delims )`
#[inline]
pub fn host<'i>(input: &mut &'i str) -> Rule<&'i str> {
    host_in::<false>(input)
}

#[inline]
pub(crate) fn host_in<'i, const IRI: bool>(input: &mut &'i str) -> Rule<&'i str> {
    let reg_name = |input: &mut &'i str| Ok(run_in::<IRI>(&CharSet::REG_NAME, is_ucschar, input));
    alt((ip_literal.take(), reg_name)).parse_next(input)
}

/// `port = *DIGIT`
#[inline]
pub fn port<'i>(input: &mut &'i str) -> Rule<&'i str> {
    Ok(input.next_slice(input.bytes().take_while(u8::is_ascii_digit).count()))
}

/// `path-abempty / path-absolute / path-rootless / path-empty`. Each is `*( pchar / "/" )`; they
/// differ only in how they start, which the caller has settled by looking for an authority.
#[inline]
pub(crate) fn path<'i>(input: &mut &'i str) -> Rule<&'i str> {
    Ok(encoded_run(&CharSet::PATH, input))
}

/// The start of `path-noscheme`: a first segment with no `:`.
fn segment_nc<const IRI: bool>(input: &mut &str) -> Rule<()> {
    run_in::<IRI>(&CharSet::SEGMENT_NC, is_ucschar, input);
    if input.starts_with(':') {
        Err(Stop::over(ErrorKind::ColonInFirstSegment, input, 1))
    } else {
        Ok(())
    }
}

/// `query = *( pchar / "/" / "?" )`. The rule for a fragment is the same.
#[inline]
pub fn query<'i>(input: &mut &'i str) -> Rule<&'i str> {
    Ok(encoded_run(&CharSet::QUERY, input))
}

/// `*set`: takes the characters of `set` from the start of `input`.
#[inline]
pub fn run<'i>(set: &CharSet, input: &mut &'i str) -> &'i str {
    input.next_slice(set.span(input.as_bytes()))
}

/// `*( set / pct-encoded )`: like [`run`], and takes escapes too.
#[inline]
pub fn encoded_run<'i>(set: &CharSet, input: &mut &'i str) -> &'i str {
    let bytes = input.as_bytes();
    let mut len = set.span(bytes);
    while pct_encoded(&bytes[len..]).is_some() {
        len += 3;
        len += set.span(&bytes[len..]);
    }
    input.next_slice(len)
}

/// `*( set / pct-encoded )`, and in an IRI also the characters for which `is_added` holds
#[inline]
fn run_in<'i, const IRI: bool>(
    set: &CharSet,
    is_added: fn(char) -> bool,
    input: &mut &'i str,
) -> &'i str {
    if !IRI {
        return encoded_run(set, input);
    }
    let start = *input;
    loop {
        encoded_run(set, input);
        let len = input.len();
        *input = input.trim_start_matches(is_added);
        if input.len() == len {
            return &start[..start.len() - len];
        }
    }
}

/// The length of `scheme:` at the start of `text`, or 0.
#[inline]
pub(crate) fn scheme_len(text: &str) -> usize {
    let mut rest = text;
    match scheme(&mut rest) {
        Ok(scheme) if rest.starts_with(':') => scheme.len() + 1,
        _ => 0,
    }
}

/// Words the error for the first character of `rest`, at which `component` had to stop.
#[inline]
pub fn unexpected(component: Component, rest: &str) -> Stop<ErrorKind> {
    let takes_escapes = !matches!(component, Component::Scheme | Component::Port);
    if takes_escapes && rest.starts_with('%') && pct_encoded(rest.as_bytes()).is_none() {
        Stop::over(ErrorKind::InvalidEscape(component), rest, 1)
    } else {
        Stop::at(ErrorKind::InvalidCharacter(component), rest)
    }
}

/// Words the error for text that must start with a scheme and does not.
#[cold]
pub(crate) fn scheme_fault(text: &str) -> Error {
    let mut rest = text;
    let _ = scheme(&mut rest);
    match rest.bytes().enumerate().find(|&(_, byte)| byte == b':' || ends_authority(byte)) {
        Some((1.., b':')) => located(unexpected(Component::Scheme, rest), text),
        _ => Error::new(ErrorKind::MissingScheme, 0..0),
    }
}

/// Runs the rule for one component over all of `text`.
pub(crate) fn whole<'i, T>(
    text: &'i str,
    mut rule: impl Parser<&'i str, T, Stop<ErrorKind>>,
    component: Component,
) -> Result<T, Error> {
    let mut rest = text;
    match rule.parse_next(&mut rest) {
        Ok(value) if rest.is_empty() => Ok(value),
        Err(stop) if !stop.is_mismatch() => Err(located(stop, text)),
        _ => Err(located(unexpected(component, rest), text)),
    }
}

#[inline]
pub(crate) fn located(stop: Stop<ErrorKind>, text: &str) -> Error {
    Error(stop.locate(text, ErrorKind::MissingScheme))
}
