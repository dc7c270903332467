//! The dates that authors write.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A date in its author's own zone, which is the one that addresses use. Later ones are greater.
/// It displays as `YYYY-MM-DD`, or else as it was written.
///
/// ```
/// let date = scorpion_doc::import::Date::new("January 2nd, 2020 10:30 -05:00");
/// assert_eq!((date.to_string(), date.time(), date.offset_minutes()), ("2020-01-02".into(), [10, 30, 0], Some(-300)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    day: Option<[u16; 3]>,
    time: [u16; 3],
    offset_minutes: Option<i16>,
    shown: String,
}

impl Date {
    /// Reads numbers from the year down, or a date with the English name of its month.
    pub fn new(text: &str) -> Date {
        let (text, offset_minutes) =
            split_offset(text.trim()).map_or((text, None), |(text, it)| (text, Some(it)));
        let words = text.split(|c: char| !c.is_ascii_alphabetic());
        let month = words.filter_map(|word| word.get(..3)).find_map(|start| {
            (1..).zip(MONTHS).find(|month| month.1.eq_ignore_ascii_case(start)).map(|it| it.0)
        });
        let digits = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let mut numbers = digits.map(|run| run.parse().unwrap_or(0u16));
        let mut next = || numbers.next().unwrap_or(0);
        let day = match (next(), month) {
            (year @ 1000.., Some(month)) => [year, month, next()],
            (day, Some(month)) => [next(), month, day],
            (year, None) => [year, next(), next()],
        };
        let day = matches!(day, [1000..=9999, 1..=12, 1..=31]).then_some(day);
        let shown = match day {
            Some([year, month, day]) => format!("{year}-{month:02}-{day:02}"),
            None => text.split_whitespace().collect::<Vec<_>>().join(" "),
        };
        Date { day, time: [next(), next(), next()], offset_minutes, shown }
    }

    /// The year, month and day, if they can be told.
    pub fn day(&self) -> Option<[u16; 3]> {
        self.day
    }

    /// The hour, minute and second, which are 0 if they are left out.
    pub fn time(&self) -> [u16; 3] {
        self.time
    }

    /// How far its zone is ahead of UTC, if it says so in numbers.
    pub fn offset_minutes(&self) -> Option<i16> {
        self.offset_minutes
    }
}

impl core::fmt::Display for Date {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(&self.shown)
    }
}

/// Takes `+05:30` or `-0500` from after a time.
fn split_offset(text: &str) -> Option<(&str, i16)> {
    let (before, zone) = text.split_at(text.rfind(['+', '-'])?);
    let number: i16 = zone.replace(':', "").parse().ok().filter(|_| before.contains(':'))?;
    Some((before, if zone.len() > 3 { number / 100 * 60 + number % 100 } else { number * 60 }))
}
