//! The members of an ActivityPub document that say whose it is, or that it is nobody's.

use super::policy::authority;
use crate::reader::Reader;
use crate::webfinger::documents::decode::read_document;
use crate::webfinger::documents::{Request, json};
use crate::{Error, ErrorKind, FediverseId, Target, Uri, actor};
use alloc::string::String;
use serde_json::Value;

pub(super) const ACCEPT: &str = r#"application/activity+json, application/ld+json; profile="https://www.w3.org/ns/activitystreams""#;

const ACTOR_TYPES: [&str; 5] = ["Application", "Group", "Organization", "Person", "Service"];

pub(super) enum Document {
    Actor(ActorDocument),
    /// The id of a post, or of anything else that is no actor.
    Object(Uri),
}

/// An actor's id, and the handles that it claims. It has at least one.
pub(super) struct ActorDocument {
    pub(super) id: String,
    /// Its `webfinger` property (FEP-2c59).
    pub(super) stated: Option<Request>,
    /// Its `preferredUsername` at the host of its id.
    pub(super) derived: Option<Request>,
    pub(super) is_group: bool,
}

impl Document {
    /// `source` is where `bytes` came from. A server speaks only for ids of its own.
    pub(super) fn read(bytes: &[u8], source: &Uri) -> Result<Self, Error> {
        let object = read_document(bytes, json::object)?;
        let text = |name: &str| object.get(name).and_then(Value::as_str);
        let types = || {
            let list = object.get("type").and_then(Value::as_array).into_iter().flatten();
            list.filter_map(Value::as_str).chain(text("type"))
        };
        let read = || {
            let id = text("id")?;
            let exact = Target::exact_url(id).ok()?;
            let url = exact.normalize_for_scheme();
            if authority(&url) != authority(source) {
                return None;
            }
            let stated = text("webfinger")
                .or(text("https://purl.archive.org/socialweb/webfinger#webfinger"));
            let stated = stated.and_then(stated_handle);
            let derived = text("preferredUsername").and_then(|name| derived_handle(name, &url));
            if stated.is_some() || derived.is_some() {
                let is_group = types().any(|name| name == "Group");
                return Some(Document::Actor(ActorDocument {
                    id: id.into(),
                    stated,
                    derived,
                    is_group,
                }));
            }
            let is_actor =
                object.contains_key("inbox") || types().any(|it| ACTOR_TYPES.contains(&it));
            (!is_actor && types().next().is_some()).then_some(Document::Object(exact))
        };
        read().ok_or(not_an_actor(bytes))
    }
}

pub(super) fn not_an_actor(bytes: &[u8]) -> Error {
    Error::new(ErrorKind::NotAnActor, 0..bytes.len())
}

fn stated_handle(text: &str) -> Option<Request> {
    let reader = Some(Reader(text.trim())).filter(|reader| reader.address().is_none())?;
    Request::new(&reader.read().ok()?.id).ok()
}

fn derived_handle(name: &str, id: &Uri) -> Option<Request> {
    let name = actor::from_bytes(name.as_bytes())?;
    Request::new(&FediverseId::new(&name, authority(id)).ok()?).ok()
}
