//! The identifier type and its accessors.

use crate::grammar::{self, Layout, NODE_LEN};
use crate::{Error, Form, NodeAddress, NodeId, RepoId, Resource};
use alloc::string::String;
use core::fmt;
use rfc3986_core::{Encoded, Lend, Query, Storage, Uri};

/// A Radicle repository, or something in it, and perhaps a node that has it:
/// `rad:[//[NID[@host:port]]/]RID[/NID][/resource][?query][#fragment]`.
///
/// ```
/// use rad_uri::{RadUri, Resource};
///
/// let uri = RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/main?path=src#L10")?;
/// assert_eq!(uri.repo(), "z3gqcJUoA1n9HaHKufZs5FCSGazv5");
/// assert_eq!(uri.node(), None);
/// assert!(matches!(uri.resource(), Some(Resource::Commit(revision)) if revision == "main"));
/// assert_eq!(uri.paths().next().unwrap(), "src");
/// assert_eq!(uri.fragment().unwrap(), "L10");
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct RadUri<S = String> {
    pub(crate) text: S,
    pub(crate) layout: Layout,
}

smallweb_text::identifier!(
    RadUri,
    error: Error,
    scan: grammar::scan,
    path: "rad_uri::RadUri",
    example: "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/main"
);

impl<S: Storage> RadUri<S> {
    /// How the start is written.
    pub fn form(&self) -> Form {
        self.layout.form
    }

    /// The node to ask.
    #[inline]
    pub fn node(&self) -> Option<NodeId> {
        self.as_borrowed().authority().map(|authority| NodeId::from_checked(&authority[..NODE_LEN]))
    }

    /// The repository.
    #[inline]
    pub fn repo(&self) -> RepoId {
        RepoId::from_checked(&self.text.as_ref()[self.layout.repo_start..self.layout.repo_end])
    }

    /// Whether the text could go on with the punctuation `mark`, as it cannot after an id.
    pub(crate) fn could_continue(&self, mark: char) -> bool {
        let uri = self.as_borrowed();
        let ends_in_name = match uri.resource() {
            Some(Resource::Commit(name) | Resource::Tag(name)) => name.object_id().is_none(),
            _ => false,
        };
        uri.layout.resource_end < uri.text.len() || ends_in_name && mark == '.'
    }

    /// The peer whose view of the repository is meant.
    #[inline]
    pub fn namespace(&self) -> Option<NodeId> {
        self.text
            .as_ref()
            .get(self.layout.repo_end + 1..self.layout.namespace_end)
            .map(NodeId::from_checked)
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> RadUri<S> {
    /// `NID` or `NID@host:port`.
    #[inline]
    pub(crate) fn authority(&'this self) -> Option<&'text str> {
        (self.layout.form == Form::Node)
            .then(|| &self.as_str()["rad://".len()..self.layout.repo_start - 1])
    }

    /// The node with its host and port, if the URI has those.
    pub fn address(&'this self) -> Option<NodeAddress<&'text str>> {
        self.authority()
            .filter(|authority| authority.len() > NODE_LEN)
            .map(|text| NodeAddress { text, layout: () })
    }

    /// The commit, tree, blob, tag or collaborative object, unless the whole repository is meant.
    #[inline]
    pub fn resource(&'this self) -> Option<Resource<'text>> {
        let mut text =
            self.as_str().get(self.layout.namespace_end + 1..self.layout.resource_end)?;
        grammar::resource_type_and_identity(&mut text).ok()
    }

    /// What follows `?`.
    pub fn query(&'this self) -> Option<Query<'text>> {
        Query::parse(self.as_str().get(self.layout.resource_end + 1..self.layout.query_end)?).ok()
    }

    /// What follows `#`.
    pub fn fragment(&'this self) -> Option<Encoded<'text>> {
        Encoded::parse(self.as_str().get(self.layout.query_end + 1..)?).ok()
    }

    /// The value of each `path` parameter, in order: a path to a file or a directory.
    pub fn paths(&'this self) -> impl Iterator<Item = Encoded<'text>> + Clone + use<'text, S> {
        values(self.query(), "path")
    }

    /// The value of each `blob` parameter, in order: a path to a file.
    pub fn blobs(&'this self) -> impl Iterator<Item = Encoded<'text>> + Clone + use<'text, S> {
        values(self.query(), "blob")
    }

    /// The value of each `tree` parameter, in order: a path to a directory.
    pub fn trees(&'this self) -> impl Iterator<Item = Encoded<'text>> + Clone + use<'text, S> {
        values(self.query(), "tree")
    }
}

fn values<'a>(
    query: Option<Query<'a>>,
    name: &'static str,
) -> impl Iterator<Item = Encoded<'a>> + Clone + use<'a> {
    query.unwrap_or_default().values(name)
}

impl<S: Storage> fmt::Debug for RadUri<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RadUri").field(&rfc3986_core::mask_secrets(self.text.as_ref())).finish()
    }
}

/// The generic URI with this text.
///
/// ```
/// let uri = rad_uri::RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5").unwrap();
/// assert_eq!(rad_uri::rfc3986_core::Uri::from(uri), "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5");
/// ```
impl<S: Storage> From<RadUri<S>> for Uri {
    fn from(uri: RadUri<S>) -> Self {
        Uri::from(&uri)
    }
}

impl<S: Storage> From<&RadUri<S>> for Uri {
    fn from(uri: &RadUri<S>) -> Self {
        Uri::parse(String::from(uri.text.as_ref())).expect("its grammar is within RFC 3986's")
    }
}
