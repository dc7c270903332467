//! The model-labelled cases in `cases/`. A refusal names the kind of its error.

use rfc3986_core::template::{Template, Variables};
use rfc3986_core::{
    ErrorKind, Iri, Uri, UriFinder, UriRef, file, mask_password, mask_secrets, may_be_public, uris,
};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_answer() {
    let files = [
        include_str!("../cases/core.jsonl"),
        include_str!("../cases/pasted.jsonl"),
        include_str!("../cases/apps.jsonl"),
        include_str!("../cases/misread.jsonl"),
        include_str!("../cases/jobs.jsonl"),
        include_str!("../cases/safe.jsonl"),
        include_str!("../cases/everyday.jsonl"),
    ];
    for line in files.concat().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        let base = || Uri::parse(case["base"].as_str().unwrap()).unwrap();
        let text = |name: &str| case[name].as_str().unwrap();
        let style = if case["style"] == "unix" { file::Style::Unix } else { file::Style::Windows };
        let edited = |edit: &dyn Fn(&mut Uri)| {
            input.parse().map(|mut uri| {
                edit(&mut uri);
                json!(uri.as_str())
            })
        };
        let hides_all = |shown: &str| {
            !case["hides"].as_array().unwrap().iter().any(|it| shown.contains(it.as_str().unwrap()))
        };
        let is_fit = |shown: &str| {
            hides_all(shown)
                && case["shows"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .all(|it| shown.contains(it.as_str().unwrap()))
        };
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
            "uri.error" => {
                let message = Uri::parse_lenient(input).unwrap_err().to_string();
                Ok(json!(message.contains(text("says")) && hides_all(&message)))
            }
            "uri.join" => base().join(input).map(|it| json!(it.as_str())),
            "uri.server" => Uri::parse(input).and_then(|it| Ok(json!([it.host_str(), it.port()?]))),
            "uri.for_scheme" => {
                Uri::parse(input).map(|it| json!(it.normalize_for_scheme().as_str()))
            }
            "ref.lenient" => UriRef::parse_lenient(input).map(|it| json!(it.as_str())),
            "file.pasted" => {
                Uri::parse_lenient(input).and_then(|it| Ok(json!(file::to_path(&it, style)?)))
            }
            "uri.logged" => {
                let parsed = Uri::parse(input).into_iter();
                let mut forms = parsed.flat_map(|it| [it.masked().to_string(), format!("{it:?}")]);
                Ok(json!(forms.all(|it| is_fit(&it)) && is_fit(&mask_password(input))))
            }
            "text.masked" => Ok(json!(is_fit(&mask_secrets(input)))),
            "host.public" => Ok(json!(may_be_public(input))),
            #[cfg(feature = "serde")]
            "uri.serde_error" => {
                let error = serde_json::from_str::<Uri<&str>>(input).unwrap_err();
                Ok(json!(hides_all(&format!("{error} {error:?}"))))
            }
            #[cfg(not(feature = "serde"))]
            "uri.serde_error" => continue,
            "uri.masked" => Uri::parse(input).map(|it| json!(hides_all(&it.masked().to_string()))),
            #[cfg(feature = "idna")]
            "iri.shown" => Iri::parse(input)
                .map(|it| json!(hides_all(&it.readable().unicode_host().to_string()))),
            #[cfg(not(feature = "idna"))]
            "iri.shown" => continue,
            "uri.remove_key" => edited(&|uri| uri.remove_query_key(text("key"))),
            "uri.set_pair" => edited(&|uri| uri.set_query_pair(text("key"), text("value"))),
            "uri.append_path" => {
                let mut uri = base().into_owned();
                uri.append_path(input).map(|()| json!(uri.as_str()))
            }
            "uri.origin" => Uri::parse(input).map(|it| json!(it.origin().map(|it| it.to_string()))),
            "uri.endpoint" => {
                Uri::parse(input).and_then(|it| it.host_and_port()).map(|it| json!(it))
            }
            "uri.target" => Uri::parse(input).map(|it| json!(it.request_target())),
            "uri.typed" => Uri::parse_with_scheme(input, "https").map(|it| json!(it.as_str())),
            "uri.find" => Ok(uris(input).map(|it| &input[it.span()]).collect()),
            "iri.to_uri" => Iri::parse(input).map(|it| json!(it.to_uri().as_str())),
            "uri.to_iri" => Uri::parse(input).map(|it| json!(it.to_iri().as_str())),
            "file.to_uri" => file::to_uri(input, style).map(|it| json!(it.as_str())),
            "file.to_path" => file::to_path(&Uri::parse(input).unwrap(), style).map(|it| json!(it)),
            "file.same" => {
                let normal = |text| file::normalize(&Uri::parse(text).unwrap(), style);
                normal(input).and_then(|it| Ok(json!(it == normal(text("other"))?)))
            }
            "uri.sort" => edited(&Uri::sort_query_pairs),
            "uri.find_www" => {
                Ok(UriFinder::new().www(true).find(input).map(|it| &input[it.span()]).collect())
            }
            "template.match" => Template::parse(text("template")).map(|template| {
                template.matches(input).map_or(Value::Null, |found| {
                    template.variables().map(|name| (name, json!(found.get_text(name)))).collect()
                })
            }),
            "template.partial" => {
                let variables = |name: &str| -> Variables {
                    case[name]
                        .as_object()
                        .unwrap()
                        .iter()
                        .map(|(name, it)| (name, it.as_str().unwrap()))
                        .collect()
                };
                let partial =
                    Template::parse(input).unwrap().expand_partial(&variables("variables"));
                partial.and_then(|it| it.expand(&variables("rest"))).map(|it| json!(it))
            }
            other => panic!("unknown op {other}"),
        };
        match answer {
            Err(error) if error.kind() == ErrorKind::IdnaDisabled && !cfg!(feature = "idna") => {
                assert!(error.to_string().contains("`idna`"));
            }
            answer => {
                let answer = answer.map_err(|error| format!("{:?}", error.kind()));
                let expected = case["refusal"]
                    .as_str()
                    .map_or(Ok(case["expect"].clone()), |kind| Err(kind.into()));
                assert_eq!(answer, expected, "{line}");
            }
        }
    }
}
