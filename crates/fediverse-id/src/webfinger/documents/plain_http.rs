//! Which scheme a request has.

use crate::host;

/// Which servers are asked over plain HTTP. Redirects and templates may lead to `http:` on the same
/// ones. An `https:` URL, or a handle with port 443, is never turned into a plain one.
///
/// ```
/// use fediverse_id::FediverseId;
/// use fediverse_id::webfinger::{Lookup, PlainHttp};
///
/// let id = FediverseId::parse("@wren@localhost:4000")?;
/// let lookup = Lookup::builder().allow_local(true).for_id(&id)?.plain_http(PlainHttp::Always);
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
    pub(crate) fn covers(self, authority: &str) -> bool {
        let name = host::split_port(authority).0.trim_end_matches('.');
        match self {
            PlainHttp::Never => false,
            PlainHttp::OnionAndI2p => name.ends_with(".onion") || name.ends_with(".i2p"),
            PlainHttp::Always => true,
        }
    }
}
