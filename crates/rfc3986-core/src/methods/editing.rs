//! Changing an owned value, for all four types.

use crate::ops::edit::authority::{Edit, edit, set_authority};
use crate::ops::edit::editor::{Editor, REMOVING_IS_SAFE};
use crate::ops::edit::fragment::set_fragment;
use crate::ops::edit::path::{append_path, pop_segment, push_segment, set_path, set_segment};
use crate::ops::edit::query::{append_pair, remove_key, retain, set_pair, set_query, sort_pairs};
use crate::ops::edit::scheme::set_scheme;
use crate::percent::Set;
use crate::{Authority, Encoded, Error, Iri, IriRef, PartText, Storage, Uri, UriRef};
use core::fmt::Display;

macro_rules! editing_methods {
    ($name:ident) => {
        impl $name {
            pub(crate) fn editor(&mut self) -> Editor<'_> {
                Editor { text: &mut self.text, layout: &mut self.layout, charset: Self::CHARSET }
            }
        }

        /// Editing. Text is encoded on the way in (see [`PartText`]), the other
        /// parts stay byte for byte, and a failed edit leaves the value as it was. The span of an
        /// error points into the argument.
        ///
        /// ```
        #[doc = concat!("let mut uri: rfc3986_core::", stringify!($name), " = \"http://ann:pw@example.org/a/b#top\".parse()?;")]
        /// uri.set_scheme("https")?;
        /// uri.remove_userinfo();
        /// uri.set_port(8443)?;
        /// uri.pop_segment();
        /// uri.push_segment("north/south")?;
        /// uri.append_query_pair("q", "a&b");
        /// uri.remove_fragment();
        /// assert!(uri.push_segment("..").is_err());
        /// assert_eq!(uri, "https://example.org:8443/a/north%2Fsouth?q=a%26b");
        /// # Ok::<(), rfc3986_core::Error>(())
        /// ```
        impl $name {
            /// Sets the scheme, given without its colon.
            ///
            /// # Errors
            ///
            /// If it is not a scheme; a scheme has no escapes.
            pub fn set_scheme(&mut self, scheme: &str) -> Result<(), Error> {
                set_scheme(self.editor(), Some(scheme))
            }
        }

        impl $name {
            /// Sets user information, host and port at once.
            ///
            /// # Errors
            ///
            /// If there is a path that does not start with `/`, as in `mailto:a`.
            pub fn set_authority(&mut self, authority: Authority<'_>) -> Result<(), Error> {
                set_authority(self.editor(), Some(authority.as_str()))
            }

            /// Removes `//` and all of the authority. A path that starts with `//` becomes `/.//`.
            pub fn remove_authority(&mut self) {
                set_authority(self.editor(), None).expect(REMOVING_IS_SAFE);
            }

            /// Sets the user and keeps any password.
            ///
            /// # Errors
            ///
            /// If there is no host.
            #[doc(alias("set_username"))]
            pub fn set_user<'t>(&mut self, user: impl Into<PartText<'t>>) -> Result<(), Error> {
                edit(self.editor(), Edit::User(user.into()))
            }

            /// Sets the password and keeps any user.
            ///
            /// # Errors
            ///
            /// If there is no host.
            pub fn set_password<'t>(
                &mut self,
                password: impl Into<PartText<'t>>,
            ) -> Result<(), Error> {
                edit(self.editor(), Edit::Password(Some(password.into())))
            }

            /// Removes the password and keeps the user.
            pub fn remove_password(&mut self) {
                edit(self.editor(), Edit::Password(None)).expect(REMOVING_IS_SAFE);
            }

            /// Removes the user and the password.
            pub fn remove_userinfo(&mut self) {
                edit(self.editor(), Edit::NoUserinfo).expect(REMOVING_IS_SAFE);
            }

            /// Sets the host from a name, a [`Host`](crate::Host) or an IP address. An IRI keeps a
            /// Unicode name. A URI converts it, with `idna`.
            ///
            /// # Errors
            ///
            /// If it is not a host: `example.org:80` is refused, since encoding the colon would name no
            /// server. Also if there is a path that does not start with `/`, as in `mailto:a`.
            #[doc(alias("set_ip_host"))]
            pub fn set_host(&mut self, host: impl Display) -> Result<(), Error> {
                edit(self.editor(), Edit::Host(&host))
            }

            /// Sets the port.
            ///
            /// # Errors
            ///
            /// If there is no host.
            pub fn set_port(&mut self, port: u16) -> Result<(), Error> {
                edit(self.editor(), Edit::Port(Some(port)))
            }

            /// Removes the port and its colon.
            pub fn remove_port(&mut self) {
                edit(self.editor(), Edit::Port(None)).expect(REMOVING_IS_SAFE);
            }
        }

        impl $name {
            /// Sets the whole path, in which `/` and dot segments keep their meaning: for text from a
            /// stranger, use [`append_path`](Self::append_path). A `%` in a string is encoded: to keep escapes,
            /// pass a [`Path`](crate::Path). A path that would read as an
            /// authority or scheme gets `/.` or `./` in front.
            ///
            /// # Errors
            ///
            /// If there is an authority and the path is neither empty nor absolute.
            pub fn set_path<'t>(&mut self, path: impl Into<PartText<'t>>) -> Result<(), Error> {
                set_path(self.editor(), &path.into().encode(Set::Path, Self::CHARSET))
            }

            /// Adds one segment. It takes the place of a final empty one, so `/a` and `/a/` both give
            /// `/a/b`.
            ///
            /// # Errors
            ///
            /// If it is `.` or `..`, which no encoding keeps from climbing.
            #[doc(alias("path_segments_mut"))]
            pub fn push_segment<'t>(&mut self, segment: impl Into<PartText<'t>>) -> Result<(), Error> {
                push_segment(self.editor(), &segment.into())
            }

            /// Adds the `/`-separated segments of `path` under this one, with one slash between the
            /// two however either is written. Unlike resolution, it keeps the last segment, the query
            /// and the fragment, and cannot leave the base.
            ///
            /// ```
            #[doc = concat!("let mut uri: rfc3986_core::", stringify!($name), " = \"https://example.org/api/v1?key=1\".parse()?;")]
            /// uri.append_path("/users/a b")?;
            /// assert!(uri.append_path("../admin").is_err());
            /// assert_eq!(uri, "https://example.org/api/v1/users/a%20b?key=1");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If a segment is `.` or `..`.
            pub fn append_path<'t>(&mut self, path: impl Into<PartText<'t>>) -> Result<(), Error> {
                append_path(self.editor(), &path.into())
            }

            /// Replaces one of [`Path::segments`](crate::Path::segments), counted from 0.
            ///
            /// ```
            #[doc = concat!("let mut uri: rfc3986_core::", stringify!($name), " = \"https://example.org/en/tides\".parse()?;")]
            /// uri.set_segment(0, "de")?;
            /// assert_eq!(uri, "https://example.org/de/tides");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If there is no such segment, or the new one is `.` or `..`.
            pub fn set_segment<'t>(&mut self, index: usize, segment: impl Into<PartText<'t>>) -> Result<(), Error> {
                set_segment(self.editor(), index, &segment.into())
            }

            /// Removes the last segment and the slash before it, but never a leading slash. Tells
            /// whether there was anything to remove.
            pub fn pop_segment(&mut self) -> bool {
                pop_segment(self.editor())
            }
        }

        /// Editing the query. Keys match by their decoded value, whether a `+` is read as a plus or a space.
        ///
        /// ```
        #[doc = concat!("let mut uri: rfc3986_core::", stringify!($name), " = \"demo:a?page=1&q=a+%7e&utm_id=x&page=9#top\".parse()?;")]
        /// uri.set_query_pair("page", "2");
        /// uri.retain_query_pairs(|key, _| !key.decode().starts_with(b"utm_"));
        /// assert_eq!(uri, "demo:a?page=2&q=a+%7e#top");
        /// assert_eq!(uri.without_query(), "demo:a#top");
        /// uri.remove_query_key("page");
        /// assert_eq!(uri, "demo:a?q=a+%7e#top");
        /// # Ok::<(), rfc3986_core::Error>(())
        /// ```
        impl $name {
            /// Sets the whole query, in which `&` and `=` keep their meaning: for text from a
            /// stranger, use [`append_query_pair`](Self::append_query_pair).
            pub fn set_query<'t>(&mut self, query: impl Into<PartText<'t>>) {
                set_query(self.editor(), Some(&query.into().encode(Set::Query, Self::CHARSET)));
            }

            /// Adds `key=value` to the query.
            #[doc(alias("query_pairs_mut", "append_pair"))]
            pub fn append_query_pair<'t>(&mut self, key: impl Into<PartText<'t>>, value: impl Into<PartText<'t>>) {
                append_pair(self.editor(), &key.into(), Some(&value.into()));
            }

            /// Adds a key without a value to the query.
            pub fn append_query_key<'t>(&mut self, key: impl Into<PartText<'t>>) {
                append_pair(self.editor(), &key.into(), None);
            }

            /// Gives `key` this one value. Its first pair keeps its place and any others go; if it has
            /// none, one is added at the end.
            pub fn set_query_pair<'t>(&mut self, key: impl Into<PartText<'t>>, value: impl Into<PartText<'t>>) {
                set_pair(self.editor(), &key.into(), &value.into());
            }

            /// Removes every pair with this key, and the `?` along with the last pair.
            pub fn remove_query_key<'t>(&mut self, key: impl Into<PartText<'t>>) {
                remove_key(self.editor(), &key.into());
            }

            /// Keeps the [pairs](crate::Query::pairs) that `keep` accepts. The `?` goes along with the last.
            pub fn retain_query_pairs(&mut self, keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool) {
                retain(self.editor(), keep);
            }

            /// Sorts the pairs by the bytes of their decoded keys, as for a cache key or a signature. Pairs
            /// with the same key keep their order, and each keeps its text. The gap in `&&` goes last.
            ///
            /// ```
            #[doc = concat!("let mut uri: rfc3986_core::", stringify!($name), " = \"demo:a?b=2&a=9&b=1&%61=+\".parse()?;")]
            /// uri.sort_query_pairs();
            /// assert_eq!(uri, "demo:a?a=9&%61=+&b=2&b=1");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[inline]
            pub fn sort_query_pairs(&mut self) {
                sort_pairs(self.editor());
            }

            /// Removes the query and its `?`.
            pub fn remove_query(&mut self) {
                set_query(self.editor(), None);
            }
        }

        impl<S: Storage> $name<S> {
            /// A copy without the query. The fragment stays.
            #[must_use]
            pub fn without_query(&self) -> $name {
                let mut copy = self.as_borrowed().into_owned();
                copy.remove_query();
                copy
            }
        }

        impl $name {
            /// Sets the fragment.
            #[doc(alias("with_fragment"))]
            pub fn set_fragment<'t>(&mut self, fragment: impl Into<PartText<'t>>) {
                set_fragment(self.editor(), Some(&fragment.into()));
            }

            /// Removes the fragment and its `#`.
            pub fn remove_fragment(&mut self) {
                set_fragment(self.editor(), None);
            }
        }
    };
}

editing_methods!(Uri);
editing_methods!(UriRef);
editing_methods!(Iri);
editing_methods!(IriRef);

impl UriRef {
    /// Removes the scheme. A path whose first segment has a colon gets `./` in front.
    ///
    /// ```
    /// let mut reference: rfc3986_core::UriRef = "urn:example:a".parse()?;
    /// reference.remove_scheme();
    /// assert_eq!(reference, "./example:a");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn remove_scheme(&mut self) {
        set_scheme(self.editor(), None).expect(REMOVING_IS_SAFE);
    }
}

impl IriRef {
    /// Removes the scheme. A path whose first segment has a colon gets `./` in front.
    ///
    /// ```
    /// let mut reference: rfc3986_core::IriRef = "urn:example:a".parse()?;
    /// reference.remove_scheme();
    /// assert_eq!(reference, "./example:a");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn remove_scheme(&mut self) {
        set_scheme(self.editor(), None).expect(REMOVING_IS_SAFE);
    }
}
