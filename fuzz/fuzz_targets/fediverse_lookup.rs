//! No status or redirect makes a lookup endless, go to a local address or leave HTTPS unasked, and
//! the actor and page that it finds are links of the answer. Our own server's answer leads to its actor,
//! and an account opens as it was stored.
//!
//! The input is a target and then the replies, between NULs. A reply is a body, or a status with
//! perhaps a space and a location, which is its `Link` header too.
//! Status 1 is no answer, and 2 is one that is too large.
#![no_main]

use fediverse_id::rfc3986_core::{UriRef, is_public};
use fediverse_id::webfinger::{
    Account, ActorKind, Jrd, Link, Lookup, MAX_REDIRECTS, Params, PlainHttp, Reply, Request, Step,
};
use fediverse_id::{FediverseId, Target};

/// Each of the 17 handles and URLs that a lookup may try has its redirects, and at most three requests to each of two domains.
const MOST_REQUESTS: usize = 17 * (MAX_REDIRECTS + 6);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((target, replies)) = text.split_once('\0') else { return };
    let Ok(target) = Target::parse(target) else { return };
    let Ok(lookup) = Lookup::for_target(&target) else { return };
    target.id().into_iter().for_each(serve);
    let by_actor = target.url().and_then(|url| Lookup::for_actor(url).ok());
    let lookups = [
        lookup.clone().host_meta_first(),
        lookup.clone().actor_kind(ActorKind::Group),
        lookup.clone(),
    ];
    for lookup in lookups.into_iter().chain(by_actor) {
        drive(lookup, replies, &[]);
    }
    drive(lookup.plain_http(PlainHttp::OnionAndI2p), replies, &["onion", "i2p"]);
});

fn drive(mut lookup: Lookup, replies: &str, plain_domains: &[&str]) {
    for reply in replies.split('\0').cycle().take(MOST_REQUESTS) {
        let authority = lookup.url().authority().unwrap();
        let domain = authority.host_str().trim_end_matches('.').rsplit('.').next().unwrap();
        assert!(lookup.url().scheme() == "https" || plain_domains.contains(&domain));
        assert!(authority.host().ip().is_none_or(is_public) && domain != "localhost");
        assert!(authority.userinfo().is_none() && lookup.accept().contains("json"));
        match lookup.feed(read_reply(reply)) {
            Ok(Step::Get(next)) => lookup = next,
            Ok(Step::Done(account)) => return check(&account),
            Err(error) => return assert!(!error.to_string().contains(char::is_control)),
        }
    }
    panic!("more than {MOST_REQUESTS} requests");
}

fn serve(id: &FediverseId) {
    let Ok(request) = Request::new(id) else { return };
    let lookup = Lookup::builder().allow_local(true).for_request(request.rel(Link::SELF)).unwrap();
    let params = Params::parse(lookup.url().query().unwrap().as_str()).unwrap();
    let Ok(asked) = params.id() else { return };
    let actor = lookup.url().resolve(UriRef::parse("/1").unwrap());
    let jrd = Jrd::for_account(&asked).unwrap().with_profile_page(ActorKind::Person, &actor);
    let mut jrd = jrd.with_actor(ActorKind::Person, &actor);
    jrd.links.retain(|link| params.wants(link));
    let Ok(Step::Done(account)) = lookup.feed(Reply::new(200, None, &jrd.to_bytes())) else {
        panic!("{jrd:?} is no answer for {id}");
    };
    assert_eq!((account.actor(), account.profile_page()), (Some(actor.as_str()), None));
}

fn read_reply(text: &str) -> Reply<'_> {
    let (status, location) = text.split_once(' ').map_or((text, None), |(a, b)| (a, Some(b)));
    match status.parse() {
        Ok(1) => Reply::unreachable(),
        Ok(2) => Reply::too_large(),
        Ok(status) => Reply::new(status, location, b"").with_link_header(location),
        Err(_) => Reply::new(200, None, text.as_bytes()),
    }
}

fn check(account: &Account) {
    let (jrd, stored) = (account.jrd(), serde_json::json!(account));
    let opened: Account = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(serde_json::json!(opened), stored);
    assert!(account.unconfirmed_subject().is_none_or(|subject| subject != account.id()));
    assert_eq!(jrd.actors().next().map(|(href, _)| href), jrd.actor());
    let by_kind = [ActorKind::Person, ActorKind::Group]
        .into_iter()
        .flat_map(|kind| [jrd.actor_of(kind), jrd.profile_page_of(kind)]);
    for found in by_kind.chain([account.actor(), account.profile_page()]).flatten() {
        assert!(jrd.links.iter().any(|link| link.href.as_deref() == Some(found)));
        assert!(found[..4].eq_ignore_ascii_case("http"));
    }
    if let Some(url) = jrd.follow_url("a&b") {
        assert!(url.scheme().is("https") || url.scheme().is("http"));
    }
}
