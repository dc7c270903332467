//! The four identifier types and their accessors.

use crate::parse::fast;
use crate::parse::layout::{Charset, Layout, Reference};
use crate::{Authority, Encoded, Error, Host, Lend, Path, Query, Scheme, Storage};
use alloc::borrow::Cow;
use alloc::string::String;

/// A URI: a reference that has a scheme. It may have a fragment.
///
/// `==` compares the text; see [`is_equivalent`](Self::is_equivalent) for the meaning. `Debug` masks
/// [secrets](crate::mask_secrets#what-is-secret) and `Display` does not.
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
#[doc(alias = "Url")]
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

/// An IRI (RFC 3987): a [`Uri`] that may hold most of Unicode as it is, as ActivityPub ids and RDF do.
///
/// It has the methods of a `Uri`, and its parts are the same types. Parsing follows the grammar, which
/// admits direction marks and invisible characters: show it with [`readable`](Self::readable).
///
/// ```
/// use rfc3986_core::{Iri, IriRef};
///
/// let iri = Iri::parse("https://example.org/Städte/Köln?q=é")?;
/// assert_eq!(iri.path().segments().last().unwrap(), "Köln");
/// assert_eq!(iri.resolve(IriRef::parse("../港")?), "https://example.org/港");
/// assert!(iri.is_equivalent(&iri.to_uri()));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Iri<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

/// An [`Iri`] or a relative reference.
///
/// ```
/// let reference = rfc3986_core::IriRef::parse("../Köln#Häfen")?;
/// assert_eq!((reference.scheme(), reference.fragment().unwrap().as_str()), (None, "Häfen"));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct IriRef<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

smallweb_text::identifier!(Iri, error: Error, scan: fast::iri, path: "rfc3986_core::Iri", example: "https://example.org/é?b#c", format: "iri");
smallweb_text::identifier!(IriRef, error: Error, scan: fast::iri_reference, path: "rfc3986_core::IriRef", example: "../é?b#c", format: "iri-reference");
smallweb_text::identifier!(Uri, error: Error, scan: fast::uri, path: "rfc3986_core::Uri", example: "https://example.org/a?b#c", format: "uri");
smallweb_text::identifier!(UriRef, error: Error, scan: fast::uri_reference, path: "rfc3986_core::UriRef", example: "../a?b#c", format: "uri-reference");

