//! `parse_lenient`: each repair gives the clean file's records, and its notes.

use uri_catalogue::Repair::*;
use uri_catalogue::{Catalogue, DiagnosticKind, ErrorKind, Repair};

const CLEAN: &str = "URI: demo:a%20%C3%A9\r\nNAME: A: b\r\nDATE: 01/02/2024 08:05:00\r\nX-a: b\r\n\r\n\
                     URI: demo:c\r\nNAME: C\r\nDATE: 01/02/2024 08:05:00\r\n";

fn repairs(file: impl AsRef<[u8]>) -> (Catalogue, Vec<Repair>) {
    let (catalogue, diagnostics) = Catalogue::parse_lenient(file).unwrap();
    let repair = |note: &uri_catalogue::Diagnostic| match note.kind() {
        DiagnosticKind::Repaired(repair) => repair,
        _ => panic!("{note}"),
    };
    (catalogue, diagnostics.iter().map(repair).collect())
}

#[test]
fn each_repair_gives_the_clean_records() {
    let clean = Catalogue::parse(CLEAN).unwrap().0;
    let cases: [(String, &[Repair]); 20] = [
        (CLEAN.into(), &[]),
        (CLEAN.replace("URI", "\u{FEFF}URI"), &[ByteOrderMark]),
        (CLEAN.replace("\r\n", "\n"), &[LineEnding]),
        (CLEAN.replace("\r\n", "\r"), &[LineEnding]),
        (CLEAN.replace("\r\n", "\r\r\n"), &[LineEnding]),
        (CLEAN.replacen("\r\n", "\n", 4), &[LineEnding]),
        (format!("{}\u{1A}\0\0", CLEAN.trim_end()), &[EndMark]),
        (CLEAN.replace("URI: demo:c", "\u{1A}URI: demo:c"), &[EndMark]),
        (CLEAN.replace("NAME", "\t\u{A0} NAME"), &[Indentation]),
        (CLEAN.replace("b\r", "b \t\r"), &[TrailingBlanks]),
        (CLEAN.replace("\r\n\r\n", "\r\n \u{3000}\u{200B}\r\n"), &[BlankLine]),
        (CLEAN.replace("\r\n\r\n", "\r\n"), &[RecordAbove, MissingBlankLine]),
        (format!("Links: 2024\r\n=====\r\n{CLEAN}"), &[Title, Title]),
        (format!("MY LINKS\r\n\r\n{CLEAN}"), &[Title]),
        (CLEAN.replace("NAME", "Name").replace("X-", "x-"), &[NameCase]),
        (CLEAN.replace("NAME: ", "NAME:").replace("DATE: ", "DATE :\t "), &[Separator]),
        (CLEAN.replace("A: b", "A:\tb"), &[Tab]),
        (CLEAN.replace("01/02/2024 08:05:00", "1/2/2024 8:5:0"), &[DateForm, DateForm]),
        (CLEAN.replace(":05:00", ":05"), &[DatePrecision, DatePrecision]),
        (CLEAN.replace("%20%C3%A9", " é"), &[Utf8, Uri]),
    ];
    for (file, expected) in cases {
        assert_eq!(repairs(&file), (clean.clone(), expected.to_vec()), "{file:?}");
    }
}

