//! Each part reads alone as it does in its reference, and splits and decodes without loss. Masking
//! hides the password, and an origin is that of the address to connect to.
#![no_main]

use rfc3986_core::percent;
use rfc3986_core::{Authority, Encoded, Error, Host, Path, Query, Scheme, Uri, UriRef, is_public};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let errors = [
        Scheme::parse(text).err(),
        Authority::parse(text).err(),
        Host::parse(text).err(),
        Path::parse(text).err(),
        Query::parse(text).err(),
    ];
    errors.into_iter().flatten().for_each(|error| check_error(text, error));
    let reference = match UriRef::parse(text) {
        Ok(reference) => reference,
        Err(error) => return check_error(text, error),
    };
    assert!(reference.scheme().is_none_or(|scheme| Scheme::parse(scheme.as_str()) == Ok(scheme)));
    check_path(reference.path());
    reference.query().into_iter().for_each(check_query);
    reference.authority().into_iter().for_each(check_authority);
    check_masks(reference);
    if let Ok(uri) = Uri::try_from(reference) {
        check_endpoint(uri);
    }
});

fn check_error(text: &str, error: Error) {
    assert!(text.get(error.span()).is_some(), "{error}");
    assert!(!error.to_string().contains(char::is_control));
}

fn check_path(path: Path<'_>) {
    assert_eq!(Path::parse(path.as_str()), Ok(path));
    let segments: Vec<_> = path.segments().map(|segment| segment.as_str()).collect();
    let root = if path.is_absolute() { "/" } else { "" };
    assert_eq!([root, &segments.join("/")].concat(), path.as_str());
    check_decoding(path.as_encoded());
}

fn check_query(query: Query<'_>) {
    assert_eq!(Query::parse(query.as_str()), Ok(query));
    let pieces = query.as_encoded().split('&').filter(|piece| !piece.is_empty());
    let pairs = pieces.map(|it| it.split_once('=').map_or((it, None), |(k, v)| (k, Some(v))));
    assert!(pairs.eq(query.pairs()));
    assert!(query.pairs().rev().eq(Vec::from_iter(query.pairs()).into_iter().rev()));

    let ours = query.form_pairs().map(|(key, value)| {
        (key.decode_utf8_lossy(), value.unwrap_or_default().decode_utf8_lossy())
    });
    assert!(ours.eq(url::form_urlencoded::parse(query.as_str().as_bytes())));
    if let Some((key, value)) = query.form_pairs().next()
        && let Ok(key) = key.decode_utf8()
    {
        assert_eq!(query.form_value(&key), Some(value.unwrap_or_default()));
    }
}

fn check_decoding(encoded: Encoded<'_>) {
    assert_eq!(encoded.decode(), percent::decode(encoded.as_str()));
    assert!(encoded.decoded_bytes().eq(encoded.decode().iter().copied()));
    assert_eq!(encoded.decode_utf8_lossy(), String::from_utf8_lossy(&encoded.decode()));
}

fn check_authority(authority: Authority<'_>) {
    // This also holds what the parser saw of it to what a second reading finds.
    assert_eq!(Authority::parse(authority.as_str()), Ok(authority));
    let host = authority.host();
    assert_eq!(Host::parse(authority.host_str()), Ok(host));
    assert_eq!(Host::parse(&host.to_string()), Ok(host));
    if let Host::IpvFuture(it) = host {
        assert!(it.as_str().ends_with(&format!("{}.{}]", it.version(), it.address())));
    }
    let passes = rfc3986_core::may_be_public(authority.host_str());
    if let Some(ip) = host.ip() {
        assert_eq!((Host::from(ip), passes), (host, is_public(ip)));
        assert_eq!(is_public(ip), is_public(ip.to_canonical()));
        assert!(!(is_public(ip) && (ip.is_loopback() || ip.is_multicast())));
    }
    // What a browser takes for an address passes only in its plain spelling.
    if passes && let Ok(url::Host::Ipv4(theirs)) = url::Host::parse(authority.host_str()) {
        assert_eq!(host.ip(), Some(theirs.into()));
    }
}

fn check_masks(reference: UriRef<&str>) {
    let (masked, stars) =
        (reference.masked().to_string(), rfc3986_core::mask_password(reference.as_str()));
    assert_eq!(masked.replace('*', ""), stars.replace('*', ""));
    let is_under_mask = |part: &str| {
        let start = smallweb_text::slices::offset_in(reference.as_str(), part);
        stars[start..start + part.len()].bytes().all(|byte| byte == b'*')
    };
    let userinfo = reference.authority().and_then(|authority| authority.userinfo());
    assert!(
        userinfo.and_then(|it| it.password()).is_none_or(|it| is_under_mask(it.as_str())),
        "{stars}"
    );
    assert!(userinfo.is_none() || reference.masked_userinfo().to_string().contains("//***"));
    let shown =
        format!("{:80} {:?}", reference.masked().readable().unicode_host(), reference.authority());
    assert!(!shown.contains(char::is_control));
}

fn check_endpoint(uri: Uri<&str>) {
    let target = uri.request_target();
    assert!(!target.is_empty() && !target.contains('#') && target.contains(uri.path().as_str()));
    match uri.host_and_port() {
        Ok((host, port)) => {
            assert!(!host.is_empty() && !host.contains(char::is_control));
            let origin = uri.origin().unwrap();
            assert!(origin.port() == port && origin.scheme().is(uri.scheme().as_str()));
            let again = Uri::parse(origin.as_str()).unwrap();
            assert_eq!(again.authority().unwrap().host_str(), origin.host_str());
            assert_eq!(again.origin(), Some(origin.clone()));
        }
        Err(error) => check_error(uri.as_str(), error),
    }
}
