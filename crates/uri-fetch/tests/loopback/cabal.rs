use crate::servers::{Dns, Server, Txt, builder, builder_for, client_for, ok, redirect, status};
use crate::{KEY, fails};
use std::time::Duration;
use uri_fetch::ErrorKind::*;

fn records(records: &[&[&str]]) -> Txt {
    let owned = |strings: &&[&str]| strings.iter().map(ToString::to_string).collect();
    Txt::Records(records.iter().map(owned).collect())
}

fn file() -> String {
    ok(&format!("\u{FEFF}cabal://{KEY}\r\nttl=3600\r\n"))
}

#[test]
fn a_txt_record_gives_the_key_and_ttl_without_https() {
    let dns = Dns::start(records(&[&["v=spf1 -all"], &["cabalkey=cabal://", KEY]]));
    let web = Server::answering(|_| status(500));
    let found = builder(&dns, &web).build().unwrap().cabal(" <CABAL://Möwe.test/> ").unwrap();
    assert_eq!(found.uri().as_str(), format!("cabal://{KEY}"));
    assert_eq!(found.ttl(), Some(Duration::from_secs(Dns::TTL.into())));
    assert_eq!((found.file(), web.connections()), (None, 0));
    assert_eq!(dns.asked(), ["xn--mwe-sna.test."]);
}

#[test]
fn the_file_is_read_where_dns_has_no_record_fails_or_is_silent() {
    let web = Server::answering(|url| match url {
        "https://a.test/.well-known/cabal" => redirect("//b.test/moved"),
        "https://b.test/moved" => file(),
        _ => status(500),
    });
    // Silence is waited out for half of the time.
    for (txt, seconds) in [(records(&[&["unrelated"]]), 20), (Txt::Failure, 20), (Txt::Silence, 2)]
    {
        let client = builder(&Dns::start(txt), &web).timeout(Duration::from_secs(seconds));
        let found = client.build().unwrap().cabal("a.test").unwrap();
        assert_eq!(found.uri().key().unwrap().to_string(), KEY);
        assert_eq!(found.ttl(), Some(Duration::from_millis(3600)));
        assert!(found.file().is_some() && !found.used_plain_http());
    }
}

#[test]
fn no_record_differs_from_could_not_ask() {
    let absent = Server::answering(|_| status(404));
    let front_page = Server::answering(|_| ok("<!doctype html><p>Welcome"));
    let broken = Server::answering(|_| status(503));
    fails(client_for(&absent).cabal("a.test"), NotFound, "no cabal TXT record");
    fails(client_for(&absent).cabal("missing.test"), NotFound, "no address");
    fails(client_for(&front_page).cabal("a.test"), NotFound, "web page");
    fails(client_for(&broken).cabal("a.test"), Status, "503");
    fails(client_for(&broken).cabal_txt("a.test"), NotFound, "no cabal TXT record");

    let client = builder(&Dns::start(Txt::Failure), &absent).build().unwrap();
    fails(client.cabal("a.test"), Unreachable, "cannot ask DNS");
    fails(client.cabal_well_known("a.test"), NotFound, "no such file");
}

#[test]
fn a_wrong_record_is_an_error_that_keeps_the_key_secret() {
    let (one, other) = (format!("cabalkey={KEY}"), format!("cabalkey={}", "1".repeat(64)));
    let web = Server::answering(|_| ok(&format!("cabal://{}", &KEY[1..])));
    let client = builder(&Dns::start(records(&[&[&one], &[&other]])), &web).build().unwrap();
    for result in [client.cabal("a.test"), client.cabal_well_known("a.test")] {
        let error = fails(result, InvalidReply, "a.test");
        assert!(!format!("{error:?}").contains(&KEY[8..24]));
    }
}

#[test]
fn a_key_even_a_mistyped_one_never_reaches_dns() {
    let dns = Dns::start(records(&[]));
    let client = builder(&dns, &Server::answering(|_| status(404))).build().unwrap();
    assert_eq!(client.cabal(KEY).unwrap().uri().as_str(), format!("cabal://{KEY}"));
    fails(client.cabal(&KEY[1..]), InvalidInput, "63 characters");
    fails(client.cabal(format!("{}.{}", &KEY[..30], &KEY[31..])), InvalidInput, "key");
    assert_eq!(dns.asked(), [""; 0]);
}

#[test]
fn plain_http_is_used_only_on_request() {
    let web = Server::answering(|url| match url {
        "https://a.test/.well-known/cabal" => redirect("http://a.test/plain"),
        _ => file(),
    });
    // The certificate does not name c.test.
    fails(client_for(&web).cabal("a.test"), RedirectRefused, "not HTTPS");
    fails(client_for(&web).cabal("c.test"), Certificate, "not valid for name");
    assert_eq!(web.requests(), ["https://a.test/.well-known/cabal"]);

    let client = builder_for(&web).cabal_plain_http(true).build().unwrap();
    for domain in ["a.test", "c.test"] {
        assert!(client.cabal(domain).unwrap().used_plain_http());
    }
}

#[test]
fn a_redirect_loop_ends_after_five() {
    let web = Server::answering(|_| redirect("/again"));
    fails(client_for(&web).cabal("a.test"), TooManyRedirects, "more than 5");
    assert_eq!(web.requests().len(), 6);
}

#[test]
fn a_location_is_a_header_and_not_pasted_text() {
    let web = Server::answering(|url| match url {
        "https://a.test/.well-known/cabal" => redirect("/the key (new)."),
        "https://a.test/the%20key%20(new)." => file(),
        _ => redirect(""),
    });
    assert!(client_for(&web).cabal("a.test").is_ok());
    fails(client_for(&web).cabal("b.test"), InvalidReply, "valid location");
}

#[test]
fn a_wrong_record_is_not_passed_over_for_the_file() {
    let (one, other) = (format!("cabalkey={KEY}"), format!("cabalkey={}", "1".repeat(64)));
    let (dns, web) = (Dns::start(records(&[&[&one], &[&other]])), Server::answering(|_| file()));
    fails(builder(&dns, &web).build().unwrap().cabal("a.test"), InvalidReply, "a.test");
    assert_eq!(web.connections(), 0);
}

#[test]
fn an_answer_over_https_is_not_asked_for_again_over_http() {
    let web = Server::answering(|_| status(503));
    let client = builder_for(&web).cabal_plain_http(true).build().unwrap();
    fails(client.cabal("a.test"), Status, "no cabal TXT record");
    assert_eq!(web.requests(), ["https://a.test/.well-known/cabal"]);
}
