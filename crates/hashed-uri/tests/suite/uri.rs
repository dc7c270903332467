//! Parsing, building and resolving.

use hashed_uri::rfc3986_core::{Component, ErrorKind as Generic};
use hashed_uri::{
    Algorithm, Error, ErrorKind, HashedUri, HashedUriBuilder, MAX_LAYERS, ResolveError, Resolved,
    UriRef, resolve,
};
use std::collections::HashSet;

#[test]
fn examples_of_the_specification() {
    assert_eq!(
        resolve("http://example.org/files/1.txt", "2.txt").unwrap(),
        "http://example.org/files/2.txt"
    );
    let base = "hashed:0/ab8974,file:///tmp/help.txt";
    assert_eq!(
        resolve(base, "help2.txt"),
        Ok(Resolved::Plain("file:///tmp/help2.txt".parse().unwrap()))
    );
    let same_file = resolve(base, "#a").unwrap();
    assert_eq!(same_file, Resolved::Hashed(format!("{base}#a").parse().unwrap()));
    assert_eq!(same_file.target(), "file:///tmp/help.txt#a");
}

#[test]
fn errors_name_the_cause_and_place() {
    use ErrorKind::*;
    for (text, kind, span) in [
        ("hash:0/ab,a", WrongScheme, 0..1),
        ("hashed:/ab,a", InvalidAlgorithm, 7..8),
        ("hashed:1x/ab,a", InvalidAlgorithm, 8..9),
        ("hashed:00/ab,a", LeadingZero, 7..8),
        ("hashed:0/ag,a", InvalidDigest, 10..11),
        ("hashed:0/,a", IncompleteDigest, 9..9),
        ("hashed:0/abc,a", IncompleteDigest, 9..12),
        ("hashed:B250/ab,a", DigestLength(Algorithm::Blake2s128), 12..14),
        ("hashed:0/ab", MissingTarget, 11..11),
        ("hashed:0/ab,HASHED:x", InvalidAlgorithm, 19..20),
        ("hashed:0/ab,a b", Syntax(Generic::InvalidCharacter(Component::Path)), 13..14),
    ] {
        let error = HashedUri::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
    for algorithm in Algorithm::ALL {
        let message = HashedUri::parse(format!("hashed:{:x}/ab,", algorithm.number()))
            .unwrap_err()
            .to_string();
        assert!(
            message.ends_with(&format!("has {} hex digits", 2 * algorithm.digest_len())),
            "{message}"
        );
    }
    assert!(
        resolve("s:", "a b")
            .unwrap_err()
            .to_string()
            .starts_with("bad reference: invalid character ' ' at byte 1")
    );
}

#[test]
fn layers_are_limited() {
    let nested = |count| HashedUri::parse("hashed:0/ab,".repeat(count));
    assert_eq!(nested(MAX_LAYERS).unwrap().layers().count(), 32);
    assert_eq!(nested(MAX_LAYERS + 1).unwrap_err().kind(), ErrorKind::TooManyLayers);
    assert_eq!(nested(100_000).unwrap_err().span().start, 32 * 12);
}

#[test]
fn unknown_algorithms_parse_and_layers_compare_by_value() {
    let uri = HashedUri::parse("hashed:1E/Ab,hashed:1e/aB,hashed:10000000000000012/ab,").unwrap();
    assert_eq!(
        uri.layers().map(|layer| layer.algorithm_number()).collect::<Vec<_>>(),
        [Some(0x1E), Some(0x1E), None]
    );
    assert_eq!(uri.layers().collect::<HashSet<_>>().len(), 2);
}

#[test]
fn the_builder_refuses_what_would_parse_as_something_else() {
    let builder = |target| HashedUri::builder(UriRef::parse(target).unwrap());
    let kind = |builder: HashedUriBuilder| builder.build().unwrap_err().kind();
    assert_eq!(kind(builder("a")), ErrorKind::NoLayers);
    assert_eq!(
        kind(builder("a").numbered_layer(0x11, [1])),
        ErrorKind::DigestLength(Algorithm::Sha1)
    );
    assert_eq!(kind(builder("Hashed:0/ab,a").numbered_layer(0, [1])), ErrorKind::HashedTarget);
    assert_eq!(
        builder("a").numbered_layer(0, [1]).target(UriRef::parse("b").unwrap()).build().unwrap(),
        "hashed:0/01,b"
    );
    assert_eq!(
        HashedUri::parse("hashed:0/ab,./hashed:x").unwrap().normalize(),
        "hashed:0/ab,./hashed:x"
    );
    assert!(HashedUri::parse_lenient("hashed:0/ab, hashed:x").is_err());
}

#[test]
fn values_are_shareable_mask_passwords_and_parse_without_allocating() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(HashedUri, HashedUriBuilder, Resolved, Error, ResolveError)>();

    let text = "hashed:0/ab,hashed:1/cd,s://u:secret@[::1]/";
    assert_eq!(
        format!("{:?}", HashedUri::parse(text).unwrap()),
        r#"HashedUri("hashed:0/ab,hashed:1/cd,s://u:***@[::1]/")"#
    );
    let used = allocation_counter::measure(|| {
        assert_eq!(HashedUri::parse(text).unwrap().layers().count(), 2);
        assert!(HashedUri::parse(&text[..20]).is_err());
    });
    assert_eq!(used.count_total, 0);
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_text() {
    let stored = r#""hashed:1E/AB,../a""#;
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<HashedUri>(stored).unwrap()).unwrap(),
        stored
    );
    assert!(serde_json::from_str::<HashedUri>(r#""hashed:0/a,""#).is_err());
}

#[test]
fn only_angle_brackets_around_a_pasted_target_go() {
    for (target, read) in [("<a b>", "a%20b"), ("(a)", "(a)"), ("'a'", "'a'")] {
        let uri = HashedUri::parse_lenient(&format!("hashed:1e/ab,{target}")).unwrap();
        assert_eq!(uri.as_str(), format!("hashed:1e/ab,{read}"));
    }
}

#[test]
fn markdown_and_a_prompt_go_and_a_line_break_is_named() {
    let plain = "hashed:0/00,s://h/a";
    for text in
        [format!("**{plain}**"), format!("[a b]({plain})"), format!("$ get -v {plain} -n 1")]
    {
        assert_eq!(HashedUri::parse_lenient(&text).unwrap().as_str(), plain, "{text}");
    }
    let message = HashedUri::parse_lenient(&format!("{plain}\n{plain}")).unwrap_err().to_string();
    assert!(message.contains("line break"), "{message}");
}

#[test]
fn it_becomes_a_generic_uri_and_is_read_back_from_that() {
    let uri = HashedUri::parse("hashed:0/ab,https://[::1]/a%5Bb%5D").unwrap();
    let generic = hashed_uri::Uri::from(uri);
    assert_eq!(generic, "hashed:0/ab,https://%5B::1%5D/a%5Bb%5D");
    assert_eq!(HashedUri::parse_lenient(generic.as_str()).unwrap(), uri);
    let two = HashedUri::parse_lenient("hashed:0/ab, https://h/a https://h/b").unwrap_err();
    assert_eq!(two.span(), 25..36);
}