#[test]
fn dates_are_read_but_never_guessed() {
    let read = |date: &str| {
        let (catalogue, notes) =
            Catalogue::parse_lenient(format!("URI:a:\nNAME:A\nDATE:{date}")).unwrap();
        let cause = notes.iter().find_map(|note| note.cause()).map(|cause| cause.kind());
        cause.map_or_else(|| Ok(catalogue.records().next().unwrap().date().to_string()), Err)
    };
    for (typed, expected) in [
        ("2007-12-01 19:28:45Z", "01/12/2007 19:28:45"),
        ("2007-12-01t19:28:45.999+00:00", "01/12/2007 19:28:45"),
        ("2024-03-01T00:30:00+01:00", "29/02/2024 23:30:00"),
        ("2023-12-31T23:30:00-0330", "01/01/2024 03:00:00"),
        ("2007/12/1", "01/12/2007 00:00:00"),
        ("1.12.2007,  9:05 UTC", "01/12/2007 09:05:00"),
        ("1-dec-2007 12:00 AM", "01/12/2007 00:00:00"),
        ("December 1, 2007 7:28:45pm", "01/12/2007 19:28:45"),
        ("13/12/2007 12:01 pm", "13/12/2007 12:01:00"),
    ] {
        assert_eq!(read(typed).as_deref(), Ok(expected), "{typed}");
    }
    for (typed, kind) in [
        ("12/31/2007 19:28:45", ErrorKind::InvalidMonth),
        ("2007-31-12", ErrorKind::InvalidMonth),
        ("1/2/2007 7:28:45 PM", ErrorKind::AmbiguousDate),
        ("01/02/07 19:28:45", ErrorKind::TwoDigitYear),
        ("2007-12-01 19:28:45 EST", ErrorKind::AmbiguousZone),
        ("29/2/2023", ErrorKind::InvalidDay),
        ("0000-01-01T00:00+01", ErrorKind::InvalidYear),
    ] {
        assert_eq!(read(typed), Err(kind), "{typed}");
    }
}

#[test]
fn what_cannot_be_mended_is_dropped_as_typed() {
    let (catalogue, notes) =
        Catalogue::parse_lenient("URL: demo:a\n  name: A\n  rating:  9 \n").unwrap();
    let drops: Vec<_> = notes.iter().filter(|note| note.is_drop()).collect();
    assert!(catalogue.is_empty());
    let texts = ["URL: demo:a", "  rating:  9 ", "URL: demo:a\r\n  name: A\r\n  rating:  9 "];
    assert!(drops.iter().map(|dropped| dropped.text()).eq(texts));
    assert_eq!(drops[1].cause().unwrap().span(), 11..12);
}

#[test]
fn a_title_is_harmless_only_above_a_field() {
    let drops = |file: &str| {
        let (_, notes) = Catalogue::parse_lenient(file).unwrap();
        notes.iter().filter_map(|note| Some(note.cause()?.kind())).collect::<Vec<_>>()
    };
    assert_eq!(drops("Dear Wren,\nhow are you?\n"), [ErrorKind::NoField]);
    assert_eq!(drops("http://a.example/\nhttp://b.example/\n").len(), 2);
    assert_eq!(drops(&format!("URI demo:b\n\n{CLEAN}")).len(), 1);
    assert_eq!(
        drops(&format!("URI list: from http://a.example/\n{CLEAN}")),
        [ErrorKind::StrayText]
    );
}

#[test]
fn an_id_may_start_each_record_where_blank_lines_are_missing() {
    let record = |id| format!("ID: {id}\r\nURI: a:\r\nNAME: A\r\nDATE: 01/02/2024 08:05:00\r\n");
    let (catalogue, notes) = repairs(record(1) + &record(2));
    assert_eq!((catalogue[1].get("ID"), notes), (Some("2"), vec![MissingBlankLine]));
}

#[test]
fn a_value_with_two_meanings_is_not_mended() {
    let uri = |value: &str| {
        let (catalogue, _) =
            Catalogue::parse_lenient(format!("URI: {value}\nNAME: A\nDATE: 1/2/2024")).unwrap();
        catalogue.records().next().map(|record| record.uri().to_string())
    };
    for value in [r"C:\a b.txt", "see: http://x/", r"http:\\x\y", "http://x/a http://y/b"] {
        assert_eq!(uri(value), None, "{value}");
    }
    assert_eq!(uri("<URL:http://x/a b>").unwrap(), "http://x/a%20b");
    assert!(uri_catalogue::Date::parse_lenient("01/02/2024 10:00-11:00").is_err());
}

#[test]
fn an_address_in_a_file_is_repaired_where_a_paste_would_be_refused() {
    for (written, uri) in
        [("demo:a\u{2028}b", "demo:a%E2%80%A8b"), ("<http://http://h/é>", "http://http://h/%C3%A9")]
    {
        let file = format!("URI: {written}\nNAME: A\nDATE: 01/02/2024 08:05:00\n");
        let (catalogue, _) = Catalogue::parse_lenient(file).unwrap();
        assert_eq!(
            catalogue.records().map(|record| record.uri().to_string()).collect::<Vec<_>>(),
            [uri]
        );
    }
}
