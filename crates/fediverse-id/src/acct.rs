//! `acct:` URIs, and the way between them and handles.

use crate::grammar::{self, SCHEME};
use crate::{Encoded, Error, ErrorKind, FediverseId, Lend, Storage, Uri, actor, host};
use alloc::string::String;
use core::fmt;
use rfc3986_core::UriRef;
use rfc3986_core::percent::{self, Set};

/// An `acct:` URI by RFC 7565, except that the name may start with an escape and the host may not
/// be empty.
///
/// ```
/// let acct = fediverse_id::AcctUri::parse("acct:ren%C3%A9e@example.org")?;
/// assert_eq!(acct.user().decode_utf8_lossy(), "renée");
/// assert_eq!(acct.host(), "example.org");
/// assert_eq!(acct.to_id()?, "@renée@example.org");
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct AcctUri<S = String> {
    text: S,
    /// The offset of the `@`.
    layout: usize,
}

smallweb_text::identifier!(AcctUri, error: Error, scan: grammar::acct_uri, path: "fediverse_id::AcctUri", example: "acct:wren@example.org");

impl AcctUri {
    /// Encodes the literal text `user`, and treats `host` as [`FediverseId::to_acct`] does.
    ///
    /// ```
    /// let acct = fediverse_id::AcctUri::new("wren@example.net", "Example.ORG")?;
    /// assert_eq!(acct, "acct:wren%40example.net@example.org");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `user` is empty or `host` is not a host. The span is within that part.
    pub fn new(user: &str, host: &str) -> Result<Self, Error> {
        if user.is_empty() {
            return Err(Error::new(ErrorKind::MissingActor, 0..0));
        }
        Self::with_host(&percent::encode(user, Set::User), host)
    }

    fn with_host(encoded_user: &str, host: &str) -> Result<Self, Error> {
        let (name, port) = host::split_port(host);
        let ascii = host::to_ascii(name)?;
        if !port.is_empty() {
            return Err(Error::new(ErrorKind::UnexpectedPort, name.len()..host.len()));
        }
        Ok(Self::join(encoded_user, &ascii))
    }

    fn join(user: &str, host: &str) -> Self {
        AcctUri { text: [SCHEME, user, "@", host].concat(), layout: SCHEME.len() + user.len() }
    }
}

impl<S: Storage> AcctUri<S> {
    /// The handle of this account. The name is decoded, unless it then would hold an `@`, would not
    /// be UTF-8, or would be taken as still encoded. One with an invisible character stays encoded
    /// too, unless it starts with an escape.
    ///
    /// # Errors
    ///
    /// If the name cannot be decoded and starts with an escape: a handle would take that as text.
    pub fn to_id(&self) -> Result<FediverseId, Error> {
        let acct = self.as_borrowed();
        let actor = actor::from_bytes(&acct.user().decode())
            .ok_or(Error::new(ErrorKind::UnwritableActor, SCHEME.len()..self.layout))?;
        Ok(FediverseId::join(&actor, acct.host()))
    }

    /// The canonical spelling by RFC 3986: scheme and host in lower case, escapes in upper case, and
    /// unreserved characters decoded.
    ///
    /// ```
    /// let acct = fediverse_id::AcctUri::parse("ACCT:%57ren%2f@Example.ORG")?;
    /// assert_eq!(acct.normalize(), "acct:Wren%2F@example.org");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    #[must_use]
    pub fn normalize(&self) -> AcctUri {
        // As an authority, the two parts get just these rules from the core.
        let authority = UriRef::parse(["//", &self.text.as_ref()[SCHEME.len()..]].concat());
        let normal = authority.expect("a user and a host make an authority").normalize();
        let (user, host) = normal.as_str()[2..].split_once('@').expect("the user is kept");
        AcctUri::join(user, host)
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> AcctUri<S> {
    /// The name, still encoded.
    pub fn user(&'this self) -> Encoded<'text> {
        Encoded::parse(&self.as_str()[SCHEME.len()..self.layout]).expect("a user is encoded text")
    }

    /// The host, as written.
    pub fn host(&'this self) -> &'text str {
        &self.as_str()[self.layout + 1..]
    }
}

impl<S: Storage> FediverseId<S> {
    /// The `acct:` URI of this account.
    ///
    /// An actor that [`parse_minimal`](Self::parse_minimal) would accept is taken as already encoded;
    /// any other is literal text and is percent-encoded. The host is decoded, lower-cased and converted
    /// by IDNA.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// assert_eq!(FediverseId::parse("@a%2Fb@Example.ORG")?.to_acct()?, "acct:a%2Fb@example.org");
    /// assert_eq!(FediverseId::parse("@100%@example.org")?.to_acct()?, "acct:100%25@example.org");
    /// assert!(FediverseId::parse("@wren@example.org/x")?.to_acct().is_err());
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no actor, the host has a port or is not a host, or it needs `idna` and that is off.
    pub fn to_acct(&self) -> Result<AcctUri, Error> {
        let user = actor::to_user(self.required_actor()?);
        AcctUri::with_host(&user, self.parts().1).map_err(|error| error.shifted(self.host_start()))
    }

    pub(crate) fn required_actor(&self) -> Result<&str, Error> {
        match self.parts() {
            ("", _) => Err(Error::new(ErrorKind::MissingActor, 1..1)),
            (actor, _) => Ok(actor),
        }
    }
}

/// The same as [`FediverseId::to_acct`].
impl<S: Storage> TryFrom<&FediverseId<S>> for AcctUri {
    type Error = Error;

    fn try_from(id: &FediverseId<S>) -> Result<Self, Error> {
        id.to_acct()
    }
}

/// The same as [`AcctUri::to_id`].
impl<S: Storage> TryFrom<&AcctUri<S>> for FediverseId {
    type Error = Error;

    fn try_from(acct: &AcctUri<S>) -> Result<Self, Error> {
        acct.to_id()
    }
}

/// The brackets of an IPv6 host are percent-encoded, since RFC 3986 has no place for them in a path.
impl<S: Storage> From<&AcctUri<S>> for Uri {
    fn from(acct: &AcctUri<S>) -> Self {
        let text = acct.text.as_ref().replace('[', "%5B").replace(']', "%5D");
        Uri::parse(text).expect("the rest of a user and a host may stand in a path")
    }
}

impl<S: Storage> From<AcctUri<S>> for Uri {
    fn from(acct: AcctUri<S>) -> Self {
        Uri::from(&acct)
    }
}

impl<S: Storage> fmt::Debug for AcctUri<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AcctUri").field(&rfc3986_core::mask_password(self.text.as_ref())).finish()
    }
}
