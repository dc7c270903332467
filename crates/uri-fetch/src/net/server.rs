//! Whom a URL names.

use crate::error::Error;
use rfc3986_core::toolkit::ascii_host;
use rfc3986_core::{Host, Uri};
use std::borrow::Cow;
use std::fmt;
use std::net::IpAddr;

/// The host of a URL, in lower case and without brackets or a final dot, and its port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Server {
    pub(crate) host: String,
    pub(crate) port: u16,
}

impl Server {
    pub(crate) fn of(url: &Uri, default_port: u16) -> Result<Self, Error> {
        let authority = url.authority().filter(|authority| !authority.host_str().is_empty());
        let authority = authority.ok_or_else(|| Error::input("the URL has no host"))?;
        // Without its brackets it would read as a name.
        if matches!(authority.host(), Host::IpvFuture(_)) {
            return Err(Error::input("the host is an address of an unknown IP version"));
        }
        let port = authority.port().map_err(Error::invalid)?.unwrap_or(default_port);
        Ok(Server { host: Self::host_key(authority.host_str()), port })
    }

    /// One spelling for each host.
    pub(crate) fn host_key(host: &str) -> String {
        let host = rfc3986_core::percent::decode_utf8_lossy(host);
        let host = ascii_host(&host).unwrap_or(Cow::Borrowed(&host));
        let host = host.trim_matches(['[', ']']).trim_end_matches('.');
        host.parse().map_or_else(|_| host.to_ascii_lowercase(), |ip: IpAddr| ip.to_string())
    }
}

impl fmt::Display for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Server { host, port } = self;
        if host.contains(':') { write!(f, "[{host}]:{port}") } else { write!(f, "{host}:{port}") }
    }
}

/// `url` with the name that servers know, if its host is Unicode, percent-encoded (RFC 3986, section 3.2.2).
pub(crate) fn with_ascii_host(url: &Uri) -> Result<Option<Uri>, Error> {
    let host = url.authority().map_or("", |authority| authority.host_str());
    let decoded = rfc3986_core::percent::decode_utf8(host).map_err(Error::invalid)?;
    if decoded.is_ascii() {
        return Ok(None);
    }
    let mut url = url.clone();
    url.set_host(ascii_host(&decoded).map_err(Error::invalid)?).map_err(Error::invalid)?;
    Ok(Some(url))
}
