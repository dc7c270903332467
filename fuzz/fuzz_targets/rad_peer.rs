//! We accept what radicle-uri accepts and find the same parts, but for the differences below.
#![no_main]

use rad_uri::{RadUri, Resource};

/// Why radicle-uri refuses this URI, which the specification allows.
fn why_the_peer_refuses(
    uri: RadUri<&str>,
    error: &radicle_uri::ParseError,
) -> Option<&'static str> {
    let starts_with_object_id =
        |name: &str| name.len() > 40 && name.bytes().take(40).all(|byte| byte.is_ascii_hexdigit());
    if uri.repo().as_str().len() < 28 {
        Some("our departure: a short repository id that Radicle itself makes")
    } else if matches!(uri.resource(), Some(Resource::Commit(it) | Resource::Tag(it)) if starts_with_object_id(it.as_str()))
    {
        Some("its PEG takes 40 hex digits for an object id and never tries the ref rule")
    } else if uri.address().is_some_and(|address| {
        address.host_str().starts_with(|c: char| c == '[' || c.is_ascii_digit())
    }) {
        Some("its PEG commits to the first alternative of `host`, `IPv6address` and `dec-octet`")
    } else if matches!(error, radicle_uri::ParseError::InvalidAddress(_)) {
        Some("it wants an address that can be dialled, where the ABNF takes any host and port")
    } else if matches!(error, radicle_uri::ParseError::InvalidCobType(_)) {
        Some("it applies Radicle's limits on the length of a type name")
    } else {
        None
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    match (RadUri::parse(text), text.parse::<radicle_uri::RadUri>()) {
        (Ok(ours), Ok(peer)) => {
            assert_eq!(format!("rad:{}", ours.repo()), peer.repo.to_string());
            assert_eq!(
                ours.namespace().map(|id| id.to_string()),
                peer.namespace.map(|id| id.to_string())
            );
            let peer_node = match peer.authority {
                Some(radicle_uri::RadAuth::NonEmpty(authority)) => Some(authority.node.to_string()),
                _ => None,
            };
            assert_eq!(ours.node().map(|id| id.to_string()), peer_node);
            let lower_case = |resource: String| resource.trim_start_matches('/').to_lowercase();
            assert_eq!(
                ours.resource().map(|it| lower_case(it.to_string())),
                peer.resource.map(|it| lower_case(it.to_string()))
            );
            assert_eq!(ours.fragment().map(|it| it.to_string()), peer.fragment);
        }
        (Ok(ours), Err(error)) => assert!(why_the_peer_refuses(ours, &error).is_some(), "{error}"),
        (Err(error), Ok(_)) => panic!("only the peer accepts it: {error}"),
        (Err(_), Err(_)) => {}
    }
});
