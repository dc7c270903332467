//! What needs a scheme, and so is for `Uri` and `Iri` alone.

use crate::ops::connect::{host_and_port, origin};
use crate::ops::for_scheme::normalize_for_scheme;
use crate::ops::join::join;
use crate::ops::relativize::relativize;
use crate::ops::resolve::{resolve, resolved};
use crate::{Error, Iri, IriRef, Lend, Origin, Storage, Uri, UriRef};
use alloc::borrow::Cow;
use alloc::string::String;

macro_rules! absolute_methods {
    ($name:ident, $reference:ident) => {
        impl<S: Storage> $name<S> {
            /// Where an `href` or a `Location` leads from here. Spaces around it go, as do tabs and line
            /// breaks in it, and what must be encoded is encoded. Brackets and quotes are part of it.
            ///
            /// ```
            #[doc = concat!("let page = rfc3986_core::", stringify!($name), "::parse(\"https://example.org/charts/north.html\")?;")]
            /// assert_eq!(page.join(" ../tide tables?pier=[2]\n")?, "https://example.org/tide%20tables?pier=%5B2%5D");
            /// assert!(page.join(r"\\example.net\a").is_err());
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If `link` is a relative path and this has no hierarchy, as `urn:a` and `localhost:8080` have
            /// none. If its authority is wrong, it is a Windows path, or a browser would find a host in it where
            /// the RFC finds none: after backslashes, or after the wrong number of slashes. The span is in `link`.
            #[inline]
            pub fn join(&self, link: &str) -> Result<$name, Error> {
                join(self.view(), link, $name::CHARSET).map($name::of)
            }

            /// Where the link `reference` leads from here, by the strict rules of RFC 3986, section 5.2.
            ///
            /// The base's fragment is ignored. A path that starts with `//` where there is no authority is
            /// written `/.//`, since it would otherwise read as one. The path of an opaque URI such as `data:…`
            /// keeps its dots. For text that has not been parsed, use [`join`](Self::join).
            ///
            /// ```
            #[doc = concat!("use rfc3986_core::{", stringify!($name), ", ", stringify!($reference), "};")]
            ///
            #[doc = concat!("let base = ", stringify!($name), "::parse(\"https://example.org/charts/north.html\")?;")]
            #[doc = concat!("assert_eq!(base.resolve(", stringify!($reference), "::parse(\"../tides?pier=2\")?), \"https://example.org/tides?pier=2\");")]
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[inline]
            #[doc(alias("resolve_against"))]
            pub fn resolve<'r>(&self, reference: impl Into<$reference<&'r str>>) -> $name {
                $name::of(resolved(self.view(), reference.into().view()))
            }

            /// Like [`resolve`](Self::resolve), but replaces the content of `buffer`, so that a loop over
            /// many links need not allocate.
            ///
            /// ```
            #[doc = concat!("use rfc3986_core::{", stringify!($name), ", ", stringify!($reference), "};")]
            ///
            #[doc = concat!("let base = ", stringify!($name), "::parse(\"https://example.org/a/\")?;")]
            /// let mut buffer = String::new();
            /// for link in ["b", "./b"] {
            #[doc = concat!("    assert_eq!(base.resolve_into(", stringify!($reference), "::parse(link)?, &mut buffer), \"https://example.org/a/b\");")]
            /// }
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[inline]
            pub fn resolve_into<'r, 'b>(
                &self,
                reference: impl Into<$reference<&'r str>>,
                buffer: &'b mut String,
            ) -> $name<&'b str> {
                buffer.clear();
                let layout = resolve(self.view(), reference.into().view(), buffer);
                $name { text: buffer, layout }
            }
        }

        impl<S: Storage> $name<S> {
            /// A short reference that [`resolve`](Self::resolve)s against this base to `target`.
            ///
            /// It takes the first of these that leads back and is no longer than `target`: a bare fragment
            /// or query, a relative path, an absolute path, `//authority…`, and `target` itself. A relative
            /// path comes before a shorter absolute one because it survives moving the whole tree. Text is
            /// compared as written, so normalise both first if spelling should not matter. A target with
            /// dot segments generally comes back without them, as from any resolution.
            ///
            /// ```
            #[doc = concat!("use rfc3986_core::", stringify!($name), ";")]
            ///
            #[doc = concat!("let base = ", stringify!($name), "::parse(\"https://example.org/charts/index.html\")?;")]
            #[doc = concat!("let target = ", stringify!($name), "::parse(\"https://example.org/tides/today.html\")?;")]
            /// assert_eq!(base.relativize(&target), "../tides/today.html");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[doc(alias("make_relative"))]
            pub fn relativize<T: Storage>(&self, target: &$name<T>) -> $reference {
                $reference::of(relativize(self.view(), target.view()))
            }
        }

        impl<S: Storage> $name<S> {
            /// Does what [`normalize`](Self::normalize) does, and writes an IPv6 address and a port in
            /// their shortest form. Then it applies RFC 3986, section 6.2.3, to the schemes that
            /// [`Scheme::default_port`](crate::Scheme::default_port) knows: the default port goes, and an empty path becomes `/`.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"HTTPS://example.org:443?a\")?;")]
            /// assert_eq!(uri.normalize_for_scheme(), "https://example.org/?a");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            #[inline]
            pub fn normalize_for_scheme(&self) -> $name {
                $name::of(normalize_for_scheme(self.view(), $name::CHARSET, None))
            }

            /// Like [`normalize_for_scheme`](Self::normalize_for_scheme), for a scheme whose port you know.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"spartan://example.org:300\")?;")]
            /// assert_eq!(uri.normalize_with_default_port(300), "spartan://example.org/");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            pub fn normalize_with_default_port(&self, default_port: u16) -> $name {
                $name::of(normalize_for_scheme(self.view(), $name::CHARSET, Some(default_port)))
            }
        }

        impl<S: Storage> $name<S> {
            /// The [`Origin`]. It is `None` where there is no host, or neither a port that fits 16
            /// bits nor a [default](crate::Scheme::default_port). RFC 6454 has such a URI share its
            /// origin with no other, so do not take two `None`s for the same origin.
            #[inline]
            pub fn origin(&self) -> Option<Origin> {
                origin(Iri::of(self.view()))
            }
        }

        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// Where to connect: the host, decoded and without brackets, and the port or else the
            /// scheme's [default](crate::Scheme::default_port). A Unicode name stays in Unicode.
            ///
            /// ```
            /// use std::net::ToSocketAddrs;
            ///
            #[doc = concat!("let (host, port) = rfc3986_core::", stringify!($name), "::parse(\"https://[::1]/a\")?.host_and_port()?;")]
            /// assert_eq!((&*host, port).to_socket_addrs()?.next(), Some("[::1]:443".parse()?));
            /// # Ok::<(), Box<dyn std::error::Error>>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If there is no host or a list of them, the host does not decode to plain text, or the
            /// port is unknown or above 65535.
            #[doc(alias("port_or_known_default", "socket_addrs"))]
            #[inline]
            pub fn host_and_port(&'this self) -> Result<(Cow<'text, str>, u16), Error> {
                host_and_port(Iri { text: self.as_str(), layout: self.layout })
            }
        }
    };
}

absolute_methods!(Uri, UriRef);
absolute_methods!(Iri, IriRef);

impl<'this, 'text, S: Lend<'this, 'text>> Uri<S> {
    /// What follows the method in an HTTP request line: the path, or `/` for none, and the query. If the
    /// path does not start with `/`, as in `urn:a`, this gives the scheme too, which HTTP calls the
    /// absolute form.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("https://ann@example.org?pier=2#top")?;
    /// assert_eq!(format!("GET {} HTTP/1.1", uri.request_target()), "GET /?pier=2 HTTP/1.1");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn request_target(&'this self) -> Cow<'text, str> {
        let whole = self.without_fragment().text;
        let target = &whole[self.layout.path_start..];
        match self.path() {
            path if path.is_absolute() => target.into(),
            path if path.is_empty() => (String::from("/") + target).into(),
            _ => whole.into(),
        }
    }
}
