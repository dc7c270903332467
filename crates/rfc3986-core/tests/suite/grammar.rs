//! What parses, into which parts, and what the errors say.

use rfc3986_core::{
    Authority, Component, Encoded, ErrorKind, Host, Path, Query, Scheme, Uri, UriRef,
};
use std::net::{IpAddr, Ipv6Addr};

#[test]
fn examples_of_section_1_1_2() {
    for (text, scheme, authority, path) in [
        ("ftp://ftp.is.co.za/rfc/rfc1808.txt", "ftp", Some("ftp.is.co.za"), "/rfc/rfc1808.txt"),
        ("http://www.ietf.org/rfc/rfc2396.txt", "http", Some("www.ietf.org"), "/rfc/rfc2396.txt"),
        ("ldap://[2001:db8::7]/c=GB?objectClass?one", "ldap", Some("[2001:db8::7]"), "/c=GB"),
        ("mailto:John.Doe@example.com", "mailto", None, "John.Doe@example.com"),
        (
            "news:comp.infosystems.www.servers.unix",
            "news",
            None,
            "comp.infosystems.www.servers.unix",
        ),
        ("tel:+1-816-555-1212", "tel", None, "+1-816-555-1212"),
        ("telnet://192.0.2.16:80/", "telnet", Some("192.0.2.16:80"), "/"),
        (
            "urn:oasis:names:specification:docbook:dtd:xml:4.1.2",
            "urn",
            None,
            "oasis:names:specification:docbook:dtd:xml:4.1.2",
        ),
    ] {
        let uri = Uri::parse(text).unwrap();
        assert_eq!(
            (uri.scheme().as_str(), uri.authority().map(|it| it.as_str()), uri.path().as_str()),
            (scheme, authority, path)
        );
    }
}

#[test]
fn each_component_takes_exactly_its_characters() {
    let common = "-._~!$&'()*+,;=";
    for c in (0..=255u8).map(char::from) {
        let takes = |punctuation: &str| c.is_ascii_alphanumeric() || punctuation.contains(c);
        let text = format!("a{c}");
        assert_eq!(Scheme::parse(&text).is_ok(), takes("+-."), "{c:?}");
        assert_eq!(Scheme::parse(&text[1..]).is_ok(), c.is_ascii_alphabetic(), "{c:?}");
        assert_eq!(Host::parse(&text).is_ok(), takes(common), "{c:?}");
        assert_eq!(
            Authority::parse(&format!("{text}@h")).is_ok(),
            takes(common) || takes(":"),
            "{c:?}"
        );
        assert_eq!(Authority::parse(&format!("[::]:{c}")).is_ok(), c.is_ascii_digit(), "{c:?}");
        assert_eq!(Path::parse(&text).is_ok(), takes(common) || takes(":@/"), "{c:?}");
        assert_eq!(Query::parse(&text).is_ok(), takes(common) || takes(":@/?"), "{c:?}");
        assert_eq!(Encoded::parse(&format!("%{c}0")).is_ok(), c.is_ascii_hexdigit(), "{c:?}");
        assert_eq!(Encoded::parse(&format!("%0{c}")).is_ok(), c.is_ascii_hexdigit(), "{c:?}");
    }
}

#[test]
fn empty_and_absent_parts_differ() {
    let empty = UriRef::parse("//:@:?#").unwrap();
    let authority = empty.authority().unwrap();
    assert_eq!(authority.userinfo().unwrap().user(), "");
    assert_eq!(authority.userinfo().unwrap().password().unwrap(), "");
    assert_eq!(
        (authority.host_str(), authority.port_str(), authority.port()),
        ("", Some(""), Ok(None))
    );
    assert_eq!((empty.query().unwrap().as_str(), empty.fragment().unwrap().as_str()), ("", ""));

    let absent = UriRef::parse("").unwrap();
    assert_eq!(
        (absent.scheme(), absent.authority(), absent.query(), absent.fragment()),
        (None, None, None, None)
    );
    let bare = Authority::parse("h1").unwrap();
    assert_eq!((bare.userinfo(), bare.host_str(), bare.port_str()), (None, "h1", None));
}

#[test]
fn a_port_is_checked_only_as_a_number() {
    let port = |text| Authority::parse(text).unwrap().port();
    assert_eq!(port("h:65535"), Ok(Some(65535)));
    assert_eq!(port("[::1]:00000080"), Ok(Some(80)));
    let error = port("h:65536").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::PortOutOfRange, 2..7));
}

