//! The specification's examples, and `cases/*.jsonl`, whose answers are model-labelled.

use serde_json::{Value, json};
use uri_catalogue::{Catalogue, Date, Error, Id};

fn refusal(error: Error) -> Value {
    json!({"refusal": format!("{:?}", error.kind())})
}

/// A case that is refused has the kind of its error in `refusal`.
fn expected(case: &Value) -> Value {
    case.get("refusal").map_or(case["expect"].clone(), |kind| json!({"refusal": kind}))
}

#[test]
fn every_case_gives_its_answer() {
    for line in include_str!("../cases/catalogue.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = hex::decode(case["input"].as_str().unwrap()).unwrap();
        let result = match case["op"].as_str().unwrap() {
            "catalogue.parse" => Catalogue::parse(input),
            "catalogue.lenient" => Catalogue::parse_lenient(input),
            other => panic!("unknown op {other}"),
        };
        let answer = result.map_or_else(refusal, |(catalogue, _)| {
            let records = catalogue.records();
            records.map(|r| json!([r.uri().as_str(), r.name(), r.date().to_string()])).collect()
        });
        assert_eq!(answer, expected(&case), "{}", case["note"]);
    }
}

#[test]
fn every_edited_case_gives_its_answer() {
    for line in include_str!("../cases/catalogue-edited.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input =
            String::from_utf8(hex::decode(case["input"].as_str().unwrap()).unwrap()).unwrap();
        let (catalogue, diagnostics) = Catalogue::parse_lenient(&input).unwrap();
        let answer = match case["op"].as_str().unwrap() {
            "catalogue.drops" => json!(diagnostics.iter().any(|note| note.is_drop())),
            "catalogue.fields" => {
                catalogue.records().map(|r| Value::from_iter(r.fields())).collect()
            }
            "catalogue.date" => {
                Date::parse_lenient(&input).map_or_else(refusal, |date| json!(date.to_string()))
            }
            other => panic!("unknown op {other}"),
        };
        assert_eq!(answer, expected(&case), "{}", case["note"]);
    }
}

#[test]
fn the_specifications_examples_read_and_write_back() {
    for file in [&include_bytes!("../cases/full.uric")[..], include_bytes!("../cases/minimum.uric")]
    {
        let (catalogue, diagnostics) = Catalogue::parse(file).unwrap();
        assert_eq!(diagnostics, []);
        assert_eq!(catalogue.to_bytes().unwrap(), file);
    }
    let (catalogue, _) = Catalogue::parse(include_bytes!("../cases/full.uric")).unwrap();
    let record = catalogue.get(&Id::new(2).unwrap()).unwrap();
    assert_eq!(record.uri().path(), "/ssd/ssd3.txt");
    assert_eq!(record.date(), Date::new(2007, 10, 31, 19, 28, 45).unwrap());
    assert_eq!(record.category(), Some("Official Documents"));
    assert_eq!(record.description(), Some("The Specification for the URI-Catalogue format"));
    assert_eq!(record.rating().unwrap().get(), 2);
    assert_eq!(record.language().unwrap(), "en-gb");
    assert_eq!(record.media_type().unwrap(), "text/plain");
}
