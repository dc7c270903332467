//! What front matter says about a page.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) title: Option<String>,
    pub(crate) date: Option<Date>,
    pub(crate) is_draft: bool,
    pub(crate) slug: Option<String>,
    /// Where the page is published, if it says so outright.
    pub(crate) address: Option<String>,
    pub(crate) aliases: Vec<String>,
    pub(crate) categories: Vec<String>,
    /// Whether nothing follows the front matter.
    pub(crate) is_bare: bool,
}

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A date in its author's own zone, which is the one that addresses use. Later ones are greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Date {
    /// The year, month and day, if they can be told.
    pub(crate) day: Option<[u16; 3]>,
    time: [u16; 3],
    /// `YYYY-MM-DD`, or else the text as it was written.
    pub(crate) shown: String,
}

impl Date {
    pub(crate) fn new(text: &str) -> Date {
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
        Date { day, time: [next(), next(), next()], shown }
    }
}
