//! The parts of each kind of identifier.

use crate::{Fault, Options};
use cabal_uri::CabalUri;
use fediverse_id::{AcctUri, FediverseId};
use hashed_uri::HashedUri;
use rad_uri::{RadUri, Resource, Revision};
use rfc3986_core::{Encoded, Host, Query, Uri, UriRef};
use serde_json::{Value, json};

/// Every identifier parses, and fails, in the same way.
macro_rules! parse {
    ($type:ident, $text:expr, $options:expr) => {
        if $options.lenient { $type::parse_lenient($text) } else { $text.parse::<$type>() }
            .map_err(|error| Fault { message: error.to_string(), span: Some(error.span()) })
    };
}

pub(crate) fn parts(text: &str, options: &Options) -> Result<Value, Fault> {
    // What surrounds pasted text must not hide its format, or the error would be the wrong one.
    let start = text.trim_start_matches(|c: char| !c.is_ascii_graphic() && c != '＠' || c == '<');
    let scheme = start.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
    Ok(match (scheme.as_deref(), options.lenient) {
        _ if start.starts_with(['@', '＠']) => handle(&parse!(FediverseId, text, options)?),
        (Some("cabal"), _) | (Some("cbl"), true) => cabal(&parse!(CabalUri, text, options)?),
        (Some("rad"), _) | (Some("web+rad" | "heartwood"), true) => {
            rad(&parse!(RadUri, text, options)?)
        }
        (Some("acct"), _) => acct(&parse!(AcctUri, text, options)?),
        (Some("hashed"), _) => hashed(&parse!(HashedUri, text, options)?, options),
        (None, true) if text.contains('@') => handle(&parse!(FediverseId, text, options)?),
        (None, true) if start.starts_with('z') && !text.contains('.') => {
            rad(&parse!(RadUri, text, options)?)
        }
        (None, true) if !text.contains('.') => cabal(&parse!(CabalUri, text, options)?),
        _ => {
            let uri = parse!(Uri, text, options)?;
            let mut parts = reference((&uri).into(), options);
            if let Value::Object(members) = &mut parts {
                members.shift_insert(0, "format".into(), "uri".into());
            }
            parts
        }
    })
}

fn text(part: Option<impl ToString>) -> Option<String> {
    part.map(|part| part.to_string())
}

/// Bytes that are not UTF-8 stay encoded, so that none is lost.
fn decoded(part: Encoded<'_>) -> String {
    part.decode_utf8().map_or_else(|_| part.to_string(), String::from)
}

fn pairs(query: Option<Query<'_>>) -> Vec<Value> {
    (query.iter().flat_map(Query::pairs))
        .map(|(key, value)| json!({ "key": decoded(key), "value": value.map(decoded) }))
        .collect()
}

/// A person sees a mask in place of a password; a program gets the password.
fn reference(uri: UriRef<&str>, options: &Options) -> Value {
    let authority = uri.authority();
    let userinfo = authority.and_then(|authority| authority.userinfo());
    let password = userinfo.and_then(|userinfo| userinfo.password());
    json!({
        "text": if options.json { uri.to_string() } else { uri.masked().to_string() },
        "scheme": text(uri.scheme()),
        "user": text(userinfo.map(|userinfo| userinfo.user())),
        "password": password.map(|password| if options.json { password.as_str() } else { "***" }),
        "host": authority.map(|authority| authority.host_str()),
        "host_kind": authority.map(|authority| match authority.host() {
            Host::Name(_) => "name",
            Host::Ipv4(_) => "ipv4",
            Host::Ipv6(_) => "ipv6",
            Host::IpvFuture(_) => "ipvfuture",
        }),
        "port": authority.and_then(|authority| authority.port_str()),
        "path": uri.path().as_str(),
        "query": text(uri.query()),
        "pairs": pairs(uri.query()),
        "fragment": text(uri.fragment()),
    })
}

fn cabal(uri: &CabalUri) -> Value {
    let keys = |keys: &mut dyn Iterator<Item = Result<cabal_uri::Key, cabal_uri::Error>>| {
        keys.map(|key| key.map_or_else(|error| format!("({error})"), |key| key.to_string()))
            .collect::<Vec<_>>()
    };
    json!({
        "format": "cabal",
        "text": uri.as_str(),
        "key": text(uri.key()),
        "domain": uri.domain(),
        "well_known": text(uri.well_known_url()),
        "query": text(uri.query()),
        "admins": keys(&mut uri.admins()),
        "mods": keys(&mut uri.mods()),
    })
}

fn rad(uri: &RadUri) -> Value {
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

fn handle(id: &FediverseId) -> Value {
    json!({
        "format": "fediverse",
        "text": id.as_str(),
        "actor": id.actor(),
        "host": id.host(),
        "minimal": id.is_minimal(),
        "acct": text(id.to_acct().ok()),
    })
}

fn acct(uri: &AcctUri) -> Value {
    json!({
        "format": "fediverse",
        "text": uri.as_str(),
        "actor": decoded(uri.user()),
        "host": uri.host(),
        "handle": text(uri.to_id().ok()),
    })
}

fn hashed(uri: &HashedUri, options: &Options) -> Value {
    let layers = uri.layers().map(|layer| {
        json!({
            "number": layer.algorithm_str(),
            "algorithm": layer.algorithm().map(|algorithm| algorithm.name()),
            "weak": layer.algorithm().map(|algorithm| algorithm.is_weak()),
            "digest": layer.digest().as_str(),
        })
    });
    json!({
        "format": "hashed",
        "text": options.json.then_some(uri.as_str()),
        "layers": layers.collect::<Vec<_>>(),
        "target": reference(uri.target(), options),
    })
}
