//! Tags as ActivityPub's JSON has them.

use super::{Tag, TagKind, Tags};
use crate::web_address::is_web_address;
use core::slice;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

impl Serialize for Tag {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut map = serializer.serialize_map(Some(2 + usize::from(!self.href.is_empty())))?;
        map.serialize_entry("type", self.kind.as_str())?;
        map.serialize_entry("name", &self.name)?;
        if self.kind == TagKind::Emoji {
            map.serialize_entry("icon", &json!({"type": "Image", "url": self.href}))?;
        } else if !self.href.is_empty() {
            map.serialize_entry("href", &self.href)?;
        }
        map.end()
    }
}

impl Serialize for Tags {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

/// It needs a format that describes itself. Mark the field `#[serde(default)]`, since a post may have none.
impl<'de> Deserialize<'de> for Tags {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (member, mut tags) = (Value::deserialize(deserializer)?, Tags::default());
        each(&member).filter_map(read).for_each(|tag| tags.add(tag));
        Ok(tags)
    }
}

/// In JSON-LD, any value may be a list of values.
fn each(value: &Value) -> slice::Iter<'_, Value> {
    value.as_array().map_or(slice::from_ref(value), |list| list).iter()
}

/// The first web address that `value` is, or that it has in a member.
fn address(value: &Value) -> Option<&str> {
    each(value).find_map(|it| match it {
        Value::String(text) => is_web_address(text).then_some(&**text),
        Value::Object(members) => {
            ["href", "url"].iter().find_map(|name| address(members.get(*name)?))
        }
        _ => None,
    })
}

fn read(tag: &Value) -> Option<Tag> {
    let name = each(&tag["name"]).find_map(Value::as_str).unwrap_or_default().trim();
    let is = |kind: &TagKind| {
        let mut types = each(&tag["type"]).filter_map(Value::as_str);
        types.any(|it| it.rsplit([':', '#']).next() == Some(kind.as_str()))
    };
    // Some servers leave out the type of a hashtag.
    let untyped = (tag["type"].is_null() && name.starts_with('#')).then_some(TagKind::Hashtag);
    let kind =
        [TagKind::Mention, TagKind::Hashtag, TagKind::Emoji].into_iter().find(is).or(untyped)?;
    let (name, href) = match kind {
        TagKind::Mention => (name.into(), address(&tag["href"])?),
        TagKind::Hashtag => {
            (["#", name.trim_start_matches(['#', '＃'])].concat(), address(tag).unwrap_or_default())
        }
        TagKind::Emoji => {
            let name = Some(name.trim_matches(':')).filter(|name| !name.is_empty())?;
            ([":", name, ":"].concat(), address(&tag["icon"])?)
        }
    };
    Some(Tag { kind, name, href: href.into() })
}
