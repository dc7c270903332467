use crate::fails;
use crate::servers::{Server, builder_for, client_for};
use std::io::{Read, Write};
use std::time::Duration;
use uri_fetch::ErrorKind::*;
use uri_fetch::scorpion_doc::hashed_uri::{Algorithm, HashedUri};
use uri_fetch::scorpion_doc::protocol::{Capabilities, Code, Reply};
use uri_fetch::{Error, rfc3986_core::Uri};

fn get(answer: &'static str, url: &str) -> Result<Vec<u8>, Error> {
    client_for(&Server::answering(move |_| answer.into())).scorpion(url).receive()?.into_bytes()
}

fn hashed(content: &str, url: &str) -> String {
    HashedUri::from_content(Algorithm::Sha256, content, Uri::parse(url).unwrap()).unwrap().into()
}

#[test]
fn a_file_comes_over_tcp_and_tls() {
    let server = Server::answering(|_| "20 5 text/plain v2\r\nhello, and more".into());
    for url in ["SCORPION://a.test?tea time#top", " <scorpions://a.test/café> "] {
        let download = client_for(&server).scorpion(url).receive().unwrap();
        assert_eq!((download.size(), download.file().version()), (Some(5), Some("v2")));
        assert_eq!(download.into_bytes().unwrap(), b"hello");
    }
    assert_eq!(
        server.requests(),
        ["R scorpion://a.test/?tea%20time", "R scorpions://a.test/caf%C3%A9"]
    );
    for url in ["scorpion://a.test/", "scorpions://a.test/"] {
        assert_eq!(get("20 ? :\r\nabc", url).unwrap(), b"abc");
        assert_eq!(get("20\nabc", url).unwrap(), b"abc");
        assert_eq!(get("20 0 :\r\n", url).unwrap(), b"");
    }
}

#[test]
fn a_download_can_be_read_before_its_end_is_sent() {
    let server = Server::start(|peer| {
        peer.send("20 100 :\r\nfirst");
        peer.stall();
    });
    let mut start = [0; 5];
    client_for(&server)
        .scorpion("scorpions://a.test/")
        .receive()
        .unwrap()
        .read_exact(&mut start)
        .unwrap();
    assert_eq!(&start, b"first");
}

#[test]
fn a_range_is_given_even_if_the_server_ignores_it() {
    for (answer, expected) in [
        ("21 26 :\r\ndefghi", "defghi"),
        ("21 5 :\r\nde", "de"),
        ("21 2 :\r\n", ""),
        ("20 12 :\r\nabcdefghijkl", "defghi"),
        ("20 ? :\r\nabcde", "de"),
        ("20 ? :\r\nabcdefghijkl", "defghi"),
    ] {
        let server = Server::answering(move |_| answer.into());
        let part = client_for(&server).scorpion("scorpion://a.test/").receive_range(3..9).unwrap();
        assert_eq!(part.into_bytes().unwrap(), expected.as_bytes());
        assert_eq!(server.requests(), ["R3-9 scorpion://a.test/"]);
    }
}

#[test]
fn a_short_body_is_an_error_and_stays_one() {
    fails(get("20 10 :\r\nabc", "scorpions://a.test/"), Truncated, "after 3 of 10 bytes");
    fails(get("20 1", "scorpion://a.test/"), Truncated, "status line");
    let server = Server::start(|peer| {
        peer.send("20 ? :\r\nabc");
        peer.cut();
    });
    let mut download = client_for(&server).scorpion("scorpions://a.test/").receive().unwrap();
    for _ in 0..2 {
        fails(download.read_to_end(&mut Vec::new()).map_err(Error::from), Truncated, "closed");
    }
}

