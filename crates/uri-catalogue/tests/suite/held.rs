//! Records in memory: they are packed, and give back what was put in.

use uri_catalogue::{Catalogue, Id, Record};

const REQUIRED: [(&str, &str); 3] = [("NAME", "A"), ("DATE", "29/02/2024 08:31:32"), ("URI", "a:")];

fn build(fields: &[(&str, &str)]) -> Record {
    let builder = Record::builder();
    fields.iter().fold(builder, |builder, field| builder.field(field.0, field.1)).build().unwrap()
}

fn numbered(id: Option<u64>) -> Record {
    let record = build(&REQUIRED);
    id.map_or(record.clone(), |id| record.to_builder().id(&Id::new(id).unwrap()).build().unwrap())
}

#[test]
fn values_of_any_length_and_content_come_back() {
    for len in [1, 63, 64, 126, 127, 128, 129, 16_383, 16_384, 1 << 21] {
        for unit in ["\0", "\t", "\x7F", "X", "é"] {
            let text = unit.repeat(len);
            let around = [("X-a", &*text), ("CATEGORY", &text), ("X-b", &text)];
            let fields = [&around[..], &REQUIRED].concat();
            let record = build(&fields);
            assert!(record.fields().eq(fields.iter().copied()), "{len} of {unit:?}");
            assert!(fields.iter().all(|&(name, value)| record.get(name) == Some(value)));
            assert_eq!((record.extensions().len(), record.description()), (2, None));
        }
    }
}

#[test]
fn each_standard_field_comes_back_at_each_short_length() {
    for len in 1..140 {
        let (word, number) = ("a".repeat(len), format!("{:0len$}", 1));
        let (uri, media_type) = (format!("{word}:"), format!("a/{word}"));
        let language = "a-".repeat((len - 1) / 2) + &word[..2 - len % 2];
        let fields = [
            ("ID", &*number),
            ("URI", &uri),
            ("NAME", &word),
            ("TYPE", &media_type),
            ("CATEGORY", &word),
            ("DATE", "29/02/2024 08:31:32"),
            ("DESCRIPTION", &word),
            ("RATING", &number),
            ("LANGUAGE", &language),
            ("X-a", &word),
        ];
        assert!(build(&fields).fields().eq(fields), "{len}");
    }
}

#[test]
fn an_extension_keeps_its_place_among_all_nine_fields() {
    let optional = [("ID", "1"), ("RATING", "2"), ("TYPE", "a/b"), ("LANGUAGE", "en")];
    let standard = [&optional[..], &REQUIRED, &[("CATEGORY", "c"), ("DESCRIPTION", "d")]].concat();
    let mut seen = Vec::new();
    for first in 0..=standard.len() {
        for second in 0..=standard.len() + 1 {
            let mut fields = standard.clone();
            fields.insert(first, ("X-ab", "1"));
            fields.insert(second, ("X-a", "2"));
            let record = build(&fields);
            assert!(record.fields().eq(fields));
            assert!(!seen.contains(&record), "order counts in `==`");
            seen.push(record);
        }
    }
}

#[test]
fn ids_are_found_after_any_two_edits() {
    let ids = [1, 2, 3, 0, 4, 5, 9, 7, u64::MAX - 1, u64::MAX];
    let edit = |catalogue: &mut Catalogue, choice: usize| match (choice / 4, choice % 4) {
        (position, 0) => _ = catalogue.remove(position),
        (position, 1) => _ = catalogue.replace(position, numbered(None)),
        (position, 2) => _ = catalogue.replace(position, numbered(Some(6))),
        (position, _) => _ = catalogue.push(numbered(Some(position as u64 + 1))),
    };
    for len in [3, 6, ids.len()] {
        let records = ids[..len].iter().map(|&id| numbered(Some(id).filter(|&id| id > 0)));
        let original = Catalogue::from_records(records).unwrap();
        for choices in 0..(4 * len).pow(2) {
            let mut catalogue = original.clone();
            edit(&mut catalogue, choices / (4 * len));
            edit(&mut catalogue, choices % (4 * len));
            for id in (1..12).chain(u64::MAX - 2..=u64::MAX).map(|id| Id::new(id).unwrap()) {
                let holder = catalogue.records().position(|it| it.id().as_ref() == Some(&id));
                assert_eq!(catalogue.position(&id), holder, "{id} in {catalogue:?}");
            }
            let highest = catalogue.records().filter_map(Record::id).max();
            let after = highest.map_or(1, |id| u128::from(id.to_u64().unwrap()) + 1);
            assert_eq!(catalogue.next_id().to_string(), after.to_string());
        }
    }
}

#[test]
fn a_catalogue_is_smaller_than_its_file_and_a_record_holds_only_itself() {
    let record = |id| {
        format!(
            "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\nCATEGORY: c\r\nID: {id}\r\n\r\n"
        )
    };
    let file: String = (1..=4096).map(record).collect();
    let mut kept = None;
    let counted = allocation_counter::measure(|| {
        let (catalogue, _) = Catalogue::parse(&file).unwrap();
        kept = catalogue.into_iter().nth(2000);
    });
    assert!(counted.bytes_max < file.len() as u64, "{counted:?}");
    assert!(counted.bytes_current < 50, "{counted:?}");
    assert_eq!(kept.unwrap().get("ID"), Some("2001"));
}
