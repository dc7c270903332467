//! The grammar of dates as people and programs write them.

use super::{Rule, Stop};
use core::str::FromStr;
use smallweb_text::slices::strip_prefix_ignore_case;
use winnow::Parser;
use winnow::combinator::{alt, eof, not, opt, preceded, terminated};
use winnow::token::{one_of, take_till, take_while};

const MONTHS: &str =
    "January February March April May June July August September October November December";
const WEEKDAYS: &str = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

/// A date's parts, unchecked.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    /// 1 for Monday.
    pub(super) weekday: Option<u8>,
    pub(super) day: Day,
    pub(super) time: Time,
    pub(super) zone: Zone<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Day {
    /// `None` if it has two digits.
    pub(super) year: Option<u16>,
    pub(super) month: u8,
    pub(super) day: u8,
    /// Whether only the specification, and not the text, says that the day comes first.
    pub(super) is_order_assumed: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Time {
    pub(super) hour: u8,
    pub(super) minute: u8,
    pub(super) second: Option<u8>,
    pub(super) has_fraction: bool,
    pub(super) is_pm: Option<bool>,
    is_iso: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Zone<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) offset_minutes: Option<i16>,
}

pub(super) fn written<'a>(input: &mut &'a str) -> Rule<Written<'a>> {
    let weekday = opt(terminated(name_in(WEEKDAYS), divider)).parse_next(input)?;
    let (day, time, zone) = alt((year_last, compact, day_then_time)).parse_next(input)?;
    // Mail and JavaScript name the zone again after its offset.
    if zone.offset_minutes.is_some() {
        opt((word("("), take_till(1.., ')'), ')')).parse_next(input)?;
    }
    Ok(Written { weekday, day, time, zone })
}

type Parts<'a> = (Day, Time, Zone<'a>);

fn day_then_time<'a>(input: &mut &'a str) -> Rule<Parts<'a>> {
    let day = alt((year_first, day_first, month_name_first)).parse_next(input)?;
    let Some(time) = opt(time).parse_next(input)? else {
        return Ok((day, Time::default(), Zone::default()));
    };
    // `10:00-11:00` is more likely a span of time than an offset.
    let is_span = !time.is_iso && time.second.is_none() && input.trim_start().starts_with('-');
    Ok((day, time, if is_span { Zone::default() } else { zone(input)? }))
}

/// `Feb  1 10:00:00 UTC 2024` and `1 Feb 10:00:00 2024 +0100`, as `date` and Git write them.
fn year_last<'a>(input: &mut &'a str) -> Rule<Parts<'a>> {
    let month_first = (name_in(MONTHS), divider, day_number).map(|(month, _, day)| (day, month));
    let day_first = (day_number, divider, name_in(MONTHS)).map(|(day, _, month)| (day, month));
    let ((day, month), time, before, _, year, after) =
        (alt((month_first, day_first)), time, zone, blanks, year, opt(offset)).parse_next(input)?;
    let zone = Zone { offset_minutes: before.offset_minutes.or(after), ..before };
    Ok((Day { year, month, day, is_order_assumed: false }, time, zone))
}

/// `20240201`, `20240201T100000Z`, `202402011000`, `20240201 10:00`
fn compact<'a>(input: &mut &'a str) -> Rule<Parts<'a>> {
    let (year, month, day) = (digits(4, 4), digits(2, 2), digits(2, 2)).parse_next(input)?;
    let day = Day { year: Some(year), month, day, is_order_assumed: false };
    let packed =
        (opt(one_of(['T', 't', '-', '_', ' '])), digits(2, 2), digits(2, 2), opt(digits(2, 2)))
            .map(|(_, hour, minute, second)| Time { hour, minute, second, ..Time::default() });
    let (time, zone) = alt(((alt((time, packed)), zone), eof.default_value())).parse_next(input)?;
    Ok((day, time, zone))
}

/// `2007-12-01`, `2007/12/1`, `2007-Dec-01`
fn year_first(input: &mut &str) -> Rule<Day> {
    let month = alt((digits(1, 2), name_in(MONTHS)));
    let (year, _, month, _, day) =
        (digits(4, 4), divider, month, divider, digits(1, 2)).parse_next(input)?;
    Ok(Day { year: Some(year), month, day, is_order_assumed: false })
}

