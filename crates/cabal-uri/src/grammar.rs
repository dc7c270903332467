//! The specification's three forms, as rules.

use crate::{Error, ErrorKind};
use rfc3986_core::Component;
use rfc3986_core::toolkit::rules as generic;
use rfc3986_core::toolkit::rules::{Step, Stop, parse_all};
use smallweb_text::slices::strip_prefix_ignore_case;
use winnow::Parser;
use winnow::combinator::{alt, opt, preceded};
use winnow::stream::Stream;
use winnow::token::take_till;

pub(crate) const SCHEME: &str = "cabal://";
pub(crate) const KEY_DIGITS: usize = 64;
const MAX_LABEL_LEN: usize = 63;
const MAX_DOMAIN_LEN: usize = 253;
/// With this many of 64 characters in a row being hex digits, a name is taken for a mistyped key.
const KEY_LIKE_DIGITS: usize = 56;

type Rule<T> = Step<T, ErrorKind>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Key,
    Domain,
}

#[inline]
pub(crate) fn scan(text: &str) -> Result<Form, Error> {
    parse_all(text, cabal_uri, ErrorKind::UnexpectedPart).map_err(Error)
}

/// Checks a key or domain that has nothing around it.
pub(crate) fn scan_address(text: &str) -> Result<Form, Error> {
    parse_all(text, address, ErrorKind::UnexpectedPart).map_err(Error)
}

/// `cabal-uri = "cabal://" ( key [ "?" query ] / domain )`
#[inline]
fn cabal_uri(input: &mut &str) -> Rule<Form> {
    *input = strip_prefix_ignore_case(input, SCHEME)
        .ok_or_else(|| Stop::over(ErrorKind::WrongScheme, input, 0))?;
    let form = address(input)?;
    let start = *input;
    let query = opt(preceded('?', generic::query))
        .parse_next(input)
        .map_err(|stop| stop.map(ErrorKind::Syntax))?;
    match (form, query) {
        (Form::Domain, Some(_)) => Err(Stop::over(ErrorKind::DomainWithQuery, start, start.len())),
        (Form::Key, Some(_)) if !input.is_empty() && !input.starts_with('#') => {
            Err(generic::unexpected(Component::Query, input).map(ErrorKind::Syntax))
        }
        _ => Ok(form),
    }
}

/// `key / domain`
#[inline]
fn address(input: &mut &str) -> Rule<Form> {
    alt((key.value(Form::Key), domain.value(Form::Domain))).parse_next(input)
}

/// `key = 64HEXDIG`, up to a delimiter or the end
#[inline]
pub(crate) fn key<'i>(input: &mut &'i str) -> Rule<&'i str> {
    match input.as_bytes().split_first_chunk::<KEY_DIGITS>() {
        // Without an early exit, the compiler tests sixteen digits at a time.
        Some((digits, rest))
            if digits.iter().fold(true, |all, digit| all & digit.is_ascii_hexdigit())
                && rest.first().is_none_or(|&next| is_delimiter(next.into())) =>
        {
            Ok(input.next_slice(KEY_DIGITS))
        }
        _ => Err(Stop::mismatch()),
    }
}

pub(crate) fn is_delimiter(c: char) -> bool {
    matches!(c, '/' | '?' | '#' | ':')
}

/// `domain = label 1*( "." label )`, unless it looks like a key
fn domain(input: &mut &str) -> Rule<()> {
    let start = *input;
    if let Some(fault) = mistyped_key(start) {
        return Err(fault);
    }
    let name = take_till(0.., is_delimiter).parse_next(&mut { start })?;
    if name.is_empty() {
        return Err(Stop::over(ErrorKind::MissingAddress, start, 0));
    }
    let mut last = label(input)?;
    while let Some(next) = opt(preceded('.', label)).parse_next(input)? {
        last = next;
    }
    if last.len() == name.len() {
        Err(Stop::over(ErrorKind::SingleLabel, start, name.len()))
    } else if name.len() > MAX_DOMAIN_LEN {
        Err(Stop::counted(ErrorKind::DomainTooLong, start, name.len()))
    } else if last.bytes().all(|byte| byte.is_ascii_digit()) {
        Err(Stop::over(ErrorKind::NumericDomain, &start[name.len() - last.len()..], last.len()))
    } else {
        Ok(())
    }
}

/// `label = let-dig [ *61( let-dig / "-" ) let-dig ]`, as in RFC 1123
fn label<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    let label =
        take_till(0.., |c: char| !c.is_ascii_alphanumeric() && c != '-').parse_next(input)?;
    if input.starts_with(|c| c != '.' && !is_delimiter(c)) {
        return Err(Stop::at(ErrorKind::InvalidDomainCharacter, input));
    }
    if !(1..=MAX_LABEL_LEN).contains(&label.len()) || label.starts_with('-') || label.ends_with('-')
    {
        return Err(Stop::over(ErrorKind::InvalidLabel, start, label.len()));
    }
    Ok(label)
}

/// The fault in text that is not a key but was surely meant as one. A dot typed for a digit makes a
/// valid domain, and looking that up would hand the secret to a resolver.
pub(crate) fn mistyped_key(text: &str) -> Option<Stop<ErrorKind>> {
    let name = &text[..text.find(is_delimiter).unwrap_or(text.len())];
    let hex_count = |bytes: &[u8]| bytes.iter().filter(|byte| byte.is_ascii_hexdigit()).count();
    let is_cut_key =
        name.len() >= 16 && !name.contains('.') && hex_count(name.as_bytes()) * 8 >= name.len() * 7;

    // Delimiters count as wrong digits too, even the first, but a window must start within the name.
    let bytes = text.as_bytes();
    let is_near_key = (0..name.len().clamp(2, MAX_DOMAIN_LEN))
        .filter(|&start| bytes.len() >= start + KEY_LIKE_DIGITS && bytes[start].is_ascii_hexdigit())
        .map(|start| &bytes[start..bytes.len().min(start + KEY_DIGITS)])
        .any(|window| hex_count(window) >= KEY_LIKE_DIGITS && !window.contains(&b'='));
    (is_cut_key || is_near_key).then(|| key_fault(text, name.len()))
}

/// Words the error for the first `len` bytes of `text`, which are not a key. It quotes nothing.
pub(crate) fn key_fault(text: &str, len: usize) -> Stop<ErrorKind> {
    match text[..len].find(|c: char| !c.is_ascii_hexdigit()) {
        Some(at) => Stop::at(ErrorKind::InvalidKeyDigit, &text[at..]).unquoted(),
        None => Stop::counted(ErrorKind::KeyLength, text, len),
    }
}
