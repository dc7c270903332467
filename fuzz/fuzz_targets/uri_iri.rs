//! The fast path, the grammar and iri-string agree on IRIs, and both mappings keep the meaning.
#![no_main]

use iri_string::format::ToDedicatedString;
use iri_string::types::IriReferenceStr;
use rfc3986_core::toolkit::rules::{iri_reference, parse_all};
use rfc3986_core::toolkit::{Fault, ascii_host};
use rfc3986_core::{Iri, IriRef, UriRef};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ours = IriRef::parse(text);
    let by_grammar = parse_all(text, iri_reference, rfc3986_core::ErrorKind::MissingScheme);
    assert_eq!(ours.clone().map(parts).map_err(Fault::from), by_grammar.map(parts));
    match IriRef::parse_lenient(text) {
        Ok(read) => assert!(IriRef::parse(read.as_str()).is_ok()),
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
    match Iri::parse_lenient(text) {
        Ok(read) => assert!(Iri::parse(read.as_str()).is_ok()),
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
    // A host that is shown names the same server, and has no look-alike of a slash.
    if let Ok(iri) = Iri::parse(text) {
        let host = |iri: Iri<&str>| {
            let decoded = rfc3986_core::percent::decode_utf8_lossy(iri.authority()?.host_str());
            Some(ascii_host(&decoded).map_or(decoded.to_string(), |it| it.to_ascii_lowercase()))
        };
        if let Ok(ascii) = iri.with_ascii_host() {
            assert_eq!(Iri::parse(ascii.as_str()).unwrap().path(), iri.path());
            assert!(ascii.authority().is_none_or(|it| it.host_str().is_ascii()));
            assert!(ascii.is_equivalent_by_idna(iri));
        }
        let shown = iri.readable().unicode_host().to_string();
        if !shown.contains("***") {
            let again = Iri::parse(&shown).unwrap();
            assert_eq!(host(again), host(iri));
            assert!(again.host_str().is_none_or(|it| !it.contains(['／', '⁄', '∕', '＠'])));
        }
    }
    let (ours, peer) = match (ours, IriReferenceStr::new(text)) {
        (Ok(ours), Ok(peer)) => (ours, peer),
        (Err(error), Err(_)) => return assert!(text.get(error.span()).is_some()),
        disagreement => panic!("{disagreement:?}"),
    };
    let theirs = [
        peer.scheme_str(),
        peer.authority_str(),
        Some(peer.path_str()),
        peer.query_str(),
        peer.fragment_str(),
    ];
    assert_eq!(parts(ours), theirs);

    let uri = ours.to_uri();
    assert_eq!(uri, peer.encode_to_uri().to_dedicated_string().as_str());
    assert!(UriRef::parse(uri.as_str()).is_ok());
    let readable = ours.readable().to_string();
    assert!(!readable.contains(|c: char| c.is_control() || c.is_whitespace()));
    for derived in [uri.to_iri(), ours.normalize()] {
        assert_eq!(parts(IriRef::parse(derived.as_str()).unwrap()), parts(derived.as_borrowed()));
        assert!(derived.is_equivalent(ours));
        assert_eq!(derived.to_uri().normalize(), uri.normalize());
    }
});

fn parts(iri: IriRef<&str>) -> [Option<&str>; 5] {
    [
        iri.scheme().map(|part| part.as_str()),
        iri.authority().map(|part| part.as_str()),
        Some(iri.path().as_str()),
        iri.query().map(|part| part.as_str()),
        iri.fragment().map(|part| part.as_str()),
    ]
}
