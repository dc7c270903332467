//! The fast path and the checker of constants give the grammar's answer, errors included, at every length around its vectors.
#![cfg(feature = "winnow")]

use rfc3986_core::toolkit::Fault;
use rfc3986_core::toolkit::rules::{iri_reference, parse_all, uri_reference};
use rfc3986_core::{Component, ErrorKind, IriRef, Scheme, Uri, UriRef};

fn parts<'a>(reference: impl Into<IriRef<&'a str>>) -> [Option<&'a str>; 5] {
    let it = reference.into();
    [
        it.scheme().map(|part| part.as_str()),
        it.authority().map(|part| part.as_str()),
        Some(it.path().as_str()),
        it.query().map(|part| part.as_str()),
        it.fragment().map(|part| part.as_str()),
    ]
}

pub(crate) fn assert_agreement_as_iri(text: &str) {
    let by_grammar = parse_all(text, iri_reference, ErrorKind::MissingScheme).map(parts);
    assert_eq!(IriRef::parse(text).map(parts).map_err(Fault::from), by_grammar, "{text:?}");
    let place = |error: rfc3986_core::Error| (error.kind(), error.span());
    assert_eq!(
        IriRef::parse_const(text).map(parts).map_err(place),
        IriRef::parse(text).map(parts).map_err(place),
        "{text:?}"
    );
}

fn assert_agreement(text: &str) {
    let fast = UriRef::parse(text).map(parts);
    let by_grammar = parse_all(text, uri_reference, ErrorKind::MissingScheme).map(parts);
    assert_eq!(fast.clone().map_err(Fault::from), by_grammar, "{text:?}");
    let place = |error: rfc3986_core::Error| (error.kind(), error.span());
    assert_eq!(
        UriRef::parse_const(text).map(parts).map_err(place),
        fast.clone().map_err(place),
        "{text:?}"
    );
    let has_scheme = || text.split_once(':').is_some_and(|(name, _)| Scheme::parse(name).is_ok());
    match (Uri::parse(text), fast) {
        (Ok(uri), Ok(parts)) => assert_eq!(
            (Some(uri.scheme().as_str()), Some(uri.path().as_str())),
            (parts[0], parts[2])
        ),
        (Err(error), Err(fault)) if has_scheme() => assert_eq!(error, fault, "{text:?}"),
        (absolute, _) => assert!(absolute.is_err() && !has_scheme(), "{text:?}"),
    }
}

const STARTS: [&str; 13] = [
    "",
    "/",
    "s://h:",
    "//[::1]",
    "s://h/%41#",
    "s:",
    "http:",
    "https://",
    "//",
    "http://h/",
    "s://u@h:1/",
    "?",
    "httpx://h#",
];

#[test]
fn every_character_in_every_component() {
    for start in STARTS {
        for c in (0..=255u8).map(char::from) {
            for padding in [0, 5, 20, 70] {
                assert_agreement(&format!("{start}{}{c}b", "a".repeat(padding)));
            }
        }
    }
}

#[test]
fn each_delimiter_at_every_place_of_every_length() {
    for start in STARTS {
        for len in (0..=36).chain(44..=50).chain(58..=70).chain(124..=132) {
            for at in 0..=len {
                for mark in ["/", "?", "#", ":", "@", "%", "%4a", " ", "é"] {
                    assert_agreement(
                        &[start, &"g".repeat(at), mark, &"1".repeat(len - at)].concat(),
                    );
                }
            }
        }
    }
}

#[test]
fn a_stray_character_is_in_a_scheme_only_if_a_colon_ends_that() {
    for len in (0..8).chain(56..70) {
        for first in ["h", "1"] {
            let error =
                |end| Uri::parse(&*[first, &"a".repeat(len), " b", end].concat()).unwrap_err();
            let at = if first == "h" { 1 + len } else { 0 };
            assert_eq!(error(":/").kind(), ErrorKind::InvalidCharacter(Component::Scheme));
            assert_eq!(error(":/").span(), at..at + 1);
            for end in ["", "/:", "?:", "#:"] {
                assert_eq!(error(end).kind(), ErrorKind::MissingScheme);
            }
        }
    }
}

#[test]
fn every_arrangement_of_groups_and_colons_in_brackets() {
    for len in 0..=17 {
        for shape in 0..1u32 << len {
            let address: String =
                (0..len).map(|bit| if shape >> bit & 1 == 0 { ':' } else { 'F' }).collect();
            assert_agreement(&format!("//[{address}]"));
        }
    }
    for group in ["", "0", "abcd", "abcde", "g", "1.2.3.4", &"a".repeat(70)] {
        for end in ["", "]", "]/", "]?a", "]:", "]:80#", "]:8a", "]@h", "]]", "%25e]"] {
            for start in ["", "::", "1111:2222:3333:4444:5555:6666:7777:"] {
                assert_agreement(&format!("s://[{start}{group}{end}"));
            }
        }
    }
}

#[cfg(feature = "proptest")]
proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 4000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(3986),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn random_text(text in "(https?:|s:)?(//)?([a-c]{0,40}([/?#:@%!;\\[\\] ]|%4[1g]|\\[::1\\])){0,5}[a-c]{0,20}") {
        assert_agreement(&text);
    }
}
