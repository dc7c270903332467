//! Percent-encoding, lenient reading and display.

use rfc3986_core::percent::{self, Set};
use rfc3986_core::{Component, Encoded, ErrorKind, Path, Query, Uri, UriRef};
use std::borrow::Cow;

#[test]
fn each_set_keeps_exactly_its_characters() {
    for (set, kept) in [
        (Set::Unreserved, ""),
        (Set::User, "!$&'()*+,;="),
        (Set::Host, "!$&'()*+,;="),
        (Set::Password, "!$&'()*+,;=:"),
        (Set::Segment, "!$&'()*+,;=:@"),
        (Set::Path, "!$&'()*+,;=:@/"),
        (Set::Query, "!$&'()*+,;=:@/?"),
        (Set::Fragment, "!$&'()*+,;=:@/?"),
        (Set::QueryPair, "!$'()*,:@/?"),
    ] {
        for byte in 0..=255u8 {
            let is_kept = byte.is_ascii_alphanumeric()
                || b"-._~".contains(&byte)
                || kept.as_bytes().contains(&byte);
            let expected =
                if is_kept { char::from(byte).to_string() } else { format!("%{byte:02X}") };
            assert_eq!(percent::encode(&[byte], set), expected, "{set:?}");
            assert_eq!(
                *percent::decode(&expected.to_lowercase()),
                [if is_kept { byte.to_ascii_lowercase() } else { byte }]
            );
        }
    }
}

#[test]
fn unchanged_text_is_borrowed() {
    assert!(matches!(percent::encode("a/b", Set::Path), Cow::Borrowed("a/b")));
    assert!(matches!(percent::decode("50%+é"), Cow::Borrowed(_)));
    assert!(matches!(percent::decode_utf8("é"), Ok(Cow::Borrowed("é"))));
    assert!(matches!(
        Encoded::parse("a").unwrap().plus_as_space().decode_utf8_lossy(),
        Cow::Borrowed("a")
    ));
}

#[test]
fn bad_utf8_is_placed_at_its_escape() {
    let error = percent::decode_utf8("é%C3%A9-%E9x").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidUtf8, 9..12));
}

#[test]
fn splitting_never_cuts_an_escape() {
    let pieces = |delimiter| {
        Encoded::parse("1%411%41")
            .unwrap()
            .split(delimiter)
            .map(|piece| piece.as_str())
            .collect::<Vec<_>>()
    };
    assert_eq!(pieces('1'), ["", "%41", "%41"]);
    assert_eq!(pieces('%'), ["1%411%41"]);
    assert_eq!(pieces('é'), ["1%411%41"]);
}

#[test]
fn segments_and_pairs() {
    for (path, segments) in [("", &[][..]), ("/", &[""]), ("a", &["a"]), ("//a/", &["", "a", ""])] {
        assert_eq!(Path::parse(path).unwrap().segments().collect::<Vec<_>>(), segments);
    }
    let query = Query::parse("a=1&&%61&a=&=b=c").unwrap();
    let pairs: Vec<_> = query
        .pairs()
        .map(|(key, value)| (key.as_str(), value.map(|value| value.as_str())))
        .collect();
    assert_eq!(pairs, [("a", Some("1")), ("%61", None), ("a", Some("")), ("", Some("b=c"))]);
    assert_eq!(query.values("a").collect::<Vec<_>>(), ["1", "", ""]);
}

