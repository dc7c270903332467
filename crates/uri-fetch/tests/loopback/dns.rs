//! DNS servers that fail in part.

use crate::fails;
use crate::servers::{Dns, Server, Zone, builder, status};
use hickory_resolver::proto::rr::RecordType::{A, AAAA};
use std::net::Ipv4Addr;
use std::time::Duration;
use uri_fetch::ErrorKind::*;
use uri_fetch::{Client, Error};

/// Its deadline comes before the resolver gives up on a dropped query.
fn client(ipv4: Zone, ipv6: Zone) -> Client {
    let dns = Dns::answering(move |_, kind| if kind == AAAA { ipv6.clone() } else { ipv4.clone() });
    let server = Server::answering(|request| match request {
        "R scorpion://a.test/" => "30 //b.test/\r\n".into(),
        _ => "20 2 :\r\nhi".into(),
    });
    let mapped = (Ipv4Addr::LOCALHOST.to_ipv6_mapped(), server.address.port());
    let builder = builder(&dns, &server).count_as_public(mapped.into());
    builder.timeout(Duration::from_millis(4500)).build().unwrap()
}

fn get(client: &Client) -> Result<Vec<u8>, Error> {
    client.scorpion("scorpion://a.test/").receive()?.into_bytes()
}

#[test]
fn the_first_usable_answer_is_enough() {
    for other in [Zone::Silence, Zone::Failure, Zone::Referral, Zone::NoSuchName, Zone::Empty] {
        assert_eq!(get(&client(Zone::loopback(A, 60), other.clone())).unwrap(), b"hi");
        assert_eq!(get(&client(other, Zone::loopback(AAAA, 60))).unwrap(), b"hi");
    }
}

#[test]
fn a_host_is_unknown_only_if_dns_says_so() {
    for (ipv4, ipv6, kind, words) in [
        (Zone::Empty, Zone::Failure, Unreachable, "cannot ask DNS"),
        (Zone::Failure, Zone::Empty, Unreachable, "cannot ask DNS"),
        (Zone::Failure, Zone::NoSuchName, Unreachable, "cannot ask DNS"),
        (Zone::Referral, Zone::Referral, Unreachable, "refers to other servers"),
        (Zone::Empty, Zone::Empty, UnknownHost, "no address"),
        (Zone::NoSuchName, Zone::Silence, UnknownHost, "no address"),
    ] {
        fails(get(&client(ipv4, ipv6)), kind, words);
    }
    let hasty = client(Zone::Empty, Zone::Silence).to_builder().timeout(Duration::from_millis(300));
    fails(get(&hasty.build().unwrap()), Timeout, "DNS");
    fails(client(Zone::Referral, Zone::Referral).cabal_txt("a.test"), Unreachable, "refers");
    fails(client(Zone::Empty, Zone::Failure).cabal("a.test"), Unreachable, "cannot ask DNS");
}

#[test]
fn localhost_is_not_asked_of_dns() {
    let (dns, server) =
        (Dns::answering(|_, _| Zone::NoSuchName), Server::answering(|_| "20\r\n".into()));
    builder(&dns, &server).build().unwrap().scorpion("scorpion://localhost/").receive().unwrap();
    assert_eq!(dns.asked(), [""; 0]);
}

#[test]
fn a_name_that_does_not_exist_is_unknown_though_the_other_query_fails() {
    let client = client(Zone::NoSuchName, Zone::Failure);
    fails(get(&client), UnknownHost, "no address");
}

#[test]
fn a_slow_answer_is_waited_for_though_the_other_has_led_nowhere() {
    let refused = Zone::Records(vec![std::net::Ipv6Addr::LOCALHOST.into()], 60);
    let late = Zone::Late(Duration::from_millis(2200), Zone::loopback(A, 60).into());
    // The guard refuses ::1, and the server's answer shows that 127.0.0.1 was reached.
    let dns =
        Dns::answering(move |_, kind| if kind == AAAA { refused.clone() } else { late.clone() });
    let client = builder(&dns, &Server::answering(|_| status(503))).build().unwrap();
    fails(client.cabal_well_known("a.test"), Status, "503");
}

fn alias(target: &str, ttl: u32, rest: Zone) -> Zone {
    Zone::Alias(target.into(), ttl, rest.into())
}

fn nothing_more() -> Zone {
    Zone::Records(Vec::new(), 0)
}

#[test]
fn endless_aliases_and_unknown_codes_leave_the_question_open() {
    type ByName = fn(&str) -> Zone;
    let zones: [(ByName, _); 3] = [
        (|name| alias(&format!("x.{name}"), 60, nothing_more()), "aliases"),
        (|_| Zone::Code(12), "cannot ask DNS"),
        (|_| alias("b.test.", 60, Zone::Code(15)), "cannot ask DNS"),
    ];
    for (zone, words) in zones {
        let dns = Dns::answering(move |name, _| zone(name));
        let client = builder(&dns, &Server::answering(|_| status(404))).build().unwrap();
        fails(client.cabal_txt("a.test"), Unreachable, words);
        fails(client.cabal("a.test"), Unreachable, words);
        fails(get(&client), Unreachable, words);
    }
}

#[test]
fn aliases_are_followed_within_a_reply_and_beyond_it() {
    let dns = Dns::answering(|name, kind| match name {
        "a.test." => alias("B.test.", 60, alias("c.test.", 60, nothing_more())),
        "c.test." if kind == A => alias("d.test.", 60, Zone::loopback(A, 60)),
        "d.test." if kind == A => Zone::loopback(A, 60),
        _ => Zone::Empty,
    });
    let server = Server::answering(|_| "20 2 :\r\nhi".into());
    assert_eq!(get(&builder(&dns, &server).build().unwrap()).unwrap(), b"hi");
}

#[test]
fn an_absence_is_kept_no_longer_than_the_alias_that_led_to_it() {
    let dns = Dns::answering(|name, _| match name {
        "a.test." => alias("b.test.", 0, Zone::Empty),
        _ => Zone::Empty,
    });
    let client = Client::builder().dns_server(dns.address).cache(1 << 20).build().unwrap();
    for _ in 0..2 {
        fails(client.cabal_txt("a.test"), NotFound, "no cabal TXT record");
    }
    assert_eq!(dns.asked().iter().filter(|name| *name == "a.test.").count(), 2);
}

#[test]
fn reserved_names_are_not_asked_of_dns() {
    let dns = Dns::answering(|_, _| Zone::Failure);
    let client = builder(&dns, &Server::answering(|_| "20\r\n".into())).build().unwrap();
    client.scorpion("scorpion://a.localhost/").receive().unwrap();
    fails(client.scorpion("scorpion://a.invalid/").receive(), UnknownHost, "no address");
    assert_eq!(dns.asked(), [""; 0]);
}

#[test]
fn an_answer_that_does_not_fit_comes_over_tcp() {
    let dns = Dns::answering(|_, kind| match kind {
        A => Zone::OnlyOverTcp(Zone::loopback(A, 60).into()),
        _ => Zone::Empty,
    });
    let server = Server::answering(|_| "20 2 :\r\nhi".into());
    assert_eq!(get(&builder(&dns, &server).build().unwrap()).unwrap(), b"hi");
}
