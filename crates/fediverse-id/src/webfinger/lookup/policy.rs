//! Where a lookup may send its client.

use super::{LookupError, LookupErrorKind};
use crate::Uri;
use crate::webfinger::documents::PlainHttp;
use alloc::borrow::Cow;
use rfc3986_core::{may_be_public, percent};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Policy {
    pub(super) plain_http: PlainHttp,
    pub(super) allows_local: bool,
    pub(super) is_host_meta_first: bool,
}

impl Policy {
    /// `url` as a client should send it, if it may be asked.
    pub(super) fn check(self, url: &Uri) -> Result<Uri, LookupError> {
        let url = &with_ascii_host(url);
        let normal = url.without_fragment().normalize_for_scheme();
        let is_allowed = url.authority().is_some_and(|authority| {
            let host = authority.host_str();
            authority.userinfo().is_none()
                && authority.port().is_ok()
                && !host.is_empty()
                && !host.contains('%')
        }) && (url.scheme().is("https") || self.allows_plain(&normal));
        if !is_allowed {
            Err(LookupError::new(LookupErrorKind::InsecureUrl, url))
        } else if self.refuses_host(&normal) {
            Err(LookupError::new(LookupErrorKind::LocalAddress, url))
        } else {
            Ok(normal)
        }
    }

    pub(super) fn refuses_host(self, url: &Uri) -> bool {
        !self.allows_local && !url.authority().is_some_and(|it| may_be_public(it.host_str()))
    }

    /// A URL that a person gave, or an actor's id, moved to HTTPS unless it may be plain.
    pub(super) fn upgrade(self, url: &Uri) -> Uri {
        let mut url = url.normalize_for_scheme();
        if url.scheme().is("http") && !self.allows_plain(&url) {
            url.set_scheme("https").expect("https is a scheme");
        }
        url.normalize_for_scheme()
    }

    fn allows_plain(self, normal: &Uri) -> bool {
        normal.scheme().is("http") && self.plain_http.covers(authority(normal))
    }
}

/// `url` with the `xn--` form of a host that is international and percent-encoded, if it has one.
fn with_ascii_host(url: &Uri) -> Uri {
    let mut url = url.clone();
    let name = url.authority().and_then(|it| percent::decode_utf8(it.host_str()).ok());
    if let Some(name) = name.filter(|name| !name.is_ascii()).map(Cow::into_owned) {
        // An edit that fails changes nothing, and the escapes are then refused.
        let _ = url.set_host(name);
    }
    url
}

pub(super) fn authority(url: &Uri) -> &str {
    url.authority().map_or("", |authority| authority.as_str())
}
