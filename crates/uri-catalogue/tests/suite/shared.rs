//! Records that point into a shared text behave as those that have a copy.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use uri_catalogue::{Catalogue, Field, Record};

const FULL: &str = "X-ID: 1\r\nURI: http://h/p\r\nNAME: Cafe 100%\r\nID: 2\r\nDATE: 03/04/2024 08:31:32\r\n\
    CATEGORY: NAME: c\r\nX-Exact-NAME: 49899492 Caf%C3%A9 100%25\r\nDESCRIPTION: f\r\nRATING: 5\r\n\
    LANGUAGE: en-GB\r\nTYPE: a/b; c=d\r\n\r\n";
const SHORT: &str = "URI: demo:a\r\nNAME: A\r\nDATE: 01/02/2024 08:31:32\r\n\r\n";

fn assert_alike(shared: &Record, copied: &Record) {
    let hasher = RandomState::new();
    assert_eq!((shared, hasher.hash_one(shared)), (copied, hasher.hash_one(copied)));
    assert!(shared.fields().eq(copied.fields()) && shared.extensions().eq(copied.extensions()));
    for name in copied.fields().map(|(name, _)| name).chain(["ID", "CATEGORY", "X-None"]) {
        assert_eq!((shared.get(name), shared.exact(name)), (copied.get(name), copied.exact(name)));
    }
    assert_eq!(shared.is_stand_in(Field::Name), copied.is_stand_in(Field::Name));
    assert_eq!(shared.to_builder().build().as_ref(), Ok(copied));
}

#[test]
fn any_one_change_to_a_file_reads_as_it_does_without_sharing() {
    for at in 0..FULL.len() {
        for added in ["", " ", ":", "\n", "\r\n", "é", "x"] {
            let file = [SHORT, SHORT, &FULL[..at], added, &FULL[at..], SHORT].concat();
            for text in [Arc::new(file.replace('\r', "")), Arc::new(file)] {
                let readings = [
                    (Catalogue::parse_shared(&text), Catalogue::parse(&*text)),
                    (Catalogue::parse_lenient_shared(&text), Catalogue::parse_lenient(&*text)),
                ];
                for (shared, copied) in readings {
                    assert_eq!(shared, copied, "{text:?}");
                    let (Ok((shared, _)), Ok((copied, _))) = (shared, copied) else { continue };
                    shared.records().zip(&copied).for_each(|pair| assert_alike(pair.0, pair.1));
                }
            }
        }
    }
}

#[test]
fn records_that_differ_are_unequal_and_hash_apart() {
    let text = Arc::new([SHORT, SHORT, &SHORT.replace("NAME: A", "NAME: B")].concat());
    let (catalogue, _) = Catalogue::parse_shared(&text).unwrap();
    let hasher = RandomState::new();
    assert_ne!(catalogue[1], catalogue[2]);
    assert_ne!(hasher.hash_one(&catalogue[1]), hasher.hash_one(&catalogue[2]));
}

#[test]
fn a_record_costs_five_words_and_the_text_goes_with_the_last() {
    let text = Arc::new(FULL.replace("ID: 2\r\n", "").repeat(4096));
    for read in [Catalogue::parse_shared, Catalogue::parse_lenient_shared] {
        let mut kept = None;
        let counted = allocation_counter::measure(|| kept = Some(read(&text).unwrap().0));
        assert!(counted.bytes_current < 4096 * 41, "{counted:?}");
        assert_eq!(kept.take().unwrap()[4000].exact_name(), "Café 100%");
        assert_eq!(Arc::strong_count(&text), 1);
    }
}
