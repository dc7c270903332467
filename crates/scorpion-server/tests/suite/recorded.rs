//! The requests that were recorded from the reference server and client.

use crate::running::answer;
use scorpion_server::{Folder, Server};
use std::fs;

/// Where we answer otherwise, and with what.
const DEPARTURES: [(&str, &str); 8] = [
    // The specification allows an empty range, and none without a start.
    ("empty range", "21 26 "),
    ("range without start", "59 "),
    ("range of a listing", "21 "),
    // The file is not there, since whoever runs the tests may be able to read anything.
    ("forbidden", "51 "),
    ("no scheme", "59 "),
    ("upper-case scheme", "20 26 "),
    ("query straight after host", "20 "),
    // Our limit for a line is higher.
    ("request too long", "51 "),
];

#[tokio::test]
async fn a_folder_answers_as_the_reference_server_does() {
    let folder = tempfile::tempdir().unwrap();
    let page = "\x11\0\0\0\0\x05Hello";
    fs::create_dir_all(folder.path().join("dir/sub")).unwrap();
    fs::create_dir(folder.path().join("site")).unwrap();
    for name in ["page.scorp", "page.sco", "page.scorpion", "site/default.scorp"] {
        fs::write(folder.path().join(name), page).unwrap();
    }
    fs::write(folder.path().join("az.txt"), "abcdefghijklmnopqrstuvwxyz").unwrap();
    fs::write(folder.path().join("empty.txt"), "").unwrap();
    let server = Server::new(Folder::open(&folder).unwrap()).hosts(["localhost"]);

    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../cases/scorpion-exchanges.json")).unwrap();
    let real = cases.iter().filter(|case| case["source"].as_str().unwrap().ends_with("server"));
    assert_eq!(real.clone().count(), 45);
    for case in real {
        let [name, request, head, body] =
            ["name", "request", "response_head", "body_hex"].map(|it| case[it].as_str().unwrap());
        let answer = answer(&server, request).await;
        let departure = DEPARTURES.iter().find(|(known, _)| *known == name);
        // The words of a refusal and the layout of a listing are each server's own.
        let is_own = head.starts_with('5') || head.starts_with("20 ?");
        let start = departure.map_or(if is_own { &head[..3] } else { head }, |it| it.1);
        assert!(answer.starts_with(start.as_bytes()), "{name}: {}", answer.escape_ascii());
        if departure.is_none() && !is_own {
            let hex: String =
                answer[head.len()..].iter().map(|byte| format!("{byte:02x}")).collect();
            assert_eq!(hex, body, "{name}");
        }
    }
}
