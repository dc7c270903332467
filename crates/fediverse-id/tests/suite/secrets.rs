//! A secret in an address shows in no `Debug` and no error.

use fediverse_id::*;
use smallweb_text::planted::{MARK, addresses};

/// All that a program might log of what it made of `address`.
fn logged(address: &str) -> Vec<String> {
    let mut all = Vec::new();
    let mut log = |value: &dyn std::fmt::Debug| all.push(format!("{value:?}"));
    log(&(FediverseId::parse(address), BareId::parse(address), AcctUri::parse(address)));
    log(&(FediverseId::parse_lenient(address), AcctUri::parse_lenient(address)));
    log(&(Target::parse(address), Query::parse(address), Query::parse(&format!("see {address}"))));
    log(&(mentions(address), Finder::new().entities(address)));
    log(&Finder::new().render(&format!("#a {address}"), |_| None, |_| Some(address.into())));
    let id = FediverseId::parse("@wren@example.org").unwrap();
    log(&Addressee::new(&id, address).with_profile_page(address));
    #[cfg(feature = "webfinger")]
    {
        use fediverse_id::rfc3986_core::percent::{Set, encode};
        use fediverse_id::webfinger::*;
        let link = serde_json::json!({"rel": "self", "href": address, "template": address});
        let answer = serde_json::json!({"subject": address, "aliases": [address], "links": [link]});
        let answer = answer.to_string();
        log(&(Jrd::parse(&answer), HostMeta::parse(&answer), HostMeta::new(address)));
        let params = Params::parse(&format!("resource={}", encode(address, Set::Unreserved)));
        log(&params.map(|it| (it.id(), it.target(), it)));
        log(&Uri::parse(address).map(|url| Lookup::for_actor(&url)));
        for reply in [Reply::new(302, Some(address), b""), Reply::new(200, None, answer.as_bytes())]
        {
            let step = Lookup::new(&id).unwrap().feed(reply);
            log(&(reply, step.as_ref().map_err(|error| (error, error.to_string()))));
        }
    }
    all
}

#[test]
fn nothing_for_a_log_shows_a_secret() {
    for pieces in [&["a", "b"][..], &["a#", "b"], &["a/", "é"], &["a^", "b c"], &["a@", "%"]] {
        for (address, _) in addresses(pieces) {
            for line in logged(&address) {
                assert!(!line.replace("Query", "").contains(MARK), "{address}: {line}");
            }
        }
    }
    assert!(logged("https://example.org/@wren").concat().contains("https://example.org/@wren"));
}
