//! Round trips over generated values.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use smallweb_text::properties::accepted;
use uri_catalogue::{Catalogue, Date, Record};

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn catalogues_round_trip(catalogue in any::<Catalogue>()) {
        let file = catalogue.to_bytes()?;
        prop_assert_eq!(Catalogue::parse(&file)?, (catalogue, vec![]));
    }

    #[test]
    fn records_rebuild_alike(record in any::<Record>()) {
        prop_assert_eq!(record.to_builder().build()?, record);
    }

    #[test]
    fn any_text_survives_a_file(record in any::<Record>(), text in "(?s)(.|[ %\r\n]){1,12}") {
        let built = record.to_builder().exact_name(&text).exact_description(&text).build()?;
        let file = Catalogue::from_records([built])?.to_bytes()?;
        prop_assert_eq!(Catalogue::parse(&file)?.1, vec![]);
        let (read, _) = Catalogue::parse_lenient(&file)?;
        prop_assert_eq!(read[0].exact_name(), &*text);
        prop_assert_eq!(read[0].exact_description().unwrap(), &*text);
    }

    #[test]
    fn offsets_agree_with_jiff(date in any::<Date>(), hours in -23i8..24, minutes in 0u8..60) {
        prop_assume!((1..9999).contains(&date.year()));
        let typed = format!(
            "{:04}-{:02}-{:02}T{:02}:00:00{hours:+03}:{minutes:02}",
            date.year(), date.month(), date.day(), date.hour()
        );
        let (catalogue, _) = Catalogue::parse_lenient(format!("URI:a:\nNAME:a\nDATE:{typed}"))?;
        let expected = typed.parse::<jiff::Timestamp>()?.strftime("%d/%m/%Y %H:%M:%S").to_string();
        prop_assert_eq!(catalogue.records().next().unwrap().date().to_string(), expected);
    }
}

#[test]
fn damage_is_never_silent() {
    let damage = any::<(Catalogue, prop::sample::Index, u8)>();
    let count = accepted(256, damage, |(catalogue, at, byte)| {
        let mut file = catalogue.to_bytes()?;
        file.insert(at.index(file.len() + 1), byte);
        let Ok((read, diagnostics)) = Catalogue::parse(&file) else { return Ok(0) };
        prop_assert_eq!(read.to_bytes()? == file, diagnostics.is_empty());
        Ok(1)
    });
    assert!(count > 240, "{count}");
}

#[cfg(feature = "bookmarks")]
#[test]
fn any_title_comes_back_from_markdown_and_csv() {
    use uri_catalogue::bookmarks::{Exporter, Format, import};
    let text = "([ -~]|[ \n\t'/é\u{A0}]){0,9}[!-~]([ -~]|[ \n\r]){0,3}";
    let count = accepted(512, (any::<Record>(), text), |(record, text)| {
        let record = Record::builder()
            .uri(&record.uri())
            .date(record.date())
            .exact_name(&text)
            .exact_category(&text)
            .build()?;
        for format in [Format::Markdown, Format::Csv] {
            let mut file = Vec::new();
            Exporter::new(format).private(true).write(&mut file, [&record])?;
            let (read, _) = import(&file)?;
            prop_assert_eq!((read.len(), read[0].uri()), (1, record.uri()));
            prop_assert_eq!(
                (&*read[0].exact_name(), &*read[0].exact_category().unwrap()),
                (&*text, &*text)
            );
        }
        Ok(1)
    });
    assert_eq!(count, 512);
}

#[test]
fn a_merge_keeps_or_reports_every_value() {
    let count = accepted(256, any::<(Catalogue, Catalogue)>(), |(mut ours, theirs)| {
        // Every other link is one of ours.
        let shared =
            |(at, record): (usize, Record)| match ours.records().nth(at).filter(|_| at % 2 == 0) {
                Some(own) => record.to_builder().uri(&own.uri()).build().unwrap(),
                None => record,
            };
        let theirs: Vec<_> = theirs.into_iter().enumerate().map(shared).collect();
        let merged = ours.merge(theirs.clone());
        for (name, value) in
            theirs.iter().flat_map(Record::fields).filter(|it| !it.0.starts_with("X-Exact-"))
        {
            let is_kept = ours.records().any(|it| it.get(name) == Some(value));
            prop_assert!(is_kept || merged.differences.iter().any(|it| it.field == name), "{name}");
        }
        prop_assert_eq!(Catalogue::parse(ours.to_bytes()?)?, (ours, vec![]));
        Ok(merged.duplicates)
    });
    assert!(count > 50, "{count}");
}
