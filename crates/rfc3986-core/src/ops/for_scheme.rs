//! Normalising with what a scheme says of its servers: section 6.2.3.

use super::normalize::normalize_in;
use crate::parse::layout::{Charset, Components, Reference};
use crate::{Authority, Host};
use alloc::string::{String, ToString};

#[inline]
pub(crate) fn normalize_for_scheme(
    uri: Reference<&str>,
    charset: Charset,
    default_port: Option<u16>,
) -> Reference {
    let normal = normalize_in(uri, charset);
    let layout = normal.layout;
    // A port ends in a digit, and an IPv6 address in a bracket.
    let has_only_name =
        !matches!(normal.text.as_bytes()[layout.path_start - 1], b'0'..=b'9' | b']');
    if !layout.has_authority() || has_only_name && layout.path_end > layout.path_start {
        return normal;
    }
    with_canonical_server(normal.borrowed(), default_port)
}

#[inline(never)]
fn with_canonical_server(uri: Reference<&str>, default_port: Option<u16>) -> Reference {
    let parts = uri.layout.split(uri.text);
    let old = Authority::new(parts.authority.unwrap_or_default());
    let (userinfo, host, port) = old.split();
    let mut authority: String = userinfo.into_iter().flat_map(|it| [it, "@"]).collect();
    match old.host() {
        address @ Host::Ipv6(_) => authority += &address.to_string(),
        _ => authority += host,
    }
    if let Some(digits) = port.filter(|_| default_port.is_none() || old.port() != Ok(default_port))
    {
        authority.extend([
            ":",
            Some(digits.trim_start_matches('0')).filter(|it| !it.is_empty()).unwrap_or("0"),
        ]);
    }
    let path = if parts.path.is_empty() && default_port.is_some() { "/" } else { parts.path };
    Components { authority: Some(&authority), path, ..parts }.join().expect("the path is as it was")
}
