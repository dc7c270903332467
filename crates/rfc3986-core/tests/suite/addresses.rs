//! The address guard, as a pure function. Nothing here is dialled.

use rfc3986_core::{is_public, may_be_public};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// The first and last address of blocks that have public neighbours on both sides.
const BLOCKS: [(&str, &str); 12] = [
    ("10.0.0.0", "10.255.255.255"),
    ("100.64.0.0", "100.127.255.255"),
    ("127.0.0.0", "127.255.255.255"),
    ("168.63.129.16", "168.63.129.16"),
    ("169.254.0.0", "169.254.255.255"),
    ("172.16.0.0", "172.31.255.255"),
    ("192.0.0.0", "192.0.0.255"),
    ("192.0.2.0", "192.0.2.255"),
    ("192.168.0.0", "192.168.255.255"),
    ("198.18.0.0", "198.19.255.255"),
    ("198.51.100.0", "198.51.100.255"),
    ("203.0.113.0", "203.0.113.255"),
];

/// An IPv4 address as itself, mapped, behind NAT64 and in 6to4.
fn forms(bits: u32) -> [IpAddr; 4] {
    let (v4, wide) = (Ipv4Addr::from_bits(bits), u128::from(bits));
    let v6 = |bits| IpAddr::V6(Ipv6Addr::from_bits(bits));
    [
        v4.into(),
        v4.to_ipv6_mapped().into(),
        v6(0x64_FF9B << 96 | wide),
        v6(0x2002 << 112 | wide << 80),
    ]
}

#[test]
fn each_ipv4_block_ends_where_it_should_in_every_form() {
    for (first, last) in BLOCKS {
        let [first, last] = [first, last].map(|text| text.parse::<Ipv4Addr>().unwrap().to_bits());
        for (bits, expected) in [(first - 1, true), (first, false), (last, false), (last + 1, true)]
        {
            for address in forms(bits) {
                assert_eq!(is_public(address), expected, "{address}");
            }
        }
    }
}

#[test]
fn the_ends_of_ipv4_and_all_of_ipv6_but_global_unicast_are_refused() {
    let refused = "0.0.0.0 0.255.255.255 224.0.0.0 255.255.255.255 :: ::1 ::9.8.7.6 100:: 64:ff9b:1::1 \
                   2001::1 2001:db8::1 3fff::1 fc00::1 fdff::1 fe80::1 fec0::1 ff02::1";
    let allowed = "1.0.0.0 223.255.255.255 2001:200::1 2001:db9::1 2a00::1";
    for (list, expected) in [(refused, false), (allowed, true)] {
        for text in list.split(' ') {
            assert_eq!(is_public(text.parse().unwrap()), expected, "{text}");
        }
    }
}

#[test]
fn a_local_host_is_seen_in_every_spelling() {
    let local = "127.0.0.1 127.0.0.1. 127.1 127.0.1 2130706433 0x7f.1 0X7F000001 0177.0x.0.01 %31%327.1 \
                 [::1] ::1 [::ffff:10.0.0.1] localhost LOCALHOST. a.localhost %6Cocalhost";
    for host in local.split(' ') {
        assert!(!may_be_public(host), "{host}");
    }
}

#[test]
fn a_host_that_ends_in_a_number_passes_only_as_a_plain_public_quad() {
    let unclear = "127.0.0.08 0127.0.0.1 010.0.0.1 9.8.7.06 9.8.7.6. 9.8.7.%36 0x9.1 9.8.7.0x a.1 1..1 \
                   256.1 1.2.3.256 1.2.3.4.0 4294967296 08 127.0.0.1..";
    for host in unclear.split(' ') {
        assert!(!may_be_public(host), "{host}");
    }
    for host in
        "9.8.7.6 [2a00::1] 2a00::1 1.a a.1a a.0xg a.b. 127.0.0.1.example localhost.a".split(' ')
    {
        assert!(may_be_public(host), "{host}");
    }
}

#[test]
fn what_is_no_ascii_host_does_not_pass() {
    let odd =
        ["", ".", "[v1.x]", "[9.8.7.6]", "[2a00::1", "127.1:a", "127.1%20a", "127.1/a", "a.%2531"];
    for host in odd.into_iter().chain(["１２７。０。０。１", "127.0.0.%EF%BC%91", "%FF"]) {
        assert!(!may_be_public(host), "{host}");
    }
}
