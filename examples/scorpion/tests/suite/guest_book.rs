//! Runs the `guest-book` example on loopback.

use crate::visitor::{client, identity, url};
use examples::{Served, example};
use scorpion_doc::Document;

#[test]
fn a_guest_signs_with_a_certificate_and_an_answer() {
    let (served, me) = (Served::start(example("guest-book"), "Pier".as_ref()), identity());
    let stranger = uri_fetch::Client::new();
    let plain = stranger.scorpion(format!("scorpion://{}/sign?hi", served.address)).receive();
    assert!(plain.unwrap_err().needs_identity());

    let client = client(&served, &me);
    let get = |path| client.scorpion(url(&served, path)).receive();
    for (path, code) in [("sign", 10), ("sign?", 10), ("sign?%F0%9F%9A%A2", 59)] {
        assert_eq!(get(path).unwrap_err().status().unwrap().code().number(), code, "{path}");
    }
    let page = get("sign?Fine%1B%20boats").unwrap().into_bytes().unwrap();
    let text = Document::parse(&page).unwrap().to_text();
    let entry = format!("Guest {:.16} wrote:\n\n> Fine\\u{{1b}} boats\n", me.fingerprint());
    assert!(text.starts_with("# Pier\n") && text.ends_with(&entry), "{text}");
    let about = client.scorpion(url(&served, "")).metadata().unwrap();
    assert_eq!(about.into_bytes().unwrap(), b"Entries: 1\n");
}
