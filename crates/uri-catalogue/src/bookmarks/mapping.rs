//! Which field holds which part of a bookmark.

use crate::model::draft::Draft;
use crate::model::exact;
use crate::model::ids::IdIndex;
use crate::{Date, Error, Field, Record, Repair, Uri};
use alloc::format;
use alloc::string::{String, ToString};
use rfc3986_core::toolkit::{repair, repair_tail};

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

/// The fields of one bookmark, and the first that was refused.
#[derive(Debug, Default)]
pub(super) struct Fields {
    draft: Draft,
    error: Option<Error>,
}

impl Fields {
    pub(super) fn plain(&mut self, name: &str, value: impl AsRef<str>) {
        let pushed = Field::from_name(name)
            .and_then(|field| self.draft.push(field, name, value.as_ref(), &IdIndex::default()));
        self.error = self.error.take().or(pushed.err());
    }

    pub(super) fn text(&mut self, name: &str, text: &str) {
        if exact::fits(text) && !text.is_empty() {
            self.plain(name, text);
        } else {
            self.with_twin(name, exact::readable(text), text);
        }
    }

    /// Browsers keep addresses that RFC 3986 does not allow. It gives the repair, if one was needed.
    pub(super) fn address(&mut self, address: &str) -> Option<Repair> {
        if Uri::parse(address).is_ok() {
            self.plain(Field::Uri.label(), address);
            return None;
        }
        let (uri, repair) = match repair(address).ok().and_then(|uri| Uri::try_from(uri).ok()) {
            Some(uri) => (String::from(uri), Repair::Uri),
            None => {
                let mut uri = String::from("about:invalid");
                repair_tail(&mut uri, &format!("#{address}"));
                (uri, Repair::NoUri)
            }
        };
        self.with_twin(Field::Uri.label(), uri, address);
        Some(repair)
    }

    /// The title is the address.
    pub(super) fn stand_in_for_title(&mut self, address: &str) {
        self.stand_in(Field::Name, exact::readable(address));
    }

    /// The date is the start of 1970.
    pub(super) fn stand_in_for_date(&mut self) {
        self.stand_in(Field::Date, "01/01/1970 00:00:00".to_string());
    }

    fn stand_in(&mut self, field: Field, value: String) {
        let checksum = exact::checksum(&value);
        self.plain(field.label(), value);
        self.plain(&[exact::STAND_IN_PREFIX, field.label()].concat(), checksum);
    }

    fn with_twin(&mut self, name: &str, value: String, text: &str) {
        let twin = exact::twin(&value, text);
        self.plain(name, value);
        self.plain(&[exact::PREFIX, name].concat(), twin);
    }

    pub(super) fn build(mut self) -> Result<Record, Error> {
        self.error.map_or_else(|| Ok(self.draft.finish()?.0), Err)
    }
}
