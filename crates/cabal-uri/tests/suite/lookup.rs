//! A lookup's decisions, without I/O.

use cabal_uri::LookupErrorKind::*;
use cabal_uri::{CabalUri, Found, Lookup, LookupError, Question, Reply, Step};
use std::error::Error as _;
use std::time::Duration;

const FILE: &str = "CABAL://1EEF9AD64E284691B7C6F6310E39204B5F92765E36102046CAAA6A7FF8C02D74";
const TXT: &str = "a.test";
const HOME: &str = "https://a.test/.well-known/cabal";
const PLAIN: &str = "http://a.test/.well-known/cabal";
const TTL: Duration = Duration::from_secs(300);

fn start() -> Lookup {
    Lookup::new(&CabalUri::parse("cabal://A.test").unwrap()).unwrap()
}

fn txt(records: &[&str]) -> Reply<'static> {
    Reply::txt(records.iter().map(|record| [record]), TTL)
}

fn ok(body: &str) -> Reply<'_> {
    Reply::new(200, None, body.as_bytes())
}

fn status(code: u16) -> Reply<'static> {
    Reply::new(code, None, b"")
}

fn moved(location: &str) -> Reply<'_> {
    Reply::new(302, Some(location), b"")
}

/// The lookup must ask exactly these questions.
#[track_caller]
fn run(lookup: Lookup, script: &[(&str, Reply<'_>)]) -> Result<Found, LookupError> {
    let mut step = Ok(Step::Ask(lookup));
    for (expected, reply) in script {
        let Ok(Step::Ask(lookup)) = step else { panic!("ended before {expected}: {step:?}") };
        match lookup.question() {
            Question::Txt(domain) => assert_eq!(domain, *expected),
            Question::Get(url) => assert_eq!(url, expected),
        }
        step = lookup.feed(reply.clone());
    }
    let Step::Done(found) = step? else { panic!("it asks for more") };
    assert_eq!(found.uri().as_str(), FILE.to_lowercase());
    Ok(found)
}

#[test]
fn a_key_needs_no_lookup_and_a_txt_record_no_file() {
    let keyed = CabalUri::parse(FILE).unwrap();
    assert_eq!(Lookup::new(&keyed).unwrap_err().kind(), HasKey);
    assert_eq!(cabal_uri::Found::in_address(&keyed).unwrap().uri().key(), keyed.key());
    let found = run(start(), &[(TXT, txt(&["v=spf1 -all", FILE]))]).unwrap();
    assert_eq!((found.ttl(), found.file(), found.used_plain_http()), (Some(TTL), None, false));
}

#[test]
fn the_file_is_asked_for_unless_a_record_is_there() {
    let file = format!("{FILE}\nttl=9");
    for first in [txt(&[]), Reply::unknown_host(), Reply::unreachable(), ok(FILE)] {
        let found = run(start(), &[(TXT, first), (HOME, ok(&file))]).unwrap();
        assert_eq!((found.ttl(), found.used_plain_http()), (Some(Duration::from_millis(9)), false));
        assert!(found.file().is_some());
    }
    let error = run(start(), &[(TXT, txt(&[&FILE[..70]]))]).unwrap_err();
    assert_eq!((error.kind(), error.url()), (InvalidRecord, None));
    assert!(error.source().unwrap().is::<cabal_uri::Error>());
    assert_eq!(run(start().txt_only(), &[(TXT, txt(&[]))]).unwrap_err().kind(), NotFound);
}

#[test]
fn it_is_not_found_only_if_both_places_say_so() {
    for (first, second, kind, url) in [
        (txt(&[]), status(404), NotFound, Some(HOME)),
        (txt(&[]), ok("<html>"), NotFound, Some(HOME)),
        (txt(&[]), Reply::unknown_host(), NotFound, Some(HOME)),
        (txt(&[]), status(503), Status(503), Some(HOME)),
        (txt(&[]), ok("nonsense"), InvalidRecord, Some(HOME)),
        (txt(&[]), txt(&[FILE]), Unanswered, Some(HOME)),
        (Reply::unreachable(), status(410), Unanswered, None),
        (Reply::unreachable(), Reply::unreachable(), Unanswered, Some(HOME)),
    ] {
        let error = run(start(), &[(TXT, first), (HOME, second)]).unwrap_err();
        assert_eq!((error.kind(), error.url().map(|url| url.as_str())), (kind, url), "{error}");
    }
    let script = [(TXT, Reply::unreachable().because("SERVFAIL")), (HOME, status(404))];
    assert_eq!(
        run(start(), &script).unwrap_err().to_string(),
        format!("SERVFAIL; {HOME}: no such file")
    );
}

#[test]
fn redirects_are_limited_and_stay_on_https() {
    let after = |script: &[(&str, Reply<'_>)]| {
        run(start().well_known_only(), script).map_err(|it| it.kind())
    };
    let next = "https://b.test/a%20b";
    assert!(after(&[(HOME, moved("//ann:pw@B.test:443/a b")), (next, ok(FILE))]).is_ok());
    assert_eq!(after(&[(HOME, moved(next)), (next, Reply::unknown_host())]), Err(Unanswered));
    assert_eq!(after(&[(HOME, moved(PLAIN))]), Err(InsecureUrl));
    for reply in [status(301), moved(" "), moved("https:a"), moved("https://[")] {
        assert_eq!(after(&[(HOME, reply)]), Err(InvalidRedirect));
    }
    let mut script = vec![(HOME, moved(HOME)); Lookup::MAX_REDIRECTS + 1];
    assert_eq!(after(&script), Err(TooManyRedirects));
    script[Lookup::MAX_REDIRECTS].1 = ok(FILE);
    assert!(after(&script).is_ok());
}

#[test]
fn plain_http_is_tried_only_on_request_and_is_reported() {
    let lax = || start().well_known_only().allow_plain_http(true);
    assert!(start().has_fallback() && lax().has_fallback());
    assert!(!start().txt_only().has_fallback() && !start().well_known_only().has_fallback());
    for script in [
        &[(HOME, Reply::unreachable()), (PLAIN, ok(FILE))][..],
        &[(HOME, moved(PLAIN)), (PLAIN, moved(HOME)), (HOME, ok(FILE))],
    ] {
        assert!(run(lax(), script).unwrap().used_plain_http());
    }
    for script in [
        &[(HOME, Reply::unusable())][..],
        &[(HOME, Reply::unreachable()), (PLAIN, Reply::unreachable())],
    ] {
        assert_eq!(run(lax(), script).unwrap_err().kind(), Unanswered);
    }
}

#[test]
fn local_hosts_are_refused_unless_allowed() {
    for host in ["//127.0.0.1", "//010.0.0.1", "//[::1]", "//localhost."] {
        let guarded = start().well_known_only();
        assert_eq!(run(guarded, &[(HOME, moved(host))]).unwrap_err().kind(), LocalAddress);
    }
    let local = CabalUri::parse("cabal://a.localhost").unwrap();
    assert_eq!(Lookup::new(&local).unwrap_err().kind(), LocalAddress);
    let script = [
        ("https://a.localhost/.well-known/cabal", moved("//[::1]/")),
        ("https://[::1]/", ok(FILE)),
    ];
    assert!(run(Lookup::allowing_local(&local).unwrap().well_known_only(), &script).is_ok());
}

#[test]
fn nothing_for_a_log_shows_the_key() {
    let ask = |reply| run(start().well_known_only(), &[(HOME, reply)]);
    let shown = format!("{:?}", (ask(ok(FILE)), ask(ok(&FILE[..70])), ask(moved(FILE)), ok(FILE)));
    assert!(!shown.to_uppercase().contains(&FILE[16..32]), "{shown}");
}
