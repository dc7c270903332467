//! RFC 6570, section 2, one function per rule.

use crate::char_set::CharSet;
use crate::parse::grammar::stop::{Step, Stop};
use crate::parse::grammar::unicode::{is_iprivate, is_ucschar};
use crate::parse::grammar::{encoded_run, located, unexpected};
use crate::{Component, Error, ErrorKind};
use winnow::stream::Stream;

type Rule<T> = Step<T, ErrorKind>;

const OPERATORS: [char; 7] = ['+', '#', '.', '/', ';', '?', '&'];

#[derive(Clone, Copy)]
pub(super) struct Varspec<'a> {
    pub(super) name: &'a str,
    pub(super) modifier: Modifier,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Modifier {
    None,
    Prefix(usize),
    Explode,
}

/// `URI-Template = *( literals / expression )`
pub(super) fn scan(text: &str) -> Result<(), Error> {
    let mut input = text;
    while !input.is_empty() {
        if input.starts_with('{') { expression(&mut input) } else { literals(&mut input) }
            .map_err(|stop| located(stop, text))?;
    }
    Ok(())
}

/// `1*literals`: what a URI or an IRI holds anywhere. That includes `'`, by erratum 6937.
fn literals(input: &mut &str) -> Rule<()> {
    if !encoded_run(&CharSet::URI, input).is_empty() {
        return Ok(());
    }
    match input.chars().next() {
        Some(c) if is_ucschar(c) || is_iprivate(c) => {
            input.next_slice(c.len_utf8());
            Ok(())
        }
        Some('%') => Err(unexpected(Component::Text, input)),
        Some('}') => Err(Stop::at(ErrorKind::UnpairedBrace, input)),
        _ => Err(Stop::at(ErrorKind::InvalidTemplateLiteral, input)),
    }
}

/// `expression = "{" [ operator ] varspec *( "," varspec ) "}"`
fn expression(input: &mut &str) -> Rule<()> {
    let start = *input;
    input.next_slice(1);
    if input.starts_with(['=', ',', '!', '@', '|']) {
        return Err(Stop::at(ErrorKind::ReservedOperator, input));
    }
    operator(input);
    loop {
        let read = varspec(input);
        match (read, input.bytes().next()) {
            (_, None) => return Err(Stop::at(ErrorKind::UnpairedBrace, start)),
            (Err(stop), _) => return Err(stop),
            (_, Some(b',')) => input.next_slice(1),
            (_, Some(b'}')) => {
                input.next_slice(1);
                return Ok(());
            }
            _ => return Err(Stop::at(ErrorKind::InvalidVariable, input)),
        };
    }
}

/// `[ "+" / "#" / "." / "/" / ";" / "?" / "&" ]`
#[inline]
pub(super) fn operator(input: &mut &str) -> Option<u8> {
    input.starts_with(OPERATORS).then(|| input.next_slice(1).as_bytes()[0])
}

/// `varspec = varname [ ":" max-length / "*" ]`, where `max-length = %x31-39 0*3DIGIT`
#[inline]
pub(super) fn varspec<'i>(input: &mut &'i str) -> Rule<Varspec<'i>> {
    let name = varname(input)?;
    let (modifier, len) = match input.as_bytes() {
        [b'*', ..] => (Modifier::Explode, 1),
        [b':', rest @ ..] => {
            let digits = &input[1..=rest.iter().take_while(|byte| byte.is_ascii_digit()).count()];
            let length =
                digits.parse().ok().filter(|_| digits.len() <= 4 && !digits.starts_with('0'));
            let fault = Stop::over(ErrorKind::InvalidPrefix, input, 1 + digits.len());
            (Modifier::Prefix(length.ok_or(fault)?), 1 + digits.len())
        }
        _ => (Modifier::None, 0),
    };
    input.next_slice(len);
    Ok(Varspec { name, modifier })
}

/// `varname = varchar *( ["."] varchar )`, where `varchar = ALPHA / DIGIT / "_" / pct-encoded`
#[inline]
fn varname<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    loop {
        if encoded_run(&CharSet::VARCHAR, input).is_empty() {
            return Err(Stop::at(ErrorKind::InvalidVariable, input));
        }
        match input.strip_prefix('.') {
            Some(rest) => *input = rest,
            None => return Ok(&start[..start.len() - input.len()]),
        }
    }
}

/// The variables of a checked template.
pub(super) fn names(template: &str) -> impl Iterator<Item = &str> + Clone {
    let expressions = template.split(['{', '}']).skip(1).step_by(2);
    expressions
        .flat_map(|expression| expression.trim_start_matches(OPERATORS).split(','))
        .filter_map(|mut spec| varname(&mut spec).ok())
}
