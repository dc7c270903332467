use crate::KEY;
use crate::servers::{Dns, Server, Zone, builder, builder_for, client_for, ok, status, with};
use hickory_resolver::proto::rr::{RData, rdata::TXT};
use std::thread::sleep;
use std::time::Duration;

const ROOMY: usize = 1 << 20;

fn file() -> String {
    ok(&format!("cabal://{KEY}"))
}

fn record(ttl: u32) -> Zone {
    Zone::Records(
        vec![RData::TXT(TXT::try_new([format!("cabalkey={KEY}").as_bytes()].into_iter()).unwrap())],
        ttl,
    )
}

#[test]
fn a_response_is_kept_only_if_it_says_so_and_is_settled() {
    let date = "Date: Fri, 01 Jan 2500 00:00:00 GMT";
    for (headers, response, is_kept) in [
        ("Cache-Control: public, MAX-AGE=600", file(), true),
        ("Cache-Control: private,max-age=\"600\"\r\nExpires: 0\r\nVary: Accept", file(), true),
        ("Cache-Control: max-age=99999999999999999999", file(), true),
        (&*format!("{date}\r\nExpires: Fri, 01 Jan 2500 01:00:00 GMT"), file(), true),
        ("Cache-Control: max-age=600", status(404), true),
        ("Server: silent", file(), false),
        ("Expires: 0", file(), false),
        ("Cache-Control: s-maxage=600", file(), false),
        ("Cache-Control: max-age=-1", file(), false),
        ("Cache-Control: max-age=600, no-cache", file(), false),
        ("Cache-Control: no-store\r\nCache-Control: max-age=600", file(), false),
        ("Cache-Control: max-age=600\r\nAge: 600", file(), false),
        ("Cache-Control: max-age=600\r\nDate: Sun, 06 Nov 1994 08:49:37 GMT", file(), false),
        ("Cache-Control: max-age=600\r\nVary: *", file(), false),
        ("Cache-Control: max-age=600", status(429), false),
        ("Cache-Control: max-age=600", status(503), false),
        ("Cache-Control: max-age=600", file().replace(KEY, ""), false),
    ] {
        let response = with(headers, &response);
        let web = Server::answering(move |_| response.clone());
        let client = builder_for(&web).cache(ROOMY).build().unwrap();
        let ask = || client.cabal_well_known("a.test").map_err(|error| error.kind());
        assert_eq!(ask(), ask());
        assert_eq!(web.requests().len(), if is_kept { 1 } else { 2 }, "{headers}");
    }
}

#[test]
fn a_dns_answer_is_kept_but_no_passing_failure() {
    for (zone, is_kept) in [
        (record(300), true),
        (Zone::Empty, true),
        (record(0), false),
        (Zone::NoSuchName, false),
        (Zone::Referral, false),
        (Zone::Failure, false),
    ] {
        let dns = Dns::answering(move |_, _| zone.clone());
        let client = builder(&dns, &Server::answering(|_| file())).cache(ROOMY).build().unwrap();
        let (first, asked) = (client.cabal_txt("a.test"), dns.asked().len());
        let second = client.cabal_txt("a.test");
        assert_eq!((dns.asked().len() == asked, first.is_ok()), (is_kept, second.is_ok()));
        if let (Ok(first), Ok(second), true) = (first, second, is_kept) {
            assert!(second.ttl() < first.ttl());
        }
    }
}

#[test]
fn nothing_is_kept_unasked_or_past_its_lifetime() {
    let web = Server::answering(|_| with("Cache-Control: max-age=600", &file()));
    let dns = Dns::answering(|_, _| record(300));
    let (by_file, by_txt) = (client_for(&web), builder(&dns, &web).build().unwrap());
    for _ in 0..2 {
        by_file.cabal_well_known("a.test").unwrap();
        by_txt.cabal_txt("a.test").unwrap();
    }
    assert_eq!((web.requests().len(), dns.asked().len()), (2, 2));

    let web = Server::answering(|_| with("Cache-Control: max-age=1", &file()));
    let dns = Dns::answering(|_, _| record(1));
    let [by_file, by_txt] =
        [builder_for(&web), builder(&dns, &web)].map(|it| it.cache(ROOMY).build().unwrap());
    for pause in [1100, 0] {
        by_file.cabal_well_known("a.test").unwrap();
        by_txt.cabal_txt("a.test").unwrap();
        sleep(Duration::from_millis(pause));
    }
    assert_eq!((web.requests().len(), dns.asked().len()), (2, 2));
}

#[test]
fn the_least_recently_used_goes_when_the_budget_is_spent() {
    let web = Server::keeping_alive(|_| {
        with(
            "Cache-Control: max-age=600",
            &ok(&format!("{{\"subject\": \"x\"}}{}", " ".repeat(10_000))),
        )
    });
    let client = builder_for(&web).cache(25_000).build().unwrap();
    for name in ["a", "b", "a", "c", "a", "b"] {
        client.fediverse(format!("@{name}@a.test")).unwrap();
    }
    let asked = web
        .requests()
        .iter()
        .map(|url| url.split("%3A").nth(1).unwrap()[..1].to_owned())
        .collect::<String>();
    assert_eq!(asked, "abcb");
}

#[test]
fn an_answer_above_the_budget_is_not_kept_and_drives_out_none() {
    let web = Server::keeping_alive(|url| {
        let padding = " ".repeat(if url.contains("big") { 30_000 } else { 0 });
        with("Cache-Control: max-age=600", &ok(&format!("{{\"subject\": \"x\"}}{padding}")))
    });
    let client = builder_for(&web).cache(25_000).build().unwrap();
    for name in ["small", "big", "big", "small"] {
        client.fediverse(format!("@{name}@a.test")).unwrap();
    }
    assert_eq!(web.requests().len(), 3);
}

#[test]
fn an_answer_ages_while_its_head_and_body_are_on_the_way() {
    let response = with("Cache-Control: max-age=61\r\nAge: 60", &file());
    let web = Server::start(move |peer| {
        for half in <[_; 2]>::from(response.split_at(response.len() - 9)) {
            sleep(Duration::from_millis(550));
            peer.send(half);
        }
    });
    let client = builder_for(&web).cache(ROOMY).build().unwrap();
    client.cabal_well_known("a.test").unwrap();
    // It would have come from the cache at once.
    let again = std::thread::spawn(move || client.cabal_well_known("a.test"));
    while web.requests().len() < 2 {
        assert!(!again.is_finished());
        sleep(Duration::from_millis(5));
    }
}
