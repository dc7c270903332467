//! Dates as a spreadsheet writes them, in the order of its owner's country.

use crate::{Date, Error, Repair};

/// The days from the end of 1899, where spreadsheets count from, to 1970.
const DAYS_BEFORE_1970: f64 = 25_569.0;

/// What a file's dates show about the order of day and month.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    has_day_first: bool,
    has_month_first: bool,
}

impl Evidence {
    pub(super) fn add(&mut self, text: &str) {
        if starts_with_day_or_month(text) {
            let (day, month) = (Date::parse_lenient(text), Date::parse_month_first(text));
            self.has_day_first |= day.is_ok() && month.is_err();
            self.has_month_first |= day.is_err() && month.is_ok();
        }
    }
}

fn starts_with_day_or_month(text: &str) -> bool {
    matches!(text.bytes().take_while(u8::is_ascii_digit).count(), 1 | 2)
}

/// The date in a cell, and any note on how it was read. Only a doubt calls for `evidence`.
pub(super) fn read(
    text: &str,
    evidence: impl FnOnce() -> Evidence,
) -> Result<(Date, Option<Repair>), Error> {
    if let Some(date) = from_day_count(text) {
        return Ok((date, Some(Repair::DateForm)));
    }
    let day_first = Date::parse_lenient(text);
    if !starts_with_day_or_month(text) {
        return Ok((day_first?, None));
    }
    let month_first = Date::parse_month_first(text);
    if day_first == month_first {
        return Ok((day_first?, None));
    }
    match evidence() {
        Evidence { has_day_first: false, has_month_first: true } => {
            Ok((month_first?, Some(Repair::MonthFirst)))
        }
        Evidence { has_day_first: true, has_month_first: false } => Ok((day_first?, None)),
        _ => Ok((day_first?, month_first.is_ok().then_some(Repair::AssumedDayFirst))),
    }
}

/// A date cell that has lost its format shows a count of days: five digits, and any fraction.
fn from_day_count(text: &str) -> Option<Date> {
    let (days, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    if days.len() != 5 || !days.bytes().chain(fraction.bytes()).all(|b| b.is_ascii_digit()) {
        return None;
    }
    let days: f64 = [days, fraction].join(".").parse().ok()?;
    Date::from_unix_seconds(((days - DAYS_BEFORE_1970) * 86_400.0).round() as i64)
}