#[test]
fn a_refusal_has_its_status_and_masks_the_password() {
    let url = "scorpion://ann:secret@a.test/x";
    let error = fails(
        get("51 No such boat\r\n", url),
        NotFound,
        "status 51 (file not found): No such boat",
    );
    assert_eq!((error.status().unwrap().code(), error.url()), (Code::NOT_FOUND, Some(url)));
    assert!(!format!("{error:?}").contains("secret"));
    let error = fails(get("10 Which pier?\r\n", url), Status, "Which pier?");
    assert_eq!(error.status().unwrap().reply(), Reply::Input { prompt: "Which pier?" });
    fails(get("44 30 Wait\r\n", url), Status, "try again in 30 s");
    fails(get("50 \u{202E}txet\r\n", url), Status, "\\u{202e}");
    for unfit in ["50 \x1B[2J\r\n", "21 9 :\r\nunasked", "70 Ready\r\n", "HTTP/1.1 400 Bad\r\n"] {
        assert!(
            !fails(get(unfit, url), InvalidReply, "invalid reply").to_string().contains('\x1B')
        );
    }
    fails(get("", "gemini://a.test/"), InvalidInput, "scheme");
}

#[test]
fn redirects_are_followed_five_times_within_scorpion_and_tls() {
    let server = Server::answering(|request| match request.rsplit('/').next().unwrap().parse() {
        Ok(0) => "20 2 :\r\nhi".into(),
        Ok(left @ 1u8..) => format!("31 scorpions://b.test/{}\r\n", left - 1),
        Err(_) => unreachable!(),
    });
    let client = client_for(&server);
    let download = client.scorpion("scorpion://ann:pw@a.test/5#top").receive().unwrap();
    assert_eq!(download.url(), "scorpions://b.test/0#top");
    fails(client.scorpion("scorpion://a.test/6").receive(), TooManyRedirects, "limit of 5");
    let crawler = client.to_builder().max_scorpion_redirects(0).build().unwrap();
    let error =
        fails(crawler.scorpion("scorpion://a.test/1").receive(), TooManyRedirects, "limit of 0");
    assert_eq!(
        (error.status().unwrap().code(), error.url()),
        (Code::PERMANENT_REDIRECT, Some("scorpions://b.test/0"))
    );

    let error = fails(
        get("30 scorpion://a.test/\r\n", "scorpions://a.test/"),
        RedirectRefused,
        "leaves TLS",
    );
    assert_eq!(error.url(), Some("scorpion://a.test/"));
    let error = fails(
        get("30 file:///notes\r\n", "scorpion://a.test/"),
        RedirectRefused,
        "leaves Scorpion",
    );
    assert_eq!(error.url(), Some("file:///notes"));
}

#[test]
fn a_hashed_url_succeeds_only_if_the_content_matches() {
    let url = hashed("hello", "scorpion://a.test/moved");
    let server = Server::answering(|request| match request {
        "R scorpion://a.test/moved" => "30 /file\r\n".into(),
        "R scorpion://a.test/file" => "20 5 :\r\nhello".into(),
        _ => format!("30 {}\r\n", hashed("other", "scorpion://a.test/file")),
    });
    let client = client_for(&server);
    let fetch = |url: &str| client.scorpion(url).receive()?.into_bytes();
    assert_eq!(fetch(&url).unwrap(), b"hello");
    fails(fetch(&hashed("jello", "scorpion://a.test/moved")), HashMismatch, "does not match");
    fails(fetch("scorpion://a.test/to-a-hashed-url"), HashMismatch, "does not match");
    fails(get("20 0 :\r\n", &url), HashMismatch, "does not match");
    fails(get("20 ? :\r\nhello!", &url), HashMismatch, "does not match");

    let before = server.connections();
    fails(fetch("hashed:99/ab,scorpion://a.test/file"), InvalidInput, "algorithm");
    fails(client.scorpion(&url).receive_range(1..), InvalidInput, "whole file");
    assert_eq!(server.connections(), before);
}

