//! Which field holds which part of a bookmark.

use crate::model::draft::Draft;
use crate::model::exact;
use crate::{Date, Error, Field, Record, Repair, Uri};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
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

/// The fields of one bookmark.
#[derive(Debug, Default)]
pub(super) struct Fields(Vec<(String, String)>);

impl Fields {
    pub(super) fn plain(&mut self, name: &str, value: String) {
        self.0.push((name.into(), value));
    }

    pub(super) fn text(&mut self, name: &str, text: &str) {
        if exact::fits(text) && !text.is_empty() {
            self.plain(name, text.into());
        } else {
            self.with_twin(name, exact::readable(text), text);
        }
    }

    /// Browsers keep addresses that RFC 3986 does not allow. It gives the repair, if one was needed.
    pub(super) fn address(&mut self, address: &str) -> Option<Repair> {
        if Uri::parse(address).is_ok() {
            self.plain(Field::Uri.label(), address.into());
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

    pub(super) fn build(&self) -> Result<Record, Error> {
        Draft::build(&self.0)
    }
}
