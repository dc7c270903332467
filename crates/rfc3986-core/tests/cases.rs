//! The model-labelled cases in `cases/core.jsonl`.

use rfc3986_core::{ErrorKind, Uri, UriRef};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    for line in include_str!("cases/core.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let base = || Uri::parse(case["base"].as_str().unwrap()).unwrap();
        let answer = match case["op"].as_str().unwrap() {
            "uri.resolve" => UriRef::parse(input).map(|it| json!(base().resolve(it).as_str())),
            "uri.relativize" => Uri::parse(input).map(|it| json!(base().relativize(&it).as_str())),
            "uri.relativize_back" => {
                Uri::parse(input).map(|it| json!(base().resolve(&base().relativize(&it)).as_str()))
            }
            "uri.lenient" => Uri::parse_lenient(input).map(|it| json!(it.as_str())),
            "ref.normalize" => UriRef::parse(input).map(|it| json!(it.normalize().as_str())),
            "ref.parts" => UriRef::parse(input).map(|it| {
                json!([
                    it.scheme().map(|part| part.to_string()),
                    it.authority().map(|part| part.to_string()),
                    it.path().to_string(),
                    it.query().map(|part| part.to_string()),
                    it.fragment().map(|part| part.to_string()),
                ])
            }),
            other => panic!("unknown op {other}"),
        };
        match answer {
            Err(error) if error.kind() == ErrorKind::IdnaDisabled && !cfg!(feature = "idna") => {
                assert!(error.to_string().contains("`idna`"));
            }
            answer => assert_eq!(answer.unwrap_or(Value::Null), case["expect"], "{line}"),
        }
    }
}
