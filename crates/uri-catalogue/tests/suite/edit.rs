//! Building, editing, querying and writing.

use uri_catalogue::*;

fn base(name: &str) -> RecordBuilder {
    Record::builder().uri(&Uri::parse("demo:a").unwrap()).name(name).date(Date::MIN)
}

fn record(name: &str, field: &str, value: &str) -> Record {
    base(name).field(field, value).build().unwrap()
}

fn names<'a>(records: impl IntoIterator<Item = &'a Record>) -> String {
    records.into_iter().map(Record::name).collect()
}

/// Records `a`, `b`, … with these values of `field`. An empty one leaves it out.
fn with_values(field: &str, values: &[&str]) -> Catalogue {
    let records = ('a'..).zip(values).map(|(name, value)| match *value {
        "" => base(&name.to_string()).build().unwrap(),
        value => record(&name.to_string(), field, value),
    });
    Catalogue::from_records(records).unwrap()
}

#[test]
fn the_builder_checks_fields() {
    for (builder, kind) in [
        (base("a").without("URI"), ErrorKind::MissingField(Field::Uri)),
        (base(""), ErrorKind::EmptyValue(Field::Name)),
        (base("a").field("Colour", "red"), ErrorKind::UnknownField),
        (base("a").field("X-a: b\r\nID", "1"), ErrorKind::InvalidFieldName),
        (base("a").field("RATING", "6"), ErrorKind::InvalidRating),
    ] {
        assert_eq!(builder.build().unwrap_err().kind(), kind);
    }
}

#[test]
fn ids_stay_unique_through_edits() {
    let id = |number| Id::new(number).unwrap();
    let mut catalogue = with_values("ID", &["5", "", "2", "9"]);
    assert_eq!(catalogue.push(record("x", "ID", "02")).unwrap_err().kind(), ErrorKind::DuplicateId);
    assert_eq!(
        catalogue.replace(0, record("x", "ID", "9")).unwrap_err().kind(),
        ErrorKind::DuplicateId
    );
    assert_eq!(
        catalogue.replace(4, record("x", "ID", "1")).unwrap_err().kind(),
        ErrorKind::NoSuchRecord
    );
    assert_eq!(catalogue.replace(3, record("x", "ID", "3")).unwrap().name(), "d");
    assert_eq!((catalogue.get(&id(9)), catalogue.next_id()), (None, id(6)));
    assert_eq!(catalogue.remove(0).unwrap().name(), "a");
    assert_eq!((catalogue.position(&id(3)), catalogue.remove(3)), (Some(2), None));
    catalogue.push(record("y", "ID", "5")).unwrap();
    catalogue.retain(|record| record.name() != "c");
    assert_eq!([2, 3, 5].map(|n| catalogue.position(&id(n))), [None, Some(1), Some(2)]);
    catalogue.sort_by(Key::Id, Order::Descending);
    assert_eq!((names(&catalogue), catalogue.position(&id(5))), ("yxb".into(), Some(0)));
}

#[test]
fn the_next_id_has_no_ceiling() {
    assert_eq!(Catalogue::new().next_id().to_u64(), Some(1));
    for (highest, next) in [
        ("18446744073709551615", "18446744073709551616"),
        ("99999999999999999999", "100000000000000000000"),
    ] {
        assert_eq!(with_values("ID", &[highest, "1"]).next_id().to_string(), next);
    }
}

#[test]
fn sorting_is_stable_with_absent_values_last() {
    for (key, field, values) in [
        (Key::Rating, "RATING", ["5", "", "1", "05"]),
        (Key::Category, "CATEGORY", ["Sea", "", "air", "sea"]),
        (Key::Language, "LANGUAGE", ["FR", "", "en", "fr"]),
        (Key::MediaType, "TYPE", ["text/html;a=b", "", "image/png", "TEXT/html"]),
    ] {
        let mut catalogue = with_values(field, &values);
        let groups = catalogue.group_by(key);
        assert!(groups.iter().map(|group| names(group.records.clone())).eq(["c", "ad", "b"]));
        assert_eq!((groups[0].label.as_deref(), &groups[2].label), (Some(values[2]), &None));
        catalogue.sort_by(key, Order::Ascending);
        assert_eq!(names(&catalogue), "cadb");
        catalogue.sort_by(key, Order::Descending);
        assert_eq!(names(&catalogue), "adcb");
        catalogue.sort_by(Key::Name, Order::Ascending);
        assert_eq!(names(&catalogue), "abcd");
    }
}

