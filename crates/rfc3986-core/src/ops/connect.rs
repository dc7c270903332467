//! What a client needs to reach the server, and to tell one server from another.

use crate::support::offset_in;
use crate::{Authority, Component, Error, ErrorKind, Host, Iri, Lend, Scheme, Storage, Uri};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

/// A scheme, host and port: what RFC 6454 compares to tell whether two URIs share a server.
///
/// It compares and hashes by value, and displays as an `Origin` header has it, without a default
/// port. A Unicode name and its `xn--` form are different origins.
///
/// ```
/// use rfc3986_core::Uri;
///
/// let origin = Uri::parse("HTTPS://ann@Example.org:443/a")?.origin().unwrap();
/// assert_eq!(origin.to_string(), "https://example.org");
/// assert!(origin.scheme().is("https"));
/// assert_eq!((origin.host_str(), origin.port()), ("example.org", 443));
/// assert_ne!(Uri::parse("https://example.org:8443")?.origin(), Some(origin));
/// assert_eq!(Uri::parse("mailto:ann@example.org")?.origin(), None);
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin {
    uri: Uri,
    port: u16,
}

crate::__text_part!(Origin);

impl Origin {
    /// `scheme://host`, and `:port` unless that is the default.
    pub fn as_str(&self) -> &str {
        self.uri.as_str()
    }

    /// The scheme, in lower case.
    pub fn scheme(&self) -> Scheme<'_> {
        self.uri.scheme()
    }

    /// The normalised host, with any brackets.
    pub fn host_str(&self) -> &str {
        self.uri.authority().map_or("", |authority| authority.host_str())
    }

    /// The port, whether written or the default.
    pub fn port(&self) -> u16 {
        self.port
    }
}

fn endpoint(iri: Iri<&str>) -> Result<(Authority<'_>, u16), Error> {
    let (start, end) = (iri.layout.scheme_end, iri.layout.path_start);
    let authority = iri
        .authority()
        .filter(|authority| !authority.host_str().is_empty())
        .ok_or(Error::new(ErrorKind::NoHost, start..start))?;
    let port = authority.port().map_err(|error| error.shifted(start + 2))?;
    let port =
        port.or(iri.scheme().default_port()).ok_or(Error::new(ErrorKind::NoPort, end..end))?;
    Ok((authority, port))
}

fn origin(iri: Iri<&str>) -> Option<Origin> {
    let (authority, port) = endpoint(iri).ok()?;
    let mut text = format!("{}://{}", iri.scheme(), authority.host());
    if iri.scheme().default_port() != Some(port) {
        text += &format!(":{port}");
    }
    Some(Origin { uri: Iri::parse(text).ok()?.to_uri().normalize(), port })
}

fn host_and_port(iri: Iri<&str>) -> Result<(Cow<'_, str>, u16), Error> {
    let written = iri.authority().map_or(iri.text, |authority| authority.host_str());
    let start = offset_in(iri.text, written);
    let refuse = |kind| Error::new(kind, start..start + written.len());
    if iri.layout.has_authority() && written.contains(',') {
        return Err(refuse(ErrorKind::HostList));
    }
    let (authority, port) = endpoint(iri)?;
    let host = match authority.host() {
        Host::Name(name) => name.decode_utf8().map_err(|error| error.shifted(start))?,
        Host::Ipv4(_) => written.into(),
        Host::Ipv6(_) => written[1..written.len() - 1].into(),
        Host::IpvFuture(_) => return Err(refuse(ErrorKind::NoHost)),
    };
    if host.contains(char::is_control) {
        return Err(refuse(ErrorKind::InvalidCharacter(Component::Host)));
    }
    Ok((host, port))
}

macro_rules! methods {
    ($name:ident) => {
        impl<S: Storage> $name<S> {
            /// The [`Origin`]. It is `None` where there is no host, or neither a port that fits 16
            /// bits nor a [default](crate::Scheme::default_port). RFC 6454 has such a URI share its
            /// origin with no other, so do not take two `None`s for the same origin.
            pub fn origin(&self) -> Option<Origin> {
                origin(Iri::of(self.view()))
            }
        }

        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// Where to connect: the host, decoded and without brackets, and the port or else the
            /// scheme's [default](crate::Scheme::default_port). A Unicode name stays in Unicode.
            ///
            /// ```
            /// use std::net::ToSocketAddrs;
            ///
            #[doc = concat!("let (host, port) = rfc3986_core::", stringify!($name), "::parse(\"https://[::1]/a\")?.host_and_port()?;")]
            /// assert_eq!((&*host, port).to_socket_addrs()?.next(), Some("[::1]:443".parse()?));
            /// # Ok::<(), Box<dyn std::error::Error>>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If there is no host or a list of them, the host does not decode to plain text, or the
            /// port is unknown or above 65535.
            pub fn host_and_port(&'this self) -> Result<(Cow<'text, str>, u16), Error> {
                host_and_port(Iri { text: self.as_str(), layout: self.layout })
            }
        }
    };
}

methods!(Uri);
methods!(Iri);

impl<'this, 'text, S: Lend<'this, 'text>> Uri<S> {
    /// What follows the method in an HTTP request line: the path, or `/` for none, and the query.
    /// A URI with a rootless path, such as `urn:a`, has only the absolute form, and gives that.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("https://ann@example.org?pier=2#top")?;
    /// assert_eq!(format!("GET {} HTTP/1.1", uri.request_target()), "GET /?pier=2 HTTP/1.1");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn request_target(&'this self) -> Cow<'text, str> {
        let whole = self.without_fragment().text;
        let target = &whole[self.layout.path_start..];
        match self.path() {
            path if path.is_absolute() => target.into(),
            path if path.is_empty() => (String::from("/") + target).into(),
            _ => whole.into(),
        }
    }
}
