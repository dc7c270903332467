//! The parts of any URI or IRI.

use super::options::Options;
use rfc3986_core::file::{self, Style};
use rfc3986_core::{Encoded, Host, Iri, IriRef, Query};
use serde_json::{Value, json};

pub(crate) fn text(part: Option<impl ToString>) -> Option<String> {
    part.map(|part| part.to_string())
}

/// Bytes that are not UTF-8 stay encoded, so that none is lost.
pub(crate) fn decoded(part: Encoded<'_>) -> String {
    part.decode_utf8().map_or_else(|_| part.to_string(), String::from)
}

pub(crate) fn pairs(query: Option<Query<'_>>) -> Vec<Value> {
    (query.iter().flat_map(Query::pairs))
        .map(|(key, value)| json!({ "key": decoded(key), "value": value.map(decoded) }))
        .collect()
}

/// A person sees the parts of the masked text, and a program those of the whole.
pub(crate) fn reference(uri: IriRef<&str>, options: &Options) -> Value {
    let shown = shown(uri, options);
    let Ok(uri) = IriRef::parse(&shown) else { return json!({ "text": shown }) };
    let authority = uri.authority();
    let userinfo = authority.and_then(|authority| authority.userinfo());
    let password = userinfo.and_then(|userinfo| userinfo.password());
    json!({
        "text": shown,
        "scheme": text(uri.scheme()),
        "user": text(userinfo.map(|userinfo| userinfo.user())),
        "password": text(password),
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

pub(crate) fn shown(uri: IriRef<&str>, options: &Options) -> String {
    if options.json { uri.to_string() } else { uri.masked().to_string() }
}

pub(crate) fn absolute(iri: &Iri, options: &Options) -> Value {
    let (mut parts, uri) = (reference(iri.into(), options), iri.to_uri());
    let is_uri = iri.as_str().is_ascii();
    if let Value::Object(members) = &mut parts {
        members.shift_insert(0, "format".into(), if is_uri { "uri" } else { "iri" }.into());
    }
    if !is_uri {
        parts["uri"] = shown((&uri).into(), options).into();
    }
    if iri.scheme().is("file") {
        // Only a URI with a drive or a host has a Windows path.
        let path =
            file::to_path(&uri, Style::Windows).or_else(|_| file::to_path(&uri, Style::Unix));
        match path {
            Ok(path) => parts["file_path"] = path.into(),
            Err(error) => parts["warning"] = error.to_string().into(),
        }
    }
    parts
}