#[test]
fn lenient_repairs_only_the_path_query_and_fragment() {
    for (text, repaired) in [
        ("\u{FEFF}\u{200E} < s:a >\u{A0}\u{202C}\r\n", "s:a"),
        ("HTTP://H:/./%7e%zz%4", "HTTP://H:/./%7e%25zz%254"),
        ("s://u:p@[::1]:1/[\\]?{}#a#b c", "s://u:p@[::1]:1/%5B%5C%5D?%7B%7D#a%23b%20c"),
        ("s:a\0Header: b", "s:a%00Header:%20b"),
    ] {
        assert_eq!(Uri::parse_lenient(text).unwrap(), repaired);
    }
    for (text, kind, span) in [
        ("  //h/a", ErrorKind::MissingScheme, 2..2),
        (" <s://h\\a>", ErrorKind::InvalidCharacter(Component::Host), 7..8),
        ("s://é @h", ErrorKind::InvalidCharacter(Component::Userinfo), 6..7),
        ("s://é:x", ErrorKind::InvalidCharacter(Component::Port), 7..8),
        ("s://é a", ErrorKind::InvalidCharacter(Component::Host), 6..7),
    ] {
        let error = Uri::parse_lenient(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
    assert_eq!(UriRef::parse_lenient(" é:a").unwrap_err().span(), 3..4);
}

#[cfg(feature = "idna")]
#[test]
fn a_unicode_host_is_converted_but_cannot_become_a_delimiter() {
    assert_eq!(
        Uri::parse_lenient("s://u@MÖWE。example:1/").unwrap(),
        "s://u@xn--mwe-sna.example:1/"
    );
    for host in ["evil／.example", "a＠evil", "a：1", "a＂b", "\u{AD}"] {
        assert_eq!(
            Uri::parse_lenient(&format!("s://{host}/")).unwrap_err().kind(),
            ErrorKind::InvalidIdn,
            "{host}"
        );
    }
}

#[test]
fn readable_decodes_only_what_is_safe_to_show() {
    let readable = |text: &str| UriRef::parse(text).unwrap().readable().to_string();
    assert_eq!(
        readable("s://%C3%A9@%C3%A9/%7e%E6%B8%AF?%F0%9F%99%82#%c3%a9"),
        "s://%C3%A9@%C3%A9/~港?🙂#é"
    );
    for kept in [
        "%2F%25%20%0A%7F",
        "%C2%85%C2%A0",
        "%E2%80%AE%E2%81%A6%D8%9C",
        "%E2%80%8B",
        "%C3",
        "%C0%AF",
        "%EF%BF%BD",
        "%EE%80%80",
        "%F0%9F%BF%BF",
    ] {
        assert_eq!(readable(kept), kept);
    }
}

#[test]
fn an_escape_decodes_wherever_it_lies_among_the_vectors() {
    for (written, meant) in [
        ("%41", "A"),
        ("%%41", "%A"),
        ("%4%41", "%4A"),
        ("%41%42%", "AB%"),
        ("%4g", "%4g"),
        ("%41%4", "A%4"),
    ] {
        for before in 0..140 {
            for after in [0, 1, 61, 130] {
                let around = |middle| ["x".repeat(before), "y".repeat(after)].join(middle);
                assert_eq!(percent::decode(&around(written)), around(meant).as_bytes());
            }
        }
    }
    assert_eq!(percent::decode(&"%7e".repeat(200)), "~".repeat(200).as_bytes());
}

#[cfg(feature = "idna")]
#[test]
fn a_host_is_shown_in_unicode_only_on_request() {
    let uri = Uri::parse("s://xn--mwe-sna.example/").unwrap();
    assert_eq!(uri.readable().to_string(), "s://xn--mwe-sna.example/");
    assert_eq!(uri.readable().unicode_host().to_string(), "s://möwe.example/");
    for text in ["s://Example.ORG/", "s://xn--0.example/", "s://[::A]/"] {
        assert_eq!(Uri::parse(text).unwrap().readable().unicode_host().to_string(), text);
    }
}

#[test]
fn debug_of_a_shown_form_masks_the_password() {
    let uri = Uri::parse("s://u:hunter2@h").unwrap();
    assert_eq!(format!("{:?}", uri.readable()), r#"Shown("s://u:***@h")"#);
}

#[test]
fn text_stays_text_in_markup() {
    let mut page = String::from("<p>");
    smallweb_text::markup::push_as_markup_text(&mut page, r#"<a b="é" c='&lt;'>"#.chars());
    assert_eq!(page, "<p>&lt;a b=&quot;é&quot; c=&#39;&amp;lt;&#39;&gt;");
}

#[test]
fn pairs_are_those_of_splitting_from_either_end_at_every_length() {
    for len in [0, 1, 30, 62, 63, 64, 65, 130] {
        let long = "k".repeat(len);
        let text = format!("&{long}&&a=1={long}&{long}=+%41&b&={long}+&");
        let expected: Vec<_> = text
            .split('&')
            .filter(|pair| !pair.is_empty())
            .map(|pair| {
                pair.split_once('=').map_or((pair, None), |(key, value)| (key, Some(value)))
            })
            .collect();
        let query = rfc3986_core::Query::parse(&text).unwrap();
        let written = query.pairs().map(|(key, value)| (key.as_str(), value.map(|it| it.as_str())));
        assert_eq!(written.clone().collect::<Vec<_>>(), expected);
        assert!(written.rev().eq(expected.into_iter().rev()));
        for value in query.pairs().chain(query.form_pairs()).filter_map(|pair| pair.1) {
            assert_eq!(value.decode(), value.decoded_bytes().collect::<Vec<_>>());
        }
        for stray in ["#", "#a", " ", "%4", "é"] {
            assert_eq!(
                rfc3986_core::Query::parse(&format!("{text}{stray}")).unwrap_err().span().start,
                text.len()
            );
        }
    }
}
