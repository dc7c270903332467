//! The syntaxes, one function per rule. Each scan gives the offset of the `@` before the host.

use crate::{Error, ErrorKind};
use rfc3986_core::Component;
use rfc3986_core::toolkit::rules::{Step, Stop, parse_all};
use rfc3986_core::toolkit::{CharSet, rules as uri};
use smallweb_text::slices::strip_prefix_ignore_case;
use winnow::Parser;
use winnow::token::take_till;

type Rule<T> = Step<T, ErrorKind>;

pub(crate) const SCHEME: &str = "acct:";
pub(crate) const GROUP_SCHEME: &str = "group:";

/// `fediverseID = "@" [ actor ] "@" host`, where `actor` and `host` are `1*NOTATSIGN`
#[inline]
pub(crate) fn maximal(text: &str) -> Result<usize, Error> {
    let rule = (mark("@", ErrorKind::MissingAtSign), not_at_signs, separator, not_at_signs);
    let ((), actor, (), _) = parse_all(text, rule, ErrorKind::ExtraAtSign).map_err(Error)?;
    Ok(1 + actor.len())
}

/// `actor "@" host`, of the maximal syntax
#[inline]
pub(crate) fn bare(text: &str) -> Result<usize, Error> {
    let rule = (not_at_signs, separator, not_at_signs);
    if text.starts_with('@') {
        return Err(Error::new(ErrorKind::MissingActor, 0..0));
    }
    let (actor, (), _) = parse_all(text, rule, ErrorKind::ExtraAtSign).map_err(Error)?;
    Ok(actor.len())
}

/// `fediverseID = "@" actor "@" host`
pub(crate) fn minimal(text: &str) -> Result<usize, Error> {
    let rule = (mark("@", ErrorKind::MissingAtSign), minimal_actor, separator, host);
    let ((), actor, (), ()) = parse_all(text, rule, ErrorKind::ExtraAtSign).map_err(Error)?;
    Ok(1 + actor.len())
}

/// `acctURI = "acct" ":" userpart "@" host`
pub(crate) fn acct_uri(text: &str) -> Result<usize, Error> {
    let rule = (mark(SCHEME, ErrorKind::MissingScheme), userpart, separator, host);
    let ((), user, (), ()) = parse_all(text, rule, ErrorKind::ExtraAtSign).map_err(Error)?;
    Ok(SCHEME.len() + user.len())
}

pub(crate) fn is_minimal_actor(actor: &str) -> bool {
    !actor.starts_with('%') && is_userpart(actor)
}

pub(crate) fn is_userpart(user: &str) -> bool {
    parse_all(user, userpart, ErrorKind::InvalidActor).is_ok()
}

#[inline]
fn mark(mark: &'static str, missing: ErrorKind) -> impl FnMut(&mut &str) -> Rule<()> {
    move |input| {
        *input = strip_prefix_ignore_case(input, mark).ok_or(Stop::over(missing, input, 0))?;
        Ok(())
    }
}

/// `*NOTATSIGN`
#[inline]
fn not_at_signs<'i>(input: &mut &'i str) -> Rule<&'i str> {
    take_till(0.., '@').parse_next(input)
}

/// The `"@"` before a host, which is not empty.
#[inline]
fn separator(input: &mut &str) -> Rule<()> {
    mark("@", ErrorKind::MissingHost)(input)?;
    if input.is_empty() { Err(Stop::over(ErrorKind::MissingHost, input, 0)) } else { Ok(()) }
}

/// `actor = ( unreserved / sub-delims ) *( unreserved / pct-encoded / sub-delims )`
fn minimal_actor<'i>(input: &mut &'i str) -> Rule<&'i str> {
    if uri::pct_encoded(input.as_bytes()).is_some() {
        return Err(Stop::over(ErrorKind::LeadingEscape, input, 3));
    }
    userpart(input)
}

/// `userpart = 1*( unreserved / pct-encoded / sub-delims )`, up to `@` or the end
fn userpart<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let user = uri::encoded_run(&CharSet::REG_NAME, input);
    match input.bytes().next() {
        Some(b'@') | None if user.is_empty() => Err(Stop::over(ErrorKind::MissingActor, input, 0)),
        Some(b'@') | None => Ok(user),
        Some(b'%') => Err(Stop::over(ErrorKind::InvalidEscape, input, 1)),
        Some(_) => Err(Stop::at(ErrorKind::InvalidActor, input)),
    }
}

/// RFC 3986's `host`, up to `@` or the end
fn host(input: &mut &str) -> Rule<()> {
    uri::host(input).map_err(|stop| stop.map(ErrorKind::Syntax))?;
    match input.bytes().next() {
        Some(b'@') | None => Ok(()),
        Some(b':') => Err(Stop::over(ErrorKind::UnexpectedPort, input, input.len())),
        Some(_) => Err(uri::unexpected(Component::Host, input).map(ErrorKind::Syntax)),
    }
}
