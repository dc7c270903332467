//! The fast path, the grammar, the checker of constants and fluent-uri accept the same text and split it alike.
#![no_main]

use rfc3986_core::toolkit::Fault;
use rfc3986_core::toolkit::rules::{parse_all, uri_reference};
use rfc3986_core::{Host, Uri, UriRef};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ours = UriRef::parse(text);
    fn parts(it: UriRef<&str>) -> [Option<&str>; 5] {
        let (scheme, authority) =
            (it.scheme().map(|part| part.as_str()), it.authority().map(|part| part.as_str()));
        [
            scheme,
            authority,
            Some(it.path().as_str()),
            it.query().map(|part| part.as_str()),
            it.fragment().map(|part| part.as_str()),
        ]
    }
    let by_grammar = parse_all(text, uri_reference, rfc3986_core::ErrorKind::MissingScheme);
    assert_eq!(ours.clone().map(parts).map_err(Fault::from), by_grammar.map(parts));
    let place = |error: rfc3986_core::Error| (error.kind(), error.span());
    assert_eq!(
        UriRef::parse_const(text).map(parts).map_err(place),
        ours.clone().map(parts).map_err(place)
    );
    assert_eq!(Uri::parse(text).is_ok(), fluent_uri::Uri::parse(text).is_ok());

    let (ours, peer) = match (ours, fluent_uri::UriRef::parse(text)) {
        (Ok(ours), Ok(peer)) => (ours, peer),
        (Err(error), Err(_)) => return assert!(text.get(error.span()).is_some()),
        disagreement => panic!("{disagreement:?}"),
    };
    assert_eq!(ours.path(), peer.path().as_str());
    assert_eq!(ours.query().map(|part| part.as_str()), peer.query().map(|part| part.as_str()));
    assert_eq!(
        ours.fragment().map(|part| part.as_str()),
        peer.fragment().map(|part| part.as_str())
    );
    assert_eq!(ours.authority().is_some(), peer.authority().is_some());
    if let Some((ours, peer)) = ours.authority().zip(peer.authority()) {
        assert_eq!(
            ours.userinfo().map(|part| part.as_str()),
            peer.userinfo().map(|part| part.as_str())
        );
        assert_eq!((ours.host_str(), ours.port().ok()), (peer.host(), peer.port_to_u16().ok()));
        match (ours.host(), peer.host_parsed()) {
            (Host::Ipv4(ours), fluent_uri::component::Host::Ipv4(peer)) => assert_eq!(ours, peer),
            (Host::Ipv6(ours), fluent_uri::component::Host::Ipv6(peer)) => assert_eq!(ours, peer),
            (Host::Name(_), fluent_uri::component::Host::RegName(_)) => {}
            (Host::IpvFuture(_), fluent_uri::component::Host::IpvFuture { .. }) => {}
            disagreement => panic!("{disagreement:?}"),
        }
    }
});
