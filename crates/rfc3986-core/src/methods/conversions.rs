//! Between IRIs and URIs.

use crate::ops::iri::{to_iri, to_uri};
use crate::{Iri, IriRef, Storage, Uri, UriRef};

impl<S: Storage> Iri<S> {
    /// The URI for this IRI, by section 3.1 of RFC 3987: all that is not ASCII is percent-encoded.
    ///
    /// That goes for the host too. For its `xn--` form, which DNS needs, first call
    /// `with_ascii_host`, with the `idna` feature.
    ///
    /// ```
    /// let iri = rfc3986_core::Iri::parse("https://example.org/Köln")?;
    /// assert_eq!(iri.to_uri(), "https://example.org/K%C3%B6ln");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn to_uri(&self) -> Uri {
        Uri::of(to_uri(self.view()))
    }
}

impl<S: Storage> Uri<S> {
    /// The IRI for this URI, by section 3.2 of RFC 3987: escapes are decoded where an IRI
    /// can hold the character. Delimiters, invalid UTF-8, white space, direction marks and
    /// invisible characters stay encoded, as do look-alikes of delimiters in the authority.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("demo:K%C3%B6ln%2F%FC%E2%80%AE")?;
    /// assert_eq!(uri.to_iri(), "demo:Köln%2F%FC%E2%80%AE");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn to_iri(&self) -> Iri {
        Iri::of(to_iri(self.view()))
    }
}

impl<S: Storage> IriRef<S> {
    /// The URI reference for this one: all that is not ASCII is percent-encoded, as by [`Iri::to_uri`].
    ///
    /// ```
    /// assert_eq!(rfc3986_core::IriRef::parse("../Köln")?.to_uri(), "../K%C3%B6ln");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn to_uri(&self) -> UriRef {
        UriRef::of(to_uri(self.view()))
    }
}

impl<S: Storage> UriRef<S> {
    /// The IRI reference for this one: escapes are decoded as by [`Uri::to_iri`].
    ///
    /// ```
    /// assert_eq!(rfc3986_core::UriRef::parse("../K%C3%B6ln%2F")?.to_iri(), "../Köln%2F");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn to_iri(&self) -> IriRef {
        IriRef::of(to_iri(self.view()))
    }
}
