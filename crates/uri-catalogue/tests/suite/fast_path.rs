//! The fast path takes only whole records. So a `Reader` that gets one byte at a time reads line by
//! line, and must give the same events as one that gets the whole file.

use std::io::BufReader;
use uri_catalogue::{Event, Reader};

const FIRST: &str = "URI: demo:a\r\nNAME: A\r\nDATE: 01/02/2024 08:31:32\r\nID: 1\r\n\r\n";
const FULL: &str = "X-a: 1\r\nURI: http://h/p\r\nNAME: B b\r\nID: 2\r\nDATE: 03/04/2024 08:31:32\r\n\
    CATEGORY: c\r\nX-b_: d: e\r\nDESCRIPTION: f\r\nRATING: 5\r\nLANGUAGE: en-GB\r\nTYPE: a/b; c=d\r\n\r\n";
/// Its drops show the line number, the offset, the IDs taken and the dates in doubt.
const LAST: &str = "Title\r\nURI: demo:z\r\nNAME: Z\r\nID: 2\r\nDATE: 12/25/2024 08:31:32\r\n";

type Source<'a> = BufReader<&'a [u8]>;
type Open<'a> = fn(Source<'a>) -> Reader<Source<'a>>;

fn assert_alike<'a>(readers: &[Open<'a>], file: &'a [u8], max_record_len: usize) {
    for reader in readers {
        let events = |chunk_len| -> Vec<Result<Event, String>> {
            let source = BufReader::with_capacity(chunk_len, file);
            let events = reader(source).max_record_len(max_record_len);
            events.map(|event| event.map_err(|error| format!("{error:?}"))).collect()
        };
        assert_eq!(events(file.len()), events(1), "{}", file.escape_ascii());
    }
}

fn assert_alike_in_a_file(middle: &[u8]) {
    let file = [FIRST.as_bytes(), middle, LAST.as_bytes()].concat();
    assert_alike(&[Reader::new, Reader::lenient], &file, usize::MAX);
    let with_lf: Vec<_> = file.into_iter().filter(|&byte| byte != b'\r').collect();
    assert_alike(&[Reader::lenient], &with_lf, usize::MAX);
}

#[test]
fn a_byte_added_changed_or_removed_anywhere() {
    for at in 0..FULL.len() {
        let (before, after) = FULL.as_bytes().split_at(at);
        assert_alike_in_a_file(&[before, &after[1..]].concat());
        for &byte in b" :\r\n\t\0#1x\x7F\xE9" {
            assert_alike_in_a_file(&[before, &[byte], after].concat());
            assert_alike_in_a_file(&[before, &[byte], &after[1..]].concat());
        }
    }
}

#[test]
fn a_line_added_or_removed_anywhere() {
    let lines: Vec<_> = FULL.split_inclusive('\n').collect();
    let others = ["---\r\n", "# note\r\n", "  more\r\n", "X-c: \r\n", "X-: a\r\n", "ID: 1\r\n"];
    for at in 0..lines.len() {
        let (before, after) = lines.split_at(at);
        assert_alike_in_a_file([before, &after[1..]].concat().concat().as_bytes());
        for &line in lines.iter().chain(&others) {
            assert_alike_in_a_file([before, &[line], after].concat().concat().as_bytes());
        }
    }
}

#[test]
fn any_two_slips_in_a_record() {
    let slips = [
        ("X-a: 1", "x-a :1"),
        ("X-a: 1", "X-b_: é"),
        ("h/p", "h/é (dead)"),
        ("h/p", "h/p\r\n  q"),
        ("URI: http", "URI: 1"),
        ("NAME: B b", "Name：B\u{A0}"),
        ("NAME: B b", "NAME:\r\n  B \r\n é\u{85}"),
        ("NAME: B b", "NAME: "),
        ("\r\nID: 2", "\r\n  more\r\nID: 1"),
        ("\r\nID: 2", "\r\n  date: 2024-01-02\r\nID: 2"),
        ("\r\nID: 2", "\r\n \u{A0}\r\nID: 2"),
        ("03/04/2024", "2024-04-03"),
        ("03/04/2024", "03/14/2024"),
        ("DATE: ", "DATE:  "),
        ("CATEGORY: c", "CATEGORY:"),
        ("CATEGORY: c", "\u{FEFF}CATEGORY: É’S"),
        ("CATEGORY: c", "uri: demo:c"),
        ("RATING: 5", "RATING: 6 "),
        ("c=d", "c=d\r\n e"),
    ];
    for (old, new) in slips {
        for (other_old, other_new) in slips {
            let record = FULL.replacen(old, new, 1).replacen(other_old, other_new, 1);
            // Twice, since a repair of layout is reported only the first time.
            assert_alike_in_a_file(record.repeat(2).as_bytes());
            let after_1252 =
                [b"NAME: Caf\xE9\r\n\r\n", record.as_bytes(), LAST.as_bytes()].concat();
            assert_alike(&[Reader::lenient, Reader::month_first], &after_1252, usize::MAX);
        }
    }
}

#[test]
fn what_comes_before_and_after_a_record() {
    let wide = |unit: fn(u16) -> [u8; 2]| FIRST.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let (little, big) = (wide(u16::to_le_bytes), wide(u16::to_be_bytes));
    let typed = FIRST.replace('\r', "");
    let texts = ["", "\n", "---\r\n\r\n", "My links\r\n\r\n", FIRST, FULL, LAST, &typed];
    let mut pieces = texts.map(str::as_bytes).to_vec();
    pieces.extend([&little[..], &little[1..], &big, &big[1..]]);
    for before in &pieces {
        for after in &pieces {
            for record in [FULL.to_owned(), FULL.replace('\r', "")] {
                let file = [before, &b"\r\n"[..], record.as_bytes(), after, LAST.as_bytes()];
                assert_alike(
                    &[Reader::new, Reader::lenient, Reader::month_first],
                    &file.concat(),
                    usize::MAX,
                );
            }
        }
    }
}

#[test]
fn lines_and_records_of_every_length() {
    for len in (1..140).chain([16_000, 17_000]) {
        assert_alike_in_a_file(FULL.replace("B b", &"b".repeat(len)).as_bytes());
    }
    for max_record_len in 0..FULL.len() + 3 {
        let file = [FIRST, FULL, LAST].concat();
        assert_alike(&[Reader::new, Reader::lenient], file.as_bytes(), max_record_len);
    }
}
