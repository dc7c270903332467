//! The identifier type.

use crate::grammar::KEY_DIGITS;
use crate::grammar::{self, Form, SCHEME};
use crate::{Error, ErrorKind, Key};
use alloc::format;
use alloc::string::String;
use core::fmt;
use rfc3986_core::{Lend, Query, Storage, Uri, UriRef};
use smallweb_text::slices::offset_in;

const KEY_END: usize = SCHEME.len() + KEY_DIGITS;

/// The address of a cabal: `cabal://KEY`, `cabal://KEY?query`, or `cabal://DOMAIN`, which is called the
/// DNS form.
///
/// `Debug` masks the key and query. `Display` and serde write them out.
///
/// ```
/// use cabal_uri::{CabalUri, Key};
///
/// let uri = CabalUri::parse(format!("cabal://{}?admin={}", "11".repeat(32), "22".repeat(32)))?;
/// assert_eq!(uri.key(), Some(Key::from_bytes([0x11; 32])));
/// assert_eq!(uri.admins().collect::<Result<Vec<_>, _>>()?, [Key::from_bytes([0x22; 32])]);
///
/// assert_eq!(CabalUri::parse("cabal://example.org")?.domain(), Some("example.org"));
/// # Ok::<(), cabal_uri::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct CabalUri<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Form,
}

smallweb_text::identifier!(
    CabalUri,
    error: Error,
    scan: grammar::scan,
    path: "cabal_uri::CabalUri",
    example: "cabal://example.org",
    format: "uri"
);

impl<'this, 'text, S: Lend<'this, 'text>> CabalUri<S> {
    /// The domain as written, if this is the DNS form.
    pub fn domain(&'this self) -> Option<&'text str> {
        (self.layout == Form::Domain).then(|| &self.as_str()[SCHEME.len()..])
    }

    /// What follows `?`, with its order, repeats and unknown names.
    pub fn query(&'this self) -> Option<Query<'text>> {
        Query::parse(self.as_str().get(KEY_END + 1..).filter(|_| self.layout == Form::Key)?).ok()
    }

    /// The value of each `admin` parameter, in order. One that is not a key is an error, with its span
    /// in this URI.
    pub fn admins(&'this self) -> impl Iterator<Item = Result<Key, Error>> + Clone + use<'text, S> {
        keys_named("admin", self.as_str(), self.query())
    }

    /// Like [`admins`](Self::admins), for each `mod` parameter.
    pub fn mods(&'this self) -> impl Iterator<Item = Result<Key, Error>> + Clone + use<'text, S> {
        keys_named("mod", self.as_str(), self.query())
    }
}

fn keys_named<'a>(
    name: &'static str,
    uri: &'a str,
    query: Option<Query<'a>>,
) -> impl Iterator<Item = Result<Key, Error>> + Clone + use<'a> {
    query.into_iter().flat_map(move |query| query.values(name)).map(move |value| {
        let offset = offset_in(uri, value.as_str());
        Key::parse(value.as_str()).or_else(|error| {
            Key::parse(&value.decode_utf8_lossy()).map_err(|_| error.shifted(offset))
        })
    })
}

impl<S: Storage> CabalUri<S> {
    /// The key, unless this is the DNS form.
    #[inline]
    pub fn key(&self) -> Option<Key> {
        let digits = self.text.as_ref().as_bytes()[SCHEME.len()..].first_chunk()?;
        (self.layout == Form::Key).then(|| Key::from_checked(digits))
    }

    /// Where the domain's [`WellKnown`](crate::WellKnown) file is, if this is the DNS form.
    ///
    /// ```
    /// let uri = cabal_uri::CabalUri::parse("cabal://example.org")?;
    /// assert_eq!(uri.well_known_url().unwrap(), "https://example.org/.well-known/cabal");
    /// # Ok::<(), cabal_uri::Error>(())
    /// ```
    pub fn well_known_url(&self) -> Option<Uri> {
        Uri::parse(format!("https://{}/.well-known/cabal", self.as_borrowed().domain()?)).ok()
    }

    /// The canonical spelling: the scheme, the domain and every key in lower case, the query's escapes
    /// normalised by RFC 3986, and no empty query. Parameters keep their order.
    ///
    /// ```
    /// assert_eq!(cabal_uri::CabalUri::parse("CABAL://Example.ORG")?.normalize(), "cabal://example.org");
    /// # Ok::<(), cabal_uri::Error>(())
    /// ```
    #[must_use]
    pub fn normalize(&self) -> CabalUri {
        let whole = self.text.as_ref();
        let (address, query) = whole.split_at(whole.find('?').unwrap_or(whole.len()));
        let mut text = address.to_ascii_lowercase();
        if query.len() > 1 {
            let query = UriRef::parse(query).expect("it was checked when parsed").normalize();
            text.push('?');
            for pair in query.as_str()[1..].split_inclusive('&') {
                let start = text.len();
                text.push_str(pair);
                let named = pair.trim_end_matches('&').split_once('=');
                if matches!(named, Some(("admin" | "mod", value)) if Key::parse(value).is_ok()) {
                    text[start..].make_ascii_lowercase();
                }
            }
        }
        CabalUri { text, layout: self.layout }
    }

    /// Passes on a URI that a record may hold.
    pub(crate) fn require_key(self) -> Result<CabalUri, Error> {
        match self.layout {
            Form::Key => Ok(self.into_owned()),
            Form::Domain => {
                Err(Error::new(ErrorKind::RecordWithoutKey, SCHEME.len()..self.text.as_ref().len()))
            }
        }
    }
}

impl<S: Storage> fmt::Debug for CabalUri<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uri = self.as_borrowed();
        let address =
            uri.domain().unwrap_or(if uri.text.len() > KEY_END { "***?***" } else { "***" });
        write!(f, "CabalUri(\"{}{address}\")", &uri.text[..SCHEME.len()])
    }
}

/// The generic URI with this text.
///
/// ```
/// let uri = cabal_uri::CabalUri::parse("cabal://example.org").unwrap();
/// assert_eq!(cabal_uri::rfc3986_core::Uri::from(uri), "cabal://example.org");
/// ```
impl<S: Storage> From<CabalUri<S>> for Uri {
    fn from(uri: CabalUri<S>) -> Self {
        Uri::from(&uri)
    }
}

impl<S: Storage> From<&CabalUri<S>> for Uri {
    fn from(uri: &CabalUri<S>) -> Self {
        Uri::parse(String::from(uri.text.as_ref())).expect("its grammar is within RFC 3986's")
    }
}
