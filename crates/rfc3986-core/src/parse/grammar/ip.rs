//! The rules for IP addresses.

use super::escape::{NOT_HEX, hex_digit};
use super::{Rule, run};
use crate::ErrorKind;
use crate::char_set::CharSet;
use crate::parse::grammar::stop::Stop;
use core::net::{Ipv4Addr, Ipv6Addr};
use winnow::Parser;
use winnow::stream::{AsChar, Stream};
use winnow::token::{one_of, take_while};

/// `IP-literal = "[" ( IPv6address / IPvFuture ) "]"`. Gives the address unless it is an IPvFuture.
#[inline]
pub(crate) fn ip_literal(input: &mut &str) -> Rule<Option<Ipv6Addr>> {
    let start = *input;
    '['.parse_next(input)?;
    let is_future = input.starts_with(['v', 'V']);
    let address =
        if is_future { ipvfuture(input).map(|()| None) } else { ipv6address(input).map(Some) };
    match (address, input.strip_prefix(']')) {
        (Ok(address), Some(rest)) => {
            *input = rest;
            Ok(address)
        }
        (Ok(Some(_)), None) if input.starts_with('%') => {
            Err(Stop::over(ErrorKind::ZoneId, input, literal_len(input)))
        }
        _ => Err(literal_fault(start, is_future)),
    }
}

#[cold]
fn literal_fault(start: &str, is_future: bool) -> Stop<ErrorKind> {
    let len = literal_len(start);
    if !start[len..].starts_with(']') {
        return Stop::over(ErrorKind::UnclosedIpLiteral, start, 1);
    }
    let kind = if is_future { ErrorKind::InvalidIpvFuture } else { ErrorKind::InvalidIpv6 };
    Stop::over(kind, start, len + 1)
}

fn literal_len(text: &str) -> usize {
    text.find([']', '/', '?', '#']).unwrap_or(text.len())
}

/// `IPvFuture = "v" 1*HEXDIG "." 1*( unreserved / sub-delims / ":" )`
fn ipvfuture(input: &mut &str) -> Rule<()> {
    (one_of(['v', 'V']), take_while(1.., AsChar::is_hex_digit), '.').parse_next(input)?;
    if run(&CharSet::USERINFO, input).is_empty() { Err(Stop::mismatch()) } else { Ok(()) }
}

/// `IPv6address`. The nine alternatives in the RFC come to this: eight groups, or at most seven
/// around one `::`, where an `IPv4address` may stand for the last two.
pub(crate) fn ipv6address(input: &mut &str) -> Rule<Ipv6Addr> {
    let mut groups = [0; 8];
    let (before, ends_in_ipv4) = h16_list(input, &mut groups)?;
    if before == 8 {
        return Ok(groups.into());
    }
    if ends_in_ipv4 {
        return Err(Stop::mismatch());
    }
    "::".parse_next(input)?;
    let mut tail = [0; 8];
    let (after, _) = h16_list(input, &mut tail[..7 - before])?;
    let tail = Ipv6Addr::from(tail).to_bits().checked_shr(16 * (8 - after as u32)).unwrap_or(0);
    Ok(Ipv6Addr::from(groups) | Ipv6Addr::from_bits(tail))
}

/// `[ *( h16 ":" ) ( h16 / IPv4address ) ]`, as far as `groups` has room. Gives the number of groups
/// filled, and whether the last two were an IPv4 address.
#[inline]
fn h16_list(input: &mut &str, groups: &mut [u16]) -> Rule<(usize, bool)> {
    for index in 0..groups.len() {
        let Some(start) = (if index == 0 { Some(*input) } else { input.strip_prefix(':') }) else {
            return Ok((index, false));
        };
        let mut rest = start;
        let Ok(group) = h16(&mut rest) else { return Ok((index, false)) };
        if rest.starts_with('.') {
            *input = start;
            let [a, b, c, d] = ipv4address(input)?.octets();
            let ls32 = groups.get_mut(index..index + 2).ok_or(Stop::mismatch())?;
            ls32.copy_from_slice(&[u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d])]);
            return Ok((index + 2, true));
        }
        (groups[index], *input) = (group, rest);
    }
    Ok((groups.len(), false))
}

/// `h16 = 1*4HEXDIG`. It reads four bytes whatever the length, which no processor can predict.
#[inline(always)]
fn h16(input: &mut &str) -> Rule<u16> {
    let digit = |at| input.as_bytes().get(at).map_or(NOT_HEX, |&byte| hex_digit(byte));
    let digits = [digit(0), digit(1), digit(2), digit(3)];
    let len = (u32::from_le_bytes(digits) & 0xF0F0_F0F0).trailing_zeros() / 8;
    if len == 0 {
        return Err(Stop::mismatch());
    }
    input.next_slice(len as usize);
    Ok(digits.iter().fold(0, |value, &digit| value * 16 + u16::from(digit % 16)) >> (16 - 4 * len))
}

/// `IPv4address = dec-octet "." dec-octet "." dec-octet "." dec-octet`
pub(crate) fn ipv4address(input: &mut &str) -> Rule<Ipv4Addr> {
    (dec_octet, '.', dec_octet, '.', dec_octet, '.', dec_octet)
        .map(|(a, _, b, _, c, _, d)| Ipv4Addr::new(a, b, c, d))
        .parse_next(input)
}

/// `dec-octet`: 0 to 255, without a leading zero.
fn dec_octet(input: &mut &str) -> Rule<u8> {
    take_while(1..=3, AsChar::is_dec_digit)
        .verify(|digits: &str| digits == "0" || !digits.starts_with('0'))
        .verify_map(|digits: &str| digits.parse().ok())
        .parse_next(input)
}
