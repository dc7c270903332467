//! Normalising with what a scheme says of its servers: section 6.2.3.

use super::normalize::normalize_in;
use crate::parse::layout::{Charset, Components, Layout, Reference};
use crate::{Authority, Host, Scheme};
use alloc::string::{String, ToString};

/// Without a `default_port`, it takes the scheme's own.
#[inline]
pub(crate) fn normalize_for_scheme(
    uri: Reference<&str>,
    charset: Charset,
    default_port: Option<u16>,
) -> Reference {
    let Layout { path_start, path_end, .. } = uri.layout;
    if (uri.layout.has_name_alone() & (path_end > path_start)) || !uri.layout.has_authority() {
        return normalize_in(uri, charset);
    }
    with_canonical_server(normalize_in(uri, charset), default_port)
}

#[inline(never)]
fn with_canonical_server(uri: Reference, default_port: Option<u16>) -> Reference {
    let parts = uri.layout.split(&uri.text);
    let default_port = default_port.or_else(|| Scheme(parts.scheme?).default_port());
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
