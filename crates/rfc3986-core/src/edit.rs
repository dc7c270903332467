//! Changing an owned value. Every edit checks first and writes last, so a failed one changes nothing.

use crate::grammar::Class;
use crate::layout::{Components, Layout};
use crate::lenient::ascii_host;
use crate::percent::{self, Set};
use crate::{Authority, Encoded, Error, ErrorKind, Path, Query, Scheme, Uri, UriRef};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display};
use core::net::Ipv6Addr;

/// Text on its way into a URI. Strings and bytes are raw: all that could act as a delimiter is
/// encoded, `%` included. [`Encoded`], [`Path`] and [`Query`] keep their escapes.
///
/// ```
/// use rfc3986_core::{Encoded, Uri};
///
/// let mut uri: Uri = "demo:a".parse()?;
/// uri.set_fragment("50%20");
/// assert_eq!(uri, "demo:a#50%2520");
/// uri.set_fragment(Encoded::parse("50%20")?);
/// assert_eq!(uri, "demo:a#50%20");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone)]
pub struct PartText<'a> {
    bytes: Cow<'a, [u8]>,
    is_encoded: bool,
}

impl PartText<'_> {
    pub(crate) fn encode(&self, set: Set) -> String {
        if !self.is_encoded {
            return percent::encode(&self.bytes, set).into_owned();
        }
        let mut encoded = String::new();
        percent::push_repaired(&mut encoded, &self.bytes, set.class());
        encoded
    }

    pub(crate) fn encode_segment(&self) -> Result<String, Error> {
        let segment = self.encode(Set::Segment);
        match *percent::decode(&segment) {
            [b'.'] | [b'.', b'.'] => Err(Error::new(ErrorKind::DotSegment, 0..self.bytes.len())),
            _ => Ok(segment),
        }
    }
}

/// Shows nothing, since this may be a password.
impl fmt::Debug for PartText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PartText").finish_non_exhaustive()
    }
}

impl<'a> From<&'a [u8]> for PartText<'a> {
    fn from(raw: &'a [u8]) -> Self {
        PartText { bytes: Cow::Borrowed(raw), is_encoded: false }
    }
}

impl<'a> From<&'a str> for PartText<'a> {
    fn from(raw: &'a str) -> Self {
        raw.as_bytes().into()
    }
}

impl<'a> From<&'a String> for PartText<'a> {
    fn from(raw: &'a String) -> Self {
        raw.as_bytes().into()
    }
}

impl From<String> for PartText<'_> {
    fn from(raw: String) -> Self {
        PartText { bytes: Cow::Owned(raw.into_bytes()), is_encoded: false }
    }
}

impl<'a> From<Encoded<'a>> for PartText<'a> {
    fn from(text: Encoded<'a>) -> Self {
        if text.plus_is_space {
            PartText { bytes: text.decode(), is_encoded: false }
        } else {
            PartText { bytes: Cow::Borrowed(text.as_str().as_bytes()), is_encoded: true }
        }
    }
}

impl<'a> From<Path<'a>> for PartText<'a> {
    fn from(path: Path<'a>) -> Self {
        path.as_encoded().into()
    }
}

impl<'a> From<Query<'a>> for PartText<'a> {
    fn from(query: Query<'a>) -> Self {
        query.as_encoded().into()
    }
}

pub(crate) fn checked_host(host: &dyn Display) -> Result<String, Error> {
    let host = host.to_string();
    if host.parse::<Ipv6Addr>().is_ok() {
        return Ok(format!("[{host}]"));
    }
    ascii_host(&host).map(Cow::into_owned)
}

pub(crate) fn join_authority(
    user: Option<&str>,
    password: Option<&str>,
    host: Option<&str>,
    port: Option<&str>,
) -> Result<Option<String>, Error> {
    let Some(host) = host else {
        let is_bare = user.is_none() && password.is_none() && port.is_none();
        return if is_bare { Ok(None) } else { Err(Error::new(ErrorKind::MissingHost, 0..0)) };
    };
    let mut authority = String::from(user.unwrap_or(""));
    authority.extend(password.into_iter().flat_map(|password| [":", password]));
    authority.extend(user.or(password).map(|_| "@"));
    authority.push_str(host);
    authority.extend(port.into_iter().flat_map(|port| [":", port]));
    Ok(Some(authority))
}

pub(crate) fn encode_pair(key: &PartText<'_>, value: Option<&PartText<'_>>) -> String {
    let mut pair = key.encode(Set::QueryPair);
    if let Some(value) = value {
        pair.extend(["=", &value.encode(Set::QueryPair)]);
    }
    pair
}

