//! Every line is kept or reported, what is kept writes back, and chunking changes nothing.
#![no_main]

use std::io::BufReader;
use uri_catalogue::{Catalogue, DiagnosticKind, Event, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut streamed = Reader::new(BufReader::with_capacity(1 + bytes.len() % 19, bytes));
    let (catalogue, diagnostics) = match Catalogue::parse(bytes) {
        Ok(read) => read,
        Err(error) => {
            return assert_eq!(
                streamed.next().unwrap().unwrap_err().to_string(),
                error.to_string()
            );
        }
    };
    let (records, others): (Vec<_>, Vec<_>) =
        streamed.map(Result::unwrap).partition(|event| matches!(event, Event::Record(_)));
    assert!(records.into_iter().eq(catalogue.records().cloned().map(Event::Record)));
    assert!(others.into_iter().eq(diagnostics.iter().cloned().map(Event::Diagnostic)));

    let mut kept = bytes.to_vec();
    for dropped in &diagnostics {
        assert!(dropped.text().get(dropped.cause().unwrap().span()).is_some());
        if dropped.kind() == DiagnosticKind::DroppedField && bytes[dropped.span()].is_ascii() {
            assert_eq!(dropped.text().as_bytes(), &bytes[dropped.span()]);
        }
        kept[dropped.span()].fill(b'\n');
    }
    let written = catalogue.to_bytes().unwrap();
    assert!(lines(&kept).eq(lines(&written)));
    assert_eq!(Catalogue::parse(&written).unwrap(), (catalogue, vec![]));
});

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty())
}
