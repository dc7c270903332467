//! What a typed date means, and when it has more than one meaning.

use super::date_forms::{Day, Written, Zone, written};
use super::{Date, zone};
use crate::{Error, ErrorKind, Repair};
use rfc3986_core::toolkit::rules::parse_all;
use smallweb_text::wrapping::Unwrapped;

/// What `3/4/2024` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

pub(crate) struct TypedDate {
    pub(crate) date: Date,
    /// The repair that says most about how it was read, if it needed one.
    pub(crate) repair: Option<Repair>,
    /// Whether it would be another date in the other [`DateOrder`].
    pub(crate) has_two_orders: bool,
}

impl Date {
    /// Reads a date as people and programs write it. What is missing of the time is zero, and a
    /// time without a zone is UTC.
    ///
    /// | Kind | Examples |
    /// |---|---|
    /// | Numbers | `1/12/2007`, `1.12.2007`, `2007-12-01`, `20071201` |
    /// | Words | `1 Dec 2007`, `December 1st, 2007`, `Saturday, 1st of December 2007` |
    /// | A time after either | `19:28`, `T19:28:45.5+01:00`, `at 7:28 pm CET` |
    /// | Mail and HTTP | `Sat, 01 Dec 2007 19:28:45 +0100` |
    /// | `date` and Git | `Sat Dec  1 19:28:45 UTC 2007` |
    /// | Unix time from 1973 to 2286 | `1196537325`, or in milli-, micro- or nanoseconds |
    ///
    /// ```
    /// let date = uri_catalogue::Date::parse_lenient(" 2007-12-01T20:28+01:00 ")?;
    /// assert_eq!(date.to_string(), "01/12/2007 19:28:00");
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has another form, a weekday that does not fit, or two meanings, as a two-digit year and
    /// `CST` have. Day and month are never swapped: `12/31/2024` fails.
    pub fn parse_lenient(text: &str) -> Result<Date, Error> {
        pasted_date(text, DateOrder::DayFirst)
    }

    /// Reads a date as [`parse_lenient`](Self::parse_lenient) does, but takes `3/4/2024` for the 4th of
    /// March.
    ///
    /// ```
    /// let date = uri_catalogue::Date::parse_month_first("3/4/2024 1:05 PM")?;
    /// assert_eq!(date.to_string(), "04/03/2024 13:05:00");
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has an unknown form, a weekday that does not fit, or two meanings. Day and month are
    /// never swapped: `31/12/2024` fails.
    pub fn parse_month_first(text: &str) -> Result<Date, Error> {
        pasted_date(text, DateOrder::MonthFirst)
    }
}

fn pasted_date(text: &str, order: DateOrder) -> Result<Date, Error> {
    let pasted = Unwrapped::new(text);
    lenient_date(pasted.text(), order)
        .map(|typed| typed.date)
        .map_err(|error| Error(error.0.with_span(pasted.original_span(error.span()))))
}

pub(crate) fn lenient_date(text: &str, order: DateOrder) -> Result<TypedDate, Error> {
    if order == DateOrder::DayFirst {
        match Date::parse(text) {
            Ok(date) => {
                let has_two_orders = has_two_orders(date.day(), date.month());
                return Ok(TypedDate { date, repair: None, has_two_orders });
            }
            Err(error) if error.kind() != ErrorKind::InvalidDate => return Err(error),
            Err(_) => {}
        }
    }
    if let Some(typed) = unix_time(text) {
        return Ok(typed);
    }
    let written = parse_all(text, written, ErrorKind::InvalidDate)
        .map_err(|fault| Error::new(ErrorKind::InvalidDate, fault.span().start..text.len()))?;
    meaning(written, order).map_err(|kind| Error::new(kind, 0..text.len()))
}

pub(crate) fn has_two_orders(day: u8, month: u8) -> bool {
    day <= 12 && month <= 12 && day != month
}

fn meaning(written: Written<'_>, order: DateOrder) -> Result<TypedDate, ErrorKind> {
    let Written { weekday, day: Day { year, month, day, is_order_assumed }, time, zone } = written;
    let year = year.ok_or(ErrorKind::TwoDigitYear)?;
    let has_two_orders = is_order_assumed && weekday.is_none() && has_two_orders(day, month);
    let is_swapped = is_order_assumed && order == DateOrder::MonthFirst;
    let (day, month) = if is_swapped { (month, day) } else { (day, month) };
    if is_swapped && month > 12 {
        return Err(ErrorKind::NotMonthFirst);
    }
    let hour = match time.is_pm {
        None => time.hour,
        Some(_) if has_two_orders && !is_swapped => return Err(ErrorKind::AmbiguousDate),
        Some(is_pm) if (1..=12).contains(&time.hour) => time.hour % 12 + 12 * u8::from(is_pm),
        Some(_) => return Err(ErrorKind::InvalidTime),
    };
    let local = Date::new(year, month, day, hour, time.minute, time.second.unwrap_or(0))
        .map_err(|error| error.kind())?;
    if weekday.is_some_and(|weekday| weekday != local.weekday()) {
        return Err(ErrorKind::WrongWeekday);
    }
    let date = local.into_utc(offset_minutes(zone)?).map_err(|error| error.kind())?;
    let repair = match time.second {
        _ if is_swapped => Repair::MonthFirst,
        Some(_) if !time.has_fraction => Repair::DateForm,
        _ => Repair::DatePrecision,
    };
    Ok(TypedDate { date, repair: Some(repair), has_two_orders })
}

fn offset_minutes(Zone { name, offset_minutes }: Zone<'_>) -> Result<i16, ErrorKind> {
    match (name.map(zone::offset_of), offset_minutes) {
        (None | Some(Some(0)), offset) => Ok(offset.unwrap_or(0)),
        (Some(Some(named)), offset) if offset.is_none_or(|offset| offset == named) => Ok(named),
        _ => Err(ErrorKind::AmbiguousZone),
    }
}

/// The number of digits tells the unit. Eight or fourteen are a calendar date, and so are twelve
/// that start like a recent year.
fn unix_time(text: &str) -> Option<TypedDate> {
    let text = text.strip_prefix('@').unwrap_or(text);
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let extra_digits = match whole.len() {
        12 if whole.starts_with("19") || whole.starts_with("20") => return None,
        len @ (9 | 10 | 12 | 13 | 15 | 16 | 18 | 19) => (len - 9) / 3 * 3,
        _ => return None,
    };
    if whole.starts_with('0') || !whole.bytes().chain(fraction.bytes()).all(|b| b.is_ascii_digit())
    {
        return None;
    }
    let (seconds, extra) = whole.split_at(whole.len() - extra_digits);
    let is_exact = extra.bytes().chain(fraction.bytes()).all(|digit| digit == b'0');
    Some(TypedDate {
        date: Date::from_unix_seconds(seconds.parse().ok()?)?,
        repair: Some(if is_exact { Repair::DateForm } else { Repair::DatePrecision }),
        has_two_orders: false,
    })
}
