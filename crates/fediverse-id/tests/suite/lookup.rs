//! The state machine, against scripted replies.

use crate::script::{NO_REPLY, TOO_LARGE, run};
use fediverse_id::FediverseId;
use fediverse_id::webfinger::LookupErrorKind::*;
use fediverse_id::webfinger::*;

const SPLIT: &str = include_str!("../cases/webfinger/gotosocial-split.json");
const AT_HOME: &str = r#"{"subject": "acct:odile@example.com", "links": [
    {"rel": "self", "type": "application/activity+json", "href": "https://example.com/1"}]}"#;
const HOST_META: &str = include_str!("../cases/webfinger/host-meta.xml");
const HOME: &str = "https://example.com/.well-known/webfinger?resource=acct%3Aodile%40example.com";
const META: &str = "https://example.com/.well-known/host-meta";
const MOVED: &str =
    "https://gts.example.com/.well-known/webfinger?resource=acct%3Aodile%40example.com";
const GTS: &str =
    "https://gts.example.com/.well-known/webfinger?resource=acct%3Aodile%40gts.example.com";

fn start(handle: &str) -> Lookup {
    Lookup::new(&FediverseId::parse(handle).unwrap()).unwrap()
}

fn odile(script: &[(&str, u16, &str)]) -> Result<Account, LookupErrorKind> {
    run(start("@odile@example.com"), script)
}

#[test]
fn deployed_answers_give_the_expected_actor() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/webfinger");
    for line in include_str!("../cases/webfinger/expected.tsv").lines().skip(1) {
        let [file, resource, expected, note] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let body = std::fs::read_to_string(format!("{folder}/{file}")).unwrap();
        if file.ends_with(".xml") {
            assert_eq!(HostMeta::parse(body).unwrap().lrdd_template(), Some(expected));
            continue;
        }
        let kind = if note.contains("Group") { ActorKind::Group } else { ActorKind::Person };
        let lookup = Lookup::new(&FediverseId::parse_lenient(resource).unwrap()).unwrap();
        let first = lookup.url().to_string();
        let about_actor = crate::targets::finger("gts.example.com", expected);
        let second = if note.contains("confirm") { HOME } else { &about_actor };
        let script = [(&*first, 200, &*body), (second, 200, &*body)];
        let steps = if file.contains("split") { 2 } else { 1 };
        assert_eq!(run(lookup.actor_kind(kind), &script[..steps]).unwrap().actor(), Some(expected));
    }
}

#[test]
fn webfinger_falls_back_to_host_meta() {
    for (status, body) in [(404, ""), (400, ""), (500, ""), (200, "<html></html>"), (200, "{}")] {
        let found = odile(&[(HOME, status, body), (META, 200, HOST_META), (MOVED, 200, SPLIT)]);
        assert_eq!(found.unwrap().id(), "@odile@example.com");
    }
}

#[test]
fn host_meta_can_come_first() {
    let lookup = || start("@odile@example.com").host_meta_first();
    assert!(lookup().accept().contains("xrd+xml"));
    assert!(run(lookup(), &[(META, 200, HOST_META), (MOVED, 200, SPLIT)]).is_ok());
    assert!(run(lookup(), &[(META, 404, ""), (HOME, 200, AT_HOME)]).is_ok());
    assert_eq!(run(lookup(), &[(META, 404, ""), (HOME, 404, "")]), Err(NotFound));
}

