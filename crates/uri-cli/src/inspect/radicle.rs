//! The parts of Radicle's URIs, ids and links.

use super::generic::{pairs, shown, text};
use super::options::Options;
use rad_uri::{NodeAddress, NodeId, RadUri, Resource, Revision, WebLink};
use rfc3986_core::Uri;
use serde_json::{Value, json};

pub(crate) fn uri(uri: &RadUri, options: &Options) -> Value {
    let masked = RadUri::parse(shown((&Uri::from(uri)).into(), options));
    let uri = masked.as_ref().unwrap_or(uri);
    json!({
        "format": "rad",
        "text": uri.as_str(),
        "repo": uri.repo().as_str(),
        "repo_hex": hex::encode(uri.repo().to_bytes()),
        "node": text(uri.node()),
        "host": uri.address().map(|address| address.host_str()),
        "port": uri.address().map(|address| address.port_str()),
        "namespace": text(uri.namespace()),
        "resource": uri.resource().map(resource),
        "query": text(uri.query()),
        "pairs": pairs(uri.query()),
        "fragment": text(uri.fragment()),
    })
}

fn resource(resource: Resource<'_>) -> Value {
    let by_revision = |kind, revision: Revision<'_>| {
        let warning = text(revision.check_for_git().err());
        json!({ "kind": kind, "revision": revision.as_str(), "warning": warning })
    };
    match resource {
        Resource::Commit(revision) => by_revision("commit", revision),
        Resource::Tag(revision) => by_revision("tag", revision),
        Resource::Tree(id) => json!({ "kind": "tree", "id": id.to_string() }),
        Resource::Blob(id) => json!({ "kind": "blob", "id": id.to_string() }),
        Resource::Cob(kind, id) => {
            json!({ "kind": "cob", "type": kind.as_str(), "id": id.to_string() })
        }
        Resource::CobSet(kind) => json!({ "kind": "cob set", "type": kind.as_str() }),
        _ => json!({ "kind": "other" }),
    }
}

pub(crate) fn node(node: NodeId) -> Value {
    json!({
        "format": "rad",
        "kind": "node",
        "text": node.as_str(),
        "node": node.as_str(),
        "did": node.to_did(),
        "key_hex": hex::encode(node.to_bytes()),
    })
}

pub(crate) fn address(address: &NodeAddress) -> Value {
    let mut parts = node(address.node());
    parts["kind"] = "node address".into();
    parts["text"] = address.as_str().into();
    parts["host"] = address.host_str().into();
    parts["port"] = address.port_str().into();
    parts
}

pub(crate) fn link(link: &WebLink, shown: String, options: &Options) -> Value {
    let named = link.to_uri();
    json!({
        "format": "rad",
        "kind": format!("{:?} link", link.kind()).to_lowercase(),
        "text": shown,
        "seed": link.seed().as_str(),
        "repo": text(link.repo()),
        "user": text(link.user()),
        "names": named.as_ref().ok().map(|it| uri(it, options)),
        "warning": text(named.err().filter(|_| link.user().is_none())),
    })
}
