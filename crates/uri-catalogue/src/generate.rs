//! Valid values for property tests and fuzzers. All of them can be written.

use crate::{Catalogue, Date, Record};
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use rfc3986_core::Uri;
use smallweb_text::generate::{Dice, Generate, Stored};

smallweb_text::stored_as_text!(Date);

impl Stored for Catalogue {
    fn read(bytes: &[u8]) -> Result<Self, Range<usize>> {
        let (catalogue, diagnostics) = Catalogue::parse(bytes).map_err(|error| error.span())?;
        diagnostics.first().map_or(Ok(catalogue), |fault| Err(fault.span()))
    }

    fn write(&self) -> Vec<u8> {
        self.to_bytes().expect("it was read or built without a fault")
    }
}

/// As a catalogue that holds it alone.
impl Stored for Record {
    fn read(bytes: &[u8]) -> Result<Self, Range<usize>> {
        Catalogue::read(bytes)?.into_iter().next().ok_or(0..0)
    }

    fn write(&self) -> Vec<u8> {
        Catalogue::from_records([self.clone()]).expect("one ID is unique").write()
    }
}

smallweb_text::generators! {
    /// Dates of any year, often the first or last, a leap day, or beside a limit of Unix time.
    date -> Date, within 19;
    /// Records with any optional and `X-` fields, in any order. They have any URI, IDs past every integer's range,
    /// and text with markup, formulas and other scripts.
    record -> Record;
    /// Catalogues of up to five records, some with the same URI, and now and then of hundreds.
    catalogue -> Catalogue;
}

#[rustfmt::skip]
const DATES: &[&str] = &[
    "01/01/0000 00:00:00", "01/01/0001 00:00:00", "31/12/9999 23:59:59", "31/12/1969 23:59:59", "01/01/1970 00:00:00",
    "19/01/2038 03:14:08", "07/02/2106 06:28:16", "29/02/2000 12:00:00", "29/02/2024 23:59:59", "01/03/1900 00:00:00",
    "10/10/1582 00:00:00", "12/04/2262 00:00:00", "31/12/0099 00:00:00",
];
const IDS: &[&str] = &[
    "256",
    "2147483648",
    "4294967295",
    "4294967296",
    "9007199254740993",
    "9223372036854775808",
    "18446744073709551615",
    "18446744073709551616",
    "007",
];
const TYPES: &[&str] = &["text/html", "Image/SVG+xml;a=b", r#"a/b ; c="d;\"e""#];

fn date(dice: &mut Dice<'_>) -> Date {
    if dice.one_in(3) {
        return Date::parse(dice.pick(DATES)).expect("these are dates");
    }
    let year = u16::from_le_bytes(dice.array()) % 10_000;
    let [month, day, hour, minute, second] =
        [12, 40, 24, 60, 60].map(|bound| dice.below(bound) as u8);
    let on = |day| Date::new(year, month + 1, day, hour, minute, second).ok();
    (1..=day + 1).rev().find_map(on).expect("every month has a first day")
}

fn record(dice: &mut Dice<'_>) -> Record {
    let mut fields =
        vec![("URI", uri(dice)), ("NAME", plain(dice)), ("DATE", date(dice).to_string())];
    for name in
        ["CATEGORY", "DESCRIPTION", "RATING", "LANGUAGE", "TYPE", "ID", "X-a", "X-A", "X-_9"]
    {
        if dice.one_in(2) {
            fields.push((name, optional_value(name, dice)));
        }
    }
    let mut builder = Record::builder();
    while !fields.is_empty() {
        let (name, value) = fields.remove(dice.below(fields.len()));
        builder = builder.field(name, &value);
    }
    if dice.one_in(4) {
        builder = builder.exact_name(&dice.text(5000));
    }
    if dice.one_in(8) {
        builder = builder.exact_category(&dice.text(300)).exact_description(&dice.text(70_000));
    }
    builder.build().expect("each value fits its field")
}

fn uri(dice: &mut Dice<'_>) -> String {
    if dice.one_in(4) { "https://example.org/".into() } else { Uri::leaning(dice).into() }
}

/// The format's own fields hold only printable ASCII.
fn plain(dice: &mut Dice<'_>) -> String {
    dice.text(5000).replace(|c| !matches!(c, ' '..='~'), dice.pick(&[": ", "URI", "?"]))
}

fn optional_value(name: &str, dice: &mut Dice<'_>) -> String {
    match name {
        "RATING" => dice.word("12345", 1, 1),
        "LANGUAGE" => dice.word("enZ", 1, 8) + &dice.join(&["-GB", "-1996", "-x"], 0, 2),
        "TYPE" => dice.pick(TYPES).into(),
        "ID" if dice.one_in(3) => dice.pick(IDS).into(),
        "ID" if dice.one_in(4) => dice.word("09", 0, 24) + "9",
        "ID" => dice.word("123456789", 1, 1),
        _ => plain(dice),
    }
}

fn catalogue(dice: &mut Dice<'_>) -> Catalogue {
    let mut catalogue = Catalogue::new();
    for _ in 0..dice.below(6) {
        // A record whose ID is taken is left out.
        let _ = catalogue.push(record(dice));
    }
    if let Some(first) =
        catalogue.records().next().filter(|it| it.write().len() < 500 && dice.one_in(32))
    {
        let copy = first.to_builder().without("ID").build().expect("an ID is optional");
        (0..dice.long(257)).try_for_each(|_| catalogue.push(copy.clone())).expect("it has no ID");
    }
    catalogue
}
