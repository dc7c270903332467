//! Files that people have edited lose nothing in silence.

use uri_catalogue::ErrorKind::*;
use uri_catalogue::{Catalogue, Date, DiagnosticKind, ErrorKind, Repair};

const REST: &str = "NAME: A\nDATE: 25/12/2024 10:00:00\n";

/// One field of each record, and the line and cause of each drop.
fn read(file: impl AsRef<[u8]>, name: &str) -> (Vec<String>, Vec<(usize, ErrorKind)>) {
    let (catalogue, notes) = Catalogue::parse_lenient(file).unwrap();
    let values = catalogue.records().map(|record| record.get(name).unwrap_or("-").into());
    (values.collect(), notes.iter().filter_map(|n| Some((n.line(), n.cause()?.kind()))).collect())
}

fn lines_with(file: impl AsRef<[u8]>, repair: Repair) -> Vec<usize> {
    let (_, notes) = Catalogue::parse_lenient(file).unwrap();
    notes
        .iter()
        .filter(|n| n.kind() == DiagnosticKind::Repaired(repair))
        .map(|n| n.line())
        .collect()
}

#[test]
fn a_link_or_field_above_the_first_record_is_a_drop() {
    for (above, drops) in [
        ("Title: Tides", 1),
        ("see https://example.org/", 1),
        ("Ask at www.example.org", 1),
        ("- example.org/tides", 1),
        ("Titel: Gezeiten\nOrdner: Meer", 2),
        ("Links: 2024\n====", 0),
        ("Links:\nMine:", 0),
        ("Links of mine: old\nAnd of hers: new", 0),
        ("www.example.de", 1),
        ("example.de/tides", 1),
        ("example.org", 1),
        ("Saved from notes.txt", 0),
        ("Parts 1.a/b and v1.20/21", 0),
        ("My links, as of 10:30 (v1.2):", 0),
    ] {
        let (names, dropped) = read(format!("{above}\n\nURI: a:\n{REST}"), "NAME");
        assert_eq!((names.len(), dropped.len()), (1, drops), "{above}");
    }
}

#[test]
fn a_remark_is_reported_and_the_uri_kept() {
    let uri = |value: &str| read(format!("URI: {value}\n{REST}"), "URI");
    for address in ["http://x.example", "http://x/a/", "http://x/a.html", "http://x/a?b=c"] {
        for remark in
            [" (dead link)", " # see http://y/", " - old", "\tgone", " [404]", "\n  (dead)"]
        {
            let line = 1 + remark.matches('\n').count();
            assert_eq!(
                uri(&format!("{address}{remark}")),
                (vec![address.into()], vec![(line, Remark)])
            );
        }
    }
    assert_eq!(uri("http://x/ dead link"), (vec!["http://x/".into()], vec![(1, Remark)]));
    assert_eq!(uri("<http://x/a b> old"), (vec!["http://x/a%20b".into()], vec![(1, Remark)]));
    for whole in [
        "http://x/My File (1).pdf",
        "file:///A - B.mp3",
        "http://x/?q=a b",
        "javascript:if (a) b()",
    ] {
        assert_eq!(uri(whole), (vec![whole.replace(' ', "%20")], vec![]));
    }
}

#[test]
fn a_deeper_line_continues_its_field() {
    let file =
        format!("URI: http://x/\n\ta/\n\t#b\n{REST}DESCRIPTION:\n  one\n  name: two\n  # three\n");
    assert_eq!(read(&file, "URI"), (vec!["http://x/a/#b".into()], vec![]));
    assert_eq!(read(&file, "DESCRIPTION").0, ["one name: two # three"]);
    assert_eq!(lines_with(&file, Repair::Continuation), [2, 3, 7, 8, 9]);
    assert_eq!(
        read("URI: a:\nNAME: A\nDATE: 1 Feb 2024\n  10:00", "DATE").0,
        ["01/02/2024 10:00:00"]
    );
    assert_eq!(
        read(format!("URI: a:\n{REST}  or so"), "NAME"),
        (vec!["A".into()], vec![(4, InvalidDate)])
    );
    assert_eq!(
        read(format!("URI: a://b\n  c://d\n{REST}"), "URI"),
        (vec!["a://b".into()], vec![(2, Remark)])
    );
    for under_a_heading in
        ["URI: a:\n  name: A\n  date: 2024-02-01", "NAME: A\n  uri: a:\n  date: 2024-02-01"]
    {
        assert_eq!(read(under_a_heading, "NAME"), (vec!["A".into()], vec![]));
    }
}

