//! Where a lookup may send its client.

use super::{LookupError, LookupErrorKind};
use crate::{Uri, host};
use rfc3986_core::may_be_public;

/// Which servers are asked over plain HTTP. Redirects and templates may lead to `http:` on the same
/// ones. An `https:` URL, or a handle with port 443, is never turned into a plain one.
///
/// ```
/// use fediverse_id::FediverseId;
/// use fediverse_id::webfinger::{Lookup, PlainHttp};
///
/// let lookup = Lookup::new(&FediverseId::parse("@wren@localhost:4000")?)?;
/// let lookup = lookup.plain_http(PlainHttp::Always);
/// assert!(lookup.url().as_str().starts_with("http://localhost:4000/"));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PlainHttp {
    /// None, as RFC 7033 demands.
    #[default]
    Never,
    /// Those under `.onion` and `.i2p`, whose networks encrypt and prove the name themselves.
    OnionAndI2p,
    /// All. This is for development: anyone on the way can forge an answer.
    Always,
}

impl PlainHttp {
    /// `authority` is in lower case.
    pub(super) fn covers(self, authority: &str) -> bool {
        let name = host::split_port(authority).0.trim_end_matches('.');
        match self {
            PlainHttp::Never => false,
            PlainHttp::OnionAndI2p => name.ends_with(".onion") || name.ends_with(".i2p"),
            PlainHttp::Always => true,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Policy {
    pub(super) plain_http: PlainHttp,
    pub(super) refuses_local: bool,
    pub(super) is_host_meta_first: bool,
}

impl Policy {
    /// `url` as a client should send it, if it may be asked.
    pub(super) fn check(self, url: &Uri) -> Result<Uri, LookupError> {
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
        } else if self.refuses_local
            && normal.authority().is_some_and(|it| !may_be_public(it.host_str()))
        {
            Err(LookupError::new(LookupErrorKind::LocalAddress, url))
        } else {
            Ok(normal)
        }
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

pub(super) fn authority(url: &Uri) -> &str {
    url.authority().map_or("", |authority| authority.as_str())
}
