//! The model-labelled cases in `cases/hashed.jsonl`. A refusal names the kind of its error.

use hashed_uri::HashedUri;
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    let mut checked = 0;
    for line in include_str!("../cases/hashed.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let answer = match case["op"].as_str().unwrap() {
            "hashed.parse" => HashedUri::parse(input).map(|uri| json!(uri.as_str())),
            "hashed.resolve" => hashed_uri::resolve(case["base"].as_str().unwrap(), input)
                .map(|url| json!(url.as_str()))
                .map_err(hashed_uri::Error::from),
            #[cfg(feature = "verify")]
            "hashed.verify" => HashedUri::parse(input)
                .map(|uri| json!(uri.verify(case["content"].as_str().unwrap()).is_ok())),
            #[cfg(not(feature = "verify"))]
            "hashed.verify" => continue,
            other => panic!("unknown op {other}"),
        };
        let answer = answer.map_err(|error| format!("{:?}", error.kind()));
        let expected =
            case["refusal"].as_str().map_or(Ok(case["expect"].clone()), |kind| Err(kind.into()));
        assert_eq!(answer, expected, "{line}");
        checked += 1;
    }
    assert_eq!(checked, if cfg!(feature = "verify") { 52 } else { 40 });
}
