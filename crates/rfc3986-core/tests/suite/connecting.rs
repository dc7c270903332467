//! Origins, endpoints and request targets.

use rfc3986_core::{Component, ErrorKind, Iri, Uri};
use std::collections::HashSet;

#[test]
fn examples_of_rfc_6454_section_3_2_1() {
    let count = |list: &str| {
        list.split(' ')
            .map(|text| Uri::parse(text).unwrap().origin().unwrap())
            .collect::<HashSet<_>>()
            .len()
    };
    assert_eq!(count("http://example.com/ http://example.com:80/ http://example.com/path/file"), 1);
    assert_eq!(
        count(
            "http://example.com/ http://example.com:8080/ http://www.example.com/ https://example.com:80/ https://example.com/ http://example.org/"
        ),
        6
    );
    assert_eq!(count("http://%41:/ HTTP://u@a:080"), 1);
    assert_eq!(count("s://[::1]:1 s://[0:0::01]:1"), 1);
    for text in ["file:///a", "file://h/a", "http://", "http:a", "s://h", "http://h:65536"] {
        assert_eq!(Uri::parse(text).unwrap().origin(), None, "{text}");
    }
    assert_eq!(Iri::parse("ws://é").unwrap().origin(), Uri::parse("ws://%c3%a9").unwrap().origin());
}

#[test]
fn an_endpoint_is_decoded_or_refused_by_cause() {
    let uri = Uri::parse("gemini://m%C3%B6we.example:").unwrap();
    assert_eq!(uri.host_and_port(), Ok(("möwe.example".into(), 1965)));
    for (text, kind, span) in [
        ("http:a", ErrorKind::NoHost, 5..5),
        ("http://[v1.a]", ErrorKind::NoHost, 7..13),
        ("s://h/a", ErrorKind::NoPort, 5..5),
        ("s://u@h:65536", ErrorKind::PortOutOfRange, 8..13),
        ("http://h:65536", ErrorKind::PortOutOfRange, 9..14),
        ("s://a,b", ErrorKind::HostList, 4..7),
        ("s://a%FF:1", ErrorKind::InvalidUtf8, 5..8),
        ("s://a%0D%0A:1", ErrorKind::InvalidCharacter(Component::Host), 4..11),
    ] {
        let error = Uri::parse(text).unwrap().host_and_port().unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
}

#[test]
fn a_request_target_is_never_empty_and_has_no_fragment() {
    for (text, target) in [("s://h?#a", "/?"), ("s://u:p@h//a#b", "//a"), ("urn:a?b#c", "urn:a?b")]
    {
        assert_eq!(Uri::parse(text).unwrap().request_target(), target);
    }
}

#[test]
fn an_origin_has_its_parts_in_normal_form_and_always_a_port() {
    for (text, parts) in [
        ("HTTPS://u@Example.org/a", ("https", "example.org", 443)),
        ("s://[::1]:8080", ("s", "[::1]", 8080)),
    ] {
        let origin = Uri::parse(text).unwrap().origin().unwrap();
        assert_eq!((origin.scheme().as_str(), origin.host_str(), origin.port()), parts);
    }
}