#[test]
fn failures_are_told_apart() {
    assert_eq!(odile(&[(HOME, 410, "")]), Err(Gone));
    assert_eq!(odile(&[(HOME, 429, "")]), Err(Status(429)));
    assert_eq!(odile(&[(HOME, NO_REPLY, "")]), Err(Unreachable));
    assert_eq!(odile(&[(HOME, 404, ""), (META, 410, "")]), Err(NotFound));
    assert_eq!(odile(&[(HOME, 503, ""), (META, 404, "")]), Err(Status(503)));
    assert_eq!(odile(&[(HOME, 200, "{"), (META, 404, "")]), Err(InvalidDocument));
    assert_eq!(odile(&[(HOME, 302, ""), (META, 404, "")]), Err(InvalidRedirect));
    assert_eq!(odile(&[(HOME, 404, ""), (META, 200, HOST_META), (MOVED, 410, "")]), Err(Gone));
    let same_place = HOST_META.replace("gts.", "");
    assert_eq!(odile(&[(HOME, 404, ""), (META, 200, &same_place)]), Err(NotFound));
}

#[test]
fn redirects_are_few_and_stay_on_https() {
    let mut script = vec![(HOME, 301, "/a#x")];
    script.extend([("https://example.com/a", 307, "a"); 4]);
    script.push(("https://example.com/a", 200, AT_HOME));
    assert!(odile(&script).is_ok());
    script[5] = script[4];
    assert_eq!(odile(&script), Err(TooManyRedirects));
    for location in ["http://example.com/", "//u:p@example.com/", "https:///a", "file:///a"] {
        assert_eq!(odile(&[(HOME, 302, location)]), Err(InsecureUrl));
    }
    let plain = HOST_META.replace("https://gts", "http://gts");
    assert_eq!(odile(&[(HOME, 404, ""), (META, 200, &plain)]), Err(InsecureUrl));
}

#[cfg(feature = "idna")]
#[test]
fn a_redirect_may_spell_an_international_host_with_escapes() {
    assert!(
        odile(&[
            (HOME, 302, "//m%C3%B6we.example/"),
            ("https://xn--mwe-sna.example/", 200, AT_HOME)
        ])
        .is_ok()
    );
    assert_eq!(odile(&[(HOME, 302, "//m%C3%B6we%2F.example/")]), Err(InsecureUrl));
}

#[test]
fn a_foreign_subject_needs_its_domain_to_agree() {
    let ask = |script| run(start("@odile@gts.example.com"), script).unwrap();
    let confirmed = ask(&[(GTS, 200, SPLIT), (HOME, 301, MOVED), (MOVED, 200, SPLIT)][..]);
    assert_eq!(confirmed.id(), "@odile@example.com");
    assert_eq!(confirmed.unconfirmed_subject(), None);

    let other_actor = SPLIT.replace("users/odile", "users/other");
    let scripts = [(200, &*other_actor), (410, "")]
        .map(|(status, body)| [(GTS, 200, SPLIT), (HOME, status, body)]);
    for script in &scripts {
        let account = ask(script);
        assert_eq!(account.id(), "@odile@gts.example.com");
        assert_eq!(account.unconfirmed_subject().unwrap(), "@odile@example.com");
        assert_eq!(account.actor(), Some("https://gts.example.com/users/odile"));
    }
}

#[test]
fn an_answer_may_be_xrd() {
    let xrd = "<XRD><Subject>acct:Odile@example.com</Subject>
        <Link rel='self' type='application/activity+json' href='https://example.com/1'/></XRD>";
    let account = odile(&[(HOME, 200, xrd)]).unwrap();
    assert_eq!(account.id(), "@Odile@example.com");
    assert_eq!(account.actor(), Some("https://example.com/1"));
}

#[test]
fn a_failure_keeps_what_was_wrong_with_the_document() {
    let first = start("@odile@example.com").feed(Reply::new(200, None, b"{"));
    let Ok(Step::Get(fallback)) = first else { panic!("it does not ask for host-meta") };
    let error = fallback.feed(Reply::new(404, None, b"")).unwrap_err();
    assert_eq!(error.document_error(), Some(&Jrd::parse("{").unwrap_err()));
}