/// Two records in every order of their fields, whole or without one field, and no blank line.
#[test]
fn a_missing_blank_line_gives_no_link_another_name() {
    let shapes = "UND UDN NUD NDU DUN DNU UN NU UD DU ND DN".split(' ');
    let record = |shape: &str, id: char| -> String {
        let line = |field| match field {
            'U' => format!("URI: a:{id}\n"),
            'N' => format!("NAME: {id}\n"),
            _ => "DATE: 25/12/2024 10:00:00\n".into(),
        };
        shape.chars().map(line).collect()
    };
    for first in shapes.clone() {
        for second in shapes.clone().filter(|second| first.len() + second.len() > 4) {
            let file = record(first, '1') + &record(second, '2');
            let ((uris, drops), (names, _)) = (read(&file, "URI"), read(&file, "NAME"));
            let is_whole = first.len() + second.len() == 6;
            assert_eq!(
                (uris.len() == 2, drops.is_empty()),
                (is_whole, is_whole),
                "{first} {second}"
            );
            assert!(
                uris.iter().zip(names).all(|(uri, name)| uri.ends_with(&name)),
                "{first} {second}"
            );
        }
    }
}

#[test]
fn an_uncertain_boundary_is_reported() {
    let file = format!("URI: a:\n{REST}CATEGORY: c\nURI: b:\n{REST}");
    assert_eq!(lines_with(&file, Repair::RecordAbove), [4]);
    let file = format!("URI: a:\n{REST}CATEGORY: c\n{REST}URI: b:\n");
    assert_eq!(read(file, "CATEGORY"), (vec!["-".into(); 2], vec![(4, UncertainBoundary)]));
    let file = format!("URI: a:\n{REST}---\nCATEGORY: c\nURI: b:\n{REST}");
    assert_eq!(read(file, "CATEGORY"), (vec!["-".into(), "c".into()], vec![]));
    let (names, drops) = read(format!("URI: a:\n{REST}").repeat(8000), "NAME");
    assert_eq!((names.len(), drops), (8000, vec![]));
}

fn dated(dates: &[&str]) -> String {
    dates.iter().map(|date| format!("URI: a:\nNAME: A\nDATE: {date}\n\n")).collect()
}

#[test]
fn one_month_first_date_puts_the_others_in_doubt() {
    let file = dated(&["3/4/2024", "05/06/2024 10:00:00", "7/7/2024", "12/25/2024", "1/2/2024"]);
    assert_eq!(lines_with(&file, Repair::DayFirst), [3, 7, 19]);
    assert_eq!(lines_with(file.replace("12/25", "25/12"), Repair::DayFirst), [0; 0]);
    let (catalogue, notes) = Catalogue::parse_month_first(&file).unwrap();
    assert!(catalogue.records().map(|record| record.date().month()).eq([3, 5, 7, 12, 1]));
    assert!(notes.iter().all(|note| !note.is_drop()));
    assert_eq!(Date::parse_month_first("25/12/2024").unwrap_err().kind(), NotMonthFirst);
}

#[test]
fn every_changed_value_is_reported_and_layout_once() {
    let file = b" URI: a:b c\n NAME: Caf\xE9\tB\n DATE: 2024-02-01\n\n".repeat(2);
    assert_eq!(lines_with(&file, Repair::Uri), [1, 5]);
    assert_eq!(lines_with(&file, Repair::Tab), [2, 6]);
    assert_eq!(lines_with(&file, Repair::Windows1252), [2]);
    assert_eq!(lines_with(&file, Repair::DatePrecision), [3, 7]);
    assert_eq!(lines_with(&file, Repair::Indentation), [1]);
}