/// One part of the authority, and its new text.
enum AuthorityEdit<'a> {
    User(&'a str),
    Password(Option<&'a str>),
    NoUserinfo,
    Host(&'a str),
    Port(Option<&'a str>),
}

/// The inside of either identifier type.
struct Editor<'a> {
    text: &'a mut String,
    layout: &'a mut Layout,
}

impl Editor<'_> {
    fn parts(&self) -> Components<'_> {
        self.layout.split(self.text)
    }

    fn store(&mut self, edited: UriRef) {
        (*self.text, *self.layout) = (edited.text, edited.layout);
    }

    fn set_scheme(mut self, scheme: Option<&str>) -> Result<(), Error> {
        self.store(Components { scheme, ..self.parts() }.join()?);
        Ok(())
    }

    fn set_authority(mut self, authority: Option<&str>) -> Result<(), Error> {
        self.store(Components { authority, ..self.parts() }.join()?);
        Ok(())
    }

    fn edit_authority(self, edit: AuthorityEdit<'_>) -> Result<(), Error> {
        let old = self.parts().authority.map(Authority);
        let userinfo = old.and_then(|old| old.userinfo());
        let mut user = userinfo.map(|userinfo| userinfo.user().as_str());
        let mut password =
            userinfo.and_then(|userinfo| userinfo.password()).map(|text| text.as_str());
        let mut host = old.map(|old| old.host_str());
        let mut port = old.and_then(|old| old.port_str());
        match edit {
            AuthorityEdit::User(new) => user = Some(new),
            AuthorityEdit::Password(new) => password = new,
            AuthorityEdit::NoUserinfo => (user, password) = (None, None),
            AuthorityEdit::Host(new) => host = Some(new),
            AuthorityEdit::Port(new) => port = new,
        }
        let authority = join_authority(user, password, host, port)?;
        self.set_authority(authority.as_deref())
    }

    fn set_path(mut self, path: &str) -> Result<(), Error> {
        self.store(Components { path, ..self.parts() }.join()?);
        Ok(())
    }

    /// Replaces the path from offset `start` of the text on.
    fn splice_path(self, start: usize, new: &str) {
        let query_len = self.layout.query_end - self.layout.path_end;
        self.text.replace_range(start..self.layout.path_end, new);
        self.layout.path_end = start + new.len();
        self.layout.query_end = self.layout.path_end + query_len;
    }

    fn push_segment(self, segment: &PartText<'_>) -> Result<(), Error> {
        let mut segment = segment.encode_segment()?;
        let (path, end) = (self.parts().path, self.layout.path_end);
        if end == 0 {
            let with_colons = core::mem::take(&mut segment);
            percent::push_repaired(&mut segment, with_colons.as_bytes(), Class::SEGMENT_NC);
        } else if !path.ends_with('/') && (!path.is_empty() || self.layout.has_authority()) {
            segment.insert(0, '/');
        }
        self.splice_path(end, &segment);
        Ok(())
    }

    fn pop_segment(self) -> bool {
        let path = self.parts().path;
        let kept = path.rfind('/').map_or(0, |slash| slash.max(1));
        let (is_shorter, start) = (kept < path.len(), self.layout.path_start + kept);
        self.splice_path(start, "");
        is_shorter
    }

    /// Replaces the query from offset `start` of the text on.
    fn splice_query(self, start: usize, delimiter: &str, new: &str) {
        self.text.replace_range(start..self.layout.query_end, &[delimiter, new].concat());
        self.layout.query_end = start + delimiter.len() + new.len();
    }

    fn append_to_query(self, pair: &str) {
        let delimiter = match self.parts().query {
            None => "?",
            Some("") => "",
            Some(_) => "&",
        };
        let end = self.layout.query_end;
        self.splice_query(end, delimiter, pair);
    }
}

const REMOVING_IS_SAFE: &str = "removing a part leaves a valid reference";

