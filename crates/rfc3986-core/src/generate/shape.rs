//! Narrowing the strategy for URIs to what an app takes.

use super::parts::Parts;
use crate::{Error, Host, Scheme, Uri};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use proptest::strategy::Strategy;
use smallweb_text::generate::{Dice, Values};

/// The URIs that your app takes, to generate without filtering. They have a host, and no port above 65535.
/// Each part that you leave open still leans towards what breaks apps, and shrinking stays within the shape.
///
/// ```
/// use rfc3986_core::strategy::UriShape;
///
/// let shape = UriShape::web().schemes(["https"])?.hosts(["example.org"])?.userinfo(false).fragment(false);
/// proptest::proptest!(|(uri in shape.clone().strategy())| {
///     assert!(uri.as_str().starts_with("https://example.org") && uri.fragment().is_none());
/// });
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct UriShape {
    schemes: Vec<String>,
    /// With none, any.
    hosts: Vec<String>,
    has_userinfo: bool,
    has_port: bool,
    has_query: bool,
    has_fragment: bool,
}

impl UriShape {
    /// `http` and `https`, with any host and any parts.
    pub fn web() -> Self {
        let schemes = ["https".into(), "http".into()].into();
        UriShape {
            schemes,
            hosts: Vec::new(),
            has_userinfo: true,
            has_port: true,
            has_query: true,
            has_fragment: true,
        }
    }

    /// Only these schemes, spelled as they are here.
    ///
    /// # Errors
    ///
    /// If there is none, or one is no scheme.
    pub fn schemes(self, schemes: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let schemes: Vec<_> = schemes
            .into_iter()
            .map(|it| Scheme::parse(it.as_ref()).map(|it| it.to_string()))
            .collect::<Result<_, _>>()?;
        Scheme::parse(schemes.first().map_or("", String::as_str))?;
        Ok(UriShape { schemes, ..self })
    }

    /// Only these hosts, spelled as they are here. With none, any host.
    ///
    /// # Errors
    ///
    /// If one is no host.
    pub fn hosts(self, hosts: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let hosts =
            hosts.into_iter().map(|it| Host::parse(it.as_ref()).map(|_| it.as_ref().into()));
        Ok(UriShape { hosts: hosts.collect::<Result<_, _>>()?, ..self })
    }

    /// Whether there may be a user and a password.
    pub fn userinfo(self, is_allowed: bool) -> Self {
        UriShape { has_userinfo: is_allowed, ..self }
    }

    /// Whether there may be a port.
    pub fn port(self, is_allowed: bool) -> Self {
        UriShape { has_port: is_allowed, ..self }
    }

    /// Whether there may be a query.
    pub fn query(self, is_allowed: bool) -> Self {
        UriShape { has_query: is_allowed, ..self }
    }

    /// Whether there may be a fragment.
    pub fn fragment(self, is_allowed: bool) -> Self {
        UriShape { has_fragment: is_allowed, ..self }
    }

    /// The strategy for URIs of this shape.
    pub fn strategy(self) -> impl Strategy<Value = Uri> + Clone {
        let maker = self.clone();
        Values::narrowed(move |dice| maker.make(dice), move |uri| self.fits(uri))
    }

    fn make(&self, dice: &mut Dice<'_>) -> Uri {
        let mut pick = |choices: &[String]| {
            choices
                .get(usize::from(u16::from_le_bytes(dice.array())) % choices.len().max(1))
                .cloned()
        };
        let (scheme, host) = (pick(&self.schemes), pick(&self.hosts));
        let parts = Parts::with_host(dice);
        let parts = Parts {
            scheme,
            userinfo: parts.userinfo.filter(|_| self.has_userinfo),
            host: host.or(parts.host),
            port: parts
                .port
                .filter(|it| self.has_port && (it.is_empty() || it.parse::<u16>().is_ok())),
            path: parts.path,
            query: parts.query.filter(|_| self.has_query),
            fragment: parts.fragment.filter(|_| self.has_fragment),
        };
        Uri::of(parts.join())
    }

    fn fits(&self, uri: &Uri) -> bool {
        let Some(authority) = uri.authority() else { return false };
        self.schemes.iter().any(|it| uri.scheme() == **it)
            && (self.hosts.is_empty() && uri.host_str().is_some()
                || self.hosts.iter().any(|it| it == authority.host_str()))
            && (self.has_userinfo || authority.userinfo().is_none())
            && (self.has_port && authority.port().is_ok() || authority.port_str().is_none())
            && (self.has_query || uri.query().is_none())
            && (self.has_fragment || uri.fragment().is_none())
    }
}
