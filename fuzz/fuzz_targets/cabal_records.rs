//! A record that reads holds a key, and reads back the same once written.
#![no_main]

use cabal_uri::{TtlUnit, TxtRecord, WellKnown};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match WellKnown::parse(bytes) {
        Ok(record) => {
            assert!(record.uri().key().is_some());
            assert!(!format!("{record:?}").contains(&record.uri().key().unwrap().to_string()));
            assert_eq!(record.ttl(), record.ttl_in(TtlUnit::default()));
            for unit in [TtlUnit::Milliseconds, TtlUnit::Seconds] {
                let mut again = record.clone();
                again.set_ttl(record.ttl_in(unit), unit);
                assert_eq!(again, record);
            }
            assert_eq!(WellKnown::parse(record.to_bytes()), Ok(record));
        }
        Err(error) => assert!(bytes.get(error.span()).is_some()),
    }
    let answer = bytes.split(|&byte| byte == b'\n').map(|record| record.chunks(7));
    if let Ok(Some(record)) = TxtRecord::find(answer) {
        assert!(record.uri().key().is_some());
        assert_eq!(TxtRecord::parse(record.to_zone_text()), Ok(Some(record)));
    }
});
