//! The model-labelled cases in `cases/`. A refusal names the kind of its error.

use rad_uri::{NodeId, RadUri, RepoId};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    for line in [
        include_str!("../cases/rad.jsonl"),
        include_str!("../cases/pasted.jsonl"),
        include_str!("../cases/misread.jsonl"),
    ]
    .concat()
    .lines()
    {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let answer = match case["op"].as_str().unwrap() {
            "rad.parse" => RadUri::parse(input).map(|uri| json!(uri.as_str())),
            "rad.lenient" => RadUri::parse_lenient(input).map(|uri| json!(uri.as_str())),
            "rad.normalize" => RadUri::parse(input).map(|uri| json!(uri.normalize().as_str())),
            "rad.repo_hex" => {
                RadUri::parse(input).map(|uri| json!(hex::encode(uri.repo().to_bytes())))
            }
            "rad.repo_id" => input.parse::<RepoId>().map(|id| json!(id.as_str())),
            "rad.node_id" => input.parse::<NodeId>().map(|id| json!(id.as_str())),
            other => panic!("unknown op {other}"),
        };
        let answer = answer.map_err(|error| format!("{:?}", error.kind()));
        let expected =
            case["refusal"].as_str().map_or(Ok(case["expect"].clone()), |kind| Err(kind.into()));
        assert_eq!(answer, expected, "{line}");
    }
}
