//! Which field holds which part of a bookmark.

use crate::{Date, Error};

/// Attributes of `<A>`, and their fields.
pub(super) const DATES: [(&str, &str); 2] =
    [("LAST_MODIFIED", "X-Modified"), ("LAST_VISIT", "X-Visited")];
pub(super) const TEXTS: [(&str, &str); 4] = [
    ("PRIVATE", "X-Private"),
    ("TOREAD", "X-To-Read"),
    ("SHORTCUTURL", "X-Keyword"),
    ("TAGS", "X-Tags"),
];

/// The seconds from 1601, where Chrome's own clock starts, to 1970.
const SECONDS_BEFORE_1970: i64 = 11_644_473_600;

/// `None` for what programs write when they know no date. A number is in the largest unit that
/// gives a year up to 9999.
pub(super) fn date(text: &str) -> Result<Option<Date>, Error> {
    let text = text.trim();
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let whole =
        text.split_once('.').filter(|parts| is_digits(parts.1)).map_or(text, |parts| parts.0);
    let in_any_unit = |count: i64| {
        let mut units = [1, 1_000, 1_000_000, 1_000_000_000].into_iter();
        units.find_map(|unit| Date::from_unix_seconds(count.div_euclid(unit)))
    };
    let date = match whole.parse::<i64>() {
        _ if text.is_empty() => return Ok(None),
        Ok(0) => return Ok(None),
        // From 1981 to 2076; as Unix time it would be after 2350.
        Ok(count @ 12_000_000_000_000_000..15_000_000_000_000_000) => {
            Date::from_unix_seconds(count / 1_000_000 - SECONDS_BEFORE_1970)
        }
        Ok(count) => in_any_unit(count),
        Err(_) => None,
    };
    let date = date.map_or_else(|| Date::parse_lenient(text), Ok)?;
    Ok(Some(date).filter(|date| date.unix_seconds() != 0))
}

/// Chrome's microseconds since 1601 as Unix seconds, in which 0 is no date either.
pub(super) fn from_chrome_time(text: &str) -> Option<i64> {
    let count: i64 = text.parse().ok()?;
    Some(if count == 0 { 0 } else { count / 1_000_000 - SECONDS_BEFORE_1970 })
}

/// Whether a value that has no field may be a date, by its name or its form.
pub(super) fn resembles_date(name: &str, value: &str) -> bool {
    if !(5..=40).contains(&value.len()) || !value.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let has = |word: &str| {
        name.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    if ["date", "time", "added", "created", "modified", "visited"].into_iter().any(has) {
        return true;
    }
    let is_unix_time = matches!(value.len(), 10 | 13 | 16) && value.starts_with('1');
    (is_unix_time || value.contains([' ', '-', '/', '.']))
        && !has("id")
        && !has("cursor")
        && Date::parse_lenient(value).is_ok()
}
