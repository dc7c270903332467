//! `Reader` and `Writer`.

use std::io::{self, BufRead, BufReader, Read};
use uri_catalogue::*;

const RECORD: &str = "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\n";

fn collect(reader: Reader<impl BufRead>) -> Result<(Catalogue, Vec<Diagnostic>), Error> {
    let (mut catalogue, mut diagnostics) = (Catalogue::new(), Vec::new());
    for event in reader {
        match event {
            Ok(Event::Record(record)) => catalogue.push(record).unwrap(),
            Ok(Event::Diagnostic(diagnostic)) => diagnostics.push(diagnostic),
            Err(StreamError::Format(error)) => return Err(error),
            Err(StreamError::Io(error)) => panic!("{error}"),
        }
    }
    Ok((catalogue, diagnostics))
}

#[test]
fn chunking_changes_nothing() {
    let messy = format!("{RECORD}ID: 1\r\n\r\n{RECORD}ID: 1\r\r\nX-a: é🙂\rb\n\r\nNAME: B\r");
    let utf16 = format!("\u{FEFF}{messy}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let long_first_lines = (4090..4100).map(|len| format!("{}\r\n{RECORD}", "a".repeat(len)));
    let texts = [messy.replace('\r', ""), format!("\u{FEFF}{messy}"), messy];
    for file in texts.into_iter().chain(long_first_lines).map(String::into_bytes).chain([utf16]) {
        let (strict, lenient) = (Catalogue::parse(&file), Catalogue::parse_lenient(&file));
        for size in [1, 2, 3, 7, 16, 64, 4096] {
            let source = || BufReader::with_capacity(size, &file[..]);
            assert_eq!(collect(Reader::new(source())), strict);
            assert_eq!(collect(Reader::lenient(source())), lenient);
        }
    }
}

#[test]
fn the_limit_is_exact_and_adjustable() {
    let file = format!("{RECORD}\r\n{}", RECORD.replace("A\r", "AB\r"));
    for size in [1, 1000] {
        let read = |max| {
            collect(
                Reader::new(BufReader::with_capacity(size, file.as_bytes())).max_record_len(max),
            )
        };
        assert_eq!(read(RECORD.len() - 1).unwrap().0.len(), 2);
        let error = read(RECORD.len() - 2).unwrap_err();
        assert_eq!(
            (error.kind(), error.span().start),
            (ErrorKind::RecordTooLong, RECORD.len() + 2)
        );
    }
}

#[test]
fn an_endless_line_ends_at_the_default_limit() {
    let mut reader = Reader::lenient(BufReader::new(io::repeat(b'a')));
    let Some(Err(StreamError::Format(error))) = reader.next() else { panic!() };
    assert_eq!(error.kind(), ErrorKind::RecordTooLong);
    assert!(reader.next().is_none());
}

#[test]
fn memory_is_one_record_and_the_ids() {
    let file: String = (1..=16_000).map(|id| format!("{RECORD}ID: {id}\r\n\r\n")).collect();
    let counted =
        allocation_counter::measure(|| assert_eq!(Reader::new(file.as_bytes()).count(), 16_000));
    assert!(counted.bytes_max < 600_000 && file.len() > 900_000, "{counted:?}");
    assert!(counted.count_total < 16_100, "one allocation a record: {counted:?}");
}

#[test]
fn a_failing_source_is_an_error_and_an_interruption_is_not() {
    struct Failing(Vec<io::ErrorKind>);
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(self.0.remove(0).into())
        }
    }
    let failing = Failing(vec![io::ErrorKind::Interrupted, io::ErrorKind::TimedOut]);
    let events: Vec<_> = Reader::new(BufReader::new(RECORD.as_bytes().chain(failing))).collect();
    assert!(
        matches!(&events[..], [Err(StreamError::Io(error))] if error.kind() == io::ErrorKind::TimedOut)
    );
}

#[test]
fn a_refused_record_leaves_nothing_behind() {
    let plain = Catalogue::parse(RECORD).unwrap().0.remove(0).unwrap();
    let numbered = plain.to_builder().field("ID", "1").build().unwrap();
    let accented = numbered.to_builder().category("é").build().unwrap();
    let mut writer = Writer::new(Vec::new());
    let refused =
        [&accented, &numbered, &numbered, &plain].map(|record| match writer.write(record) {
            Err(StreamError::Format(error)) => format!("{} {}", error.position(), error.field()),
            other => other.map(|()| String::new()).unwrap(),
        });
    assert_eq!(refused, ["0 CATEGORY", "", "2 ID", ""]);
    assert_eq!(writer.finish().unwrap(), format!("{RECORD}ID: 1\r\n\r\n{RECORD}").as_bytes());
}

#[test]
fn the_lenient_limit_is_on_each_record_though_no_blank_line_ends_it() {
    let read = |file: &str| collect(Reader::lenient(file.as_bytes()).max_record_len(100));
    assert_eq!(read(&RECORD.repeat(5)).unwrap().0.len(), 5);
    let error = read(&format!("{RECORD}{RECORD}{}", "X-a: b\r\n".repeat(10))).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::RecordTooLong, RECORD.len()));
}

#[test]
fn a_lenient_reader_holds_256_kib_of_records_with_no_blank_line() {
    let file = format!("{RECORD}X-a: {}\r\n", "a".repeat(10_000)).repeat(60);
    let mut unread = file.as_bytes();
    let source = BufReader::with_capacity(4096, &mut unread);
    assert!(Reader::lenient(source).any(|event| matches!(event, Ok(Event::Record(_)))));
    assert!((256 << 10..300 << 10).contains(&(file.len() - unread.len())));
}

#[test]
fn the_names_of_one_records_extensions_do_not_count_against_the_next() {
    let extensions =
        (0..12).map(|number| format!("X-{number}: a\r\n")).collect::<Vec<_>>().concat();
    let file = format!("{RECORD}{extensions}\r\n").repeat(2);
    assert_eq!(collect(Reader::new(file.as_bytes())).unwrap().1, []);
}
