//! Showing, normalising and comparing, for all four types.

use crate::ops::normalize::{is_equivalent, normalize_in};
use crate::{Iri, IriRef, Lend, Shown, Storage, Uri, UriRef};
use alloc::string::ToString;
use core::fmt;

macro_rules! reading_methods {
    ($name:ident, $reference:ident) => {
        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// Displays with `***` for each [secret](crate::mask_secrets#what-is-secret), as for a log. See [`Shown`].
            #[inline]
            pub fn masked(&'this self) -> Shown<'text> {
                Shown::new(IriRef { text: self.as_str(), layout: self.layout })
            }

            /// Displays with `***` for the user too. See [`Shown::masked_userinfo`].
            pub fn masked_userinfo(&'this self) -> Shown<'text> {
                self.masked().masked_userinfo()
            }

            /// Displays with non-ASCII text decoded, and secrets masked. See [`Shown::readable`].
            pub fn readable(&'this self) -> Shown<'text> {
                Shown::new(IriRef { text: self.as_str(), layout: self.layout }).readable()
            }
        }

        impl<S: Storage> fmt::Debug for $name<S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({:?})", stringify!($name), self.as_borrowed().masked().to_string())
            }
        }

        impl<S: Storage> $name<S> {
            /// The canonical spelling by RFC 3986, section 6.2.2: scheme and host in lower case, escapes
            /// in upper case, unreserved characters decoded, dot segments removed, and no empty port. An
            /// IRI also has its escapes decoded as by [`Uri::to_iri`], but is not put into NFC.
            ///
            /// A default port stays: see [`Uri::normalize_for_scheme`]. So do the dots in the path of an opaque
            /// URI, such as `data:` or `jar:`.
            ///
            /// It is idempotent, and an escaped dot counts as a dot. A relative path keeps the dot
            /// segments that some base needs: leading `..`, `./` before a colon, and a `..` that
            /// cancels the first name (`a/../b`), which matters to a base such as `demo:x`.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"HTTP://Example.ORG:/a/%2e%2E/%7eb%2f\")?;")]
            /// assert_eq!(uri.normalize(), "http://example.org/~b%2F");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            #[inline]
            pub fn normalize(&self) -> $name {
                $name::of(normalize_in(self.view(), $name::CHARSET))
            }

            /// Whether both have the same [`normalize`](Self::normalize)d form. Allocates nothing.
            /// A character of an IRI counts as its escapes.
            ///
            /// ```
            #[doc = concat!("use rfc3986_core::", stringify!($name), ";")]
            ///
            #[doc = concat!("let uri = ", stringify!($name), "::parse(\"http://example.org/~a\")?;")]
            #[doc = concat!("assert!(uri.is_equivalent(&", stringify!($name), "::parse(\"HTTP://example.org/./%7Ea\")?));")]
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            pub fn is_equivalent<'r>(&self, other: impl Into<$reference<&'r str>>) -> bool {
                is_equivalent(self.view(), other.into().view())
            }

            /// A copy whose host is in the `xn--` form that DNS needs, if it has characters outside
            /// ASCII or their escapes. Nothing else changes.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"https://b%C3%BCcher.example/a\")?;")]
            /// assert_eq!(uri.with_ascii_host()?, "https://xn--bcher-kva.example/a");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If the host is not UTF-8, or IDNA has no ASCII form for it.
            #[cfg(feature = "idna")]
            pub fn with_ascii_host(&self) -> Result<$name, crate::Error> {
                crate::ops::idn::with_ascii_host(self.view()).map($name::of)
            }

            /// Like [`is_equivalent`](Self::is_equivalent), but a host in Unicode is the same as its
            /// `xn--` form. A host that has no such form is compared as it is.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"https://xn--bcher-kva.example/\")?;")]
            /// assert!(uri.is_equivalent_by_idna(rfc3986_core::Iri::parse("https://Bücher.example/")?));
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[cfg(feature = "idna")]
            pub fn is_equivalent_by_idna<'r>(&self, other: impl Into<IriRef<&'r str>>) -> bool {
                let (ours, theirs) = (IriRef::of(self.view()), other.into());
                match (ours.with_ascii_host(), theirs.with_ascii_host()) {
                    (Ok(ours), Ok(theirs)) => ours.is_equivalent(&theirs),
                    _ => ours.is_equivalent(theirs),
                }
            }
        }
    };
}

reading_methods!(Uri, UriRef);
reading_methods!(UriRef, UriRef);
reading_methods!(Iri, IriRef);
reading_methods!(IriRef, IriRef);
