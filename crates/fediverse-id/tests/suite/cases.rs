//! The `.jsonl` files in `cases/`, of which `fediverse.jsonl` holds every handle in the specification.
//! Their answers are model-labelled. A case that is refused has the kind of its error in `refusal`.

use fediverse_id::{Error, FediverseId, Finder, Target, mentions};
use serde_json::{Value, json};

fn or_refusal(outcome: Result<impl Into<Value>, Error>) -> Value {
    outcome.map_or_else(|error| json!({"refusal": format!("{:?}", error.kind())}), Into::into)
}

/// How many of the cases this build's features can answer.
fn check(cases: &str) -> usize {
    let mut checked = 0;
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let id = FediverseId::parse(input);
        let answer = match case["op"].as_str().unwrap() {
            "fedi.parse" => or_refusal(id.map(|id| vec![id.actor().unwrap_or(""), id.host()])),
            "fedi.minimal" => or_refusal(FediverseId::parse_minimal(input).map(String::from)),
            "fedi.lenient" => or_refusal(FediverseId::parse_lenient(input).map(String::from)),
            "fedi.acct" if !cfg!(feature = "idna") && !id.as_ref().unwrap().host().is_ascii() => {
                assert!(id.unwrap().to_acct().unwrap_err().to_string().contains("`idna`"));
                continue;
            }
            "fedi.acct" => or_refusal(id.unwrap().to_acct().map(String::from)),
            "fedi.mentions" => mentions(input).map(|mention| &input[mention.span()]).collect(),
            "fedi.find" => {
                let finder = Finder::new().local(true).skip_code(true);
                finder.find(input).map(|found| &input[found.span()]).collect()
            }
            "fedi.entities" => {
                let finder = Finder::new().local(true).skip_code(true);
                finder.entities(input).map(|found| &input[found.span()]).collect()
            }
            "fedi.emoji" => {
                Finder::new().emoji(true).entities(input).map(|it| it.as_str()).collect()
            }
            "fedi.tag_key" => json!(fediverse_id::hashtag_key(input)),
            #[cfg(feature = "graphemes")]
            "fedi.length" => json!(Finder::new().length(input)),
            #[cfg(not(feature = "graphemes"))]
            "fedi.length" => continue,
            #[cfg(feature = "webfinger")]
            "fedi.follow" => {
                let jrd = fediverse_id::webfinger::Jrd::parse(input).unwrap();
                json!(jrd.follow_url(case["object"].as_str().unwrap()).map(String::from))
            }
            "fedi.local" => {
                let local = Finder::new().local(true).find(input).filter(|it| it.host().is_none());
                local.map(|found| found.as_str()).collect()
            }
            #[cfg(feature = "webfinger")]
            "fedi.asked" => {
                let params = fediverse_id::webfinger::Params::parse(input).unwrap();
                or_refusal(params.id().map(String::from))
            }
            #[cfg(feature = "webfinger")]
            "fedi.public" => {
                or_refusal(fediverse_id::webfinger::Lookup::new(&id.unwrap()).map(|_| true))
            }
            #[cfg(feature = "webfinger")]
            "fedi.owner" => owner(id.unwrap(), &case),
            "fedi.target" => {
                or_refusal(Target::parse(input).map(|target| {
                    json!([target.id().map(FediverseId::to_string), target.is_group()])
                }))
            }
            #[cfg(feature = "webfinger")]
            "fedi.actor" => json!(fediverse_id::webfinger::Jrd::parse(input).unwrap().actor()),
            #[cfg(feature = "webfinger")]
            "fedi.page" => {
                json!(fediverse_id::webfinger::Jrd::parse(input).unwrap().profile_page())
            }
            #[cfg(feature = "webfinger")]
            "fedi.lookup" => look_up(id.unwrap(), case["replies"].as_array().unwrap()),
            #[cfg(not(feature = "webfinger"))]
            "fedi.actor" | "fedi.asked" | "fedi.follow" | "fedi.public" => continue,
            other => panic!("unknown op {other}"),
        };
        let expected =
            case.get("refusal").map_or(case["expect"].clone(), |it| json!({"refusal": it}));
        assert_eq!(answer, expected, "{line}");
        checked += 1;
    }
    checked
}

#[cfg(feature = "webfinger")]
fn look_up(id: FediverseId<&str>, replies: &[Value]) -> Value {
    use fediverse_id::webfinger::{Lookup, Reply, Step};
    let mut lookup = Lookup::new(&id).unwrap();
    for reply in replies {
        let status = reply[0].as_u64().unwrap().try_into().unwrap();
        match lookup.feed(Reply::new(status, None, reply[1].as_str().unwrap().as_bytes())) {
            Ok(Step::Get(next)) => lookup = next,
            Ok(Step::Done(account)) => {
                assert_eq!(account.profile_page(), account.jrd().profile_page());
                return json!([account.id().as_str(), account.profile_page()]);
            }
            Err(error) => return json!(format!("{:?}", error.kind())),
        }
    }
    panic!("it goes on to {}", lookup.url());
}

#[cfg(feature = "webfinger")]
fn owner(id: FediverseId<&str>, case: &Value) -> Value {
    use crate::script::{Web, browse};
    let members = |object: &Value| object.as_object().unwrap().clone();
    let mut web = Web::new();
    for (host, answers) in members(&case["webfinger"]) {
        for (resource, jrd) in members(&answers) {
            web.insert(crate::targets::finger(&host, &resource), (200, jrd.to_string()));
        }
    }
    for (url, page) in members(&case["pages"]) {
        web.insert(url, (page[0].as_u64().unwrap().try_into().unwrap(), page[1].to_string()));
    }
    let account = browse(fediverse_id::webfinger::Lookup::new(&id).unwrap(), &web).0.unwrap();
    json!((!account.is_guess()).then(|| account.id().as_str()))
}

#[cfg(feature = "webfinger")]
#[test]
fn hostile_hosts() {
    assert_eq!(check(include_str!("../cases/safe.jsonl")), 8);
}

#[test]
fn every_case_gives_its_answer() {
    assert!(check(include_str!("../cases/fediverse.jsonl")) > 100);
}

#[test]
fn pasted_text() {
    assert_eq!(check(include_str!("../cases/pasted.jsonl")), 24);
}

#[test]
fn search_boxes_and_posts() {
    assert_eq!(check(include_str!("../cases/apps.jsonl")), 18);
}

#[cfg(feature = "webfinger")]
#[test]
fn deployed_lookups() {
    assert_eq!(check(include_str!("../cases/lookups.jsonl")), 7);
}

#[test]
fn inputs_that_are_easily_misread() {
    let count = if cfg!(feature = "webfinger") { 14 } else { 7 };
    assert_eq!(check(include_str!("../cases/misread.jsonl")), count);
}

#[test]
fn posts_and_intents() {
    let count = if cfg!(feature = "webfinger") { 12 } else { 8 };
    assert_eq!(check(include_str!("../cases/posts.jsonl")), count);
}

#[test]
fn everyday_posts_in_both_directions() {
    let count = |has_feature: bool| 8 + usize::from(has_feature);
    assert_eq!(check(include_str!("../cases/everyday.jsonl")), count(cfg!(feature = "webfinger")));
    assert_eq!(check(include_str!("../cases/inbound.jsonl")), count(cfg!(feature = "graphemes")));
}
