//! Every line is kept or reported, what is kept writes back, and chunking changes nothing.
//! Typed values say what their fields say, and IDs find their records after edits and merges.
#![no_main]

use std::io::BufReader;
use uri_catalogue::{
    Catalogue, Date, DiagnosticKind, Event, Language, MediaType, Rating, Reader, Record,
};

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
    assert_eq!(Catalogue::parse(&written).unwrap(), (catalogue.clone(), vec![]));
    catalogue.records().for_each(check_values);
    check_merge(&catalogue);
    check_edits(catalogue, bytes.len());
});

fn check_values(record: &Record) {
    assert!(record.fields().all(|(name, _)| record.get(name).is_some()));
    assert!(record.extensions().eq(record.fields().filter(|(name, _)| name.starts_with("X-"))));
    assert_eq!(
        [Some(record.uri().as_str()), Some(record.name()), record.category(), record.description()],
        ["URI", "NAME", "CATEGORY", "DESCRIPTION"].map(|name| record.get(name))
    );
    assert_eq!(Date::from_unix_seconds(record.date().unix_seconds()), Some(record.date()));
    let rating = record.get("RATING").map(|digits| Rating::new(digits.parse().unwrap()).unwrap());
    assert_eq!(record.rating(), rating);
    if let Some(language) = record.language() {
        let primary = language.as_str().split('-').next().unwrap();
        assert!(language.is_within(Language::parse(primary).unwrap()));
    }
    if let Some(media_type) = record.media_type() {
        let bare = MediaType::parse(media_type.essence()).unwrap();
        assert!(media_type.is(bare.as_str()));
        assert_eq!(media_type.parameters().next().is_none(), bare.as_str() == media_type.as_str());
    }
}

/// Each record is merged with its neighbours, as if all had one link, and then with itself.
fn check_merge(catalogue: &Catalogue) {
    let same = |record: &Record| record.to_builder().field("URI", "a:").build().unwrap();
    let mut all = catalogue.clone();
    let merged = all.merge(catalogue.records().map(same).chain(catalogue.clone()));
    assert_eq!(
        (all.len(), merged.added + merged.duplicates),
        (catalogue.len() + merged.added, 2 * catalogue.len())
    );
    assert!(merged.added <= 1);
    check_ids(&all);
    assert_eq!(Catalogue::parse(all.to_bytes().unwrap()).unwrap(), (all, vec![]));
}

fn check_edits(mut catalogue: Catalogue, choice: usize) {
    let Some(position) = choice.checked_rem(catalogue.len()) else { return };
    check_ids(&catalogue);
    let removed = catalogue.remove(position).unwrap();
    check_ids(&catalogue);
    if let Ok(replaced) = catalogue.replace(0, removed) {
        catalogue.push(replaced).unwrap();
    }
    check_ids(&catalogue);
    catalogue.retain(|record| record.rating().is_none());
    check_ids(&catalogue);
}

fn check_ids(catalogue: &Catalogue) {
    let next = catalogue.next_id();
    for record in catalogue {
        assert!(record.id().is_none_or(|id| catalogue.get(&id) == Some(record) && id < next));
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty())
}
