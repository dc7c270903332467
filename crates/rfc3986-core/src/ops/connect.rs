//! What a client needs to reach the server, and to tell one server from another.

use crate::parse::layout::Layout;
use crate::parse::web_scheme_end;
use crate::{Authority, Component, Error, ErrorKind, Host, Iri, Scheme, Uri};
use alloc::borrow::Cow;
use alloc::format;
use smallweb_text::scan::{mask, within};
use smallweb_text::slices::offset_in;

/// A scheme, host and port: what RFC 6454 compares to tell whether two URIs share a server.
///
/// It compares and hashes by value, and displays as an `Origin` header has it, without a default
/// port. A Unicode name and its `xn--` form are different origins, unless you first call
/// `with_ascii_host`.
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

smallweb_text::text_part!(Origin);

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

/// The port of an `http` or `https` address whose authority is a name alone, as that of nearly every one is.
#[inline(always)]
fn usual_port(iri: Iri<&str>) -> Option<u16> {
    let scheme_end = web_scheme_end(u64::from_le_bytes(*iri.text.as_bytes().first_chunk()?));
    (iri.layout.has_name_alone() & (scheme_end > 0))
        .then_some([80, 443][usize::from(scheme_end == "https:".len())])
}

#[inline]
pub(crate) fn origin(iri: Iri<&str>) -> Option<Origin> {
    let end = iri.layout.path_start;
    // The lanes themselves have the top bit of what is not ASCII.
    let normal_len =
        || mask(iri.text.as_bytes(), |it| within(it, b'A', b'Z') | it).trailing_zeros() as usize;
    match usual_port(iri).filter(|_| normal_len() >= end) {
        Some(port) => {
            let layout = Layout { path_end: end, query_end: end, ..iri.layout };
            Some(Origin { uri: Uri { text: iri.text[..end].into(), layout }, port })
        }
        None => any_origin(iri),
    }
}

fn any_origin(iri: Iri<&str>) -> Option<Origin> {
    let (authority, port) = endpoint(iri).ok()?;
    let mut text = format!("{}://{}", iri.scheme(), authority.host());
    if iri.scheme().default_port() != Some(port) {
        text += &format!(":{port}");
    }
    Some(Origin { uri: Iri::parse(text).ok()?.to_uri().normalize(), port })
}

#[inline]
pub(crate) fn host_and_port(iri: Iri<&str>) -> Result<(Cow<'_, str>, u16), Error> {
    match (usual_port(iri), iri.layout.authority(iri.text)) {
        (Some(port), Some(host)) => Ok((host.into(), port)),
        _ => any_host_and_port(iri),
    }
}

fn any_host_and_port(iri: Iri<&str>) -> Result<(Cow<'_, str>, u16), Error> {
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
