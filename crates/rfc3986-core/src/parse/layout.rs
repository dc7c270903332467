//! Where the five components lie in the text, and putting them together again.

use crate::{Component, Error, ErrorKind};
use alloc::string::String;

/// Offsets into a checked reference. A component's range includes its delimiter, so an empty range
/// means an absent component, not an empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    /// After `scheme:`.
    pub(crate) scheme_end: usize,
    /// After `//authority`.
    pub(crate) path_start: usize,
    pub(crate) path_end: usize,
    /// After `?query`.
    pub(crate) query_end: usize,
    pub(crate) server: Server,
}

/// What the parser saw of the authority, so that it need not be read again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Server {
    /// Nothing is known, which is always true.
    #[default]
    Unread,
    /// It is a name or an IPv4 address alone, without an escape or a comma. It may be empty or absent.
    NameAlone,
}

impl Layout {
    #[inline]
    pub(crate) fn has_authority(self) -> bool {
        self.path_start > self.scheme_end
    }

    /// From the four offsets in their order, with the authority unread.
    #[inline]
    pub(crate) const fn new([scheme_end, path_start, path_end, query_end]: [usize; 4]) -> Self {
        Layout { scheme_end, path_start, path_end, query_end, server: Server::Unread }
    }

    /// Whether the authority is known to be a name that is not empty, and no more.
    #[inline]
    pub(crate) fn has_name_alone(self) -> bool {
        (self.server == Server::NameAlone) & (self.path_start > self.scheme_end + 2)
    }

    #[inline]
    pub(crate) fn scheme(self, text: &str) -> Option<&str> {
        text.get(..self.scheme_end.checked_sub(1)?)
    }

    #[inline]
    pub(crate) fn authority(self, text: &str) -> Option<&str> {
        text.get(self.scheme_end + 2..self.path_start)
    }

    #[inline]
    pub(crate) fn path(self, text: &str) -> &str {
        &text[self.path_start..self.path_end]
    }

    #[inline]
    pub(crate) fn query(self, text: &str) -> Option<&str> {
        text.get(self.path_end + 1..self.query_end)
    }

    #[inline]
    pub(crate) fn fragment(self, text: &str) -> Option<&str> {
        text.get(self.query_end + 1..)
    }

    #[inline]
    pub(crate) fn split(self, text: &str) -> Components<'_> {
        Components {
            scheme: self.scheme(text),
            authority: self.authority(text),
            path: self.path(text),
            query: self.query(text),
            fragment: self.fragment(text),
        }
    }
}

/// Which characters a reference may hold as they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Charset {
    /// Those of a URI.
    Ascii,
    /// Those of an IRI.
    Unicode,
}

/// Checked text of any of the four public types. The algorithms work on this, once for all of them.
#[derive(Clone, Copy)]
pub(crate) struct Reference<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

impl Reference {
    #[inline]
    pub(crate) fn borrowed(&self) -> Reference<&str> {
        Reference { text: &self.text, layout: self.layout }
    }
}

impl Reference<&str> {
    #[inline]
    pub(crate) fn into_owned(self) -> Reference {
        Reference { text: self.text.into(), layout: self.layout }
    }

    /// Has `push` write each component after the scheme, with its delimiter. It is told
    /// [`Component::Host`] for all of the authority.
    pub(crate) fn map_parts(self, push: impl Fn(&mut String, &str, Component)) -> Reference {
        let Layout { scheme_end, path_start, path_end, query_end, .. } = self.layout;
        let mut text = String::with_capacity(self.text.len());
        text.push_str(&self.text[..scheme_end]);
        let [path_start, path_end, query_end, _] = [
            (scheme_end..path_start, Component::Host),
            (path_start..path_end, Component::Path),
            (path_end..query_end, Component::Query),
            (query_end..self.text.len(), Component::Fragment),
        ]
        .map(|(span, component)| {
            push(&mut text, &self.text[span], component);
            text.len()
        });
        Reference { text, layout: Layout::new([scheme_end, path_start, path_end, query_end]) }
    }
}

/// The components without their delimiters, each valid on its own.
#[derive(Clone, Copy, Default)]
pub(crate) struct Components<'a> {
    pub(crate) scheme: Option<&'a str>,
    pub(crate) authority: Option<&'a str>,
    pub(crate) path: &'a str,
    pub(crate) query: Option<&'a str>,
    pub(crate) fragment: Option<&'a str>,
}

impl Components<'_> {
    /// Section 5.3, made safe: a path that would read as an authority or scheme gets a dot segment.
    pub(crate) fn join(self) -> Result<Reference, Error> {
        let mut text = String::new();
        if let Some(scheme) = self.scheme {
            text.extend([scheme, ":"]);
        }
        let scheme_end = text.len();
        if let Some(authority) = self.authority {
            if !self.path.is_empty() && !self.path.starts_with('/') {
                return Err(Error::new(ErrorKind::RootlessPathAfterAuthority, 0..0));
            }
            text.extend(["//", authority]);
        }
        let path_start = text.len();
        if self.authority.is_none() && self.path.starts_with("//") {
            text.push_str("/.");
        } else if text.is_empty() && first_segment_has_colon(self.path) {
            text.push_str("./");
        }
        text.push_str(self.path);
        let path_end = text.len();
        if let Some(query) = self.query {
            text.extend(["?", query]);
        }
        let query_end = text.len();
        if let Some(fragment) = self.fragment {
            text.extend(["#", fragment]);
        }
        Ok(Reference { text, layout: Layout::new([scheme_end, path_start, path_end, query_end]) })
    }
}

pub(crate) fn first_segment_has_colon(path: &str) -> bool {
    path.bytes().find(|byte| matches!(byte, b':' | b'/')) == Some(b':')
}
