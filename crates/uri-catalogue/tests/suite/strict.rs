//! `parse`: what is dropped, and what is said about it.

use uri_catalogue::ErrorKind::*;
use uri_catalogue::{Catalogue, DiagnosticKind, Field};

const RECORD: &str = "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\n";

#[test]
fn a_bad_field_costs_only_itself() {
    let clean = Catalogue::parse(RECORD).unwrap().0;
    for (line, kind, blamed) in [
        ("COLOUR: red", UnknownField, "COLOUR"),
        ("rating: 3", UnknownField, "rating"),
        ("x-a: b", UnknownField, "x-a"),
        (": b", UnknownField, ""),
        ("X-a.b: c", InvalidFieldName, "."),
        (" RATING: 3", InvalidFieldName, " "),
        ("RATING:3", MissingSeparator, "RATING:3"),
        (" ", MissingSeparator, " "),
        ("CATEGORY: ", EmptyValue(Field::Category), ""),
        ("X-a:", EmptyValue(Field::Extension), ""),
        ("NAME: B", DuplicateField(Field::Name), "B"),
        ("X-a: b\tc", ControlCharacter, "\t"),
        ("X-a: \u{7F}", ControlCharacter, "\u{7F}"),
        ("X-a: café", NotAscii, "é"),
        ("X-a: b\rc", LineBreak, "\r"),
        ("X-a: b\nX-c: d", LineBreak, "\n"),
        ("RATING: 3 ", InvalidRating, "3 "),
        ("LANGUAGE: en_GB", InvalidLanguage, "_"),
        ("TYPE: text/html;", InvalidMediaType, ";"),
        ("ID: 0", InvalidId, "0"),
    ] {
        let file = format!("{RECORD}{line}\r\n");
        let (catalogue, diagnostics) = Catalogue::parse(&file).unwrap();
        assert_eq!(catalogue, clean, "{line}");
        let [dropped] = &diagnostics[..] else { panic!("{diagnostics:?}") };
        assert_eq!((dropped.line(), dropped.text(), &file[dropped.span()]), (4, line, line));
        let cause = dropped.cause().unwrap();
        assert_eq!((cause.kind(), &line[cause.span()]), (kind, blamed));
    }
}

#[test]
fn a_record_without_a_required_field_is_reported_whole() {
    for (from, to, field) in [
        ("demo:a", "/a", Field::Uri),
        ("NAME: A\r\n", "", Field::Name),
        ("29/", "30/", Field::Date),
    ] {
        let bad = RECORD.replace(from, to);
        let file = format!("\r\n{RECORD}\r\n\r\n{bad}\r\n{RECORD}\r\n");
        let (catalogue, diagnostics) = Catalogue::parse(&file).unwrap();
        let dropped = diagnostics.last().unwrap();
        assert_eq!((catalogue.len(), dropped.kind()), (2, DiagnosticKind::DroppedRecord));
        assert_eq!(dropped.cause().unwrap().kind(), MissingField(field));
        assert_eq!((dropped.line(), dropped.text()), (7, bad.trim_end()));
        assert_eq!(&file[dropped.span()], dropped.text());
    }
}

#[test]
fn values_are_kept_to_the_byte() {
    let (catalogue, _) = Catalogue::parse(format!("{RECORD}X-:  a: b \r\nID: 007")).unwrap();
    let record = catalogue.records().next().unwrap();
    assert_eq!((record.get("X-"), record.get("ID")), (Some(" a: b "), Some("007")));
}

#[test]
fn the_first_valid_duplicate_stands() {
    let extensions: String = (0..20).map(|n| format!("X-{n}: first\r\n")).collect();
    let again = extensions.replace("first", "second");
    let file =
        format!("DATE: soon\r\n{RECORD}{extensions}{again}RATING: 9\r\nRATING: 2\r\nRATING: 3");
    let (catalogue, diagnostics) = Catalogue::parse(file).unwrap();
    let record = catalogue.records().next().unwrap();
    assert!(record.extensions().map(|(_, value)| value).eq(["first"; 20]));
    assert_eq!((record.get("RATING"), diagnostics.len()), (Some("2"), 23));
}

#[test]
fn ids_are_unique_by_value_among_the_records_that_stay() {
    let long = "9".repeat(50);
    let ids = ["7", "007", "3", "03\r\nID: 4", &long, &format!("0{long}")];
    let records = ids.map(|id| format!("{RECORD}ID: {id}\r\n")).join("\r\n");
    let (catalogue, _) = Catalogue::parse(format!("NAME: lost\r\nID: 7\r\n\r\n{records}")).unwrap();
    let kept: Vec<_> = catalogue.records().map(|record| record.get("ID")).collect();
    assert_eq!(kept, [Some("7"), None, Some("3"), Some("4"), Some(&long), None]);
    assert_eq!(catalogue.position(&"3".parse().unwrap()), Some(2));
}

#[test]
fn a_wrong_encoding_or_line_ending_is_one_error() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (file, kind) in [
        (format!("\u{FEFF}{RECORD}").into_bytes(), ByteOrderMark),
        (utf16(&format!("\u{FEFF}{RECORD}")), WideEncoding),
        (RECORD.replace('\r', "").into_bytes(), WrongLineEnding),
        ((RECORD.replace('\r', "") + "\n" + RECORD).into_bytes(), WrongLineEnding),
        (RECORD.replace('\n', "").repeat(200).into_bytes(), WrongLineEnding),
        (RECORD.replace('\r', "\r\r").into_bytes(), WrongLineEnding),
    ] {
        let error = Catalogue::parse(&file).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains("parse_lenient"));
        assert!(Catalogue::parse_lenient(&file).unwrap().1.iter().all(|note| !note.is_drop()));
    }
}

#[test]
fn line_numbers_are_an_editors() {
    let (_, diagnostics) = Catalogue::parse(format!("{RECORD}a\nb\r\nc")).unwrap();
    assert!(diagnostics.iter().map(|dropped| dropped.line()).eq([4, 6]));
}

#[test]
fn a_diagnostic_is_its_place_and_its_message() {
    let file = "URI: demo:a\nNAME: A\nDATE: 29/02/2024 08:31:32\nRATING: 6\n";
    let (_, found) = Catalogue::parse_lenient(file).unwrap();
    let [repair, drop] = &found[..] else { panic!("{found:?}") };
    assert_eq!([repair.place(), repair.message()], ["line 1", "read line endings other than CRLF"]);
    assert_eq!(drop.message(), format!("dropped a field: {}", drop.cause().unwrap()));
    assert_eq!(drop.to_string(), format!("line 4: {}", drop.message()));
}
