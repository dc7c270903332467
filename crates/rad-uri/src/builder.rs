//! Building a URI from its parts.

use crate::grammar::SCHEME;
use crate::{NodeAddress, NodeId, RadUri, RepoId, Resource};
use alloc::format;
use alloc::string::{String, ToString};
use rfc3986_core::{PartText, Storage, UriRef};

/// Builds a [`RadUri`]. Every part is already checked or gets encoded, so it cannot fail.
///
/// ```
/// use rad_uri::{RadUri, Resource, Revision};
///
/// let uri = RadUri::builder("z3gqcJUoA1n9HaHKufZs5FCSGazv5".parse()?)
///     .resource(Resource::Commit(Revision::parse("main")?))
///     .query_pair("path", "docs/read me.md")
///     .build();
/// assert_eq!(uri, "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/main?path=docs/read%20me.md");
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct RadUriBuilder {
    authority: Option<String>,
    repo: RepoId,
    namespace: Option<NodeId>,
    resource: Option<String>,
    /// The query and fragment, with their delimiters.
    pub(crate) tail: UriRef,
}

impl RadUri {
    /// Starts a [`RadUriBuilder`] for this repository.
    pub fn builder(repo: RepoId) -> RadUriBuilder {
        RadUriBuilder {
            authority: None,
            repo,
            namespace: None,
            resource: None,
            tail: UriRef::default(),
        }
    }
}

impl<S: Storage> RadUri<S> {
    /// Starts a [`RadUriBuilder`] with this URI's parts.
    pub fn to_builder(&self) -> RadUriBuilder {
        let uri = self.as_borrowed();
        RadUriBuilder {
            authority: uri.authority().map(String::from),
            repo: uri.repo(),
            namespace: uri.namespace(),
            resource: uri.resource().map(|resource| resource.to_string()),
            tail: uri.text[uri.layout.resource_end..].parse().expect("it was checked when parsed"),
        }
    }
}

impl From<RepoId> for RadUri {
    fn from(repo: RepoId) -> Self {
        RadUri::builder(repo).build()
    }
}

impl RadUriBuilder {
    /// Sets the node, without a host.
    pub fn node(self, node: NodeId) -> Self {
        RadUriBuilder { authority: Some(node.to_string()), ..self }
    }

    /// Sets the node, with its host and port.
    pub fn address<S: Storage>(self, address: &NodeAddress<S>) -> Self {
        RadUriBuilder { authority: Some(address.to_string()), ..self }
    }

    /// Sets the namespace.
    pub fn namespace(self, namespace: NodeId) -> Self {
        RadUriBuilder { namespace: Some(namespace), ..self }
    }

    /// Sets the resource.
    pub fn resource(self, resource: Resource<'_>) -> Self {
        RadUriBuilder { resource: Some(resource.to_string()), ..self }
    }

    /// Sets the whole query, in which `&` and `=` keep their meaning.
    pub fn query<'t>(mut self, query: impl Into<PartText<'t>>) -> Self {
        self.tail.set_query(query);
        self
    }

    /// Adds `key=value` to the query.
    pub fn query_pair<'t>(
        mut self,
        key: impl Into<PartText<'t>>,
        value: impl Into<PartText<'t>>,
    ) -> Self {
        self.tail.append_query_pair(key, value);
        self
    }

    /// Sets the fragment.
    pub fn fragment<'t>(mut self, fragment: impl Into<PartText<'t>>) -> Self {
        self.tail.set_fragment(fragment);
        self
    }

    /// Builds the URI, as `rad:RID…` if there is no node.
    pub fn build(self) -> RadUri {
        self.build_with(SCHEME)
    }

    /// Builds the URI with `start` before the repository if there is no node.
    pub(crate) fn build_with(self, start: &str) -> RadUri {
        let mut text =
            self.authority.map_or(start.into(), |authority| format!("rad://{authority}/"));
        text.push_str(self.repo.as_str());
        text.extend(self.namespace.iter().flat_map(|namespace| ["/", namespace.as_str()]));
        text.extend(self.resource.iter().flat_map(|resource| ["/", resource]));
        text.push_str(self.tail.as_str());
        RadUri::parse(text).expect("every part was checked")
    }
}