macro_rules! accessors {
    ($name:ident) => {
        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// What follows `//`. In `file:///a` it is empty; in `file:/a` it is `None`.
            #[inline]
            pub fn authority(&'this self) -> Option<Authority<'text>> {
                Authority::of(self.as_str(), self.layout)
            }

            /// The host as a name or an address, unless it is absent or empty.
            #[inline]
            pub fn host(&'this self) -> Option<Host<'text>> {
                self.host_str().map(Host::classify)
            }

            /// The host as written, with any brackets, unless it is absent or empty.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"https://ann@example.org:8443/?q=a+b%21\")?;")]
            /// assert_eq!((uri.host_str(), uri.port()?), (Some("example.org"), Some(8443)));
            /// assert!(uri.query_pairs().eq([("q".into(), "a b!".into())]));
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[inline]
            #[doc(alias = "domain")]
            pub fn host_str(&'this self) -> Option<&'text str> {
                self.authority().map(|it| it.host_str()).filter(|host| !host.is_empty())
            }

            /// The port, if one is written, even if it is the scheme's default.
            ///
            /// # Errors
            ///
            /// If it is above 65535, which the syntax allows.
            #[inline]
            #[doc(alias = "port_to_u16", alias = "port_u16")]
            pub fn port(&'this self) -> Result<Option<u16>, Error> {
                if self.layout.has_name_alone() {
                    return Ok(None);
                }
                let port = self.authority().map_or(Ok(None), |it| it.port());
                port.map_err(|error| error.shifted(self.layout.scheme_end + 2))
            }

            /// The query's keys and values, decoded as an HTML form's: `+` is a space, a missing value is empty,
            /// and bytes that are not UTF-8 become U+FFFD. [`Query::pairs`] gives them exactly.
            #[inline]
            pub fn query_pairs(
                &'this self,
            ) -> impl DoubleEndedIterator<Item = (Cow<'text, str>, Cow<'text, str>)> + Clone + use<'text, S> {
                let pairs = self.query().unwrap_or_default().form_pairs();
                pairs.map(|(key, value)| (key.decode_utf8_lossy(), value.unwrap_or_default().decode_utf8_lossy()))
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
            #[doc(alias("strip_fragment"))]
            pub fn without_fragment(&'this self) -> $name<&'text str> {
                $name { text: &self.as_str()[..self.layout.query_end], layout: self.layout }
            }
        }

        impl<S: Storage> $name<S> {
            /// The caller knows that `reference` is one of this type.
            #[inline]
            pub(crate) fn of(reference: Reference<S>) -> Self {
                $name { text: reference.text, layout: reference.layout }
            }

            #[inline]
            pub(crate) fn view(&self) -> Reference<&str> {
                Reference { text: self.text.as_ref(), layout: self.layout }
            }
        }
    };
}

accessors!(Uri);
accessors!(UriRef);
accessors!(Iri);
accessors!(IriRef);

/// What joins the type that has a scheme to the type that need not.
macro_rules! pair {
    ($absolute:ident, $reference:ident, $charset:expr) => {
        impl $absolute {
            pub(crate) const CHARSET: Charset = $charset;
        }

        impl $reference {
            pub(crate) const CHARSET: Charset = $charset;
        }

        impl<'this, 'text, S: Lend<'this, 'text>> $absolute<S> {
            /// The scheme, without its colon.
            #[inline]
            pub fn scheme(&'this self) -> Scheme<'text> {
                Scheme(&self.as_str()[..self.layout.scheme_end - 1])
            }
        }

        impl<'this, 'text, S: Lend<'this, 'text>> $reference<S> {
            /// The scheme without its colon, or `None` in a relative reference.
            #[inline]
            pub fn scheme(&'this self) -> Option<Scheme<'text>> {
                self.layout.scheme(self.as_str()).map(Scheme)
            }
        }

        impl<S: Storage, T: Storage> PartialEq<$reference<T>> for $absolute<S> {
            fn eq(&self, other: &$reference<T>) -> bool {
                self.text.as_ref() == other.text.as_ref()
            }
        }

        impl<S: Storage, T: Storage> PartialEq<$absolute<T>> for $reference<S> {
            fn eq(&self, other: &$absolute<T>) -> bool {
                other == self
            }
        }

        /// Succeeds if the reference has a scheme.
        impl<S: Storage> TryFrom<$reference<S>> for $absolute<S> {
            type Error = Error;

            fn try_from(reference: $reference<S>) -> Result<Self, Error> {
                if reference.layout.scheme_end == 0 {
                    return Err(fast::scheme_fault(reference.text.as_ref()));
                }
                Ok($absolute { text: reference.text, layout: reference.layout })
            }
        }
    };
}

pair!(Uri, UriRef, Charset::Ascii);
pair!(Iri, IriRef, Charset::Unicode);

/// Conversions to a type that takes all the text that the other does.
macro_rules! widening {
    ($($from:ident => $to:ident),+; borrowed $($lender:ident => $view:ident),+) => {
        $(impl<S: Storage> From<$from<S>> for $to<S> {
            fn from(value: $from<S>) -> Self {
                $to { text: value.text, layout: value.layout }
            }
        })+

        $(impl<'a, S: Storage> From<&'a $lender<S>> for $view<&'a str> {
            #[inline]
            fn from(value: &'a $lender<S>) -> Self {
                $view::of(value.view())
            }
        })+
    };
}

widening!(
    Uri => UriRef, Uri => Iri, Uri => IriRef, UriRef => IriRef, Iri => IriRef;
    borrowed Uri => UriRef, UriRef => UriRef, Uri => IriRef, UriRef => IriRef, Iri => IriRef, IriRef => IriRef
);
