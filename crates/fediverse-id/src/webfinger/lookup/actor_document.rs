//! The members of an ActivityPub actor from which its handle is made.

use super::policy::authority;
use crate::webfinger::documents::decode::read_document;
use crate::webfinger::documents::{Request, json};
use crate::{Error, ErrorKind, FediverseId, Target, Uri, actor};
use alloc::string::String;

pub(super) const ACCEPT: &str = r#"application/activity+json, application/ld+json; profile="https://www.w3.org/ns/activitystreams""#;

/// An actor's id, and the handle that it claims by its name and the host of that id.
pub(super) struct ActorDocument {
    pub(super) id: String,
    pub(super) claim: Request,
    pub(super) is_group: bool,
}

impl ActorDocument {
    /// `source` is where `bytes` came from. A server speaks only for ids of its own.
    pub(super) fn read(bytes: &[u8], source: &Uri) -> Result<Self, Error> {
        let object = read_document(bytes, json::object)?;
        let read = || {
            let id = object.get("id")?.as_str()?;
            let url = Target::exact_url(id).ok()?.normalize_for_scheme();
            let name = actor::from_bytes(object.get("preferredUsername")?.as_str()?.as_bytes())?;
            let claim = Request::new(&FediverseId::new(&name, authority(&url)).ok()?).ok()?;
            let is_group = object.get("type").is_some_and(|name| name == "Group");
            (authority(&url) == authority(source)).then(|| ActorDocument {
                id: id.into(),
                claim,
                is_group,
            })
        };
        read().ok_or(Error::new(ErrorKind::NotAnActor, 0..bytes.len()))
    }
}
