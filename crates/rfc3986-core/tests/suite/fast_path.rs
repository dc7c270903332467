//! The fast path gives the grammar's answer, errors included, at every length around its vectors.

use rfc3986_core::__private::grammar::{scheme_len, split_without_fast_path};
use rfc3986_core::{Component, ErrorKind, Uri, UriRef};

fn assert_agreement(text: &str) {
    let fast = UriRef::parse(text).map(|it| {
        [
            it.scheme().map(|part| part.as_str()),
            it.authority().map(|part| part.as_str()),
            Some(it.path().as_str()),
            it.query().map(|part| part.as_str()),
            it.fragment().map(|part| part.as_str()),
        ]
    });
    assert_eq!(fast, split_without_fast_path(text), "{text:?}");
    match (Uri::parse(text), fast) {
        (Ok(uri), Ok(parts)) => assert_eq!(
            (Some(uri.scheme().as_str()), Some(uri.path().as_str())),
            (parts[0], parts[2])
        ),
        (Err(error), Err(fault)) if scheme_len(text) > 0 => assert_eq!(error, fault, "{text:?}"),
        (absolute, _) => assert!(absolute.is_err() && scheme_len(text) == 0, "{text:?}"),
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
