//! Building a cabal URI from its parts.

use crate::grammar::{self, Form, SCHEME};
use crate::{CabalUri, Error, ErrorKind, Key};
use alloc::format;
use alloc::string::ToString;
use core::fmt;
use rfc3986_core::{PartText, Storage, UriRef};

/// Builds a [`CabalUri`] that has a key. Parameters keep the order in which they are added.
///
/// ```
/// use cabal_uri::{CabalUri, Key};
///
/// let uri = CabalUri::builder(Key::from_bytes([0x11; 32]))
///     .moderator(Key::from_bytes([0x22; 32]))
///     .query_pair("topic", "tides & winds")
///     .build();
/// assert_eq!(uri.mods().count(), 1);
/// assert!(uri.as_str().ends_with("2222&topic=tides%20%26%20winds"));
/// ```
#[derive(Clone)]
#[must_use]
pub struct CabalUriBuilder {
    key: Key,
    /// Empty, or `?` and the query.
    tail: UriRef,
}

impl CabalUri {
    /// Starts a [`CabalUriBuilder`] for the cabal with this key.
    pub fn builder(key: Key) -> CabalUriBuilder {
        CabalUriBuilder { key, tail: UriRef::default() }
    }

    /// The DNS form, for an ASCII `domain`. [`parse_lenient`](Self::parse_lenient) takes Unicode too.
    ///
    /// ```
    /// assert_eq!(cabal_uri::CabalUri::from_domain("example.org")?, "cabal://example.org");
    /// # Ok::<(), cabal_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is not a domain of two or more labels, or looks like a key.
    pub fn from_domain(domain: &str) -> Result<CabalUri, Error> {
        match grammar::scan_address(domain)? {
            Form::Domain => {
                Ok(CabalUri { text: format!("{SCHEME}{domain}"), layout: Form::Domain })
            }
            Form::Key => Err(Error::new(ErrorKind::SingleLabel, 0..domain.len())),
        }
    }
}

impl<S: Storage> CabalUri<S> {
    /// Starts a [`CabalUriBuilder`] with this URI's key and query, unless this is the DNS form.
    pub fn to_builder(&self) -> Option<CabalUriBuilder> {
        let mut builder = CabalUri::builder(self.key()?);
        if let Some(query) = self.as_borrowed().query() {
            builder.tail.set_query(query);
        }
        Some(builder)
    }
}

impl From<Key> for CabalUri {
    fn from(key: Key) -> Self {
        CabalUri::builder(key).build()
    }
}

impl CabalUriBuilder {
    /// Adds an `admin` parameter.
    pub fn admin(self, key: Key) -> Self {
        self.query_pair("admin", key.to_string())
    }

    /// Adds a `mod` parameter.
    pub fn moderator(self, key: Key) -> Self {
        self.query_pair("mod", key.to_string())
    }

    /// Adds any parameter. Raw text is encoded.
    pub fn query_pair<'t>(
        mut self,
        key: impl Into<PartText<'t>>,
        value: impl Into<PartText<'t>>,
    ) -> Self {
        self.tail.append_query_pair(key, value);
        self
    }

    /// Builds the URI.
    pub fn build(self) -> CabalUri {
        CabalUri { text: format!("{SCHEME}{}{}", self.key, self.tail), layout: Form::Key }
    }
}

impl fmt::Debug for CabalUriBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CabalUriBuilder").field(&self.clone().build()).finish()
    }
}
