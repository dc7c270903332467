//! A record that reads holds a key, and reads back the same once written.
#![no_main]

use cabal_uri::{TxtRecord, WellKnown};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match WellKnown::parse(bytes) {
        Ok(record) => {
            assert!(record.uri().key().is_some());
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
