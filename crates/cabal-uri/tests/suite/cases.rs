//! The model-labelled cases in `cases/`. A refusal names the kind of its error.

use cabal_uri::{CabalUri, WellKnown};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    for line in [include_str!("../cases/cabal.jsonl"), include_str!("../cases/pasted.jsonl")]
        .concat()
        .lines()
    {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let answer = match case["op"].as_str().unwrap() {
            "cabal.parse" => CabalUri::parse(input).map(|uri| json!(uri.as_str())),
            "cabal.lenient" => CabalUri::parse_lenient(input).map(|uri| json!(uri.as_str())),
            "cabal.well_known" => {
                WellKnown::parse(input).map(|record| json!(record.uri().as_str()))
            }
            "cabal.admins" => CabalUri::parse(input)
                .and_then(|uri| uri.admins().map(|key| Ok(key?.to_string())).collect()),
            other => panic!("unknown op {other}"),
        };
        let answer = answer.map_err(|error| format!("{:?}", error.kind()));
        let expected =
            case["refusal"].as_str().map_or(Ok(case["expect"].clone()), |kind| Err(kind.into()));
        assert_eq!(answer, expected, "{line}");
    }
}
