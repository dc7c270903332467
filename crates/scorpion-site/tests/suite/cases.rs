//! The cases in `cases/sites.jsonl`, as they are and as Windows saves them.

use crate::folders::Folders;
use scorpion_site::scorpion_doc::Document;
use scorpion_site::scorpion_doc::rfc3986_core::percent::decode_utf8;
use scorpion_site::{Options, Outcome};
use serde_json::Value;

#[test]
fn each_site_shows_and_hides_what_it_should() {
    let saves: [fn(&str) -> String; 2] =
        [|text| text.into(), |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n"))];
    for (line, save) in
        include_str!("../cases/sites.jsonl").lines().flat_map(|line| saves.map(|save| (line, save)))
    {
        let (case, folders): (Value, _) = (serde_json::from_str(line).unwrap(), Folders::with(&[]));
        let about = &case["about"];
        for files in [&case["files"], &case["then"]].into_iter().filter_map(Value::as_object) {
            for (path, text) in
                files.iter().map(|(path, text)| (format!("site/{path}"), text.as_str()))
            {
                match text {
                    Some(text) => folders.write(&path, save(text)),
                    None => std::fs::remove_file(folders.at(&path)).unwrap(),
                }
            }
            assert_eq!(
                folders.convert(&Options::new()).with(Outcome::Failure).next(),
                None,
                "{about}"
            );
        }
        let output = folders.output();
        let has = |word: &Value| {
            output.values().any(|it| String::from_utf8_lossy(it).contains(word.as_str().unwrap()))
        };
        let list = |key: &str| case[key].as_array().unwrap().iter();
        assert!(!list("hides").any(has) && list("shows").all(has), "{about}: {}", folders.names());
        for [page, target] in list("links").map(|pair| [0, 1].map(|at| pair[at].as_str().unwrap()))
        {
            let document = Document::parse(&output[page]).unwrap();
            let mut urls = document
                .links()
                .map(|(link, _)| link.resolve(format!("scorpion://a/{page}")).unwrap());
            let leads = urls
                .any(|url| decode_utf8(url.as_str()).unwrap() == format!("scorpion://a/{target}"));
            assert!(
                leads && output.contains_key(target),
                "{about}: {target} in {}",
                document.to_text()
            );
        }
    }
}
