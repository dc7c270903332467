//! A record that reads holds a key, and reads back the same once written. A lookup ends, on any
//! replies, and keeps to its policy.
#![no_main]

use cabal_uri::rfc3986_core::may_be_public;
use cabal_uri::{CabalUri, Lookup, LookupErrorKind, Question, Reply, Step};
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
    look_up(bytes, false);
    look_up(bytes, true);
    if let Ok(text) = str::from_utf8(bytes) {
        assert_eq!(cabal_uri::mask_keys(text).len(), text.len());
    }
});

/// Each line is a reply: a letter for its kind, then its text. They repeat for as long as it asks.
fn look_up(script: &[u8], allows_plain: bool) {
    let lookup = Lookup::new(&CabalUri::parse("cabal://a.example").unwrap()).unwrap();
    let mut lookup = lookup.allow_plain_http(allows_plain);
    let (mut has_gone_plain, mut has_txt_failed) = (false, false);
    let most_questions = 1 + 2 * (1 + Lookup::MAX_REDIRECTS);
    for line in script.split(|&byte| byte == b'\n').cycle().take(most_questions) {
        let (&kind, text) = line.split_first().unwrap_or((&0, b""));
        match lookup.question() {
            Question::Txt(_) => has_txt_failed = !matches!(kind, b'T' | b'N'),
            Question::Get(url) => {
                let authority = url.authority().unwrap();
                assert!(may_be_public(authority.host_str()) && authority.userinfo().is_none());
                assert!(url.scheme().is("https") || allows_plain && url.scheme().is("http"));
                has_gone_plain |= url.scheme().is("http");
            }
        }
        let location = String::from_utf8_lossy(text);
        let reply = match kind {
            b'T' => Reply::txt(text.split(|&byte| byte == b'|').map(|it| [it]), Default::default()),
            b'N' => Reply::unknown_host(),
            b'U' => Reply::unreachable(),
            b'B' => Reply::unreachable().because(&location),
            b'X' => Reply::unusable(),
            b'F' => Reply::new(200, None, text),
            b'R' => Reply::new(302, Some(&location), b""),
            other => Reply::new(300 + u16::from(other), None, text),
        };
        match lookup.feed(reply) {
            Ok(Step::Ask(next)) => lookup = next,
            Ok(Step::Done(found)) => {
                assert!(found.uri().key().is_some());
                return assert_eq!(found.used_plain_http(), has_gone_plain);
            }
            Err(error) => {
                return assert!(!has_txt_failed || error.kind() != LookupErrorKind::NotFound);
            }
        }
    }
    panic!("the lookup does not end");
}