#[test]
fn searches_find_only_what_matches() {
    let since = Date::new(2024, 1, 1, 0, 0, 0).unwrap();
    for (search, field, values) in [
        (Search::Category("internet"), "CATEGORY", ["The Internet", "Inter"]),
        (Search::Description("CAFÉ"), "DESCRIPTION", ["a café", "a cafe"]),
        (Search::Date(since..=Date::MAX), "DATE", ["01/01/2024 00:00:00", "31/12/2023 23:59:59"]),
        (Search::Rating(Rating::MAX..=Rating::MAX), "RATING", ["5", "4"]),
        (Search::Language(Language::parse("en").unwrap()), "LANGUAGE", ["EN-gb", "eng"]),
        (Search::MediaType(MediaType::parse("a/b").unwrap()), "TYPE", ["A/b; c=d", "a/bc"]),
    ] {
        assert_eq!(names(with_values(field, &[values[0], values[1], ""]).search(search)), "a");
    }
}

#[test]
fn a_value_that_a_file_cannot_hold_is_named() {
    for (value, kind) in [
        ("a\r\nID: 1", ErrorKind::LineBreak),
        ("a\t", ErrorKind::ControlCharacter),
        ("aé", ErrorKind::NotAscii),
    ] {
        let error = with_values("X-Note", &["fine", value]).to_bytes().unwrap_err();
        assert_eq!((error.position(), error.field()), (1, "X-Note"));
        assert_eq!((error.cause().kind(), error.cause().span().start), (kind, 1));
    }
}

#[test]
fn stored_forms_stay_the_same() {
    let tides = Record::builder()
        .uri(&Uri::parse("https://example.org/tides").unwrap())
        .field("X-Pier", "north")
        .name("Tides: north pier")
        .date(Date::new(2024, 2, 29, 8, 31, 32).unwrap())
        .category("Sea")
        .description("High and low water")
        .rating(Rating::MAX)
        .language(Language::parse("en-GB").unwrap())
        .media_type(MediaType::parse("text/html; charset=utf-8").unwrap())
        .id(&Id::parse("18446744073709551616").unwrap());
    let chart = Record::builder()
        .name("Chart 7")
        .field("DATE", "01/12/2007 19:28:45")
        .field("URI", "urn:example:chart#7");
    let catalogue =
        Catalogue::from_records([tides, chart].map(|record| record.build().unwrap())).unwrap();
    let file = include_bytes!("../stored/harbour.uric");
    assert_eq!(catalogue.to_bytes().unwrap(), file);
    assert_eq!(Catalogue::parse(file).unwrap().0, catalogue);
    #[cfg(feature = "serde")]
    {
        let json = include_str!("../stored/harbour.json").trim_end();
        assert_eq!(serde_json::to_string(&catalogue).unwrap(), json);
        assert_eq!(serde_json::from_str::<Catalogue>(json).unwrap(), catalogue);
        assert!(serde_json::from_str::<Catalogue>(&json.replace("29/02", "30/02")).is_err());
        let values = serde_json::to_string(&(Date::MAX, Rating::MAX, Id::new(7).unwrap())).unwrap();
        assert_eq!(values, r#"["31/12/9999 23:59:59","5","7"]"#);
    }
}

#[test]
fn a_write_error_says_what_kind_of_character_is_in_the_way() {
    for (name, words) in
        [("a\0b", "control character at byte 1"), ("é", "non-ASCII character at byte 0")]
    {
        let catalogue = Catalogue::from_records([base(name).build().unwrap()]).unwrap();
        let message = catalogue.to_bytes().unwrap_err().to_string();
        assert!(message.contains(words) && message.contains("exact_name"), "{message}");
    }
}
