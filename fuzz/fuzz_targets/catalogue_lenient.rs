//! Lenient reading gives valid records, notes every departure, and does not depend on chunking or sharing.
#![no_main]

use std::io::BufReader;
use std::sync::Arc;
use uri_catalogue::{Catalogue, Date, Event, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((catalogue, diagnostics)) = Catalogue::parse_lenient(bytes) else {
        assert!(Reader::lenient(bytes).any(|event| event.is_err()));
        return assert!(bytes.contains(&0) || str::from_utf8(bytes).is_err());
    };
    for diagnostic in &diagnostics {
        assert!(bytes.get(diagnostic.span()).is_some() || str::from_utf8(bytes).is_err());
        assert!(
            diagnostic.cause().is_none_or(|cause| diagnostic.text().get(cause.span()).is_some())
        );
    }
    if let Ok(text) = str::from_utf8(bytes) {
        let shared = Catalogue::parse_lenient_shared(&Arc::new(text.into())).unwrap();
        assert_eq!((&shared.0, &shared.1), (&catalogue, &diagnostics));
    }
    // An empty file in UTF-16 has no line to note its encoding on.
    if diagnostics.is_empty() && !matches!(bytes, [0xFF, 0xFE] | [0xFE, 0xFF]) {
        assert_eq!(Catalogue::parse(bytes).unwrap(), (catalogue.clone(), vec![]));
    }
    for record in &catalogue {
        assert_eq!(&record.to_builder().build().unwrap(), record);
        let ascii = record.to_ascii().unwrap();
        assert_eq!(ascii.exact_name(), record.exact_name());
        Catalogue::from_records([ascii]).unwrap().to_bytes().unwrap();
    }
    if let Ok(written) = catalogue.to_bytes() {
        assert_eq!(Catalogue::parse_lenient(written).unwrap(), (catalogue, vec![]));
    }

    let events = |chunk_len| {
        let reader =
            Reader::lenient(BufReader::with_capacity(chunk_len, bytes)).max_record_len(300);
        reader.map(|event| event.map_err(|error| error.to_string()))
    };
    assert!(events(1 + bytes.len() % 19).eq(events(1 + bytes.len())));

    let (month_first, _) = Catalogue::parse_month_first(bytes).unwrap();
    let streamed = Reader::month_first(bytes).map(Result::unwrap);
    let records = streamed.filter(|event| matches!(event, Event::Record(_)));
    assert!(records.eq(month_first.into_iter().map(Event::Record)));

    let text = String::from_utf8_lossy(bytes);
    for read in [Date::parse_lenient(&text), Date::parse_month_first(&text)] {
        match read {
            Ok(date) => assert_eq!(Date::parse(&date.to_string()), Ok(date)),
            Err(error) => assert!(text.get(error.span()).is_some()),
        }
    }
});
