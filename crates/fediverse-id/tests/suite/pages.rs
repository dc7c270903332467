//! Lookups that meet a page, a post, or an actor that states its handle.

use crate::script::{NO_REPLY, run};
use crate::targets::{ACTOR, document, finger, handle, jrd, start};
use fediverse_id::webfinger::LookupErrorKind::*;
use fediverse_id::webfinger::{Lookup, LookupError, Reply, Step};
use fediverse_id::{ErrorKind, Uri};

const PAGE: &str = "https://a.example/about/me";

/// What follows this reply to the page itself.
fn after(reply: Reply<'_>) -> Result<Lookup, LookupError> {
    let next = |lookup: Lookup, reply| match lookup.feed(reply)? {
        Step::Get(next) => Ok(next),
        Step::Done(account) => panic!("{account:?}"),
    };
    next(next(start(PAGE), Reply::new(404, None, b""))?, reply)
}

fn alternate(header: Option<&str>, html: &str) -> Option<String> {
    let next = after(Reply::new(200, None, html.as_bytes()).with_link_header(header));
    next.ok().map(|lookup| lookup.url().to_string())
}

#[test]
fn a_link_header_leads_to_the_actor() {
    for header in [
        r#"</ap/7>; rel="alternate"; type="application/activity+json""#,
        r#"</f>; rel=alternate; type=text/xml; title="a, <b>", <../ap/7>;TYPE=application/activity+json;REL="me Alternate""#,
        r#"<http://a.example/ap/7>; rel=alternate; type="application/ld+json; profile=\"https://www.w3.org/ns/activitystreams\"""#,
    ] {
        assert_eq!(alternate(Some(header), "<p>").as_deref(), Some(ACTOR), "{header}");
        for reply in [Reply::new(406, None, b""), Reply::too_large()] {
            assert_eq!(after(reply.with_link_header(Some(header))).unwrap().url(), ACTOR);
        }
    }
    for header in [
        "</ap/7>; rel=alternate; type=application/ld+json",
        "</ap/7>; rel=author; type=application/activity+json",
        "</ap/7>; rel=alternate; type=application/activity+json; anchor=\"/b\"",
        "<file:///ap/7>; rel=alternate; type=application/activity+json",
        "<me#x>; rel=alternate; type=application/activity+json",
    ] {
        assert_eq!(alternate(Some(header), "<p>"), None, "{header}");
    }
}

#[cfg(feature = "std")]
#[test]
fn a_link_element_leads_to_the_actor() {
    let link = "<link rel=alternate type=application/activity+json href=/ap/7>";
    for html in [
        link,
        "<LINK HREF='&#47;ap/7' href=/b TYPE='application/activity&#43;json' REL=ALTERNATE />",
        "<base href=/ap/><link rel=alternate type=application/activity+json href=7>",
    ] {
        assert_eq!(alternate(None, html).as_deref(), Some(ACTOR), "{html}");
    }
    for html in
        [format!("<!--{link}-->"), format!("<script>{link}</script>"), link.replace("link", "a")]
    {
        assert_eq!(alternate(None, &html), None, "{html}");
    }
}

#[test]
fn an_alternate_is_followed_once_and_confirmed_as_any_actor_is() {
    let header = Some("</ap/7>; rel=alternate; type=application/activity+json");
    let lookup = || after(Reply::new(200, None, b"<p>").with_link_header(header)).unwrap();
    let (actor, asked) = (document(ACTOR, "wren"), handle("wren", "a.example"));
    let confirm =
        |by| run(lookup(), &[(ACTOR, 200, &actor), (&asked, 200, &jrd("acct:wren@a.example", by))]);
    assert!(confirm(ACTOR).is_ok_and(|it| it.id() == "@wren@a.example" && !it.is_guess()));
    assert_eq!(confirm("https://a.example/other"), Err(Unconfirmed));

    let further = Some("</ap/8>; rel=alternate; type=application/activity+json");
    let error = lookup().feed(Reply::new(200, None, b"<p>").with_link_header(further)).unwrap_err();
    assert_eq!(error.kind(), InvalidDocument);

    let guarded = start(PAGE).feed(Reply::new(404, None, b""));
    let Ok(Step::Get(guarded)) = guarded else { panic!("it ended") };
    let local = Some("<https://127.0.0.1/>; rel=alternate; type=application/activity+json");
    let error = guarded.feed(Reply::new(200, None, b"").with_link_header(local)).unwrap_err();
    assert_eq!(error.kind(), LocalAddress);
}

