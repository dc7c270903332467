//! Addresses, deadlines and sizes, for every protocol.

use crate::fediverse::jrd;
use crate::servers::{Dns, Peer, Server, Txt, builder, builder_for, client_for, ok, redirect};
use crate::{KEY, fails};
use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::time::Duration;
use uri_fetch::ErrorKind::*;
use uri_fetch::{Client, Error, ErrorKind};

const SHORT: Duration = Duration::from_millis(400);

fn both_lookups_fail(client: &Client, kind: ErrorKind, words: &str) {
    fails(client.fediverse("@wren@a.test"), kind, words);
    fails(client.cabal_well_known("a.test"), kind, words);
}

fn download(client: &Client, url: &str) -> Result<Vec<u8>, Error> {
    client.scorpion(url).receive()?.into_bytes()
}

#[test]
fn lookups_dial_no_local_address_unless_allowed() {
    let web = Server::answering(|url| match url.ends_with("/cabal") {
        true => ok(&format!("cabal://{KEY}")),
        false => jrd("wren@a.test", "https://a.test/1"),
    });
    let guarded = Client::builder()
        .dns_server(Dns::start(Txt::Records(vec![])).address)
        .roots([crate::servers::ROOT.der()])
        .map_port(443, web.address.port());
    let client = guarded.clone().build().unwrap();
    both_lookups_fail(&client, LocalAddress, "127.0.0.1, which is not a public address");
    fails(client.fediverse("@wren@127.0.0.1"), LocalAddress, "127.0.0.1");
    assert_eq!(web.connections(), 0);

    let client = guarded.allow_local_addresses(true).build().unwrap();
    assert_eq!(client.fediverse("@wren@a.test").unwrap().id(), "@wren@a.test");
    assert_eq!(client.cabal("a.test").unwrap().uri().key().unwrap().to_string(), KEY);
}

#[test]
fn no_redirect_leads_from_a_public_address_to_a_local_one() {
    let inner = Server::answering(|_| "20 2 :\r\nhi".into());
    let port = inner.address.port();
    for host in ["b.test", "127.0.0.1", "[::ffff:127.0.0.1]"] {
        let outer = Server::answering(move |request| match request.starts_with("https") {
            true => redirect(&format!("https://{host}:{port}/")),
            false => format!("30 scorpion://{host}:{port}/\r\n"),
        });
        let client = client_for(&outer);
        both_lookups_fail(&client, LocalAddress, "not a public address");
        let error = fails(download(&client, "scorpion://a.test/"), LocalAddress, "not a public");
        assert_eq!(error.url(), Some(&*format!("scorpion://{host}:{port}/")));
    }
    assert_eq!(inner.connections(), 0);

    // A user may name a local server, which may redirect to another.
    let local = Server::answering(move |_| format!("30 scorpion://127.0.0.1:{port}/\r\n"));
    assert_eq!(download(&Client::new(), &format!("scorpion://{}", local.address)).unwrap(), b"hi");
}

/// Each script would end without a timeout if only single reads were timed.
#[test]
fn a_server_that_stalls_or_drips_cannot_pass_the_deadline() {
    let scripts: [fn(&mut Peer); 3] = [
        Peer::stall,
        |peer| {
            let is_web = peer.request.starts_with("https");
            peer.send(if is_web { "HTTP/1.1 200 OK\r\nName: " } else { "20 ? " });
            peer.drip();
        },
        |peer| {
            let is_web = peer.request.starts_with("https");
            peer.send(if is_web { "HTTP/1.1 200 OK\r\n\r\n" } else { "20 ? :\r\n" });
            peer.drip();
        },
    ];
    let calls: [fn(&Client); 3] = [
        |client| both_lookups_fail(client, Timeout, "timed out"),
        |client| drop(fails(download(client, "scorpion://a.test/"), Timeout, "timed out")),
        |client| drop(fails(download(client, "scorpions://a.test/"), Timeout, "timed out")),
    ];
    // All wait at the same time.
    std::thread::scope(|scope| {
        for script in scripts {
            let client = builder_for(&Server::start(script)).timeout(SHORT).build().unwrap();
            for call in calls {
                let client = client.clone();
                scope.spawn(move || call(&client));
            }
        }
    });
}

#[test]
fn nor_can_a_dripped_handshake_slow_redirects_or_silent_dns() {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let url = format!("scorpions://{}/", listener.local_addr().unwrap());
    std::thread::spawn(move || -> std::io::Result<()> {
        let mut socket = listener.accept()?.0;
        socket.write_all(b"\x16\x03\x03\x30\x00")?;
        (0..1500).try_for_each(|_| {
            std::thread::sleep(Duration::from_millis(20));
            socket.write_all(&[0])
        })
    });
    let slow = Server::answering(|_| {
        std::thread::sleep(SHORT / 3);
        "30 /next\r\n".into()
    });
    let client = builder(&Dns::start(Txt::Silence), &slow).timeout(SHORT).build().unwrap();
    fails(download(&client, &url), Timeout, "timed out");
    fails(download(&client, "scorpion://a.test/"), Timeout, "timed out");
    fails(client.cabal_txt("a.test"), Timeout, "DNS");
}

#[test]
fn an_oversized_reply_is_refused_whether_or_not_it_says_so() {
    let body = "x".repeat(101);
    let chunked =
        format!("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n65\r\n{body}\r\n0\r\n\r\n");
    for answer in [ok(&body), chunked, format!("HTTP/1.1 200 OK\r\n\r\n{body}")] {
        let client = builder_for(&Server::answering(move |_| answer.clone())).max_size(100);
        both_lookups_fail(&client.build().unwrap(), TooLarge, "limit of 100 bytes");
    }
    let endless_head = format!("HTTP/1.1 200 OK\r\nName: {}", "x".repeat(1 << 17));
    for answer in [ok(&"x".repeat((1 << 20) + 1)), endless_head] {
        both_lookups_fail(
            &client_for(&Server::answering(move |_| answer.clone())),
            TooLarge,
            "limit",
        );
    }
    for answer in [format!("20 101 :\r\n{body}"), format!("20 ? :\r\n{body}")] {
        let limited = builder_for(&Server::answering(move |_| answer.clone()));
        let fetch = |size| download(&limited.clone().max_size(size).build()?, "scorpion://a.test/");
        fails(fetch(100), TooLarge, "limit of 100 bytes");
        assert_eq!(fetch(101).unwrap().len(), 101);
    }
    let endless_line = Server::answering(|_| format!("51 {}", "x".repeat(1 << 16)));
    fails(download(&client_for(&endless_line), "scorpion://a.test/"), TooLarge, "line");
}

#[test]
fn a_cut_http_reply_is_no_answer() {
    let whole = ok(&format!("cabal://{KEY}\nttl=3600"));
    for cut in
        [&whole[..whole.len() - 2], &whole[..20], &format!("HTTP/1.1 200 OK\r\n\r\ncabal://{KEY}")]
    {
        let cut = cut.to_string();
        let web = Server::start(move |peer| {
            peer.send(&cut);
            peer.cut();
        });
        both_lookups_fail(&client_for(&web), Truncated, "closed");
    }
}
