//! Catalogues that were not saved as UTF-8.

use encoding_rs::*;
use uri_catalogue::{Catalogue, DiagnosticKind, ErrorKind, Repair};

fn record(name: &str) -> String {
    format!("URI: https://example.org/\r\nNAME: {name}\r\nDATE: 29/02/2024 08:31:32\r\n\r\n")
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn any_one_encoding_gives_the_text_and_one_note() {
    let legacy = |encoding: &'static Encoding, name: &'static str, repair| {
        let file = record("A") + &record(name).repeat(2);
        (encoding.encode(&file).0.into_owned(), name, repair, 6)
    };
    // U+0D0A and U+0A15 have the bytes of CR and LF.
    let wide = "\u{D0A}\u{A15}🙂 上海";
    let marked = format!("\u{FEFF}{}{}", record("A"), record(wide).repeat(2));
    for (file, name, repair, line) in [
        legacy(WINDOWS_1252, "Marées – café", Repair::Windows1252),
        legacy(WINDOWS_1251, "Расписание паромов", Repair::GuessedEncoding),
        legacy(WINDOWS_1250, "Rozkład rejsów: Świnoujście", Repair::GuessedEncoding),
        legacy(SHIFT_JIS, "港のフェリー時刻表", Repair::GuessedEncoding),
        legacy(GBK, "港口渡轮时刻表", Repair::GuessedEncoding),
        (utf16(&marked), wide, Repair::Utf16, 1),
        (marked.encode_utf16().flat_map(u16::to_be_bytes).collect(), wide, Repair::Utf16, 1),
    ] {
        let (catalogue, notes) = Catalogue::parse_lenient(&file).unwrap();
        assert!(catalogue.records().map(|it| it.name()).eq(["A", name, name]), "{catalogue:?}");
        let notes: Vec<_> = notes.iter().map(|note| (note.kind(), note.line())).collect();
        assert_eq!(notes, [(DiagnosticKind::Repaired(repair), line)]);
    }
}

#[test]
fn a_file_in_two_encodings_is_refused_with_the_cause() {
    use ErrorKind::{MixedEncoding, ZeroByte};
    let (plain, utf8) = (record("AB").into_bytes(), record("Café").into_bytes());
    let windows = WINDOWS_1252.encode(&record("Marées, café")).0.into_owned();
    let (bare, marked) = (utf16(&record("A")), utf16(&format!("\u{FEFF}{}", record("A"))));
    let utf32 = format!("\u{FEFF}{}", record("A"))
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect();
    for (file, kind) in [
        ([&utf8[..], &windows].concat(), MixedEncoding),
        ([&windows[..], &windows, &utf8].concat(), MixedEncoding),
        ([&marked[..], &plain].concat(), MixedEncoding),
        ([&marked[..], b"X-Pier: north\n"].concat(), MixedEncoding),
        ([&marked[..], b"I"].concat(), MixedEncoding),
        (b"NAME: \xE6\x97\xA5\xE6\x9C\xAC\xE8\xAA".into(), MixedEncoding),
        ([&plain[..], &bare].concat(), ZeroByte),
        (bare, ZeroByte),
        (utf32, ZeroByte),
    ] {
        let error = Catalogue::parse_lenient(&file).expect_err(&file.escape_ascii().to_string());
        assert_eq!(error.kind(), kind, "{}", file.escape_ascii());
        assert!(error.to_string().contains("as UTF-8"), "{error}");
    }
}

#[cfg(feature = "std")]
#[test]
fn a_reader_holds_only_so_much_to_decode() {
    use std::io::{BufReader, Read, repeat};
    let endless = BufReader::new(b"NAME: Caf\xE9\n".chain(repeat(b'\n')));
    let first = uri_catalogue::Reader::lenient(endless).max_record_len(100).next();
    assert!(first.unwrap().unwrap_err().to_string().contains("not UTF-8"));
}
