//! Lookups that start from a `Target` or an actor's id.

use crate::script::{NO_REPLY, TOO_LARGE, run};
use fediverse_id::rfc3986_core::percent::{self, Set};
use fediverse_id::webfinger::LookupErrorKind::*;
use fediverse_id::webfinger::*;
use fediverse_id::{Target, Uri};

pub(crate) const ACTOR: &str = "https://a.example/ap/7";
const PAGE: &str = "https://a.example/@wren";
const META: &str = "https://a.example/.well-known/host-meta";
const LEMMY: &str = include_str!("../cases/webfinger/lemmy.json");

pub(crate) fn start(text: &str) -> Lookup {
    Lookup::for_target(&Target::parse(text).unwrap()).unwrap()
}

pub(crate) fn finger(host: &str, resource: &str) -> String {
    format!(
        "https://{host}/.well-known/webfinger?resource={}",
        percent::encode(resource, Set::Unreserved)
    )
}

pub(crate) fn handle(name: &str, host: &str) -> String {
    finger(host, &format!("acct:{name}@{host}"))
}

pub(crate) fn jrd(subject: &str, actor: &str) -> String {
    format!(
        r#"{{"subject": "{subject}", "links": [
            {{"rel": "self", "type": "application/activity+json", "href": "{actor}"}}]}}"#
    )
}

