//! The typed values.

use uri_catalogue::*;

#[test]
fn dates_are_real_and_in_one_form() {
    for text in ["29/02/2000 23:59:59", "01/01/0000 00:00:00", "31/12/9999 00:00:00"] {
        assert_eq!(Date::parse(text).unwrap().to_string(), text);
    }
    for day in [
        "29/02/1900",
        "31/04/2024",
        "00/01/2024",
        "01/00/2024",
        "1/01/2024",
        "+1/01/2024",
        "é/01/2024",
    ] {
        assert!(Date::parse(&format!("{day} 00:00:00")).is_err(), "{day}");
    }
    for time in ["24:00:00", "00:60:00", "23:59:60", "00:00", "00:00:00 "] {
        assert!(Date::parse(&format!("01/01/2024 {time}")).is_err(), "{time}");
    }
    assert!(
        Date::parse("31/01/2024 23:00:00").unwrap() < Date::parse("01/02/2024 00:00:00").unwrap()
    );
}

#[cfg(feature = "jiff")]
#[test]
fn dates_convert_with_jiff() {
    let date = Date::parse("01/01/1970 00:01:01").unwrap();
    assert_eq!(jiff::Timestamp::try_from(date).unwrap().as_second(), 61);
    assert_eq!(Date::try_from(jiff::civil::DateTime::from(Date::MAX)), Ok(Date::MAX));
    assert!(jiff::Timestamp::try_from(Date::MAX).is_err());
    assert!(Date::try_from(jiff::Timestamp::MIN).is_err());
}

#[test]
fn numbers_are_plain_decimals() {
    for text in ["", "0", "00", "+1", "-1", "1.0", " 1", "١"] {
        assert!(Id::parse(text).is_err() && Rating::parse(text).is_err(), "{text}");
    }
    let ids = ["9", "10", "18446744073709551615", "99999999999999999999", "100000000000000000000"];
    assert!(ids.map(|id| Id::parse(id).unwrap()).is_sorted_by(|a, b| a < b));
}

#[test]
fn language_tags() {
    for text in ["en", "i-navajo", "x-a1", "de-CH-1996", "abcdefgh-12345678"] {
        assert!(Language::parse(text).is_ok(), "{text}");
    }
    for text in ["", "e1", "en-", "-en", "en--GB", "abcdefghi", "en-123456789", "en, fr"] {
        assert!(Language::parse(text).is_err(), "{text}");
    }
}

#[test]
fn media_types() {
    let media_type = MediaType::parse(r#"image/svg+xml ;a=b; c="d;\"\\""#).unwrap();
    assert_eq!(media_type.essence(), "image/svg+xml");
    assert!(media_type.parameters().eq([("a", "b".into()), ("c", r#"d;"\"#.into())]));
    for text in
        ["text", "text/", "/b", "a/b/c", "a /b", "*/*", "a/b ", "a/b;c", "a/b;c=", "a/b;c=\"d"]
    {
        assert!(MediaType::parse(text).is_err(), "{text}");
    }
}

#[test]
fn values_and_their_errors_allocate_nothing() {
    let counted = allocation_counter::measure(|| {
        assert!(Date::parse("29/02/2024 08:31:32").is_ok() && Date::parse("soon").is_err());
        assert!(Id::parse("007").is_ok() && Id::parse("x").is_err() && Rating::parse("6").is_err());
        assert!(Language::parse("en-GB").is_ok() && MediaType::parse("a/b; c=\"d\"").is_ok());
        assert!(Catalogue::parse("URI: a:\n").is_err());
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn types_are_send_and_sync() {
    fn shared<T: Send + Sync>() {}
    shared::<(Catalogue, Record, RecordBuilder, Diagnostic, Error, WriteError, Group<'_>)>();
    shared::<(Date, Id, Rating, Language<'_>, MediaType<'_>, Search<'_>)>();
    #[cfg(feature = "std")]
    shared::<(Reader<&[u8]>, Writer<Vec<u8>>, Event, StreamError<Error>)>();
}

#[test]
fn unix_seconds_go_both_ways_over_the_whole_range() {
    let (first, last) = (Date::MIN.unix_seconds(), Date::MAX.unix_seconds());
    assert_eq!((first, last), (-62_167_219_200, 253_402_300_799));
    for seconds in (first..=last).step_by(9_999_991).chain([-1, 0, last]) {
        let date = Date::from_unix_seconds(seconds).unwrap();
        assert_eq!(date.unix_seconds(), seconds);
        #[cfg(feature = "jiff")]
        assert_eq!(
            jiff::Timestamp::try_from(date).ok().map(|time| time.as_second()),
            Some(seconds).filter(|&seconds| seconds <= jiff::Timestamp::MAX.as_second())
        );
    }
    assert_eq!([first - 1, last + 1, i64::MIN, i64::MAX].map(Date::from_unix_seconds), [None; 4]);
}

#[test]
fn each_character_is_judged_in_each_place() {
    for c in (0..=0xFF).map(char::from) {
        let is_in_token = c.is_ascii_graphic() && !"()<>@,;:\\\"/[]?=".contains(c);
        assert_eq!(MediaType::parse(&format!("a/b{c}c")).is_ok(), is_in_token, "{c:?}");
        assert_eq!(Id::parse(&format!("{c}1")).is_ok(), c.is_ascii_digit(), "{c:?}");
        let date = "01/01/2001 01:01:01";
        for (at, usual) in date.char_indices() {
            let fits = c == usual || c.is_ascii_digit() && usual.is_ascii_digit();
            let read = Date::parse(&format!("{}{c}{}", &date[..at], &date[at + 1..]));
            let misfit = read.err().filter(|error| error.kind() == ErrorKind::InvalidDate);
            assert_eq!(misfit.map(|error| error.span().start), (!fits).then_some(at), "{c:?}");
        }
    }
}

#[test]
fn a_named_zone_has_its_offset() {
    for (names, offset) in [
        ("Z UT UTC GMT WET", "+00:00"),
        ("WEST CET", "+01:00"),
        ("CEST EET SAST", "+02:00"),
        ("EEST", "+03:00"),
        ("HKT AWST", "+08:00"),
        ("JST KST", "+09:00"),
        ("AEST", "+10:00"),
        ("ACDT", "+10:30"),
        ("AEDT", "+11:00"),
        ("NZST", "+12:00"),
        ("NZDT", "+13:00"),
        ("EDT", "-04:00"),
        ("MDT", "-06:00"),
        ("PDT", "-07:00"),
        ("AKDT", "-08:00"),
        ("AKST", "-09:00"),
        ("HST", "-10:00"),
    ] {
        let at = |zone| Date::parse_lenient(&format!("2024-03-15 12:00:00 {zone}")).unwrap();
        for name in names.split(' ') {
            assert_eq!(at(name), at(offset), "{name}");
        }
    }
}