#[test]
fn comments_rules_and_empty_fields_are_no_drops() {
    let file =
        format!("# mine\nURI: a:\n=====\n{REST}  # old\nRATING:\n; b\n// c\nX-a: \n\n* * *\n");
    assert_eq!(read(file, "NAME"), (vec!["A".into()], vec![]));
}

#[test]
fn dates_as_programs_write_them() {
    for typed in [
        "Thu, 01 Feb 2024 10:00:00 GMT",
        "Thu, 1 Feb 2024 04:00:00 -0600 (CST)",
        "Thursday, 01-Feb-2024 10:00:00 GMT",
        "Thu Feb  1 10:00:00 2024",
        "Thu Feb  1 11:00:00 CET 2024",
        "Thu  1 Feb 13:00:00 +03 2024",
        "Thu Feb  1 07:00:00 PM JST 2024",
        "Thu 01 Feb 2024 10:00:00 AM UTC",
        "Thu Feb 1 11:00:00 2024 +0100",
        "Thu Feb 01 2024 11:00:00 GMT+0100 (Central European Standard Time)",
        "February 1st, 2024 at 10:00",
        "1st of February 2024, 10:00 am",
        "20240201T100000Z",
        "20240201100000",
        "202402011000",
        "20240201 10:00",
        "2024-02-01 11:00 CET+0100",
        "@1706781600",
        "1706781600123",
        "1706781600123456",
    ] {
        assert_eq!(Date::parse_lenient(typed), Date::parse("01/02/2024 10:00:00"), "{typed}");
    }
    for (typed, kind) in [
        ("3/4/24", TwoDigitYear),
        ("Thursday, 01-Feb-24 10:00:00 GMT", TwoDigitYear),
        ("Thu Feb  1 10:00:00 CST 2024", AmbiguousZone),
        ("2024-02-01 10:00 IST", AmbiguousZone),
        ("Fri, 01 Feb 2024 10:00:00 GMT", WrongWeekday),
        ("20241301", InvalidMonth),
        ("2024", InvalidDate),
        ("2024-02-01 10:00 +24:00", InvalidDate),
        ("2024-02-01 10:00 +01:60", InvalidDate),
        ("2024-02-01 10:00 CET UTC", InvalidDate),
        ("2024-02-01 10:00 CET+0300", AmbiguousZone),
        ("2024-02-01 13:00 pm", InvalidTime),
        ("0706781600", InvalidDate),
        ("1706781600.x", InvalidDate),
    ] {
        assert_eq!(Date::parse_lenient(typed).map_err(|error| error.kind()), Err(kind), "{typed}");
    }
}

#[test]
fn a_rewritten_date_tells_whether_it_lost_precision() {
    for (typed, date, repair) in [
        ("20240201T103015Z", "01/02/2024 10:30:15", Repair::DateForm),
        ("2024-02-01 10:30:15.5", "01/02/2024 10:30:15", Repair::DatePrecision),
        ("1706781600000", "01/02/2024 10:00:00", Repair::DateForm),
        ("1706781600001", "01/02/2024 10:00:00", Repair::DatePrecision),
        ("946684800000", "01/01/2000 00:00:00", Repair::DateForm),
    ] {
        assert_eq!(read(dated(&[typed]), "DATE").0, [date]);
        assert_eq!(lines_with(dated(&[typed]), repair), [3], "{typed}");
    }
    let (_, notes) = Catalogue::parse_month_first(dated(&["3/4/2024 10:00:00"])).unwrap();
    assert_eq!(notes.last().unwrap().to_string(), "line 3: read a date month first");
}

#[test]
fn a_date_that_is_wrong_in_both_orders_puts_none_in_doubt() {
    assert_eq!(lines_with(dated(&["3/4/2024", "13/13/2024"]), Repair::DayFirst), [0; 0]);
}

