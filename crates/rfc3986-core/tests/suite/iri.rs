//! RFC 3987.

use rfc3986_core::{Component, ErrorKind, Iri, IriRef, Uri, UriRef};

#[test]
fn examples_of_section_3() {
    for (iri, uri) in [
        ("http://résumé.example.org", "http://r%C3%A9sum%C3%A9.example.org"),
        ("http://www.example.org/red%09rosé#red", "http://www.example.org/red%09ros%C3%A9#red"),
        (
            "http://example.com/\u{10300}\u{10301}\u{10302}",
            "http://example.com/%F0%90%8C%80%F0%90%8C%81%F0%90%8C%82",
        ),
        ("http://www.example.org/Dürst", "http://www.example.org/D%C3%BCrst"),
        ("http://www.example.org/D%FCrst", "http://www.example.org/D%FCrst"),
    ] {
        assert_eq!(Iri::parse(iri).unwrap().to_uri(), uri);
        assert_eq!(Uri::parse(uri).unwrap().to_iri(), iri);
    }
    let marked = Uri::parse("http://xn--99zt52a.example.org/%e2%80%ae").unwrap();
    assert_eq!(marked.to_iri(), "http://xn--99zt52a.example.org/%E2%80%AE");
}

#[test]
fn to_iri_decodes_only_what_each_part_can_show() {
    let uri =
        UriRef::parse("//a%EF%BC%8F@h/%7e%2f%EF%BC%8F%EE%80%80%E2%80%8D%C2%A0?%EE%80%80").unwrap();
    let iri = uri.to_iri();
    assert_eq!(iri, "//a%EF%BC%8F@h/~%2f／%EE%80%80%E2%80%8D%C2%A0?\u{E000}");
    assert_eq!(
        (iri.authority().unwrap().host_str(), iri.query().unwrap().as_str()),
        ("h", "\u{E000}")
    );
}

#[test]
fn each_range_ends_where_the_grammar_says_on_both_paths() {
    let anywhere = [
        0xA0, 0xBF, 0xC0, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFEF, 0x1_0000, 0x1_FFFD, 0xD_FFFD,
        0xE_1000, 0xE_FFFD,
    ];
    let in_query = [0xE000, 0xF8FF, 0xF_0000, 0xF_FFFD, 0x10_0000, 0x10_FFFD];
    let nowhere = [
        0x7F, 0x80, 0x9F, 0xFDD0, 0xFDEF, 0xFFF0, 0xFFFD, 0x1_FFFE, 0xE_0000, 0xE_0FFF, 0xF_FFFE,
        0x10_FFFF,
    ];
    for code in anywhere.into_iter().chain(in_query).chain(nowhere) {
        let c = char::from_u32(code).unwrap();
        for shape in ["s://_@h", "s://_", "s://h/_", "_", "s:?_", "s:#_"] {
            for padding in [0, 57, 58, 59, 60, 61, 62, 63, 64] {
                let text = shape.replace('_', &format!("{}{c}a", "a".repeat(padding)));
                let is_valid =
                    anywhere.contains(&code) || in_query.contains(&code) && shape == "s:?_";
                let read = IriRef::parse(&text).map(|iri| iri.path().as_str());
                assert_eq!(read.is_ok(), is_valid, "{text:?}");
                #[cfg(feature = "winnow")]
                crate::fast_path::assert_agreement_as_iri(&text);
            }
        }
    }
    for (text, kind) in [
        ("é:a", ErrorKind::InvalidCharacter(Component::Scheme)),
        ("s://h:１", ErrorKind::InvalidCharacter(Component::Port)),
        ("s://[v1.é]", ErrorKind::InvalidIpvFuture),
        ("s:é ", ErrorKind::InvalidIriCharacter(Component::Path)),
    ] {
        assert_eq!(Iri::parse(text).unwrap_err().kind(), kind);
    }
}

