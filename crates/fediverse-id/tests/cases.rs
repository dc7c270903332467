//! `cases/fediverse.jsonl`, which holds every handle in the specification. Its answers are
//! model-labelled.

use fediverse_id::{FediverseId, mentions};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    let mut checked = 0;
    for line in include_str!("cases/fediverse.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let id = FediverseId::parse(input).ok();
        let answer = match case["op"].as_str().unwrap() {
            "fedi.parse" => json!(id.map(|id| [id.actor().unwrap_or(""), id.host()])),
            "fedi.minimal" => json!(FediverseId::parse_minimal(input).ok().map(String::from)),
            "fedi.lenient" => json!(FediverseId::parse_lenient(input).ok().map(String::from)),
            "fedi.acct" if !cfg!(feature = "idna") && !id.unwrap().host().is_ascii() => {
                assert!(id.unwrap().to_acct().unwrap_err().to_string().contains("`idna`"));
                continue;
            }
            "fedi.acct" => json!(id.unwrap().to_acct().ok().map(String::from)),
            "fedi.mentions" => mentions(input).map(|mention| &input[mention.span()]).collect(),
            #[cfg(feature = "webfinger")]
            "fedi.actor" => json!(fediverse_id::webfinger::Jrd::parse(input).unwrap().actor()),
            #[cfg(not(feature = "webfinger"))]
            "fedi.actor" => continue,
            other => panic!("unknown op {other}"),
        };
        assert_eq!(answer, case["expect"], "{line}");
        checked += 1;
    }
    assert!(checked > 100);
}
