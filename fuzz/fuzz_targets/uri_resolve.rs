//! Resolution agrees with iri-string, and normalising and relativising keep their promises.
//! The input is a base, a space and a reference.
#![no_main]

use iri_string::types::{UriAbsoluteStr, UriReferenceStr};
use rfc3986_core::{Uri, UriRef};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((base, reference)) = text.split_once(' ') else { return };
    let (Ok(base), Ok(reference)) = (Uri::parse(base), UriRef::parse(reference)) else { return };
    let target = base.resolve(reference);
    let reparsed = Uri::parse(target.as_str()).unwrap();
    assert_eq!(
        (target.authority(), target.path(), target.query()),
        (reparsed.authority(), reparsed.path(), reparsed.query())
    );

    let mut buffer = String::from("left over");
    assert_eq!(base.resolve_into(reference, &mut buffer), target);

    let for_scheme = target.normalize_for_scheme();
    assert_eq!(for_scheme.normalize_for_scheme(), for_scheme);
    assert_eq!(for_scheme.origin(), target.origin());
    let short = target.normalize_with_default_port(80);
    assert!(short.authority().is_none_or(|authority| authority.port() != Ok(Some(80))));

    let normal = reference.normalize();
    assert_eq!(normal.normalize(), normal);
    assert_eq!(UriRef::parse(normal.as_str()).unwrap().path(), normal.path());
    assert!(normal.is_equivalent(reference));
    assert_eq!(base.is_equivalent(reference), base.normalize().as_str() == normal.as_str());

    let without_dots = base.resolve(&target);
    assert_eq!(base.resolve(&base.relativize(&without_dots)), without_dots);

    // Section 5.2 sees no dot in `%2e`. Normalisation does, and so does iri-string when it resolves.
    if !text.to_ascii_lowercase().contains("%2e") {
        assert!(base.resolve(&normal).is_equivalent(&target));
        let peer_base = UriAbsoluteStr::new(base.without_fragment().as_str()).unwrap();
        let peer = UriReferenceStr::new(reference.as_str()).unwrap().resolve_against(peer_base);
        // They also remove the dots of an opaque path.
        let is_opaque =
            target == reference && target.authority().is_none() && !target.path().is_absolute();
        assert!(is_opaque || target == peer.to_string(), "{target} {peer}");
    }
});