/// An answer that names the page.
fn about(subject: &str, actor: &str) -> String {
    jrd(subject, actor).replacen('{', &format!(r#"{{"aliases": ["{PAGE}"],"#), 1)
}

pub(crate) fn document(id: &str, name: &str) -> String {
    format!(r#"{{"type": "Person", "id": "{id}", "preferredUsername": "{name}"}}"#)
}

#[test]
fn the_sign_or_the_address_chooses_between_a_person_and_a_group() {
    let host = "forum.example.org";
    let (person, group) =
        (format!("https://{host}/u/pottery"), format!("https://{host}/c/pottery"));
    for (text, url, actor) in [
        ("pottery@forum.example.org", handle("pottery", host), &*person),
        ("!pottery@forum.example.org", handle("pottery", host), &group),
        ("https://b.example/c/pottery@forum.example.org", handle("pottery", host), &group),
        (&group, finger(host, &group), &group),
    ] {
        let account = run(start(text), &[(&url, 200, LEMMY)]).unwrap();
        assert_eq!((account.actor(), account.profile_page()), (Some(actor), Some(actor)), "{text}");
        assert_eq!(
            (account.jrd().actor(), account.jrd().profile_page()),
            (Some(actor), Some(actor))
        );
        assert_eq!(account.jrd().links.len(), 5);
    }
    let ask =
        |text, body: String| run(start(text), &[(&handle("pottery", host), 200, &body)]).unwrap();
    assert!(ask("@pottery@forum.example.org", LEMMY.replace("Person", "Group")).actor().is_some());
    let no_group = ask("!pottery@forum.example.org", LEMMY.replace("Group", "Person"));
    assert_eq!((no_group.actor(), no_group.profile_page()), (None, None));
}

#[test]
fn webfinger_is_asked_about_the_url() {
    let answer = about("acct:Robin@a.example", ACTOR);
    let account =
        run(start("http://A.example/@wren#top"), &[(&finger("a.example", PAGE), 200, &answer)]);
    assert_eq!(account.unwrap().id(), "@Robin@a.example");
}

#[test]
fn a_foreign_subject_of_a_url_is_confirmed_or_left_out() {
    let (about_page, claim) = (finger("a.example", PAGE), about("acct:wren@b.example", ACTOR));
    let (at_a, at_b) = (handle("wren", "a.example"), handle("wren", "b.example"));
    let confirmed = run(start(PAGE), &[(&about_page, 200, &claim), (&at_b, 200, &claim)]);
    assert_eq!(confirmed.unwrap().id(), "@wren@b.example");

    let denial = jrd("acct:wren@b.example", "https://b.example/1");
    let account = run(
        start(PAGE),
        &[
            (&about_page, 200, &claim),
            (&at_b, 200, &denial),
            (ACTOR, 200, &document(ACTOR, "wren")),
            (&at_a, 200, &claim),
            (&at_b, 200, &denial),
        ],
    )
    .unwrap();
    assert_eq!(account.id(), "@wren@a.example");
    assert_eq!(account.unconfirmed_subject().unwrap(), "@wren@b.example");
}

#[test]
fn the_actor_document_gives_a_name_that_must_lead_back() {
    let (about_page, forward) = (finger("a.example", PAGE), handle("zoë", "a.example"));
    let actor = document(ACTOR, "zoë");
    let with = |status, ending: &[(&str, u16, &str)]| {
        let start_of_it = [(&*about_page, status, ""), (PAGE, 302, ACTOR), (ACTOR, 200, &*actor)];
        run(start(PAGE), &[&start_of_it, ending].concat())
    };
    for status in [400, 404, 500, TOO_LARGE] {
        let account = with(status, &[(&forward, 200, &jrd("acct:zoë@a.example", ACTOR))]).unwrap();
        assert_eq!((account.id().as_str(), account.actor()), ("@zoë@a.example", Some(ACTOR)));
    }
    let other = jrd("acct:zoë@a.example", "https://a.example/ap/8");
    assert_eq!(with(404, &[(&forward, 200, &other)]), Err(Unconfirmed));
    assert_eq!(with(404, &[(&forward, 404, ""), (META, 404, "")]), Err(Unconfirmed));
    assert_eq!(with(404, &[(&forward, 429, "")]), Err(Status(429)));
}

#[test]
fn each_request_has_its_accept_header() {
    let lookup = start(ACTOR);
    assert_eq!(lookup.accept(), "application/jrd+json, application/json");
    let Ok(Step::Get(next)) = lookup.feed(Reply::new(404, None, b"")) else { panic!("it ended") };
    assert!(next.accept().starts_with("application/activity+json, application/ld+json; profile="));
}

#[test]
fn only_an_actor_of_the_same_server_is_read() {
    let asked = finger("a.example", ACTOR);
    for body in [
        &*document("https://b.example/1", "wren"),
        &document(ACTOR, ""),
        r#"{"type":"Note"}"#,
        "<p>",
    ] {
        assert_eq!(
            run(start(ACTOR), &[(&asked, 404, ""), (ACTOR, 200, body)]),
            Err(InvalidDocument)
        );
    }
}

#[test]
fn the_guess_comes_last_and_is_also_tried_without_www() {
    let page = "https://www.a.example/author/wren/";
    let (about_page, answer) = (finger("www.a.example", page), jrd("acct:wren@a.example", ACTOR));
    let (at_www, at_parent) = (handle("wren", "www.a.example"), handle("wren", "a.example"));
    let script = [
        (&*about_page, 404, ""),
        (page, 200, "<html>"),
        (&at_www, 404, ""),
        ("https://www.a.example/.well-known/host-meta", 404, ""),
        (&at_parent, 200, &answer),
    ];
    assert_eq!(run(start(page), &script).unwrap().id(), "@wren@a.example");
    assert!(run(start(page), &[(&about_page, NO_REPLY, ""), script[4]]).is_ok());
    // A handle that was typed is certain.
    assert_eq!(run(start("@wren@www.a.example"), &script[2..4]), Err(NotFound));
}

#[test]
fn absence_needs_every_way_to_agree() {
    let (about_page, guess) = (finger("a.example", PAGE), handle("wren", "a.example"));
    let ask = |first, second| {
        run(
            start(PAGE),
            &[(&about_page, first, ""), (PAGE, second, ""), (&guess, 404, ""), (META, 404, "")],
        )
    };
    assert_eq!(ask(400, 404), Err(NotFound));
    assert_eq!(ask(404, 200), Err(NotFound));
    assert_eq!(ask(503, 404), Err(Status(503)));
    assert_eq!(ask(404, 401), Err(Status(401)));
    for (status, kind) in [(410, Gone), (429, Status(429)), (NO_REPLY, Unreachable)] {
        assert_eq!(run(start(PAGE), &[(&about_page, status, "")]), Err(kind));
    }
}

#[test]
fn an_actor_cannot_borrow_a_handle() {
    let lookup = || Lookup::for_actor(&Uri::parse(ACTOR).unwrap()).unwrap();
    let (asked, forward) = (finger("a.example", ACTOR), handle("wren", "a.example"));
    let (own, answer) = (document(ACTOR, "wren"), jrd("acct:wren@a.example", ACTOR));
    let found = run(lookup(), &[(&asked, 404, ""), (ACTOR, 200, &own), (&forward, 200, &answer)]);
    assert_eq!(found.unwrap().id(), "@wren@a.example");

    let victim = "https://b.example/1";
    let script = [
        (&*asked, 200, &*jrd("acct:ash@b.example", victim)),
        (ACTOR, 302, victim),
        (victim, 200, &document(victim, "ash")),
    ];
    assert_eq!(run(lookup(), &script), Err(Unconfirmed));
    assert!(Lookup::for_actor(&Uri::parse("urn:x").unwrap()).is_err());
}

#[test]
fn a_plain_url_stays_plain_only_when_asked() {
    let id = "http://localhost:4000/ap/7";
    let start = |text| {
        Lookup::builder().allow_local(true).for_target(&Target::parse(text).unwrap()).unwrap()
    };
    let plain = |url: String| url.replacen("https", "http", 1);
    let account = run(
        start(id).plain_http(PlainHttp::Always),
        &[
            (&plain(finger("localhost:4000", id)), 404, ""),
            (id, 200, &document(id, "wren")),
            (&plain(handle("wren", "localhost:4000")), 200, &jrd("acct:wren@localhost:4000", id)),
        ],
    );
    assert_eq!(account.unwrap().id(), "@wren@localhost:4000");
    assert_eq!(start(id).url().scheme(), "https");
    assert_eq!(start(PAGE).plain_http(PlainHttp::Always).url().scheme(), "https");
}

#[test]
fn an_actor_link_cannot_lead_to_a_local_address() {
    let error = Lookup::for_target(&Target::parse("http://2130706433/a").unwrap()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (fediverse_id::ErrorKind::LocalAddress, 7..17));
    let answer = jrd(ACTOR, "https://0x7f.1/a");
    let script = [(&*finger("a.example", ACTOR), 200, &*answer)];
    assert_eq!(run(start(ACTOR), &script), Err(LocalAddress));
}

#[test]
fn a_group_is_asked_for_under_both_schemes() {
    let (acct, group) =
        (handle("tides", "a.example"), finger("a.example", "group:tides@a.example"));
    let answer = jrd("acct:tides@a.example", ACTOR);
    for (text, first, second) in
        [("group:tides@a.example", &*group, &*acct), ("!tides@a.example", &acct, &group)]
    {
        let at_once = run(start(text), &[(first, 200, &answer)]).unwrap();
        assert_eq!((at_once.id().as_str(), at_once.actor()), ("@tides@a.example", Some(ACTOR)));
        let later = run(start(text), &[(first, 404, ""), (META, 404, ""), (second, 200, &answer)]);
        assert_eq!(later, Ok(at_once));

        let fail = |of_acct, of_group| {
            let step = |url| (url, if url == acct { of_acct } else { of_group }, "");
            run(start(text), &[step(first), (META, 404, ""), step(second), (META, 404, "")])
        };
        assert_eq!(fail(404, 400), Err(NotFound));
        assert_eq!(fail(403, 404), Err(Status(403)));
        assert_eq!(fail(404, 503), Err(Status(503)));
        assert_eq!(run(start(text), &[(first, NO_REPLY, "")]), Err(Unreachable));
    }
}

#[test]
fn a_blog_whose_name_a_person_has_too_is_found_from_its_page() {
    let blog = "https://a.example/~/tides/";
    let script = [
        (&*finger("a.example", blog), 400, ""),
        (blog, 200, &*document(blog, "tides").replace("Person", "Group")),
        (&*handle("tides", "a.example"), 200, &*jrd("acct:tides@a.example", ACTOR)),
        (&*finger("a.example", "group:tides@a.example"), 200, &*jrd("acct:tides@a.example", blog)),
    ];
    assert_eq!(run(start(blog), &script).unwrap().actor(), Some(blog));
}

#[test]
fn a_foreign_group_is_confirmed_under_its_own_scheme() {
    let claim = jrd("group:tides@b.example", ACTOR);
    let [here, there] =
        ["a.example", "b.example"].map(|host| finger(host, &format!("group:tides@{host}")));
    let account =
        run(start("group:tides@a.example"), &[(&here, 200, &claim), (&there, 200, &claim)]);
    assert_eq!(account.unwrap().id(), "@tides@b.example");
}

#[test]
fn an_account_says_when_its_handle_is_only_a_guess() {
    let (about_page, guess) = (finger("a.example", PAGE), handle("wren", "a.example"));
    let answer = jrd("acct:wren@a.example", ACTOR);
    let is_guess =
        |text, script: &[(&str, u16, &str)]| run(start(text), script).unwrap().is_guess();
    let after = |status, body: &str, answer: &str| {
        is_guess(PAGE, &[(&about_page, 404, ""), (PAGE, status, body), (&guess, 200, answer)])
    };
    for status in [401, 403, 404, 200, 503] {
        assert!(after(status, "<html>", &answer), "{status}");
    }
    // The document, or the answer itself, ties the account to the URL.
    assert!(!after(200, &document(ACTOR, "wren"), &answer));
    assert!(!after(401, "", &jrd("acct:wren@a.example", PAGE)));
    assert!(!after(401, "", &answer.replacen('{', &format!(r#"{{"aliases": ["{PAGE}/"],"#), 1)));
    let by_actor =
        [(&*about_page, 200, &*jrd(PAGE, ACTOR)), (ACTOR, 401, ""), (&guess, 200, &answer)];
    assert!(!is_guess(PAGE, &by_actor));
    assert!(!is_guess(PAGE, &[(&about_page, 200, &about("acct:wren@a.example", ACTOR))]));
    assert!(!is_guess("@wren@a.example", &[(&guess, 200, &answer)]));

    // Another domain's word for the actor says nothing about the URL.
    let (claim, at_b) = (jrd("acct:wren@b.example", ACTOR), handle("wren", "b.example"));
    assert!(is_guess(
        PAGE,
        &[(&about_page, 404, ""), (PAGE, 401, ""), (&guess, 200, &claim), (&at_b, 200, &claim)]
    ));
}

#[test]
fn an_activity_does_not_lead_to_its_actor() {
    let (asked, answer) = (finger("a.example", ACTOR), jrd("acct:wren@a.example", ACTOR));
    let script = [(&*asked, 200, &*answer), (ACTOR, 200, &*document(ACTOR, "wren"))];
    assert_eq!(run(start(&format!("{ACTOR}#votes/387")), &script), Err(Unconfirmed));
    assert!(run(start(&format!("{ACTOR}#main-key")), &script[..1]).is_ok());
}
