use crate::parse::grammar;
use crate::{Component, Encoded, Error};
use core::fmt;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// A host. Addresses compare by value and display in their usual form, with brackets where a URI
/// needs them; [`Authority::host_str`](crate::Authority::host_str) has the text as written.
///
/// ```
/// use rfc3986_core::Host;
///
/// assert_eq!(Host::parse("192.0.2.1")?, Host::Ipv4([192, 0, 2, 1].into()));
/// assert_eq!(Host::parse("[2001:DB8:0::1]")?.to_string(), "[2001:db8::1]");
/// // Only four plain decimal numbers make an address.
/// assert!(matches!(Host::parse("192.0.2.01")?, Host::Name(_)));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Host<'a> {
    /// A registered name, which may be empty.
    Name(Encoded<'a>),
    /// A dotted-decimal address.
    Ipv4(Ipv4Addr),
    /// An IPv6 address in brackets.
    Ipv6(Ipv6Addr),
    /// An address in brackets of a kind yet to be defined.
    IpvFuture(IpvFuture<'a>),
}

impl<'a> Host<'a> {
    /// Checks a host on its own.
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        grammar::whole(text, grammar::host, Component::Host).map(Self::classify)
    }

    /// The address, if this is an IPv4 or IPv6 one.
    pub fn ip(&self) -> Option<IpAddr> {
        match *self {
            Host::Ipv4(address) => Some(address.into()),
            Host::Ipv6(address) => Some(address.into()),
            Host::Name(_) | Host::IpvFuture(_) => None,
        }
    }

    /// Tells what kind of host a checked `text` is.
    #[inline]
    pub(crate) fn classify(text: &'a str) -> Self {
        match text.as_bytes().last() {
            Some(b'0'..=b'9' | b']') => Self::classify_address(text),
            _ => Host::Name(Encoded::new(text)),
        }
    }

    fn classify_address(text: &'a str) -> Self {
        match grammar::ip_literal(&mut { text }) {
            Ok(Some(address)) => Host::Ipv6(address),
            Ok(None) => Host::IpvFuture(IpvFuture(text)),
            Err(_) => {
                let mut rest = text;
                let address = grammar::ipv4address(&mut rest).ok().filter(|_| rest.is_empty());
                address.map_or(Host::Name(Encoded::new(text)), Host::Ipv4)
            }
        }
    }
}

impl From<IpAddr> for Host<'_> {
    fn from(address: IpAddr) -> Self {
        match address {
            IpAddr::V4(address) => Host::Ipv4(address),
            IpAddr::V6(address) => Host::Ipv6(address),
        }
    }
}

impl fmt::Display for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Host::Name(name) => name.fmt(f),
            Host::Ipv4(address) => address.fmt(f),
            Host::Ipv6(address) => f.pad(&alloc::format!("[{address}]")),
            Host::IpvFuture(address) => address.fmt(f),
        }
    }
}

/// `[vVERSION.ADDRESS]`.
///
/// ```
/// use rfc3986_core::Host;
///
/// let Host::IpvFuture(future) = Host::parse("[v1F.a:b]")? else { unreachable!() };
/// assert_eq!((future.version(), future.address()), ("1F", "a:b"));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IpvFuture<'a>(&'a str);

smallweb_text::text_part!(IpvFuture<'_>);

impl<'a> IpvFuture<'a> {
    /// The text as written, with its brackets.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The hex digits after `v`.
    pub fn version(&self) -> &'a str {
        self.split().0
    }

    /// What follows the first dot.
    pub fn address(&self) -> &'a str {
        self.split().1
    }

    fn split(&self) -> (&'a str, &'a str) {
        self.0[2..self.0.len() - 1].split_once('.').unwrap_or_default()
    }
}