#[test]
fn a_session_goes_both_ways_and_survives_a_timeout() {
    let server = Server::start(|peer| {
        peer.send("00 0L\r\n> ");
        let mut typed = String::new();
        peer.read_to_string(&mut typed).unwrap();
        peer.send(typed.to_uppercase());
    });
    for url in ["scorpion://a.test/", "scorpions://a.test/"] {
        let client = client_for(&server);
        let mut session =
            client.scorpion(url).interactive(Capabilities::parse("1L").unwrap()).unwrap();
        assert_eq!(session.url(), url);
        assert_eq!(session.capabilities().to_string(), "0L");
        session.read_exact(&mut [0; 2]).unwrap();
        session.renew(Duration::from_millis(20));
        fails(session.read(&mut [0]).map_err(Error::from), Timeout, "timed out");
        session.renew(Duration::from_secs(20));
        session.write_all(b"tides").and_then(|()| session.flush()).unwrap();
        session.finish_writing().unwrap();
        assert_eq!(std::io::read_to_string(session).unwrap(), "TIDES");
    }
    assert_eq!(server.requests()[0], "I1L scorpion://a.test/");

    let client = builder_for(&server).max_size(1).build().unwrap();
    let session =
        client.scorpion("scorpion://a.test/").interactive(Capabilities::default()).unwrap();
    fails(std::io::read_to_string(session).map_err(Error::from), TooLarge, "limit");
}

#[test]
fn metadata_comes_like_a_file() {
    let server = Server::answering(|request| match request.rsplit('/').next().unwrap() {
        "old" => "31 /map\r\n".into(),
        "map" => "20 5 text:plain\r\nA map, and more".into(),
        "part" => "21 5 :\r\nA map".into(),
        _ => "59 No metadata here\r\n".into(),
    });
    let client = client_for(&server);
    let about = client.scorpion("scorpions://a.test/old").metadata().unwrap();
    assert_eq!(about.into_bytes().unwrap(), b"A map");
    let ask = |url: &str| client.scorpion(url).metadata();
    fails(ask("scorpion://a.test/part"), InvalidReply, "unexpected code");
    assert_eq!(
        server.requests(),
        ["M scorpions://a.test/old", "M scorpions://a.test/map", "M scorpion://a.test/part"]
    );
    fails(ask("scorpion://a.test/"), Status, "No metadata here");
    fails(ask(&hashed("A map", "scorpion://a.test/map")), InvalidInput, "whole file");
}

#[test]
fn what_comes_before_an_ignored_range_must_be_whole_and_within_the_limit() {
    let from_5 = |answer: &'static str, limit| {
        let server = Server::answering(move |_| answer.into());
        let client = builder_for(&server).max_size(limit).build()?;
        client.scorpion("scorpion://a.test/").receive_range(5..)?.into_bytes()
    };
    assert_eq!(from_5("20 7 :\r\nabcdefg", 5).unwrap(), b"fg");
    fails(from_5("20 7 :\r\nabcdefg", 4), TooLarge, "limit");
    fails(from_5("20 7 :\r\nabc", 9), Truncated, "after 3 of 7 bytes");
}

#[test]
fn a_download_tells_whether_it_is_checked_and_an_empty_read_ends_nothing() {
    let client = client_for(&Server::answering(|_| "20 2 :\r\nhi".into()));
    for url in ["scorpion://a.test/".into(), hashed("hi", "scorpion://a.test/")] {
        let mut download = client.scorpion(&url).receive().unwrap();
        assert_eq!(download.is_hashed(), url.starts_with("hashed:"));
        assert_eq!(download.status().code(), Code::OK);
        assert_eq!(download.read(&mut []).unwrap(), 0);
        assert_eq!(download.into_bytes().unwrap(), b"hi");
    }
}

#[test]
fn a_range_that_gets_59_is_asked_for_whole_once() {
    let server = Server::answering(|request| match request {
        "R scorpion://a.test/" => "20 12 :\r\nabcdefghijkl".into(),
        _ => "59 No\r\n".into(),
    });
    let client = client_for(&server);
    let part = client.scorpion("scorpion://a.test/").receive_range(3..9).unwrap();
    assert_eq!(part.into_bytes().unwrap(), b"defghi");
    assert_eq!(server.requests(), ["R3-9 scorpion://a.test/", "R scorpion://a.test/"]);
    fails(client.scorpion("scorpion://a.test/bad").receive_range(3..9), Status, "59");
    assert_eq!(server.requests().len(), 4);
}