#[test]
fn normalising_resolving_and_editing_keep_unicode() {
    let iri = Iri::parse("HTTP://ÉX%c3%a9%41:80/é/./%c3%a9/../%e6%b8%af%2f").unwrap();
    assert_eq!(iri.normalize_for_scheme(), "http://Éxéa/é/港%2F");
    let base = Iri::parse("s://h/é/ä").unwrap();
    assert_eq!(base.relativize(&Iri::parse("s://h/è/ö").unwrap()), "../è/ö");
    assert_eq!(base.resolve(UriRef::parse("a").unwrap()), "s://h/é/a");

    let mut iri = base.into_owned();
    iri.set_host("möwe.example").unwrap();
    iri.append_path("港 ü/\u{E000}").unwrap();
    iri.set_query_pair("é", "\u{E000}&");
    assert_eq!(iri, "s://möwe.example/é/ä/港%20ü/%EE%80%80?é=\u{E000}%26");
    assert_eq!(iri.path().as_encoded().split('港').last().unwrap(), "%20ü/%EE%80%80");
}

#[test]
fn the_parts_of_an_iri_cannot_put_unicode_into_a_uri() {
    let iri = Iri::parse("s://ü@é/ä?ö").unwrap();
    let mut uri: Uri = "s:".parse().unwrap();
    uri.set_authority(iri.authority().unwrap()).unwrap();
    uri.set_path(iri.path()).unwrap();
    uri.set_query(iri.query().unwrap());
    assert_eq!(uri, iri.to_uri());
}

#[test]
fn what_a_terminal_would_obey_is_not_shown() {
    let iri = Iri::parse("s://a／:hunter2@h/é\u{202E}").unwrap();
    assert_eq!(iri.readable().masked().to_string(), "s://a%EF%BC%8F:***@h/é%E2%80%AE");
    assert_eq!(format!("{iri:?}"), r#"Iri("s://a／:***@h/é\u{202e}")"#);
}

#[test]
fn borrowed_parsing_allocates_nothing() {
    let used = allocation_counter::measure(|| {
        let iri = Iri::parse("s://ü@é/ä?ö#\u{10000}").unwrap();
        assert!(iri.is_equivalent(iri) && Iri::parse("s:é ").is_err());
    });
    assert_eq!(used.count_total, 0);
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_text() {
    let stored = r#"["s:é","../ä","{é"]"#;
    assert!(
        serde_json::from_str::<(Iri, IriRef, rfc3986_core::template::Template)>(stored).is_err()
    );
    let stored = stored.replace("{é", "{a}");
    let values: (Iri, IriRef<&str>, rfc3986_core::template::Template) =
        serde_json::from_str(&stored).unwrap();
    assert_eq!(serde_json::to_string(&values).unwrap(), stored);
}

#[cfg(feature = "idna")]
#[test]
fn a_host_in_two_spellings_is_one_only_by_idna() {
    let ascii = Uri::parse("https://%C3%A9@xn--bcher-kva.example:1/%C3%A9").unwrap();
    for text in [
        "https://é@bücher.example:1/é",
        "https://é@BU\u{308}CHER。example:1/é",
        "https://é@b%C3%BCcher.example:1/é",
    ] {
        let iri = Iri::parse(text).unwrap();
        assert_eq!(iri.with_ascii_host().unwrap().to_uri(), ascii);
        assert!(iri.is_equivalent_by_idna(ascii) && ascii.is_equivalent_by_idna(iri));
        assert!(!iri.is_equivalent(ascii) && iri.origin() != ascii.origin());
    }
    assert!(!ascii.is_equivalent_by_idna(Iri::parse("https://é@bucher.example:1/é").unwrap()));
    for text in ["s://A%41/é", "s://[::1]", "s:é", "s:///"] {
        assert_eq!(Iri::parse(text).unwrap().with_ascii_host().unwrap(), text);
    }
    for (text, blamed) in [("s://a@é／b:1", "é／b"), ("s://é%2Fb", "é%2Fb"), ("s://a%FF", "%FF")]
    {
        let iri = Iri::parse(text).unwrap();
        assert_eq!(&text[iri.with_ascii_host().unwrap_err().span()], blamed);
        assert!(iri.is_equivalent_by_idna(iri));
    }
}
