//! A JRD that was read is written whole, and no answer makes a lookup endless or leave HTTPS.
#![no_main]

use fediverse_id::FediverseId;
use fediverse_id::webfinger::{Jrd, Lookup, Reply, Step};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Jrd::parse(bytes) {
        Ok(jrd) => {
            let again = Jrd::parse(jrd.to_bytes()).unwrap();
            assert_eq!((&again, again.skipped()), (&jrd, 0));
        }
        Err(error) => assert!(bytes.get(error.span()).is_some(), "{error:?}"),
    }
    let mut lookup = Lookup::new(&FediverseId::parse("@a@example.org").unwrap()).unwrap();
    for _ in 0..6 {
        assert_eq!(lookup.url().scheme(), "https");
        let Ok(Step::Get(next)) = lookup.feed(Reply::new(200, None, bytes)) else { return };
        lookup = next;
    }
    panic!("more than three requests to each of two domains");
});
