//! Connections, codings and headers.

use crate::fediverse::jrd;
use crate::servers::{Dns, Server, Txt, builder, builder_for, client_for, ok, status, with};
use crate::{KEY, fails};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::time::Duration;
use uri_fetch::Client;
use uri_fetch::ErrorKind::*;

#[test]
fn fifty_lookups_in_turn_use_one_connection_and_ask_dns_once() {
    let web = Server::keeping_alive(|url| match url.contains("wren") {
        true => jrd("wren@a.test", "https://a.test/1"),
        false => "HTTP/1.1 404 No\r\nContent-Length: 4\r\n\r\nnone".into(),
    });
    let dns = Dns::start(Txt::Failure);
    let client = builder(&dns, &web).build().unwrap();
    for _ in 0..50 {
        client.clone().fediverse("@wren@a.test").unwrap();
    }
    fails(client.fediverse("@lark@a.test"), NotFound, "no such account");
    assert_eq!((web.connections(), web.requests().len()), (1, 52));
    assert!(dns.asked().len() <= 2, "{:?}", dns.asked());

    // Another name has its own certificate and addresses to be checked.
    fails(client.fediverse("@wren@c.test"), Certificate, "not valid for name");
}

#[test]
fn a_kept_connection_that_the_server_drops_is_replaced() {
    let web = Server::start(|peer| {
        peer.send(jrd("wren@a.test", "https://a.test/1"));
        let _ = peer.next_request();
        peer.cut();
    });
    let client = client_for(&web);
    for _ in 0..3 {
        client.fediverse("@wren@a.test").unwrap();
    }
    assert_eq!((web.connections(), web.requests().len()), (3, 5));
}

#[test]
fn a_client_made_from_another_has_its_own_guard_and_trust() {
    let web = Server::keeping_alive(|_| {
        with("Cache-Control: max-age=600", &jrd("wren@a.test", "https://a.test/1"))
    });
    let open = Client::builder()
        .dns_server(Dns::start(Txt::Failure).address)
        .roots([crate::servers::ROOT.pem()])
        .map_port(443, web.address.port());
    let open = open.allow_local_addresses(true).cache(1 << 20).build().unwrap();
    open.fediverse("@wren@a.test").unwrap();
    let guarded = open.to_builder().allow_local_addresses(false).build().unwrap();
    fails(guarded.fediverse("@wren@a.test"), LocalAddress, "not a public address");
}

#[test]
fn the_body_of_a_refusal_is_not_waited_for() {
    let web = Server::start(|peer| {
        peer.send("HTTP/1.1 404 No\r\nContent-Length: 9\r\n\r\n");
        peer.stall();
    });
    fails(client_for(&web).fediverse("@wren@a.test"), NotFound, "no such account");
}

#[test]
fn gzip_is_undone_and_the_limit_is_on_what_comes_out() {
    let serve = |coding: &'static str, len: usize, cut: usize| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(format!("cabal://{KEY}{}", "\n".repeat(len - 72)).as_bytes()).unwrap();
        let mut body = encoder.finish().unwrap();
        body.truncate(body.len() - cut);
        builder_for(&Server::start(move |peer| {
            assert_eq!(peer.header("accept-encoding"), "gzip");
            peer.send(format!("HTTP/1.1 200 OK\r\nContent-Encoding: {coding}\r\n\r\n"));
            peer.send(&body);
        }))
    };
    let get = |builder: uri_fetch::ClientBuilder| builder.build()?.cabal_well_known("a.test");
    assert_eq!(
        get(serve("GZIP", 72, 0).max_size(72)).unwrap().uri().key().unwrap().to_string(),
        KEY
    );
    fails(get(serve("gzip", 1001, 0).max_size(1000)), TooLarge, "limit of 1000 bytes");
    fails(get(serve("gzip", 2 << 20, 0)), TooLarge, "limit of 1048576 bytes");
    fails(get(serve("gzip", 72, 3)), InvalidReply, "invalid gzip");
    fails(get(serve("br", 72, 0)), InvalidReply, "in br");
}

#[test]
fn an_app_names_itself() {
    let web = Server::start(|peer| {
        peer.send(ok(&format!("cabal://{KEY}?by={}", peer.header("user-agent"))))
    });
    let query = |client: Client| client.cabal("a.test").unwrap().uri().to_string();
    assert!(query(client_for(&web)).contains("by=uri-fetch/0."));
    assert!(query(builder_for(&web).user_agent("pier/2").build().unwrap()).ends_with("by=pier/2"));
    fails(Client::builder().user_agent("a\r\nCookie: b").build(), InvalidInput, "user agent");
}