#[test]
fn a_confirmed_account_has_only_the_links_of_its_own_domain() {
    let ask = |first: &str, second: &str| {
        run(start("@odile@gts.example.com"), &[(GTS, 200, first), (HOME, 200, second)]).unwrap()
    };
    let forged = SPLIT.replace("gts.example.com/@odile", "forged.example/");
    let account = ask(&forged, &SPLIT.replace("acct:odile", "acct:Odile"));
    assert_eq!(account.id(), "@Odile@example.com");
    assert_eq!(account.profile_page(), Some("https://gts.example.com/@odile"));
    assert!(!String::from_utf8(account.jrd().to_bytes()).unwrap().contains("forged"));

    for subject in ["ash@example.com", "odile@example.net", "odile@gts.example.com", "odile"] {
        let account = ask(&forged, &SPLIT.replace("odile@example.com", subject));
        assert_eq!(account.id(), "@odile@gts.example.com");
        assert_eq!(account.unconfirmed_subject().unwrap(), "@odile@example.com");
    }
}

#[test]
fn a_passing_failure_is_never_taken_for_absence() {
    for status in [408, 429, 500, 503] {
        assert_eq!(odile(&[(HOME, 404, ""), (META, status, "")]), Err(Status(status)));
        let lookup = start("@odile@example.com").host_meta_first();
        assert_eq!(run(lookup, &[(META, status, ""), (HOME, 404, "")]), Err(Status(status)));
    }
    for body in [r#"{"error":"busy"}"#, r#"{"links":[],"message":null}"#, r#"{"subject":7}"#] {
        assert_eq!(odile(&[(HOME, 200, body), (META, 404, "")]), Err(InvalidDocument));
        assert_eq!(odile(&[(HOME, 404, ""), (META, 200, body)]), Err(InvalidDocument));
    }
    assert_eq!(odile(&[(HOME, 200, r#"{"links":[]}"#), (META, 403, "")]), Err(NotFound));
    assert_eq!(odile(&[(HOME, 404, ""), (META, 200, "<html>")]), Err(NotFound));
    for (status, is_transient) in [(429, true), (410, false)] {
        let error = start("@odile@example.com").feed(Reply::new(status, None, b"")).unwrap_err();
        assert_eq!(error.is_transient(), is_transient);
    }
}

#[test]
fn an_oversized_page_does_not_end_the_lookup() {
    assert!(odile(&[(HOME, TOO_LARGE, ""), (META, 200, HOST_META), (MOVED, 200, SPLIT)]).is_ok());
    assert_eq!(odile(&[(HOME, TOO_LARGE, ""), (META, 404, "")]), Err(TooLarge));
    assert_eq!(odile(&[(HOME, 404, ""), (META, TOO_LARGE, "")]), Err(NotFound));
}

#[test]
fn plain_http_is_only_for_the_hosts_asked_for() {
    use PlainHttp::*;
    for (host, plain_for) in [
        ("a.onion", &[OnionAndI2p, Always][..]),
        ("A.I2P.:8080", &[OnionAndI2p, Always]),
        ("a.onion.example", &[Always]),
        ("localhost:4000", &[Always]),
        ("a.onion:443", &[]),
    ] {
        let request = Request::new(&FediverseId::new("a", host).unwrap()).unwrap();
        for choice in [Never, OnionAndI2p, Always] {
            let lookup = Lookup::builder()
                .allow_local(true)
                .for_request(request.clone())
                .unwrap()
                .plain_http(choice);
            let scheme = if plain_for.contains(&choice) { "http" } else { "https" };
            assert_eq!(lookup.url().scheme(), scheme, "{host}");
            assert_eq!(lookup.host_meta_first().url().scheme(), scheme, "{host}");
        }
    }
    let lookup = || start("@odile@example.com").plain_http(OnionAndI2p);
    assert!(
        run(lookup(), &[(HOME, 302, "http://a.onion/"), ("http://a.onion/", 200, AT_HOME)]).is_ok()
    );
    assert_eq!(run(lookup(), &[(HOME, 302, "http://example.com/")]), Err(InsecureUrl));
}

#[test]
fn local_addresses_are_refused_in_every_spelling_and_place() {
    let guarded = || start("@odile@example.com");
    let new = |handle: &str| Lookup::new(&FediverseId::parse(handle).unwrap());
    let hosts = "127.0.0.1 127.0.0.1.:8443 2130706433 0x7F.1 0177.1 0 10.1 [::1] [::ffff:7f00:1] a.LOCALHOST \
                 127.0.0.08 0127.0.0.1 010.0.0.1 0x9.1";
    for host in hosts.split(' ').chain(cfg!(feature = "idna").then_some("１２７。０。０。１"))
    {
        let error = new(&format!("@a@{host}")).expect_err(host);
        assert_eq!(
            (error.kind(), error.span()),
            (fediverse_id::ErrorKind::LocalAddress, 3..3 + host.len())
        );
        assert_eq!(run(guarded(), &[(HOME, 302, &format!("//{host}/"))]), Err(LocalAddress));
        let host_meta = HOST_META.replace("gts.example.com", host);
        assert_eq!(run(guarded(), &[(HOME, 404, ""), (META, 200, &host_meta)]), Err(LocalAddress));
        let claim = AT_HOME.replace("odile@example.com", &format!("odile@{host}"));
        assert_eq!(run(guarded(), &[(HOME, 200, &claim)]).unwrap().id(), "@odile@example.com");
    }
    assert!(new("@a@127.0.0.%31").is_err());
    for host in ["9.8.7.6", "127.0.0.1.example", "localhost.example"] {
        assert!(new(&format!("@a@{host}")).is_ok(), "{host}");
    }
}

#[test]
fn host_meta_first_reports_the_failure_that_says_most() {
    let ask = |script| run(start("@odile@example.com").host_meta_first(), script);
    assert_eq!(ask(&[(META, NO_REPLY, "")][..]), Err(Unreachable));
    assert_eq!(ask(&[(META, 503, ""), (HOME, 404, "")]), Err(Status(503)));
    assert_eq!(ask(&[(META, 503, ""), (HOME, 410, "")]), Err(Gone));
}

#[test]
fn no_url_is_asked_again_on_the_word_of_host_meta() {
    for template in [HOST_META.to_owned(), HOST_META.replace("gts.", "")] {
        let script = [(HOME, 301, MOVED), (MOVED, 404, ""), (META, 200, &*template)];
        assert_eq!(odile(&script), Err(NotFound));
    }
}

#[test]
fn a_failure_is_put_in_words() {
    assert_eq!(NotFound.to_string(), "no such account");
    assert!(Status(503).to_string().contains("503"));
}

#[test]
fn the_wanted_actor_and_its_page_come_first_in_the_accounts_jrd() {
    let actor = |href: &str, kind: &str| {
        format!(
            r#"{{"rel": "self", "type": "application/activity+json", "href": "{href}",
                "properties": {{"https://www.w3.org/ns/activitystreams#type": "{kind}"}}}}"#
        )
    };
    let page = |href: &str| {
        format!(r#"{{"rel": "http://webfinger.net/rel/profile-page", "href": "{href}"}}"#)
    };
    let (person, group) = ("https://example.com/u/odile", "https://example.com/c/odile");
    for (links, own_page) in [
        (vec![actor(person, "Person"), actor(group, "Group")], None),
        (vec![actor(person, "Person"), actor(group, "Group"), page(group)], Some(group)),
        (
            vec![actor(group, "Group"), actor(person, "Person"), page(person), page(group)],
            Some(group),
        ),
    ] {
        let body = format!(r#"{{"links": [{}]}}"#, links.join(","));
        let lookup = start("@odile@example.com").actor_kind(ActorKind::Group);
        let account = run(lookup, &[(HOME, 200, &body)]).unwrap();
        assert_eq!((account.jrd().actor(), account.jrd().profile_page()), (Some(group), own_page));
    }
}
