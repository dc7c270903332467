//! A JRD that was read is written whole, and no answer makes a lookup endless, leave HTTPS,
//! go to a local address, or give one actor the handle of another.
#![no_main]

use fediverse_id::rfc3986_core::is_public;
use fediverse_id::webfinger::{Account, Jrd, Lookup, Reply, Step};
use fediverse_id::{FediverseId, Target, Uri};

const ACTOR: &str = "https://www.example.org/1";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Jrd::parse(bytes) {
        Ok(jrd) => {
            let again = Jrd::parse(jrd.to_bytes()).unwrap();
            assert_eq!((&again, again.skipped()), (&jrd, 0));
            if let Some(url) = jrd.follow_url(".evil.example/") {
                assert!(url.scheme().is("https") || url.scheme().is("http"));
                let other = jrd.follow_url("").unwrap();
                assert_eq!(url.authority().unwrap().as_str(), other.authority().unwrap().as_str());
            }
        }
        Err(error) => assert!(bytes.get(error.span()).is_some(), "{error:?}"),
    }
    let handle = Lookup::new(&FediverseId::parse("@a@example.org").unwrap()).unwrap();
    let page = Lookup::for_target(&Target::parse("https://www.example.org/@a").unwrap()).unwrap();
    // Three requests to each of two domains. A URL adds three, a confirmation, and five more
    // handles: a stated one, one without `www.`, and all three as `group:`.
    // Asking the host of an actor is a URL again, and two more questions that may need confirming.
    drive(handle, bytes, 6 + 80);
    drive(page, bytes, 33 + 80);
    let account = drive(Lookup::for_actor(&Uri::parse(ACTOR).unwrap()).unwrap(), bytes, 27);
    if let Some(account) = account {
        let actor = Uri::parse_lenient(&format!("<{}>", account.actor().unwrap())).unwrap();
        assert_eq!(actor.normalize_for_scheme(), ACTOR);
    }
});

/// The parts of `bytes` between NULs are the replies, in a circle. An empty one is a 404.
fn drive(mut lookup: Lookup, bytes: &[u8], most_requests: usize) -> Option<Account> {
    for body in bytes.split(|&byte| byte == 0).cycle().take(most_requests) {
        assert_eq!(lookup.url().scheme(), "https");
        assert!(lookup.url().authority().unwrap().host().ip().is_none_or(is_public));
        match lookup.feed(Reply::new(if body.is_empty() { 404 } else { 200 }, None, body)).ok()? {
            Step::Get(next) => lookup = next,
            Step::Done(account) => return Some(account),
        }
    }
    panic!("more than {most_requests} requests");
}
