//! The shape that all identifiers share, and the optional conversions.

use rfc3986_core::{Authority, Encoded, Error, Host, Uri, UriBuilder, UriRef};
use std::collections::HashSet;
use std::hint::black_box;

#[test]
fn auto_traits_and_comparison_by_text() {
    fn shareable<T: Send + Sync + Unpin + Clone>() {}
    fn copyable<T: Copy>() {}
    shareable::<(Uri, UriRef, UriBuilder, Error)>();
    copyable::<(Uri<&str>, UriRef<&str>, Authority<'_>, Host<'_>, Encoded<'_>)>();

    let (lower, upper): (Uri, Uri) = ("s:a".parse().unwrap(), "S:a".try_into().unwrap());
    assert!(upper < lower && upper != lower && upper.cmp(&lower).is_lt());
    assert_eq!(format!("{lower:>5}"), "  s:a");
    assert!(HashSet::from([lower]).contains("s:a"));
}

#[test]
fn borrowed_parsing_its_errors_and_equivalence_allocate_nothing() {
    let mut accepted = 0;
    let used = allocation_counter::measure(|| {
        for text in [
            "https://example.org/a",
            "s://u:p@[::1]:1/%41/../b?c=d#e",
            "../a",
            "s://[::",
            "s:a b",
            "1:",
        ] {
            black_box(Uri::parse(text).is_ok());
            if let Ok(reference) = UriRef::parse(text) {
                accepted += 1;
                black_box(
                    reference.authority().map(|authority| (authority.host(), authority.port())),
                );
                black_box((
                    reference.is_equivalent(reference),
                    reference.path().segments().count(),
                ));
            }
        }
    });
    assert_eq!((used.count_total, accepted), (0, 3));
}

#[test]
fn resolving_into_a_large_enough_buffer_allocates_nothing() {
    let (base, reference) = (Uri::parse("s://h/a/b").unwrap(), UriRef::parse("../c").unwrap());
    let mut buffer = String::from("left over from an earlier call");
    let used = allocation_counter::measure(|| {
        assert_eq!(base.resolve_into(reference, &mut buffer), "s://h/c")
    });
    assert_eq!(used.count_total, 0);
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_text() {
    let stored = r#"["HTTP://u:p@h/%7e","../a"]"#;
    let values: (Uri, UriRef<&str>) = serde_json::from_str(stored).unwrap();
    assert_eq!(serde_json::to_string(&values).unwrap(), stored);
    assert!(
        serde_json::from_str::<Uri>(r#""../a""#)
            .unwrap_err()
            .to_string()
            .starts_with("missing scheme")
    );
}

#[cfg(feature = "url")]
#[test]
fn conversions_with_url() {
    let url = url::Url::parse("https://example.org/a|b?c[]#d#e").unwrap();
    assert_eq!(Uri::try_from(&url).unwrap(), "https://example.org/a%7Cb?c%5B%5D#d%23e");
    assert_eq!(url::Url::try_from(&Uri::parse("HTTP://h").unwrap()).unwrap().as_str(), "http://h/");
    assert!(url::Url::try_from(&Uri::parse("http://h:7000000").unwrap()).is_err());
}

#[cfg(feature = "http")]
#[test]
fn conversions_with_http() {
    for (text, converted) in
        [("https://h/a|b?c", "https://h/a%7Cb?c"), ("//a?b|", "/.//a?b%7C"), ("h:443", "//h:443")]
    {
        assert_eq!(UriRef::try_from(&http::Uri::from_static(text)).unwrap(), converted);
    }
    assert!(Uri::try_from(&http::Uri::from_static("/a")).is_err());
    assert_eq!(
        http::Uri::try_from(&Uri::parse("https://h:1/a?b").unwrap()).unwrap(),
        "https://h:1/a?b"
    );
    assert_eq!(http::Uri::try_from(&UriRef::parse("/a").unwrap()).unwrap(), "/a");
    for lossy in ["https://h/#a", "mailto:a@b", "//h/a", "a"] {
        assert!(http::Uri::try_from(&UriRef::parse(lossy).unwrap()).is_err(), "{lossy}");
    }
}

#[test]
fn text_is_taken_and_compared_in_its_usual_holders() {
    let (decoded, boxed) =
        (rfc3986_core::percent::decode_utf8("a%3Ab").unwrap(), Box::<str>::from("a:b"));
    let (uri, reference) = (Uri::parse(&decoded).unwrap(), UriRef::parse(&boxed).unwrap());
    let others: Vec<_> = ["a:c"].iter().flat_map(Uri::parse).collect();
    for (uri, is_same) in [(uri, true), (others[0], false)] {
        assert_eq!(
            [uri == reference, reference == uri, "a:b" == uri, uri == decoded.to_string()],
            [is_same; 4]
        );
    }
}

#[test]
fn the_storage_traits_keep_their_names_and_what_they_take() {
    use rfc3986_core::{Input, Lend, Storage};
    use std::borrow::Cow;

    fn is_secure<S: Storage>(uri: &Uri<S>) -> bool {
        uri.as_borrowed().scheme().is("https")
    }
    fn path<'this, 'text, S: Lend<'this, 'text>>(uri: &'this Uri<S>) -> &'text str {
        uri.path().as_str()
    }
    fn read<I: Input>(text: I) -> Uri<I::Storage> {
        Uri::parse(text).unwrap()
    }

    let text = "https://example.org/a";
    let (owned, boxed, cow) = (String::from(text), Box::<str>::from(text), Cow::from(text));
    #[allow(clippy::needless_borrows_for_generic_args)]
    let borrowed: [Uri<&str>; 5] =
        [read(text), read(&text), read(&owned), read(&boxed), read(&cow)];
    assert_eq!(borrowed.map(|uri| path(&uri)), ["/a"; 5]);
    assert!(is_secure(&borrowed[0]) && is_secure(&read(owned)));
}

#[cfg(panic = "unwind")]
#[test]
fn a_literal_is_a_constant_or_panics_with_its_cause() {
    const HOME: Uri<&str> = Uri::from_static("https://ann@[::1]:80/a?b#c");
    static LINK: UriRef<&str> = UriRef::from_static("../d");
    assert_eq!(HOME.resolve(LINK), "https://ann@[::1]:80/d");
    for (text, message) in [
        ("https://example.org/a b", "invalid character at byte 21 in path: percent-encode"),
        ("example.org", "missing scheme at byte 0 in URI: a URI starts"),
    ] {
        let panic = std::panic::catch_unwind(|| Uri::from_static(text)).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().starts_with(message), "{text}");
    }
}
