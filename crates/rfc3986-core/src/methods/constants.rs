//! Literals that are checked when a program is compiled.

use crate::parse::constant;
use crate::{Error, ErrorKind, Iri, IriRef, Uri, UriRef};

impl Uri<&'static str> {
    /// A URI that is checked when you compile, if you call this in a `const` or `static`.
    ///
    /// ```
    /// use rfc3986_core::Uri;
    ///
    /// const HOME: Uri<&str> = Uri::from_static("https://example.org/tides");
    /// assert_eq!(HOME.path(), "/tides");
    /// ```
    ///
    /// This does not compile: "invalid character at byte 21 in path".
    ///
    /// ```compile_fail,E0080
    /// const HOME: rfc3986_core::Uri<&str> = rfc3986_core::Uri::from_static("https://example.org/a b");
    /// ```
    ///
    /// # Panics
    ///
    /// If `text` is no URI. In a constant, that fails the build with the cause and the place.
    #[track_caller]
    pub const fn from_static(text: &'static str) -> Self {
        let UriRef { text, layout } = UriRef::from_static(text);
        if layout.scheme_end == 0 {
            constant::refuse(constant::fault(ErrorKind::MissingScheme, 0, 0));
        }
        Uri { text, layout }
    }
}

impl UriRef<&'static str> {
    /// A reference that is checked when you compile, if you call this in a `const` or `static`.
    ///
    /// ```
    /// use rfc3986_core::UriRef;
    ///
    /// const TIDES: UriRef<&str> = UriRef::from_static("../tides?pier=2");
    /// assert_eq!(TIDES.query().unwrap(), "pier=2");
    /// ```
    ///
    /// # Panics
    ///
    /// If `text` is no reference. In a constant, that fails the build with the cause and the place.
    #[track_caller]
    pub const fn from_static(text: &'static str) -> Self {
        match Self::parse_const(text) {
            Ok(reference) => reference,
            Err(error) => constant::refuse(error),
        }
    }
}

impl<'a> UriRef<&'a str> {
    /// [`parse`](Self::parse) as a `const fn`, for a `from_static` of your own. It is slower.
    ///
    /// ```
    /// const IS_VALID: bool = rfc3986_core::UriRef::parse_const("a b").is_ok();
    /// assert_eq!([IS_VALID], [false]);
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error has the kind and span that `parse` gives, but its message does
    /// not quote the character at fault.
    pub const fn parse_const(text: &'a str) -> Result<Self, Error> {
        match constant::reference::<false>(text) {
            Ok(layout) => Ok(UriRef { text, layout }),
            Err(error) => Err(error),
        }
    }
}

impl Iri<&'static str> {
    /// Like [`Uri::from_static`], for an IRI.
    ///
    /// ```
    /// const PORT: rfc3986_core::Iri<&str> = rfc3986_core::Iri::from_static("https://example.org/港");
    /// assert_eq!(PORT.path(), "/港");
    /// ```
    ///
    /// # Panics
    ///
    /// If `text` is no IRI. In a constant, that fails the build with the cause and the place.
    #[track_caller]
    pub const fn from_static(text: &'static str) -> Self {
        let IriRef { text, layout } = IriRef::from_static(text);
        if layout.scheme_end == 0 {
            constant::refuse(constant::fault(ErrorKind::MissingScheme, 0, 0));
        }
        Iri { text, layout }
    }
}

impl IriRef<&'static str> {
    /// Like [`UriRef::from_static`], for a reference that may hold Unicode.
    ///
    /// # Panics
    ///
    /// If `text` is no reference. In a constant, that fails the build with the cause and the place.
    #[track_caller]
    pub const fn from_static(text: &'static str) -> Self {
        match Self::parse_const(text) {
            Ok(reference) => reference,
            Err(error) => constant::refuse(error),
        }
    }
}

impl<'a> IriRef<&'a str> {
    /// Like [`UriRef::parse_const`], for a reference that may hold Unicode.
    ///
    /// # Errors
    ///
    /// If `text` is not valid.
    pub const fn parse_const(text: &'a str) -> Result<Self, Error> {
        match constant::reference::<true>(text) {
            Ok(layout) => Ok(IriRef { text, layout }),
            Err(error) => Err(error),
        }
    }
}
