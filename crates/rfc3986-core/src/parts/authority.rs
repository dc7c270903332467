use crate::parse::diagnose::explain_authority;
use crate::parse::grammar;
use crate::parse::layout::{Layout, Server};
use crate::secret::debug_part;
use crate::{Component, Encoded, Error, ErrorKind, Host};
use core::fmt;
use smallweb_text::scan;
use smallweb_text::slices::offset_in;

/// `user:password@host:port`, of which only the host is always there. `Debug` masks the password, or a
/// user without one, which may be a token.
///
/// ```
/// use rfc3986_core::{Authority, Host};
///
/// let authority = Authority::parse("ann:secret@[2001:db8::1]:8080")?;
/// assert_eq!(authority.userinfo().unwrap().user(), "ann");
/// assert_eq!(authority.host(), Host::Ipv6("2001:db8::1".parse().unwrap()));
/// assert_eq!(authority.host_str(), "[2001:db8::1]");
/// assert_eq!(authority.port_str(), Some("8080"));
/// assert_eq!(authority.port()?, Some(8080));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Authority<'a> {
    text: &'a str,
    /// Within `text`, so the text alone decides how two compare.
    host: &'a str,
}

smallweb_text::text_part!(Authority<'_>);

impl<'a> Authority<'a> {
    /// Finds the host in checked text.
    #[inline(never)]
    pub(crate) fn new(text: &'a str) -> Self {
        let rest = &text[scan::find(text.as_bytes(), b'@').map_or(0, |at| at + 1)..];
        let digits = rest.bytes().rev().take_while(u8::is_ascii_digit).count();
        Authority { text, host: rest[..rest.len() - digits].strip_suffix(':').unwrap_or(rest) }
    }

    /// The authority of a checked reference.
    #[inline]
    pub(crate) fn of(reference: &'a str, layout: Layout) -> Option<Self> {
        let text = layout.authority(reference)?;
        Some(if layout.server == Server::NameAlone {
            Authority { text, host: text }
        } else {
            Self::new(text)
        })
    }

    /// Checks an authority without its `//`.
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        grammar::whole(text, grammar::authority, Component::Host)
            .map(Authority::new)
            .map_err(|error| explain_authority(error, text, 0))
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// What precedes `@`.
    #[inline]
    pub fn userinfo(&self) -> Option<Userinfo<'a>> {
        self.text[..offset_in(self.text, self.host)].strip_suffix('@').map(Userinfo)
    }

    /// The host as a name or an address.
    #[doc(alias("host_parsed"))]
    #[inline]
    pub fn host(&self) -> Host<'a> {
        Host::classify(self.host_str())
    }

    /// The host as written, with any brackets. It may be empty.
    #[inline]
    pub fn host_str(&self) -> &'a str {
        self.host
    }

    /// The port as a number, or `None` if it is absent or empty.
    ///
    /// # Errors
    ///
    /// If it is above 65535, which the syntax allows. The span counts from the authority's start.
    #[inline]
    pub fn port(&self) -> Result<Option<u16>, Error> {
        let Some(digits) = self.port_str().filter(|digits| !digits.is_empty()) else {
            return Ok(None);
        };
        let span = self.text.len() - digits.len()..self.text.len();
        digits.parse().map(Some).map_err(|_| Error::new(ErrorKind::PortOutOfRange, span))
    }

    /// The port's digits as written: any number of them, or none after a bare `:`.
    #[inline]
    pub fn port_str(&self) -> Option<&'a str> {
        self.text.get(offset_in(self.text, self.host) + self.host.len() + 1..)
    }

    /// The user information, host and port, without delimiters.
    pub(crate) fn split(&self) -> (Option<&'a str>, &'a str, Option<&'a str>) {
        (self.userinfo().map(|it| it.0), self.host, self.port_str())
    }
}

impl fmt::Debug for Authority<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_part(f, "Authority", ["//", ""], self.text)
    }
}

/// `user` or `user:password`. `Debug` masks the password, or a
/// user without one, which may be a token.
///
/// ```
/// let authority = rfc3986_core::Authority::parse("ann%40home:s3:cret@example.org")?;
/// let userinfo = authority.userinfo().unwrap();
/// assert_eq!(userinfo.user().decode_utf8()?, "ann@home");
/// assert_eq!(userinfo.password().unwrap(), "s3:cret");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Userinfo<'a>(&'a str);

smallweb_text::text_part!(Userinfo<'_>);

impl<'a> Userinfo<'a> {
    /// The text as written, password included.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// What precedes the first `:`.
    #[doc(alias("username"))]
    pub fn user(&self) -> Encoded<'a> {
        self.0.split_once(':').map_or(Encoded::value("token", self.0), |it| Encoded::new(it.0))
    }

    /// What follows the first `:`. Its `Debug` is masked too.
    pub fn password(&self) -> Option<Encoded<'a>> {
        self.0.split_once(':').map(|(_, password)| Encoded::value("password", password))
    }
}

impl fmt::Debug for Userinfo<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_part(f, "Userinfo", ["//", "@h"], self.0)
    }
}
