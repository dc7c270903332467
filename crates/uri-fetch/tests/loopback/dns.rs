//! DNS servers that fail in part.

use crate::fails;
use crate::servers::{Dns, Server, Zone, builder};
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
