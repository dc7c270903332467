//! An account as a cache keeps it. This is a stored format: members may be added, but never changed.

use super::Account;
use crate::FediverseId;
use crate::web_address::is_web_address;
use crate::webfinger::documents::{Jrd, json};
use alloc::string::{String, ToString};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// An object with `actor`, `id`, `is_guess`, `jrd`, `profile_page` and `unconfirmed_subject`. A binary
/// format gets that JSON as one string, so it need not describe itself.
impl Serialize for Account {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let object = Value::from_iter([
            ("actor", self.actor().into()),
            ("id", self.id.as_str().into()),
            ("is_guess", self.is_guess.into()),
            ("jrd", json::write(&self.jrd)),
            ("profile_page", self.profile_page().into()),
            ("unconfirmed_subject", self.unconfirmed.as_ref().map(|id| id.as_str()).into()),
        ]);
        if serializer.is_human_readable() {
            object.serialize(serializer)
        } else {
            serializer.serialize_str(&object.to_string())
        }
    }
}

/// The handles and addresses are checked, but nothing is confirmed again: read only what you stored.
impl<'de> Deserialize<'de> for Account {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = if deserializer.is_human_readable() {
            Value::deserialize(deserializer)?
        } else {
            String::deserialize(deserializer)?.into()
        };
        let object = match stored {
            Value::String(text) => serde_json::from_str(&text).map_err(D::Error::custom)?,
            object => object,
        };
        read(&object).map_err(|name| {
            D::Error::custom(format_args!("missing or invalid `{name}` in a stored account"))
        })
    }
}

/// The error is the name of a member.
fn read(object: &Value) -> Result<Account, &'static str> {
    let handle = |text: &str| text.parse::<FediverseId>().ok();
    let address = |text: &str| is_web_address(text).then(|| String::from(text));
    Ok(Account {
        id: optional(object, "id", handle)?.ok_or("id")?,
        unconfirmed: optional(object, "unconfirmed_subject", handle)?,
        actor: optional(object, "actor", address)?,
        page: optional(object, "profile_page", address)?,
        jrd: Jrd::deserialize(&object["jrd"]).map_err(|_| "jrd")?,
        is_guess: object["is_guess"].as_bool().ok_or("is_guess")?,
    })
}

fn optional<T>(
    object: &Value,
    name: &'static str,
    read: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, &'static str> {
    match &object[name] {
        Value::Null => Ok(None),
        value => value.as_str().and_then(read).map(Some).ok_or(name),
    }
}
