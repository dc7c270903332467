//! The two identifier types and their accessors.

use crate::layout::Layout;
use crate::{Authority, Encoded, Error, Lend, Path, Query, Scheme, Storage, fast, grammar};
use alloc::string::String;

/// A URI: a reference that has a scheme. It may have a fragment.
///
/// `==` compares the text; see [`is_equivalent`](Self::is_equivalent) for the meaning. `Debug` masks
/// the password and `Display` does not.
///
/// ```
/// use rfc3986_core::Uri;
///
/// let uri = Uri::parse("https://example.org/tides?pier=north#today")?;
/// assert_eq!(uri.scheme(), "https");
/// assert_eq!(uri.authority().unwrap(), "example.org");
/// assert_eq!(uri.path(), "/tides");
/// assert_eq!(uri.query().unwrap(), "pier=north");
/// assert_eq!(uri.fragment().unwrap(), "today");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Uri<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

/// A URI or a relative reference: whatever may stand in a link.
///
/// ```
/// use rfc3986_core::UriRef;
///
/// let reference = UriRef::parse("../tides?")?;
/// assert_eq!(reference.scheme(), None);
/// assert_eq!(reference.query().unwrap(), ""); // empty, not absent
/// assert_eq!(reference.fragment(), None);
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct UriRef<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

crate::__identifier!(Uri, error: Error, scan: fast::uri, path: "rfc3986_core::Uri", example: "https://example.org/a?b#c");
crate::__identifier!(UriRef, error: Error, scan: fast::uri_reference, path: "rfc3986_core::UriRef", example: "../a?b#c");

impl<'this, 'text, S: Lend<'this, 'text>> Uri<S> {
    /// The scheme, without its colon.
    #[inline]
    pub fn scheme(&'this self) -> Scheme<'text> {
        Scheme(&self.as_str()[..self.layout.scheme_end - 1])
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> UriRef<S> {
    /// The scheme without its colon, or `None` in a relative reference.
    #[inline]
    pub fn scheme(&'this self) -> Option<Scheme<'text>> {
        self.layout.scheme(self.as_str()).map(Scheme)
    }
}

macro_rules! accessors {
    ($name:ident) => {
        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// What follows `//`. In `file:///a` it is empty; in `file:/a` it is `None`.
            #[inline]
            pub fn authority(&'this self) -> Option<Authority<'text>> {
                self.layout.authority(self.as_str()).map(Authority)
            }

            /// The path, which is always there but may be empty.
            #[inline]
            pub fn path(&'this self) -> Path<'text> {
                Path(self.layout.path(self.as_str()))
            }

            /// What follows `?`.
            #[inline]
            pub fn query(&'this self) -> Option<Query<'text>> {
                self.layout.query(self.as_str()).map(Query)
            }

            /// What follows `#`.
            #[inline]
            pub fn fragment(&'this self) -> Option<Encoded<'text>> {
                self.layout.fragment(self.as_str()).map(Encoded::new)
            }

            /// All before `#`: what a client sends to a server.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"demo:a?b#c\")?;")]
            /// assert_eq!(uri.without_fragment(), "demo:a?b");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            pub fn without_fragment(&'this self) -> $name<&'text str> {
                $name { text: &self.as_str()[..self.layout.query_end], layout: self.layout }
            }
        }

        impl<'a, S: Storage> From<&'a $name<S>> for UriRef<&'a str> {
            #[inline]
            fn from(value: &'a $name<S>) -> Self {
                UriRef { text: value.text.as_ref(), layout: value.layout }
            }
        }
    };
}

accessors!(Uri);
accessors!(UriRef);

impl<S: Storage> From<Uri<S>> for UriRef<S> {
    fn from(uri: Uri<S>) -> Self {
        UriRef { text: uri.text, layout: uri.layout }
    }
}

impl<S: Storage, T: Storage> PartialEq<UriRef<T>> for Uri<S> {
    fn eq(&self, other: &UriRef<T>) -> bool {
        self.text.as_ref() == other.text.as_ref()
    }
}

impl<S: Storage, T: Storage> PartialEq<Uri<T>> for UriRef<S> {
    fn eq(&self, other: &Uri<T>) -> bool {
        other == self
    }
}

/// Succeeds if the reference has a scheme.
impl<S: Storage> TryFrom<UriRef<S>> for Uri<S> {
    type Error = Error;

    fn try_from(reference: UriRef<S>) -> Result<Self, Error> {
        if reference.layout.scheme_end == 0 {
            return Err(grammar::scheme_fault(reference.text.as_ref()));
        }
        Ok(Uri { text: reference.text, layout: reference.layout })
    }
}