#[test]
fn an_error_says_when_to_try_again() {
    for (code, headers, seconds) in [
        (429, "Retry-After: 120", Some(120)),
        (
            503,
            "Date: Sun, 06 Nov 1994 08:49:37 GMT\r\nRetry-After: Sun, 06 Nov 1994 08:50:37 GMT",
            Some(60),
        ),
        (503, "Retry-After: Sun, 06 Nov 1994 08:50:37 GMT", Some(0)),
        (503, "Retry-After: 99999999999999999999999", Some(u32::MAX.into())),
        (429, "Retry-After: soon", None),
    ] {
        let client = client_for(&Server::answering(move |url| match url.ends_with("host-meta") {
            true => status(404),
            false => with(headers, &status(code)),
        }));
        let words = seconds.map_or(code.to_string(), |it| format!("try again in {it} s"));
        for error in [
            fails(client.fediverse("@wren@a.test"), Status, &words),
            fails(client.cabal("a.test"), Status, &words),
        ] {
            assert_eq!(error.retry_after(), seconds.map(Duration::from_secs));
        }
    }
    let busy = client_for(&Server::answering(|_| "44 30 Wait\r\n".into()));
    let error = busy.scorpion("scorpion://a.test/").receive().unwrap_err();
    assert_eq!(error.retry_after(), Some(Duration::from_secs(30)));
}

#[test]
fn a_broken_response_is_told_from_a_cut_one() {
    let chunked = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
    for (response, kind, words) in [
        (format!("{chunked}zz\r\n"), InvalidReply, "invalid HTTP"),
        ("HTTP/1.1 200 OK\r\nContent-".into(), Truncated, "closed"),
    ] {
        let web = Server::answering(move |_| response.clone());
        fails(client_for(&web).cabal_well_known("a.test"), kind, words);
    }
}

#[test]
fn a_body_may_be_as_long_as_the_limit() {
    let body = format!("cabal://{KEY}");
    let limit = body.len() as u64;
    let web = Server::answering(move |_| ok(&body));
    let get = |limit| builder_for(&web).max_size(limit).build()?.cabal_well_known("a.test");
    assert!(get(limit).is_ok());
    fails(get(limit - 1), TooLarge, "limit");
}

#[test]
fn a_connection_is_kept_for_each_of_two_hosts() {
    let web = Server::keeping_alive(|_| ok(&format!("cabal://{KEY}")));
    let client = client_for(&web);
    for domain in ["a.test", "b.test", "a.test", "b.test"] {
        client.cabal_well_known(domain).unwrap();
    }
    assert_eq!(web.connections(), 2);
}

#[test]
fn a_folded_header_reads_as_one_line() {
    let web = Server::answering(|url| match url.ends_with("/cabal") {
        true => crate::servers::redirect("\r\n /moved"),
        false => with("X-Note: a\r\n\tb", &ok(&format!("cabal://{KEY}"))),
    });
    client_for(&web).cabal("a.test").unwrap();
    assert_eq!(web.requests()[1], "https://a.test/moved");
}

#[test]
fn a_percent_encoded_international_host_is_asked_by_its_ascii_name() {
    let web = Server::answering(|request| match request {
        "https://a.test/.well-known/cabal" => crate::servers::redirect("//M%C3%B6we.test/key"),
        "https://xn--mwe-sna.test/key" => ok(&format!("cabal://{KEY}")),
        "R scorpions://xn--mwe-sna.test/" => "20 2 :\r\nhi".into(),
        _ => "51 No\r\n".into(),
    });
    let client = client_for(&web);
    client.cabal("a.test").unwrap();
    client.scorpion("scorpions://m%C3%B6we.test/").receive().unwrap();
    // Full-width digits, which IDNA makes a local address.
    let outer = Server::answering(|_| "30 //%EF%BC%9127.0.0.2/\r\n".into());
    let proxy = crate::servers::Proxy::to(outer.address);
    let client =
        client.to_builder().proxy(&format!("socks5h://{}", proxy.address)).build().unwrap();
    fails(client.scorpion("scorpion://a.test/").receive(), LocalAddress, "127.0.0.2");
}