/// The standard library's reading of IP addresses is that of RFC 3986.
#[test]
fn ipv6_agrees_with_the_standard_library_on_every_shape() {
    let groups = |count: usize, last: &str| {
        let mut groups: Vec<_> =
            (0..count).map(|index| ["1", "aB", "c0d", "fE98"][index % 4]).collect();
        groups.extend(Some(last).filter(|last| !last.is_empty()));
        groups.join(":")
    };
    let ends = ["", "192.0.2.255", "1.2.3", "1.2.3.256", "1.2.3.04", "12345", "g", ":", "0.0.0.0"];
    for (before, after) in (0..10).flat_map(|before| (0..10).map(move |after| (before, after))) {
        for (first_end, second_end) in
            ends.iter().flat_map(|first| ends.map(|second| (first, second)))
        {
            for gap in ["::", ":", ""] {
                let address =
                    [&groups(before, first_end), gap, &groups(after, second_end)].concat();
                let ours = Host::parse(&format!("[{address}]")).ok().and_then(|host| host.ip());
                assert_eq!(ours, address.parse::<Ipv6Addr>().ok().map(IpAddr::V6), "{address}");
            }
        }
    }
}

#[test]
fn only_four_plain_octets_are_an_ipv4_address() {
    assert_eq!(Host::parse("0.9.100.255").unwrap().ip(), Some([0, 9, 100, 255].into()));
    for name in
        ["1.2.3", "1.2.3.4.5", "1.2.3.256", "1.2.3.04", "0x7f.0.0.1", "1.2.3.4.", "1.2.3.1000"]
    {
        assert!(matches!(Host::parse(name), Ok(Host::Name(text)) if text == name), "{name}");
    }
}

#[test]
fn errors_name_the_cause_and_place() {
    use {Component::*, ErrorKind::*};
    for (text, kind, span) in [
        ("", MissingScheme, 0..0),
        ("example.org/a:b", MissingScheme, 0..0),
        ("example.org", MissingScheme, 0..0),
        (":a", MissingScheme, 0..0),
        (" http://a", InvalidCharacter(Scheme), 0..1),
        ("ht_tp://a", InvalidCharacter(Scheme), 2..3),
        ("h%:", InvalidCharacter(Scheme), 1..2),
        ("s://a b@h", InvalidCharacter(Userinfo), 5..6),
        ("s://a%@h", InvalidEscape(Userinfo), 5..6),
        ("s://a@b@h", InvalidCharacter(Host), 7..8),
        ("s://a b/@", InvalidCharacter(Host), 5..6),
        ("s://möwe/", InvalidCharacter(Host), 5..7),
        ("s://[::1]x", InvalidCharacter(Host), 9..10),
        ("s://[::1]%41", InvalidCharacter(Host), 9..10),
        ("s://h:8x", InvalidCharacter(Port), 7..8),
        ("s://[::1/]", UnclosedIpLiteral, 4..5),
        ("s://[1:2]/", InvalidIpv6, 4..9),
        ("s://[::1x]/", InvalidIpv6, 4..10),
        ("s://[v1.]", InvalidIpvFuture, 4..9),
        ("s://[v.a]", InvalidIpvFuture, 4..9),
        ("s://[v1.a%41]", InvalidIpvFuture, 4..13),
        ("s://[fe80::1%25eth0]/", ZoneId, 12..19),
        ("s:/a%4", InvalidEscape(Path), 4..5),
        ("s:?a[", InvalidCharacter(Query), 4..5),
        ("s:#a#", InvalidCharacter(Fragment), 4..5),
    ] {
        let error = Uri::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
    let error = UriRef::parse("1a:b").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ColonInFirstSegment, 2..3));
    assert!(
        Uri::parse("s://[fe80::1%eth0]")
            .unwrap_err()
            .to_string()
            .starts_with("IPv6 zone id at byte 12 in host")
    );
}

#[test]
fn messages_escape_what_a_terminal_would_obey() {
    for (text, quoted) in [("s:\u{1B}[2J", r"'\u{1b}'"), ("s:\u{202E}", r"'\u{202e}'")] {
        assert!(Uri::parse(text).unwrap_err().to_string().contains(quoted));
    }
}

#[test]
fn errors_and_debug_keep_a_password_secret() {
    for text in ["s://ann:€uro@h", "s://ann:€/uro@h", "s://ann:a@€uro@h", "s://ann:€#uro@h"]
    {
        for error in [
            Uri::parse(text).unwrap_err(),
            Uri::parse_lenient(text).map_or_else(|e| e, |_| Uri::parse(text).unwrap_err()),
        ] {
            assert!(!format!("{error} {error:?}").contains('€'), "{text}");
        }
    }
    assert!(
        Uri::parse("s://a€n:x@h").unwrap_err().to_string().contains('€'),
        "a user is no secret"
    );

    let uri = Uri::parse("s://ann:hunter2@h:1/").unwrap();
    let userinfo = uri.authority().unwrap().userinfo().unwrap();
    let builder = Uri::builder().host("h").password("hunter2");
    let shown = format!(
        "{uri:?} {:?} {userinfo:?} {:?} {:?} {builder:?}",
        uri.authority(),
        userinfo.password(),
        uri.readable()
    );
    assert!(
        shown.starts_with(r#"Uri("s://ann:***@h:1/") Some(Authority("ann:***@h:1"))"#)
            && !shown.contains("hunter2"),
        "{shown}"
    );
}
