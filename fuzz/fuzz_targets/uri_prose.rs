//! What is found in prose is in order and an IRI, and plain web addresses are found as linkify finds
//! them. What is typed gives a URI, or an error that points into it.
#![no_main]

use rfc3986_core::{Uri, UriFinder, uris};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut end = 0;
    for found in uris(text) {
        assert!(found.span().start >= end && text[found.span()] == *found.as_str());
        assert!(!found.as_str().contains(|c: char| c.is_whitespace() || c.is_control()));
        assert!(found.as_str().starts_with(found.to_iri().scheme().as_str()));
        end = found.span().end;
    }

    let mut end = 0;
    for found in UriFinder::new().www(true).endings(|ending| ending.len() == 3).find(text) {
        assert!(found.span().start >= end && text[found.span()] == *found.as_str());
        let iri = found.to_iri();
        assert!(
            found.has_scheme() || found.as_str().starts_with(iri.authority().unwrap().as_str())
        );
        assert!(found.has_scheme() || !text[..found.span().start].ends_with('@'));
        end = found.span().end;
    }
    assert!(UriFinder::new().find(text).eq(uris(text)));

    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" \n/.,;:!=&%#-_~".contains(&byte))
        && !text.contains(':')
    {
        let prose = format!("see https://example.org/{text}");
        // The two differ on which final marks belong, as in `a./`.
        let is_mark = |c: char| !c.is_ascii_alphanumeric();
        let theirs = linkify::LinkFinder::new().links(&prose).next().unwrap().as_str();
        let ours = uris(&prose).next().unwrap().as_str();
        assert_eq!(ours.trim_end_matches(is_mark), theirs.trim_end_matches(is_mark));
    }

    match Uri::parse_with_scheme(text, "https") {
        Ok(uri) => assert_eq!(Uri::parse(uri.as_str()).unwrap().authority(), uri.authority()),
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
});
