//! Any DNS message leads to an end, and to no record or lifetime that it does not hold.
#![no_main]

#[path = "../../../crates/uri-fetch/src/net/dns/answer.rs"]
mod answer;
#[path = "../../../crates/uri-fetch/src/error.rs"]
mod error;
#[path = "../../../crates/uri-fetch/src/net/dns/verdict.rs"]
mod verdict;

use hickory_net::proto::op::{DnsResponse, ResponseCode};
use hickory_net::proto::rr::{DNSClass, RData, RecordType};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(response) = DnsResponse::from_buffer(bytes.into()) else { return };
    let Some(asked) = response.queries.first().map(|query| query.name().clone()) else { return };
    for kind in [RecordType::A, RecordType::AAAA, RecordType::TXT] {
        let mut trail = verdict::Trail::new(asked.clone(), kind);
        // The server says the same to every question.
        let mut ask = |_| {
            let verdict = verdict::verdict(response.clone(), &trail.query());
            verdict.and_then(|verdict| trail.follow(&verdict)).transpose()
        };
        let answer = match (0..=17).find_map(&mut ask).expect("it goes on for ever") {
            Ok(answer) => answer,
            Err(error) => {
                assert_eq!(error.kind(), error::ErrorKind::Unreachable);
                continue;
            }
        };
        let is_denial = response.response_code == ResponseCode::NXDomain;
        assert!(is_denial || response.response_code == ResponseCode::NoError);
        assert!(!answer.is_unknown_name || is_denial && answer.records.is_empty());

        let end = trail.query().name().clone();
        let held = || response.answers.iter().filter(|it| it.dns_class == DNSClass::IN);
        let is_alias = |data: &RData| matches!(data, RData::CNAME(target) if target.0 == end);
        assert!(end == asked || held().any(|record| is_alias(&record.data)));
        let own = || held().filter(|it| it.name == end && it.record_type() == kind);
        assert!(own().map(|record| &record.data).eq(&answer.records));
        let longest = own().map(|record| record.ttl).min().or(response.negative_ttl());
        assert!(answer.ttl.as_secs() <= longest.unwrap_or(0).into());
    }
});
