use crate::fails;
use crate::fediverse::jrd;
use crate::servers::{Dns, Server, Txt, builder, builder_for, redirect, status, with};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use uri_fetch::ErrorKind::*;

#[test]
fn each_request_is_seen_and_no_header_follows_a_redirect() {
    let received = Arc::new(Mutex::new(Vec::new()));
    let log = received.clone();
    let web = Server::start(move |peer| {
        log.lock().unwrap().push(["signature", "x-only-a"].map(|it| peer.header(it).to_owned()));
        peer.send(match peer.header("host") {
            "a.test" => redirect("https://b.test/moved?x=%2F"),
            _ => jrd("wren@a.test", "https://a.test/1"),
        });
    });
    let builder = builder_for(&web).before_request(|mut request| async move {
        tokio::time::sleep(Duration::from_millis(1)).await;
        assert_eq!((request.header("signature"), request.header("x-only-a")), (None, None));
        let host = request.header("Host").unwrap().to_owned();
        request.set_header("Signature", &format!("{host} {}", request.target()))?;
        if request.url().as_str().starts_with("https://a.test/") {
            request.set_header("X-Only-A", "secret")?;
            assert!(!format!("{request:?}").contains("secret"));
        }
        Ok(request)
    });
    assert_eq!(builder.build().unwrap().fediverse("@wren@a.test").unwrap().id(), "@wren@a.test");
    assert_eq!(
        *received.lock().unwrap(),
        [
            ["a.test /.well-known/webfinger?resource=acct%3Awren%40a.test", "secret"],
            ["b.test /moved?x=%2F", ""]
        ]
    );
}

#[test]
fn a_hook_that_fails_or_stalls_sends_nothing() {
    let web = Server::answering(|_| status(404));
    for (name, value, words) in [
        ("X-A", "b\r\nX-C: d", "control character"),
        ("X A", "b", "no header name"),
        ("Host", "b.test", "only the client"),
        ("content-length", "5", "only the client"),
    ] {
        let builder = builder_for(&web).before_request(move |mut request| async move {
            request.set_header("Host", "a.test")?;
            request.set_header(name, value)?;
            Ok(request)
        });
        fails(builder.build().unwrap().fediverse("@wren@a.test"), Io, words);
    }
    let stalled = builder_for(&web).before_request(|_| std::future::pending());
    let client = stalled.timeout(Duration::from_millis(20)).build().unwrap();
    fails(client.fediverse("@wren@a.test"), Timeout, "timed out");
    assert_eq!(web.connections(), 0);
}

#[test]
fn a_request_that_was_kept_back_cannot_go_elsewhere() {
    let web = Server::answering(|_| jrd("wren@a.test", "https://a.test/1"));
    let first = Arc::new(Mutex::new(None));
    let builder = builder_for(&web).before_request(move |request| {
        std::future::ready(first.lock().unwrap().replace(request).ok_or("kept".into()))
    });
    let client = builder.build().unwrap();
    fails(client.fediverse("@wren@a.test"), Io, "kept");
    fails(client.fediverse("@wren@b.test"), Io, "another request");
    assert_eq!(web.connections(), 0);
}

#[test]
fn a_refused_host_is_not_even_resolved() {
    let (dns, web) = (Dns::start(Txt::Records(Vec::new())), Server::answering(|_| status(404)));
    let builder = builder(&dns, &web).cabal_plain_http(true);
    let client = builder.refuse_hosts(|host| host == "xn--mwe-sna.test").build().unwrap();
    for text in ["@wren@MÖWE.test.", "https://möwe.test:8443/@wren", "!tides@xn--mwe-sna.test"] {
        fails(client.fediverse(text), HostRefused, "xn--mwe-sna.test is refused");
    }
    fails(client.cabal("möwe.test"), HostRefused, "refused");
    fails(client.cabal_txt("möwe.test"), HostRefused, "refused");
    fails(client.scorpion("scorpion://XN--mwe-sna.test/").receive(), HostRefused, "refused");
    assert_eq!((dns.asked().len(), web.connections()), (0, 0));
}

#[test]
fn a_refusal_holds_for_redirects_kept_connections_and_the_cache() {
    let web = Server::keeping_alive(|url| match url.starts_with("https://a.test/") {
        true => redirect("https://b.test/moved"),
        false => with("Cache-Control: max-age=60", &jrd("wren@a.test", "https://a.test/1")),
    });
    let is_blocked = Arc::new(AtomicBool::new(false));
    let list = is_blocked.clone();
    let builder = builder_for(&web)
        .cache(1 << 16)
        .refuse_hosts(move |host| host == "b.test" && list.load(Ordering::SeqCst));
    let client = builder.build().unwrap();
    client.fediverse("@wren@a.test").unwrap();
    is_blocked.store(true, Ordering::SeqCst);
    fails(client.fediverse("@wren@a.test"), HostRefused, "b.test");
    fails(client.fediverse("@ash@b.test"), HostRefused, "b.test");
    assert_eq!(web.requests().iter().filter(|url| url.starts_with("https://b.test")).count(), 1);
}
