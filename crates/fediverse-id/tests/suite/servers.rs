//! Intents, the actors that a server announces, and the accounts that it caches.

use fediverse_id::webfinger::{ActorKind, Jrd, Link, Params};
use fediverse_id::{ErrorKind, Uri};

const FOLLOW: &str = "https://w3id.org/fep/3b86/Follow";

fn with_links(links: impl IntoIterator<Item = Link>) -> Jrd {
    let mut jrd = Jrd::default();
    jrd.links.extend(links);
    jrd
}

#[test]
fn an_intent_comes_before_the_subscribe_template() {
    let subscribe = Link::new(Link::SUBSCRIBE).with_template("https://a.example/s?u={uri}&x={x}");
    let intent = Link::new(FOLLOW).with_href("https://a.example/é?o={object}#{on-cancel}");
    let jrd = with_links([subscribe, intent]);
    assert_eq!(
        jrd.follow_url("{object}&é").unwrap(),
        "https://a.example/%C3%A9?o=%7Bobject%7D%26%C3%A9#"
    );
    assert_eq!(
        jrd.intent_url("Like", &[("object", "a:b")]).unwrap(),
        "https://a.example/s?u=a%3Ab&x="
    );
    assert_eq!((jrd.intent_url("Block", &[("object", "a:b")]), jrd.share_url("hi")), (None, None));
    let jrd = jrd.with_intent("Create", "https://a.example/new?t={content}").unwrap();
    assert_eq!(
        Jrd::parse(jrd.to_bytes()).unwrap().share_url("a b").unwrap(),
        "https://a.example/new?t=a%20b"
    );
}

#[test]
fn only_a_sound_web_template_is_read_or_written() {
    for template in [
        "javascript:go('{object}')",
        "{object}",
        "//a.example/{object}",
        "https://{object}/",
        "https://a.example{object}",
        "https://a.example@b.example/{object}",
        "https://a.example/{object",
        "https://a.example/}{object",
        &format!("https://a.example/{}", "{object}".repeat(33)),
    ] {
        let bad = Link::new(FOLLOW).with_template(template);
        assert_eq!(with_links([bad.clone()]).follow_url("a"), None, "{template}");
        let jrd = with_links([bad]).with_subscribe_template("https://a.example/{uri}").unwrap();
        assert_eq!(jrd.follow_url("a").unwrap(), "https://a.example/a");
        assert_eq!(
            jrd.with_intent("Follow", template).unwrap_err().kind(),
            ErrorKind::InvalidIntent
        );
    }
    assert!(Jrd::default().with_intent("a/b", "https://a.example/").is_err());
}

#[test]
fn any_type_of_actor_is_written_and_found() {
    use ActorKind::*;
    let kinds = [Service, Application, Organization, Person, Group];
    let url = |kind, part| Uri::parse(format!("https://a.example/{kind:?}/{part}")).unwrap();
    let jrd = kinds.iter().fold(Jrd::default(), |jrd, &kind| {
        jrd.with_actor(kind, &url(kind, "actor")).with_profile_page(kind, &url(kind, "page"))
    });
    let jrd = Jrd::parse(jrd.to_bytes()).unwrap();
    for (kind, link) in kinds.into_iter().zip(jrd.links.iter().step_by(2)) {
        assert!(link.properties.values().eq([&Some(format!("{kind:?}"))]));
        assert_eq!(jrd.actor_of(kind), Some(url(kind, "actor").as_str()));
    }
    assert_eq!(jrd.profile_page_of(Organization), Some(url(Organization, "page").as_str()));
}

#[test]
fn the_instance_is_asked_for_in_three_ways() {
    for host in ["a.example", "a.example:8443"] {
        let jrd = Jrd::for_instance(host, &Uri::parse("https://a.example/actor").unwrap()).unwrap();
        let is_about = |resource: &str| {
            Params::parse(&format!("resource={}", resource.replace("HOST", host)))
                .unwrap()
                .is_about_instance(host)
        };
        for resource in [jrd.subject.as_deref().unwrap(), "A.example@HOST", "https://HOST/", "HOST"]
        {
            assert!(is_about(resource), "{resource} at {host}");
        }
        for resource in
            ["acct:wren@HOST", "acct:a.example@b.example", "https://HOST/a", "b.example"]
        {
            assert!(!is_about(resource), "{resource} at {host}");
        }
    }
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_account_keeps_its_bytes() {
    use crate::targets::{handle, start};
    use fediverse_id::webfinger::Account;
    use serde_test::{Configure, Token};

    let stored = include_str!("../stored/account.json");
    let answer = serde_json::from_str::<serde_json::Value>(stored).unwrap()["jrd"].to_string();
    let script =
        [(&*handle("wren", "a.example"), 200, &*answer), (&handle("wren", "b.example"), 410, "")];
    let account = crate::script::run(start("wren@a.example"), &script).unwrap();
    assert_eq!(serde_json::to_string(&account).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Account>(stored).unwrap(), account);
    serde_test::assert_tokens(&account.compact(), &[Token::Str(stored)]);

    let read = |from, to| serde_json::from_str::<Account>(&stored.replacen(from, to, 1));
    assert!(read("false", r#"true,"later":1"#).unwrap().is_guess());
    for (from, to, name) in
        [("https", "javascript", "`actor`"), ("@wren", "wren", "`id`"), ("jrd", "x", "`jrd`")]
    {
        assert!(read(from, to).unwrap_err().to_string().contains(name));
    }
}

#[test]
fn an_intent_needs_a_place_for_its_object_and_gives_way_to_the_general_one() {
    let own = Jrd::default().with_intent("Follow", "https://a.example/follow").unwrap();
    let own = own.with_intent("Create", "https://a.example/new").unwrap();
    assert_eq!((own.follow_url("b"), own.share_url("b")), (None, None));
    let older = own.with_subscribe_template("https://a.example/old?{uri}").unwrap();
    assert_eq!(older.follow_url("b").unwrap(), "https://a.example/old?b");
    let all = older.with_intent("Object", "https://a.example/show?{object}").unwrap();
    assert_eq!(
        (all.follow_url("b").unwrap().as_str(), all.share_url("b")),
        ("https://a.example/show?b", None)
    );
}
