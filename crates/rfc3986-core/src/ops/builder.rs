//! Building a reference from its parts, in any order.

use crate::ops::edit::authority::{checked_host, join_authority};
use crate::ops::edit::path::{append, encode_segment};
use crate::ops::edit::query::encode_pair;
use crate::parse::layout::Charset::Ascii;
use crate::parse::layout::Components;
use crate::percent::Set;
use crate::{Authority, Error, PartText, Scheme, Storage, Uri, UriRef};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

/// Builds a [`Uri`] or [`UriRef`]. Each method works as the editing method of the like name does;
/// the first error is kept for `build`. For an IRI, call [`to_iri`](Uri::to_iri) on the result.
///
/// ```
/// let uri = rfc3986_core::Uri::builder()
///     .scheme("https")
///     .host("example.org")
///     .segment("tide tables")
///     .query_pair("pier", "north & south")
///     .build()?;
/// assert_eq!(uri, "https://example.org/tide%20tables?pier=north%20%26%20south");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct UriBuilder {
    scheme: Option<String>,
    user: Option<String>,
    password: Option<String>,
    host: Option<String>,
    port: Option<String>,
    path: String,
    segments: Vec<String>,
    query: Option<String>,
    fragment: Option<String>,
    error: Option<Error>,
}

impl Uri {
    /// Starts a [`UriBuilder`] with no parts.
    pub fn builder() -> UriBuilder {
        UriBuilder::default()
    }
}

impl UriRef {
    /// Starts a [`UriBuilder`] with no parts; finish with [`build_ref`](UriBuilder::build_ref).
    pub fn builder() -> UriBuilder {
        UriBuilder::default()
    }
}

impl<S: Storage> Uri<S> {
    /// A [`UriBuilder`] that starts with this URI's parts, as written.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("http://example.org/a%20b?c")?;
    /// assert_eq!(uri.to_builder().scheme("https").segment("d").build()?, "https://example.org/a%20b/d?c");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn to_builder(&self) -> UriBuilder {
        UriRef::from(self).to_builder()
    }
}

impl<S: Storage> UriRef<S> {
    /// A [`UriBuilder`] that starts with this reference's parts, as written.
    pub fn to_builder(&self) -> UriBuilder {
        let parts = self.layout.split(self.text.as_ref());
        let authority = parts.authority.map(Authority::new);
        let userinfo = authority.and_then(|it| it.userinfo());
        UriBuilder {
            scheme: parts.scheme.map(String::from),
            user: userinfo.map(|it| it.user().to_string()),
            password: userinfo.and_then(|it| it.password()).map(|it| it.to_string()),
            host: authority.map(|it| it.host_str().into()),
            port: authority.and_then(|it| it.port_str()).map(String::from),
            path: parts.path.into(),
            query: parts.query.map(String::from),
            fragment: parts.fragment.map(String::from),
            ..UriBuilder::default()
        }
    }
}

impl UriBuilder {
    fn check(&mut self, part: Result<String, Error>) -> Option<String> {
        part.map_err(|error| self.error.get_or_insert(error)).ok()
    }

    /// Sets the scheme, given without its colon.
    pub fn scheme(mut self, scheme: &str) -> Self {
        self.scheme = self.check(Scheme::parse(scheme).map(|scheme| scheme.to_string()));
        self
    }

    /// Sets the user.
    pub fn user<'t>(mut self, user: impl Into<PartText<'t>>) -> Self {
        self.user = Some(user.into().encode(Set::User, Ascii));
        self
    }

    /// Sets the password.
    pub fn password<'t>(mut self, password: impl Into<PartText<'t>>) -> Self {
        self.password = Some(password.into().encode(Set::Password, Ascii));
        self
    }

    /// Sets the host from a name, a [`Host`](crate::Host) or an IP address.
    pub fn host(mut self, host: impl Display) -> Self {
        self.host = self.check(checked_host(&host, Ascii));
        self
    }

    /// Sets the port.
    pub fn port(mut self, port: u16) -> Self {
        self.port = Some(port.to_string());
        self
    }

    /// Sets the path, to which any [`segment`](Self::segment)s are added.
    pub fn path<'t>(mut self, path: impl Into<PartText<'t>>) -> Self {
        self.path = path.into().encode(Set::Path, Ascii);
        self
    }

    /// Adds one segment to the path. `.` and `..` are errors.
    pub fn segment<'t>(mut self, segment: impl Into<PartText<'t>>) -> Self {
        let segment = self.check(encode_segment(&segment.into(), Ascii));
        self.segments.extend(segment);
        self
    }

    /// Sets the whole query.
    pub fn query<'t>(mut self, query: impl Into<PartText<'t>>) -> Self {
        self.query = Some(query.into().encode(Set::Query, Ascii));
        self
    }

    /// Adds `key=value` to the query.
    pub fn query_pair<'t>(
        mut self,
        key: impl Into<PartText<'t>>,
        value: impl Into<PartText<'t>>,
    ) -> Self {
        let query = self.query.get_or_insert_default();
        if !query.is_empty() {
            query.push('&');
        }
        query.push_str(&encode_pair(&key.into(), Some(&value.into()), Ascii));
        self
    }

    /// Sets the fragment.
    pub fn fragment<'t>(mut self, fragment: impl Into<PartText<'t>>) -> Self {
        self.fragment = Some(fragment.into().encode(Set::Fragment, Ascii));
        self
    }

    /// Builds a URI.
    ///
    /// # Errors
    ///
    /// If there is no scheme, and in every case in which [`build_ref`](Self::build_ref) fails.
    pub fn build(self) -> Result<Uri, Error> {
        self.build_ref()?.try_into()
    }

    /// Builds a reference, which needs no scheme.
    ///
    /// ```
    /// let reference = rfc3986_core::UriRef::builder().path("a:b").fragment("c").build_ref()?;
    /// assert_eq!(reference, "./a:b#c");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a scheme, host or segment was refused, a user or port has no host, or a host is followed
    /// by a path that does not start with `/`.
    pub fn build_ref(self) -> Result<UriRef, Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        let authority = join_authority(
            self.user.as_deref(),
            self.password.as_deref(),
            self.host.as_deref(),
            self.port.as_deref(),
        )?;
        let mut reference = Components {
            scheme: self.scheme.as_deref(),
            authority: authority.as_deref(),
            path: &self.path,
            ..Components::default()
        }
        .join()
        .map(UriRef::of)?;
        for segment in &self.segments {
            append(reference.editor(), segment);
        }
        let head = reference.layout.split(&reference.text);
        Components { query: self.query.as_deref(), fragment: self.fragment.as_deref(), ..head }
            .join()
            .map(UriRef::of)
    }
}

/// Shows what would be built, and so masks its secrets.
impl fmt::Debug for UriBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("UriBuilder").field(&self.clone().build_ref()).finish()
    }
}
