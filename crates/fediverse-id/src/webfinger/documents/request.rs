//! What a client asks.

use super::PlainHttp;
use crate::grammar::{GROUP_SCHEME, SCHEME};
use crate::{Error, FediverseId, Storage, Uri, actor, host};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent::{self, Set};

pub(crate) const ACCEPT: &str = "application/jrd+json, application/json";

/// A question about one account, with a host that has been checked.
///
/// ```
/// use fediverse_id::FediverseId;
/// use fediverse_id::webfinger::{Encoding, Request};
///
/// let request = Request::new(&FediverseId::parse("@zoë+art@example.org:8443")?)?;
/// assert_eq!(request.resource(), "acct:zoë+art@example.org:8443");
/// assert_eq!(
///     request.url(),
///     "https://example.org:8443/.well-known/webfinger?resource=acct%3Azo%C3%AB%2Bart%40example.org%3A8443"
/// );
/// assert_eq!(request.encoding(Encoding::Twice).resource(), "acct:zo%C3%AB+art@example.org:8443");
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub(crate) id: FediverseId,
    pub(crate) authority: String,
    pub(crate) encoding: Encoding,
    /// Whether the resource is a `group:` URI.
    pub(crate) is_group_uri: bool,
    plain_http: PlainHttp,
    rels: Vec<String>,
}

/// How a name that an `acct:` URI must encode, such as `zoë`, reaches the server.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// For the query only: `zo%C3%AB`. Deployed servers expect this.
    #[default]
    Once,
    /// For the `acct:` URI and again for the query: `zo%25C3%25AB`. The RFCs imply this.
    Twice,
}

impl Request {
    /// Asks the handle's own host, on its port if it has one.
    ///
    /// # Errors
    ///
    /// It gives the errors of [`FediverseId::to_acct`], except that a valid port is allowed.
    pub fn new(id: &FediverseId<impl Storage>) -> Result<Self, Error> {
        id.required_actor()?;
        let authority =
            host::to_authority(id.parts().1).map_err(|error| error.shifted(id.host_start()))?;
        Ok(Request {
            id: id.normalize(),
            authority,
            encoding: Encoding::Once,
            is_group_uri: false,
            plain_http: PlainHttp::Never,
            rels: Vec::new(),
        })
    }

    /// Sets how the name is encoded.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Request { encoding, ..self }
    }

    /// Sets whether to ask for `group:name@host` in place of `acct:name@host`.
    pub(crate) fn group_uri(self, is_group_uri: bool) -> Self {
        Request { is_group_uri, ..self }
    }

    /// Asks over plain HTTP, if `plain_http` covers the host.
    pub(crate) fn plain_http(self, plain_http: PlainHttp) -> Self {
        Request { plain_http, ..self }
    }

    /// Asks only for links of this relation, and of any others that were added.
    #[must_use]
    pub fn rel(mut self, rel: impl Into<String>) -> Self {
        self.rels.push(rel.into());
        self
    }

    /// The `resource` parameter, as the server sees it after decoding the query.
    pub fn resource(&self) -> String {
        let (actor, _) = self.id.parts();
        let user = match self.encoding {
            Encoding::Once => actor::from_bytes(&actor::to_bytes(actor))
                .filter(|readable| !readable.is_ascii())
                .map_or(Cow::Borrowed(actor), Cow::Owned),
            Encoding::Twice => actor::to_user(actor),
        };
        let scheme = if self.is_group_uri { GROUP_SCHEME } else { SCHEME };
        format!("{scheme}{user}@{}", self.authority)
    }

    /// The URL to GET. Its scheme says whether to use TLS.
    pub fn url(&self) -> Uri {
        webfinger_url(&self.origin(), &self.resource(), &self.rels)
    }

    /// The URL of the host's [`HostMeta`](super::HostMeta).
    pub fn host_meta_url(&self) -> Uri {
        well_known(&self.origin(), "host-meta")
    }

    fn origin(&self) -> String {
        let is_plain =
            self.plain_http.covers(&self.authority) && host::port(self.id.host()) != Ok(Some(443));
        [if is_plain { "http://" } else { "https://" }, &self.authority].concat()
    }
}

pub(crate) fn webfinger_url(origin: &str, resource: &str, rels: &[String]) -> Uri {
    let mut tail = String::from("webfinger?resource=");
    tail += &percent::encode(resource, Set::Unreserved);
    for rel in rels {
        tail.extend(["&rel=", &percent::encode(rel, Set::Unreserved)]);
    }
    well_known(origin, &tail)
}

fn well_known(origin: &str, tail: &str) -> Uri {
    Uri::parse(format!("{origin}/.well-known/{tail}"))
        .expect("the origin is checked and the rest is encoded")
}
