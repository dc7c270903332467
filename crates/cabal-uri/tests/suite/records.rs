//! The well-known file and the TXT record.

use cabal_uri::{CabalUri, ErrorKind, Key, TtlUnit, TxtRecord, WellKnown};
use std::time::Duration;

const KEY: &str = "1eef9ad64e284691b7c6f6310e39204b5f92765e36102046caaa6a7ff8c02d74";

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = format!("cabal://{KEY}\nttl=3600\nnote=café = 1\n");
    let messy = format!(
        "\r\n  cabal://{KEY}\t\r\n \r\nTTL = 3600\u{A0}\rnote= café = 1 \r\nttl=3600\r\n\u{1A}"
    );
    for text in [&clean, &messy, &format!("\u{FEFF}{clean}")] {
        assert_eq!(WellKnown::parse(text).unwrap().to_bytes(), clean.as_bytes());
    }
}

#[test]
fn a_bad_file_names_the_cause_and_place() {
    use ErrorKind::*;
    let after_key = |lines: &str| format!("cabal://{KEY}\n{lines}\n");
    for (file, kind, blamed) in [
        (" \n".into(), EmptyRecord, ""),
        ("\u{FEFF}\n<html>".into(), WebPage, "<"),
        ("ttl=1".into(), WrongScheme, ""),
        ("\n cabal://example.org".into(), RecordWithoutKey, "example.org"),
        (after_key("ttl=1h"), InvalidTtl, "ttl=1h"),
        (after_key("ttl=+1"), InvalidTtl, "ttl=+1"),
        (after_key("ttl=1\nttl=2"), ConflictingTtls, "ttl=2"),
        (after_key("hello"), InvalidEntry, "hello"),
        (after_key("a=\u{1B}"), InvalidEntry, "a=\u{1B}"),
        (after_key("cabal://a.org?x=1"), ConflictingKeys, "cabal://a.org?x=1"),
    ] {
        let error = WellKnown::parse(&file).unwrap_err();
        assert_eq!((error.kind(), &file[error.span()]), (kind, blamed));
    }
    assert_eq!(WellKnown::parse(b"\xFF\xFEc\0").unwrap_err().kind(), InvalidEncoding);
    assert_eq!(WellKnown::parse(b"a=\xE9").unwrap_err().kind(), InvalidEncoding);
}

#[test]
fn a_written_file_has_only_what_was_given() {
    let mut record = WellKnown::new(CabalUri::from(Key::parse(KEY).unwrap())).unwrap();
    assert_eq!(record.ttl(), None);
    record.set_ttl(Some(Duration::from_secs(2)), TtlUnit::Milliseconds);
    assert_eq!(record.ttl_in(TtlUnit::Seconds), Some(Duration::from_secs(2000)));
    record.set_ttl(Some(Duration::from_secs(2)), TtlUnit::Seconds);
    for (name, value) in
        [("a", "b\nttl=9"), ("TTL", "9"), ("a=b", "c"), ("", "c"), ("a", " b"), ("cabal://", "")]
    {
        assert_eq!(record.push_entry(name, value).unwrap_err().kind(), ErrorKind::InvalidEntry);
    }
    assert_eq!(record.to_string(), format!("cabal://{KEY}\nttl=2\n"));
}

#[test]
fn every_deployed_txt_form_is_read() {
    let (head, tail) = KEY.split_at(9);
    for text in [
        format!("cabalkey=cabal://{KEY}"),
        format!("cabalkey={KEY}"),
        format!("cabal://{KEY}"),
        format!(" CabalKey= {KEY}\n"),
        format!("\"cabalkey={head}\" \"{tail}\""),
        format!("\"cabalkey\\061\\{KEY}\"").replacen("\\1", "\\049", 1),
    ] {
        assert_eq!(
            TxtRecord::parse(&text).unwrap().unwrap().to_string(),
            format!("cabalkey=cabal://{KEY}"),
            "{text}"
        );
    }
    for unrelated in [&b"v=spf1 -all"[..], b"", b"\xFF", b"\"open", KEY.as_bytes(), b"xcabalkey=1"]
    {
        assert_eq!(TxtRecord::parse(unrelated), Ok(None));
    }
}

#[test]
fn a_bad_txt_record_is_an_error_not_an_absence() {
    for (text, kind, span) in [
        ("cabalkey=example.org", ErrorKind::RecordWithoutKey, 9..20),
        ("cabalkey=", ErrorKind::MissingAddress, 9..9),
        (&format!("cabalkey={}", &KEY[1..]), ErrorKind::KeyLength, 9..72),
        ("\"cabalkey=", ErrorKind::InvalidQuoting, 0..10),
    ] {
        let error = TxtRecord::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span));
    }
}

#[test]
fn an_answer_gives_one_cabal_in_any_order_or_a_conflict() {
    let find = |first: &str, second: &str| {
        let [forward, backward] =
            [[[first], ["v=spf1"], [second]], [[second], ["v=spf1"], [first]]].map(|answer| {
                TxtRecord::find(answer)
                    .map(|found| found.map(|it| it.uri().normalize().to_string()))
                    .map_err(|error| error.kind())
            });
        assert_eq!(forward, backward);
        forward
    };
    let (bare, extended) = (format!("cabalkey={}", KEY.to_uppercase()), format!("cabal://{KEY}?a"));
    assert_eq!(find("a", "b"), Ok(None));
    assert_eq!(find(&bare, &extended), Ok(Some(extended.clone())));
    assert_eq!(find(&bare, &bare.replace('1', "2")), Err(ErrorKind::ConflictingKeys));
    assert_eq!(find(&extended, &format!("{extended}b")), Err(ErrorKind::ConflictingQueries));
}