#[test]
fn a_deeper_line_is_a_field_only_if_the_record_needs_it() {
    let date = "DATE: 2024-02-01";
    for (file, field, value) in [
        (format!("URI: urn:a:\n  id:7\n{REST}"), "URI", "urn:a:id:7"),
        (format!("{REST}CATEGORY: c\n  URI: a:b c"), "URI", "a:b%20c"),
        (format!("NAME: A\n  uri: none\nURI: a:\n{date}"), "NAME", "A uri: none"),
        ("URI: a:\nNAME: A\n  date: 2024-02-01".into(), "NAME", "A"),
        (format!("URI: a:\nNAME: A\n  DATE: none\n{date}"), "NAME", "A"),
        (format!("URI: a:\nNAME: A\n  date: none\n{date}"), "NAME", "A date: none"),
        (format!("CATEGORY: c\n  name: A\nURI: a:\n{date}"), "NAME", "A"),
        (format!("URI: a:\nCATEGORY: c\n  NAME: A\n{date}"), "NAME", "A"),
        (format!("URI: a:\nCATEGORY: c\n  name: B\n{REST}"), "CATEGORY", "c name: B"),
        // A tab leads to the next column of eight.
        (format!("URI: a:\n{REST}       CATEGORY: c\n\td"), "CATEGORY", "c d"),
        (format!("URI: a:\n{REST}        CATEGORY: c\n  \td"), "CATEGORY", "c"),
    ] {
        assert_eq!(read(&file, field).0, [value], "{file}");
    }
}

#[test]
fn a_repeated_field_starts_a_record_only_if_more_of_one_follows() {
    // Each word is a line: the field's initial, and a value that tells the records apart.
    let line = |word: &str| match word.split_at(1) {
        ("U", value) => format!("URI: a:{value}\n"),
        ("N", value) => format!("NAME: {value}\n"),
        ("R", value) => format!("RATING: {value}\n"),
        ("X", value) => format!("X-{value}: {value}\n"),
        _ => "DATE: 25/12/2024 10:00:00\n".into(),
    };
    for (lines, field, values) in [
        ("N1 N2 U1 D", "NAME", &["1"][..]),
        ("U1 N1 N2 D", "NAME", &["1"]),
        ("U1 N1 D N2 R1", "RATING", &["1"]),
        ("U1 N1 D U2 R2", "RATING", &["-"]),
        ("U1 N1 D R1 R2 U2 N2 D", "RATING", &["1", "-"]),
        ("X1 U1 N1 D X2 U2 N2 D", "X-2", &["-", "-"]),
        // The last record may have had the name above it, and so may the one before.
        ("U1 D N1 U2 D N2 U3 D", "NAME", &[]),
    ] {
        let file: String = lines.split(' ').map(line).collect();
        let (read, drops) = read(file, field);
        assert_eq!(read, values, "{lines}");
        assert!(!drops.is_empty(), "{lines}");
    }
}

#[test]
fn a_drop_has_its_cause_and_place() {
    use uri_catalogue::Field;
    for (lines, kind, blamed) in [
        ("www.example.org\nURI: a:", StrayText, "www.example.org"),
        ("URI: a:\nsome words", MissingSeparator, "some words"),
        ("URI: a://b/ (dead)", Remark, "(dead)"),
        ("URI: a://b/\n  c\u{1}", ControlCharacter, "\u{1}"),
        ("URI: a:\nDATE:", EmptyValue(Field::Date), ""),
    ] {
        let (catalogue, notes) = Catalogue::parse_lenient(format!("{lines}\n{REST}")).unwrap();
        let drop = notes.iter().find(|note| note.is_drop()).unwrap();
        let cause = drop.cause().unwrap();
        assert_eq!((catalogue.len(), cause.kind(), &drop.text()[cause.span()]), (1, kind, blamed));
    }
    let (_, notes) = Catalogue::parse_lenient(format!("URI: a://b:8c/\n{REST}")).unwrap();
    assert_eq!(notes.iter().find_map(|note| note.cause()).unwrap().span(), 12..13);
}

#[test]
fn an_address_is_whole_only_after_what_looks_like_a_files_extension() {
    for (value, uri) in [
        ("http://x/v1.20 notes", "http://x/v1.20%20notes"),
        ("http://x/a.b-c notes", "http://x/a.b-c%20notes"),
        ("http://x/a  notes", "http://x/a"),
        ("http://x/a。", "http://x/a%E3%80%82"),
    ] {
        assert_eq!(read(format!("URI: {value}\n{REST}"), "URI").0, [uri]);
    }
}