/// `1/12/2007`, `01.12.2007`, `1 Dec 2007`, `1st of December 2007`
fn day_first(input: &mut &str) -> Rule<Day> {
    let month = alt((
        digits(1, 2).map(|month| (month, true)),
        preceded(opt(word("of ")), name_in(MONTHS)).map(|month| (month, false)),
    ));
    let (day, _, (month, is_order_assumed), _, year) =
        (day_number, divider, month, divider, year).parse_next(input)?;
    Ok(Day { year, month, day, is_order_assumed })
}

/// `December 1, 2007`
fn month_name_first(input: &mut &str) -> Rule<Day> {
    let (month, _, day, _, year) =
        (name_in(MONTHS), divider, day_number, divider, year).parse_next(input)?;
    Ok(Day { year, month, day, is_order_assumed: false })
}

fn day_number(input: &mut &str) -> Rule<u8> {
    let ordinal = alt((word("st"), word("nd"), word("rd"), word("th")));
    terminated(digits(1, 2), opt(ordinal)).parse_next(input)
}

fn year(input: &mut &str) -> Rule<Option<u16>> {
    let short = (opt('\''), digits::<u8>(2, 2), not(one_of(('0'..='9', ':'))));
    alt((digits(4, 4).map(Some), short.value(None))).parse_next(input)
}

/// The place, from 1, of the one of `names` that starts with the next word.
fn name_in(names: &'static str) -> impl FnMut(&mut &str) -> Rule<u8> {
    move |input| {
        let place = |word| {
            let mut names = (1..).zip(names.split(' '));
            names.find(|(_, name)| strip_prefix_ignore_case(name, word).is_some()).map(|at| at.0)
        };
        take_while(3..=9, char::is_alphabetic).verify_map(place).parse_next(input)
    }
}

/// ` 8:31`, `T19:28:45.5`, `, 8:31:32 pm`, ` at 8:31`
fn time(input: &mut &str) -> Rule<Time> {
    let spaced = (opt(','), opt(word("at")), blanks);
    let lead = alt((one_of(['T', 't']).value(true), spaced.value(false)));
    let (is_iso, hour, _, minute) = (lead, digits(1, 2), ':', digits(1, 2)).parse_next(input)?;
    let fraction = preceded(one_of(['.', ',']), take_while(1.., '0'..='9'));
    let seconds = opt((preceded(':', digits(1, 2)), opt(fraction))).parse_next(input)?;
    let half = alt((word("am").value(false), word("pm").value(true)));
    let is_pm = opt(terminated(half, not(one_of(char::is_alphabetic)))).parse_next(input)?;
    let (second, has_fraction) = (seconds.map(|s| s.0), seconds.is_some_and(|s| s.1.is_some()));
    Ok(Time { hour, minute, second, has_fraction, is_pm, is_iso })
}

/// `Z`, ` CET`, `+01:00`, ` GMT+0100`, ` +0100 CET`, or nothing.
fn zone<'a>(input: &mut &'a str) -> Rule<Zone<'a>> {
    let name = || {
        let letters = take_while(1..=5, |c: char| c.is_ascii_alphabetic());
        opt(preceded(opt(blanks), letters))
    };
    let (name_before, offset_minutes) = (name(), opt(offset)).parse_next(input)?;
    if name_before.is_none() && offset_minutes.is_some() {
        name().parse_next(input)?;
    }
    Ok(Zone { name: name_before, offset_minutes })
}

/// `+01`, `-0330`, `+05:45`
fn offset(input: &mut &str) -> Rule<i16> {
    let sign = alt((word("+").value(1), word("-").value(-1)));
    let hours = digits::<i16>(2, 2).verify(|&hours| hours < 24);
    let minutes = preceded(opt(':'), digits::<i16>(2, 2).verify(|&minutes| minutes < 60));
    let (sign, hours, minutes) = (sign, hours, opt(minutes)).parse_next(input)?;
    Ok(sign * (60 * hours + minutes.unwrap_or(0)))
}

fn blanks(input: &mut &str) -> Rule<()> {
    take_while(1.., char::is_whitespace).void().parse_next(input)
}

fn divider(input: &mut &str) -> Rule<()> {
    take_while(1..=3, ['/', '-', '.', ',', ' ', '\u{A0}']).void().parse_next(input)
}

fn digits<T: FromStr>(min: usize, max: usize) -> impl FnMut(&mut &str) -> Rule<T> {
    move |input| take_while(min..=max, '0'..='9').parse_to().parse_next(input)
}

/// `text` in any letter case, after any blanks.
fn word(text: &'static str) -> impl FnMut(&mut &str) -> Rule<()> {
    move |input| {
        *input = strip_prefix_ignore_case(input.trim_start(), text).ok_or(Stop::mismatch())?;
        Ok(())
    }
}
