use crate::fails;
use crate::servers::{Server, builder_for, client_for, ok, redirect, status, with};
use uri_fetch::ErrorKind::*;
use uri_fetch::fediverse_id::Target;
use uri_fetch::fediverse_id::webfinger::{Lookup, PlainHttp};

pub(crate) fn jrd(subject: &str, actor: &str) -> String {
    ok(&format!(
        r#"{{"subject": "acct:{subject}", "links": [
            {{"rel": "self", "type": "application/activity+json", "href": "{actor}"}}]}}"#
    ))
}

#[test]
fn a_pasted_handle_gives_its_account() {
    let web = Server::answering(|_| jrd("Wren+1@a.test", "https://a.test/1"));
    let account = client_for(&web).fediverse(" wren+1@A.test\n").unwrap();
    assert_eq!(
        (account.id().as_str(), account.actor()),
        ("@Wren+1@a.test", Some("https://a.test/1"))
    );
    assert_eq!(account.jrd().links.len(), 1);
    assert_eq!(
        web.requests(),
        ["https://a.test/.well-known/webfinger?resource=acct%3Awren%2B1%40a.test"]
    );
}

#[test]
fn host_meta_leads_to_another_domain() {
    let web = Server::answering(|url| match url {
        "https://a.test/.well-known/host-meta" => {
            ok(r#"<XRD><Link rel="lrdd" template="https://b.test/finger?who={uri}"/></XRD>"#)
        }
        _ if url.starts_with("https://b.test/") => jrd("wren@a.test", "https://b.test/1"),
        _ => status(404),
    });
    let account = client_for(&web).fediverse("@wren@a.test").unwrap();
    assert_eq!(
        (account.id().as_str(), account.actor()),
        ("@wren@a.test", Some("https://b.test/1"))
    );
}

#[test]
fn a_subject_on_another_domain_counts_only_if_that_confirms_it() {
    let claim = || jrd("wren@a.test", "https://b.test/1");
    for (answer, canonical) in [
        (claim(), "@wren@a.test"),
        (jrd("wren@a.test", "https://a.test/someone-else"), "@wren@b.test"),
        (status(404), "@wren@b.test"),
    ] {
        let web = Server::answering(move |url| {
            if url.starts_with("https://b.test/") { claim() } else { answer.clone() }
        });
        let account = client_for(&web).fediverse("@wren@b.test").unwrap();
        assert_eq!(account.id().as_str(), canonical);
        assert_eq!(account.unconfirmed_subject().is_some(), canonical == "@wren@b.test");
    }
}

#[test]
fn a_domain_that_cannot_be_asked_to_confirm_is_an_error() {
    let web = Server::answering(|url| match url.starts_with("https://b.test/") {
        true => jrd("wren@a.test", "https://b.test/1"),
        false => status(503),
    });
    fails(client_for(&web).fediverse("@wren@b.test"), Status, "503 at https://a.test/");
}

#[test]
fn each_failure_has_its_own_kind() {
    for (answer, kind, words) in [
        (status(404), NotFound, "no such account"),
        (status(410), NotFound, "deleted"),
        (status(500), Status, "500"),
        (ok("{\"links\": "), InvalidReply, "unreadable answer"),
        (redirect("/loop"), TooManyRedirects, "more than 5"),
        (redirect("http://a.test/"), RedirectRefused, "not HTTPS"),
        ("nonsense\r\n\r\n".into(), InvalidReply, "invalid HTTP"),
    ] {
        let web = Server::answering(move |_| answer.clone());
        fails(client_for(&web).fediverse("@wren@a.test"), kind, words);
    }
    let web = Server::answering(|_| status(404));
    fails(client_for(&web).fediverse("@wren@missing.test"), UnknownHost, "missing.test");
    fails(client_for(&web).fediverse("@wren@a.test/../x"), InvalidInput, "'/'");
    assert_eq!(web.connections(), 0);
}

#[test]
fn an_oversized_catch_all_page_does_not_hide_host_meta() {
    let web = Server::keeping_alive(|url| match url {
        "https://a.test/.well-known/host-meta" => {
            ok(r#"<XRD><Link rel="lrdd" template="https://a.test/finger?who={uri}"/></XRD>"#)
        }
        "https://a.test/finger?who=acct%3Awren%40a.test" => jrd("wren@a.test", "https://a.test/1"),
        _ => ok(&"<p>".repeat(1 << 19)),
    });
    assert_eq!(client_for(&web).fediverse("@wren@a.test").unwrap().id(), "@wren@a.test");
    fails(client_for(&web).fediverse("@lark@a.test"), TooLarge, "limit of 1048576 bytes");
}

#[test]
fn a_target_may_be_a_group_or_any_web_address() {
    let web = Server::keeping_alive(|url| match url {
        "https://a.test/ap/7" => {
            ok(r#"{"id": "https://a.test/ap/7", "type": "Group", "preferredUsername": "tides"}"#)
        }
        _ if url.ends_with("acct%3Atides%40a.test") => jrd("tides@a.test", "https://a.test/ap/7"),
        _ => status(404),
    });
    let client = client_for(&web);
    for text in ["!tides@a.test", "<https://a.test/ap/7>", "https://a.test/c/tides"] {
        let account = client.fediverse(Target::parse(text).unwrap()).unwrap();
        assert_eq!(account.id(), "@tides@a.test");
        assert_eq!(client.fediverse(text).unwrap(), account);
    }
}

#[test]
fn plain_http_has_a_setting_of_its_own() {
    let web = Server::answering(|_| jrd("wren@a.test", "https://a.test/1"));
    let builder = builder_for(&web).cabal_plain_http(true);
    for plain_http in [PlainHttp::Never, PlainHttp::OnionAndI2p, PlainHttp::Always] {
        let client = builder.clone().fediverse_plain_http(plain_http).build().unwrap();
        client.fediverse("@wren@a.test").unwrap();
    }
    let lookup = Lookup::for_target(&"@wren@a.test".parse().unwrap()).unwrap();
    client_for(&web).webfinger(lookup.plain_http(PlainHttp::Always)).unwrap();
    let is_plain: Vec<_> = web.requests().iter().map(|url| url.starts_with("http:")).collect();
    assert_eq!(is_plain, [false, false, true, true]);
}

#[test]
fn a_page_leads_to_its_actor_and_a_post_to_its_id() {
    let web = Server::keeping_alive(|url| match url {
        "https://a.test/header" => with(
            "Link: </a.css>; rel=preload\r\nLink: </ap/7>; rel=alternate; type=\"application/activity+json\"",
            &ok("<p>"),
        ),
        "https://a.test/html" => {
            ok("<link rel=alternate type=application/activity+json href=/ap/7>")
        }
        "https://a.test/ap/7" => ok(r#"{"id": "https://a.test/ap/7", "webfinger": "wren@b.test"}"#),
        "https://a.test/@wren/1" => ok(r#"{"id": "https://a.test/n/1", "type": "Note"}"#),
        _ if url.ends_with("acct%3Awren%40b.test") => jrd("wren@b.test", "https://a.test/ap/7"),
        _ => status(404),
    });
    let client = client_for(&web);
    for page in ["https://a.test/header", "https://a.test/html"] {
        assert_eq!(client.fediverse(page).unwrap().id(), "@wren@b.test");
    }
    let error = fails(client.fediverse("https://a.test/@wren/1"), InvalidReply, "no account");
    assert_eq!(error.fediverse_object().unwrap(), "https://a.test/n/1");
}
