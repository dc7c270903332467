//! Whose an actor is, when the handle is on one host and the actor on another.

use crate::script::{Web, browse};
use crate::targets::{document, finger, handle, jrd, start};
use fediverse_id::webfinger::LookupErrorKind::{self, *};

const ACTOR: &str = "https://b.example/users/7";
const WREN: &str = "@wren@a.example";

/// a.example says that its wren is the actor on b.example.
fn claimed(rest: &[(&str, u16, &str)]) -> Web {
    let claim = (handle("wren", "a.example"), (200, jrd("acct:wren@a.example", ACTOR)));
    rest.iter()
        .map(|&(url, status, body)| (url.into(), (status, body.into())))
        .chain([claim])
        .collect()
}

fn owner(text: &str, web: &Web) -> Result<(String, usize), LookupErrorKind> {
    let (outcome, requests) = browse(start(text), web);
    let account = outcome.map_err(|error| error.kind())?;
    assert!(!account.is_guess());
    Ok((account.id().to_string(), requests))
}

#[test]
fn the_actors_host_may_agree_in_any_of_four_ways() {
    let agrees = jrd("acct:wren@a.example", ACTOR);
    let states = format!(r#"{{"id": "{ACTOR}", "webfinger": "wren@a.example"}}"#);
    for (url, body, requests) in [
        (&*finger("b.example", ACTOR), &agrees, 2),
        (ACTOR, &states, 3),
        (&handle("wren", "b.example"), &agrees, 4),
        (&finger("b.example", "acct:wren@a.example"), &agrees, 5),
    ] {
        let web = claimed(&[(ACTOR, 401, ""), (url, 200, body)]);
        assert_eq!(owner(WREN, &web), Ok((WREN.into(), requests)), "{url}");
    }
}

#[test]
fn the_actors_host_has_the_last_word() {
    let (own, actor) = (jrd("acct:ash@b.example", ACTOR), document(ACTOR, "ash"));
    for web in [
        claimed(&[(&finger("b.example", ACTOR), 200, &own)]),
        claimed(&[(ACTOR, 200, &actor), (&handle("ash", "b.example"), 200, &own)]),
    ] {
        let account = browse(start(WREN), &web).0.unwrap();
        assert_eq!(account.id(), "@ash@b.example");
        assert_eq!(account.unconfirmed_subject().unwrap(), WREN);
        assert_eq!(account.jrd().subject.as_deref(), Some("acct:ash@b.example"));
    }
}

#[test]
fn a_claim_that_nobody_backs_gives_no_account() {
    assert_eq!(owner(WREN, &claimed(&[])), Err(Unconfirmed));
    assert_eq!(owner(WREN, &claimed(&[(ACTOR, 200, &document(ACTOR, "wren"))])), Err(Unconfirmed));
    assert_eq!(owner(WREN, &claimed(&[(&handle("wren", "b.example"), 410, "")])), Err(Unconfirmed));
    assert_eq!(owner(WREN, &claimed(&[(ACTOR, 401, "")])), Err(Status(401)));
    assert_eq!(owner(WREN, &claimed(&[(ACTOR, 503, "")])), Err(Status(503)));
}

#[test]
fn no_detour_takes_an_actor() {
    let (wren, at_c) = (jrd("acct:wren@a.example", ACTOR), jrd("acct:wren@c.example", ACTOR));
    let (asked, upload) = (handle("wren", "a.example"), "https://b.example/media/1.json");
    let page = "https://a.example/p";
    let about_page = wren.replacen('{', &format!(r#"{{"aliases": ["{page}"],"#), 1);
    for (text, detour) in [
        (WREN, &[(&*asked, 302, upload), (upload, 200, &*wren)][..]),
        (WREN, &[(&asked, 200, &at_c), (&handle("wren", "c.example"), 200, &at_c)]),
        (WREN, &[(&asked, 200, &at_c)]),
        (page, &[(&finger("a.example", page), 200, &about_page)]),
    ] {
        let mut web =
            claimed(&[(&finger("b.example", ACTOR), 200, &jrd("acct:ash@b.example", ACTOR))]);
        web.extend(detour.iter().map(|&(url, status, body)| (url.into(), (status, body.into()))));
        assert_eq!(owner(text, &web).unwrap().0, "@ash@b.example", "{detour:?}");
    }
}

#[test]
fn an_outage_renames_nobody() {
    let (at_a, at_b) = (handle("wren", "a.example"), handle("wren", "b.example"));
    let actor = format!(
        r#"{{"id": "{ACTOR}", "preferredUsername": "wren", "webfinger": "wren@a.example"}}"#
    );
    for subject in ["acct:wren@a.example", "acct:wren@b.example"] {
        let mut web = claimed(&[(ACTOR, 200, &actor), (&at_b, 200, &jrd(subject, ACTOR))]);
        assert_eq!(owner(ACTOR, &web).unwrap().0, WREN);
        web.insert(at_a.clone(), (503, String::new()));
        assert!(browse(start(ACTOR), &web).0.unwrap_err().is_transient());
    }
    let mut web = claimed(&[(&at_b, 200, &jrd("acct:wren@a.example", ACTOR))]);
    web.insert(at_a, (503, String::new()));
    assert_eq!(owner("@wren@b.example", &web), Err(Status(503)));
}

#[test]
fn a_static_file_does_not_make_every_address_its_owners() {
    let (post, own) = ("https://a.example/notes/1", "https://a.example/me");
    let answer = (200, jrd("acct:wren@a.example", own));
    let asked = [finger("a.example", post), finger("a.example", own), handle("wren", "a.example")];
    let mut web: Web = asked.into_iter().map(|url| (url, answer.clone())).collect();
    assert_eq!(owner(own, &web), Ok((WREN.into(), 1)));

    web.insert(post.into(), (200, "<p>Low tide".into()));
    assert!(browse(start(post), &web).0.is_ok_and(|it| it.is_guess() && it.id() == WREN));
    web.insert(post.into(), (200, format!(r#"{{"type": "Note", "id": "{post}"}}"#)));
    assert_eq!(browse(start(post), &web).0.unwrap_err().object().unwrap(), post);
}
