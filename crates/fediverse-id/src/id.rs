//! The handle and its accessors.

use crate::{Error, ErrorKind, Input, Lend, Storage, grammar, key};
use alloc::string::String;
use core::fmt;

/// A handle: `@actor@host`. [`parse`](Self::parse) reads the maximal syntax, in which both parts are
/// any text without `@` and the actor may be absent.
///
/// `==` compares the text; see [`eq_ignore_case`](Self::eq_ignore_case) for the account.
///
/// ```
/// use fediverse_id::FediverseId;
///
/// let id = FediverseId::parse("@wren@example.org")?;
/// assert_eq!(id.actor(), Some("wren"));
/// assert_eq!(id.host(), "example.org");
/// assert_eq!(FediverseId::parse("@@example.org")?.actor(), None);
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct FediverseId<S = String> {
    text: S,
    /// The offset of the second `@`.
    layout: usize,
}

smallweb_text::identifier!(FediverseId, error: Error, scan: grammar::maximal, path: "fediverse_id::FediverseId", example: "@wren@example.org");

impl FediverseId {
    /// Joins the parts as they are. An empty `actor` gives a handle without one.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// assert_eq!(FediverseId::new("wren", "example.org")?, "@wren@example.org");
    /// assert!(FediverseId::new("wren@example.net", "example.org").is_err());
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a part has an `@` or the host is empty. The span is within the joined text.
    pub fn new(actor: &str, host: &str) -> Result<Self, Error> {
        match actor.find('@') {
            Some(at) => Err(Error::at(ErrorKind::ExtraAtSign, actor, at).shifted(1)),
            None => Self::parse(["@", actor, "@", host].concat()),
        }
    }

    /// For parts that are known to have no `@`, with a host that is not empty.
    pub(crate) fn join(actor: &str, host: &str) -> Self {
        FediverseId { text: ["@", actor, "@", host].concat(), layout: 1 + actor.len() }
    }
}

impl<S: Storage> FediverseId<S> {
    /// Checks `text` against the minimal syntax: the name and host of an `acct:` URI.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// assert!(FediverseId::parse_minimal("@ren%C3%A9e@example.org").is_ok());
    /// assert!(FediverseId::parse_minimal("@renée@example.org").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    pub fn parse_minimal<I: Input<Storage = S>>(text: I) -> Result<Self, Error> {
        let text = text.into_storage();
        let layout = grammar::minimal(text.as_ref())?;
        Ok(FediverseId { text, layout })
    }

    /// Whether [`parse_minimal`](Self::parse_minimal) accepts this text.
    pub fn is_minimal(&self) -> bool {
        grammar::minimal(self.text.as_ref()).is_ok()
    }

    /// The canonical spelling: the host in lower case, and the actor as it is. A Unicode host stays
    /// Unicode.
    ///
    /// ```
    /// let id = fediverse_id::FediverseId::parse("@Wren@MÖWE.Example")?;
    /// assert_eq!(id.normalize(), "@Wren@möwe.example");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    #[must_use]
    pub fn normalize(&self) -> FediverseId {
        let (actor, host) = self.parts();
        FediverseId::join(actor, &key::lower_case(host))
    }

    /// The handle with a punycode host in Unicode, for showing. Any other host stays as it is.
    ///
    /// Letters of different scripts can look alike, so show the ASCII form where a reader must tell one
    /// server from another. It needs the `idna` feature.
    ///
    /// ```
    /// let id = fediverse_id::FediverseId::parse("@wren@xn--mwe-sna.example:8443")?;
    /// assert_eq!(id.to_unicode(), "@wren@möwe.example:8443");
    /// assert_eq!(id.to_unicode().key(), id.key());
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    #[cfg(feature = "idna")]
    #[must_use]
    pub fn to_unicode(&self) -> FediverseId {
        let (actor, host) = self.parts();
        FediverseId::join(actor, crate::host::to_unicode(host).as_deref().unwrap_or(host))
    }

    /// The actor, which may be empty, and the host.
    #[inline]
    pub(crate) fn parts(&self) -> (&str, &str) {
        let text = self.text.as_ref();
        (&text[1..self.layout], &text[self.layout + 1..])
    }

    pub(crate) fn host_start(&self) -> usize {
        self.layout + 1
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> FediverseId<S> {
    /// The name as written, or `None` in `@@host`.
    #[inline]
    pub fn actor(&'this self) -> Option<&'text str> {
        Some(&self.as_str()[1..self.layout]).filter(|actor| !actor.is_empty())
    }

    /// All after the second `@`, as written. It may have a port, or be no host name at all.
    #[inline]
    pub fn host(&'this self) -> &'text str {
        &self.as_str()[self.layout + 1..]
    }
}

impl<S: Storage> fmt::Debug for FediverseId<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FediverseId")
            .field(&rfc3986_core::mask_password(self.text.as_ref()))
            .finish()
    }
}
