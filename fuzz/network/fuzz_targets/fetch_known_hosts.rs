//! No entry of a known-hosts file is passed over, and a change to one leaves all others as they were.
#![no_main]

#[path = "../../../crates/uri-fetch/src/error.rs"]
mod error;
#[path = "../../../crates/uri-fetch/src/trust/known_hosts/format.rs"]
mod format;
#[path = "../../../crates/uri-fetch/src/net/server.rs"]
mod net;

use format::{Entries, key};
use smallweb_text::saved::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let entries = match Entries::parse(bytes) {
        Ok(entries) => entries,
        Err(fault) => {
            return assert!(fault.starts_with("line ") && !fault.contains(char::is_control));
        }
    };
    let text = decode(bytes, None).unwrap().text;
    let first_words = text.split(['\r', '\n']).filter_map(|line| line.split_whitespace().next());
    let mut servers: Vec<_> =
        first_words.filter(|word| !word.starts_with('#')).map(|word| key(word).unwrap()).collect();
    for server in &servers {
        assert!(entries.get(server).is_some() && key(server).as_ref() == Some(server), "{server}");
    }
    servers.push("new.test:1517".into());
    for changed in [&servers[0], &servers[servers.len() - 1]] {
        for new in [None, Some(smallweb_tls::Fingerprint::from_bytes([7; 32]))] {
            let after = Entries::parse(entries.with(changed, new).as_bytes()).unwrap();
            for server in &servers {
                assert_eq!(
                    after.get(server),
                    if server == changed { new } else { entries.get(server) }
                );
            }
        }
    }
});
