//! The state machine, against scripted replies.
#![cfg(feature = "webfinger")]

use fediverse_id::FediverseId;
use fediverse_id::webfinger::LookupErrorKind::*;
use fediverse_id::webfinger::*;

const SPLIT: &str = include_str!("cases/webfinger/gotosocial-split.json");
const HOST_META: &str = include_str!("cases/webfinger/host-meta.xml");
const HOME: &str = "https://example.com/.well-known/webfinger?resource=acct%3Aodile%40example.com";
const META: &str = "https://example.com/.well-known/host-meta";
const MOVED: &str =
    "https://gts.example.com/.well-known/webfinger?resource=acct%3Aodile%40example.com";
const GTS: &str =
    "https://gts.example.com/.well-known/webfinger?resource=acct%3Aodile%40gts.example.com";

fn start(handle: &str) -> Lookup {
    Lookup::new(&FediverseId::parse(handle).unwrap()).unwrap()
}

/// Each line is the URL that must be asked, a status (0 for no reply), and the body or location.
fn run(mut lookup: Lookup, script: &[(&str, u16, &str)]) -> Result<Account, LookupErrorKind> {
    for (index, &(url, status, text)) in script.iter().enumerate() {
        assert_eq!(lookup.url(), url);
        let reply = match status {
            0 => Reply::unreachable(),
            _ => Reply::new(status, Some(text), text.as_bytes()),
        };
        let outcome = match lookup.feed(reply) {
            Ok(Step::Get(next)) => {
                lookup = next;
                continue;
            }
            Ok(Step::Done(account)) => Ok(account),
            Err(error) => Err(error.kind()),
        };
        assert_eq!(index + 1, script.len(), "it ended early");
        return outcome;
    }
    panic!("it goes on to {}", lookup.url());
}

fn odile(script: &[(&str, u16, &str)]) -> Result<Account, LookupErrorKind> {
    run(start("@odile@example.com"), script)
}

#[test]
fn deployed_answers_give_the_expected_actor() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/webfinger");
    for line in include_str!("cases/webfinger/expected.tsv").lines().skip(1) {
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
        let script = [(&*first, 200, &*body), (HOME, 200, &*body)];
        let steps = if note.contains("confirm") { 2 } else { 1 };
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
    assert!(run(lookup(), &[(META, 404, ""), (HOME, 200, SPLIT)]).is_ok());
    assert_eq!(run(lookup(), &[(META, 404, ""), (HOME, 404, "")]), Err(NotFound));
}

#[test]
fn failures_are_told_apart() {
    assert_eq!(odile(&[(HOME, 410, "")]), Err(Gone));
    assert_eq!(odile(&[(HOME, 429, "")]), Err(Status(429)));
    assert_eq!(odile(&[(HOME, 0, "")]), Err(Unreachable));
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
    script.push(("https://example.com/a", 200, SPLIT));
    assert!(odile(&script).is_ok());
    script[5] = script[4];
    assert_eq!(odile(&script), Err(TooManyRedirects));
    for location in ["http://example.com/", "//u:p@example.com/", "https:///a", "file:///a"] {
        assert_eq!(odile(&[(HOME, 302, location)]), Err(InsecureUrl));
    }
    let plain = HOST_META.replace("https://gts", "http://gts");
    assert_eq!(odile(&[(HOME, 404, ""), (META, 200, &plain)]), Err(InsecureUrl));
}

#[test]
fn a_foreign_subject_needs_its_domain_to_agree() {
    let ask = |script| run(start("@odile@gts.example.com"), script).unwrap();
    let confirmed = ask(&[(GTS, 200, SPLIT), (HOME, 301, MOVED), (MOVED, 200, SPLIT)][..]);
    assert_eq!(confirmed.id(), "@odile@example.com");
    assert_eq!(confirmed.unconfirmed_subject(), None);

    let other_actor = SPLIT.replace("users/odile", "users/other");
    let scripts = [(200, &*other_actor), (410, ""), (0, "")]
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
