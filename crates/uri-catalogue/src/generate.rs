//! Valid values for property tests and fuzzers. All of them can be written.

use crate::{Catalogue, Date, Record};
use alloc::string::{String, ToString};
use alloc::{format, vec};
use smallweb_text::dice::Dice;

smallweb_text::generators! {
    /// Dates of any year, often at the end of a month.
    date -> Date;
    /// Records with any optional and `X-` fields, in any order.
    record -> Record;
    /// Catalogues of up to five records.
    catalogue -> Catalogue;
}

const TEXT: &[&str] = &["Tides", "pier", " ", ": ", ":", "URI", "7", "\"", "\\", "%41", "~"];
const URIS: &[&str] = &["https://example.org/", "urn:example:", "a:", "demo://u:p@[::1]:8/?"];
const TYPES: &[&str] = &["text/html", "Image/SVG+xml;a=b", r#"a/b ; c="d;\"e""#];

fn date(dice: &mut Dice<'_>) -> Date {
    let year = u16::from_le_bytes(dice.array()) % 10_000;
    let [month, day, hour, minute, second] =
        [12, 40, 24, 60, 60].map(|bound| dice.below(bound) as u8);
    let on = |day| Date::new(year, month + 1, day, hour, minute, second).ok();
    (1..=day + 1).rev().find_map(on).expect("every month has a first day")
}

fn record(dice: &mut Dice<'_>) -> Record {
    let mut fields = vec![
        ("URI", format!("{}{}", dice.pick(URIS), dice.word("az7-:", 0, 6))),
        ("NAME", dice.join(TEXT, 1, 4)),
        ("DATE", date(dice).to_string()),
    ];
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
    builder.build().expect("each value fits its field")
}

fn optional_value(name: &str, dice: &mut Dice<'_>) -> String {
    match name {
        "RATING" => dice.word("12345", 1, 1),
        "LANGUAGE" => dice.word("enZ", 1, 8) + &dice.join(&["-GB", "-1996", "-x"], 0, 2),
        "TYPE" => dice.pick(TYPES).into(),
        "ID" if dice.one_in(4) => dice.word("09", 0, 24) + "9",
        "ID" => dice.word("123456789", 1, 1),
        _ => dice.join(TEXT, 1, 6),
    }
}

fn catalogue(dice: &mut Dice<'_>) -> Catalogue {
    let mut catalogue = Catalogue::new();
    for _ in 0..dice.below(6) {
        // A record whose ID is taken is left out.
        let _ = catalogue.push(record(dice));
    }
    catalogue
}