macro_rules! editing {
    ($name:ident) => {
        /// Editing. Text is encoded on the way in (see [`PartText`]), and a failed edit leaves the
        /// value as it was. The span of an error points into the argument.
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
            fn editor(&mut self) -> Editor<'_> {
                Editor { text: &mut self.text, layout: &mut self.layout }
            }

            /// Sets the scheme, given without its colon.
            ///
            /// # Errors
            ///
            /// If it is not a scheme; a scheme has no escapes.
            pub fn set_scheme(&mut self, scheme: &str) -> Result<(), Error> {
                self.editor().set_scheme(Some(Scheme::parse(scheme)?.as_str()))
            }

            /// Sets user information, host and port at once.
            ///
            /// # Errors
            ///
            /// If the path is rootless, as in `mailto:a`.
            pub fn set_authority(&mut self, authority: Authority<'_>) -> Result<(), Error> {
                self.editor().set_authority(Some(authority.as_str()))
            }

            /// Removes `//` and all of the authority. A path that starts with `//` becomes `/.//`.
            pub fn remove_authority(&mut self) {
                self.editor().set_authority(None).expect(REMOVING_IS_SAFE);
            }

            /// Sets the user and keeps any password.
            ///
            /// # Errors
            ///
            /// If there is no host.
            pub fn set_user<'t>(&mut self, user: impl Into<PartText<'t>>) -> Result<(), Error> {
                self.editor().edit_authority(AuthorityEdit::User(&user.into().encode(Set::User)))
            }

            /// Sets the password and keeps any user.
            ///
            /// # Errors
            ///
            /// If there is no host.
            pub fn set_password<'t>(&mut self, password: impl Into<PartText<'t>>) -> Result<(), Error> {
                let password = password.into().encode(Set::Password);
                self.editor().edit_authority(AuthorityEdit::Password(Some(&password)))
            }

            /// Removes the password and keeps the user.
            pub fn remove_password(&mut self) {
                self.editor().edit_authority(AuthorityEdit::Password(None)).expect(REMOVING_IS_SAFE);
            }

            /// Removes the user and the password.
            pub fn remove_userinfo(&mut self) {
                self.editor().edit_authority(AuthorityEdit::NoUserinfo).expect(REMOVING_IS_SAFE);
            }

            /// Sets the host from a name, a [`Host`](crate::Host) or an IP address. With `idna`, a
            /// Unicode name is converted.
            ///
            /// # Errors
            ///
            /// If it is not a host: `example.org:80` is refused, since encoding the colon would name
            /// no server. Also if the path is rootless, as in `mailto:a`.
            pub fn set_host(&mut self, host: impl Display) -> Result<(), Error> {
                self.editor().edit_authority(AuthorityEdit::Host(&checked_host(&host)?))
            }

            /// Sets the port.
            ///
            /// # Errors
            ///
            /// If there is no host.
            pub fn set_port(&mut self, port: u16) -> Result<(), Error> {
                self.editor().edit_authority(AuthorityEdit::Port(Some(&port.to_string())))
            }

            /// Removes the port and its colon.
            pub fn remove_port(&mut self) {
                self.editor().edit_authority(AuthorityEdit::Port(None)).expect(REMOVING_IS_SAFE);
            }

            /// Sets the whole path, in which `/` and dot segments keep their meaning: for a name from
            /// a stranger, use [`push_segment`](Self::push_segment). A path that would read as an
            /// authority or scheme gets `/.` or `./` in front.
            ///
            /// # Errors
            ///
            /// If there is an authority and the path is neither empty nor absolute.
            pub fn set_path<'t>(&mut self, path: impl Into<PartText<'t>>) -> Result<(), Error> {
                self.editor().set_path(&path.into().encode(Set::Path))
            }

            /// Adds one segment. It takes the place of a final empty one, so `/a` and `/a/` both give
            /// `/a/b`.
            ///
            /// # Errors
            ///
            /// If it is `.` or `..`, which no encoding keeps from climbing.
            pub fn push_segment<'t>(&mut self, segment: impl Into<PartText<'t>>) -> Result<(), Error> {
                self.editor().push_segment(&segment.into())
            }

            /// Removes the last segment and the slash before it, but never a leading slash. Tells
            /// whether there was anything to remove.
            pub fn pop_segment(&mut self) -> bool {
                self.editor().pop_segment()
            }

            /// Sets the whole query, in which `&` and `=` keep their meaning: for text from a
            /// stranger, use [`append_query_pair`](Self::append_query_pair).
            pub fn set_query<'t>(&mut self, query: impl Into<PartText<'t>>) {
                let start = self.layout.path_end;
                self.editor().splice_query(start, "?", &query.into().encode(Set::Query));
            }

            /// Adds `key=value` to the query.
            pub fn append_query_pair<'t>(&mut self, key: impl Into<PartText<'t>>, value: impl Into<PartText<'t>>) {
                self.editor().append_to_query(&encode_pair(&key.into(), Some(&value.into())));
            }

            /// Adds a key without a value to the query.
            pub fn append_query_key<'t>(&mut self, key: impl Into<PartText<'t>>) {
                self.editor().append_to_query(&encode_pair(&key.into(), None));
            }

            /// Removes the query and its `?`.
            pub fn remove_query(&mut self) {
                let start = self.layout.path_end;
                self.editor().splice_query(start, "", "");
            }

            /// Sets the fragment.
            pub fn set_fragment<'t>(&mut self, fragment: impl Into<PartText<'t>>) {
                self.remove_fragment();
                self.text.extend(["#", &fragment.into().encode(Set::Fragment)]);
            }

            /// Removes the fragment and its `#`.
            pub fn remove_fragment(&mut self) {
                self.text.truncate(self.layout.query_end);
            }
        }
    };
}

editing!(Uri);
editing!(UriRef);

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
        self.editor().set_scheme(None).expect(REMOVING_IS_SAFE);
    }
}