#[test]
fn a_post_gives_its_id_and_no_account() {
    let error = |body: &str| after(Reply::new(200, None, body.as_bytes())).unwrap_err();
    let post = error(
        r#"{"type": "Note", "id": "https://a.example/n/1", "attributedTo": "https://a.example/ap/7"}"#,
    );
    assert_eq!(post.object().unwrap(), "https://a.example/n/1");
    assert_eq!(post.to_string(), "no account, but a post or another object: https://a.example/n/1");
    for body in [
        r#"{"type": "Note", "id": "https://b.example/n/1"}"#,
        r#"{"type": ["Person"], "id": "https://a.example/1"}"#,
        r#"{"id": "https://a.example/1"}"#,
    ] {
        assert_eq!(error(body).object(), None, "{body}");
    }
    let tab = "https://a.example/@wren/followers";
    let script = [
        (&*finger("a.example", tab), 404, ""),
        (tab, 200, r#"{"type": "OrderedCollection", "id": "https://a.example/f"}"#),
        (&handle("wren", "a.example"), 200, &jrd("acct:wren@a.example", ACTOR)),
    ];
    assert_eq!(run(start(tab), &script).unwrap().id(), "@wren@a.example");
}

#[test]
fn a_stated_handle_comes_first_and_needs_confirming() {
    let (stated, derived) = (handle("ash", "b.example"), handle("wren", "a.example"));
    let (own, about) = (jrd("acct:wren@a.example", ACTOR), finger("a.example", ACTOR));
    for claim in ["ash@b.example", "acct:ash@b.example"] {
        let body = format!(r#"{{"id": "{ACTOR}", "webfinger": "{claim}"}}"#);
        let script = [
            (&*about, 404, ""),
            (ACTOR, 200, &body),
            (&stated, 200, &jrd("acct:ash@b.example", ACTOR)),
        ];
        assert_eq!(run(start(ACTOR), &script).unwrap().id(), "@ash@b.example");
    }
    let held = |claim: &str| {
        let body =
            format!(r#"{{"id": "{ACTOR}", "webfinger": "{claim}", "preferredUsername": "wren"}}"#);
        Lookup::for_actor_document(&Uri::parse(ACTOR).unwrap(), body).unwrap()
    };
    for (status, body) in [(200, &*jrd("acct:ash@b.example", "https://b.example/1")), (410, "")] {
        let account = run(held("ash@b.example"), &[(&stated, status, body), (&derived, 200, &own)]);
        assert_eq!(account.unwrap().id(), "@wren@a.example");
    }
    assert_eq!(run(held("ash@b.example"), &[(&stated, NO_REPLY, "")]), Err(Unreachable));
    let down = [(&*stated, 503, ""), ("https://b.example/.well-known/host-meta", 503, "")];
    assert_eq!(run(held("ash@b.example"), &down), Err(Status(503)));
    for claim in ["nonsense", "https://b.example/@ash", "wren@a.example"] {
        let other = jrd("acct:wren@a.example", "https://a.example/other");
        assert_eq!(run(held(claim), &[(&derived, 200, &other)]), Err(Unconfirmed));
    }
}

#[test]
fn a_held_document_counts_only_from_its_own_server() {
    let source = Uri::parse("https://b.example/1").unwrap();
    for body in [&*document(ACTOR, "wren"), r#"{"type": "Note", "id": "https://b.example/1"}"#] {
        assert_eq!(
            Lookup::for_actor_document(&source, body).unwrap_err().kind(),
            ErrorKind::NotAnActor
        );
    }
}
