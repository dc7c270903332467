//! A JRD as JSON. One odd member does not cost the rest.

use super::decode::read_document;
use super::members::Document;
use super::{Jrd, Link, surrogates};
use crate::{Error, ErrorKind};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

type Object = Map<String, Value>;

impl Jrd {
    /// Reads JSON. Members may be missing, null or unknown. A malformed link, or another value of
    /// the wrong type, is left out and counted in [`skipped`](Self::skipped). Half a surrogate pair,
    /// such as a lone `\ud83d`, is read as U+FFFD in text, and makes an address malformed.
    ///
    /// # Errors
    ///
    /// If `bytes` are not a JSON object, or are more than [`MAX_DOCUMENT_LEN`](super::MAX_DOCUMENT_LEN).
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        read_document(bytes.as_ref(), read)
    }

    /// Compact JSON, with keys in order. `links` is always there, since peers require it. Other absent
    /// and empty members are left out, and so are the members that `parse` does not know.
    pub fn to_bytes(&self) -> Vec<u8> {
        write(self).to_string().into_bytes()
    }
}

pub(crate) fn read(text: &str) -> Result<Jrd, Error> {
    exact(text)
        .map(|Document(jrd)| jrd)
        .or_else(|error| mended(text, error).map(|Document(jrd)| without_mended_addresses(jrd)))
}

pub(crate) fn object(text: &str) -> Result<Object, Error> {
    exact(text).or_else(|error| mended(text, error))
}

fn mended<T: DeserializeOwned>(text: &str, error: Error) -> Result<T, Error> {
    exact(&surrogates::replaced(text).ok_or(error)?)
}

/// A title with U+FFFD in it can still be read, but such an address leads somewhere else.
fn without_mended_addresses(mut jrd: Jrd) -> Jrd {
    let is_whole = |address: &String| !address.contains(char::REPLACEMENT_CHARACTER);
    let count = |jrd: &Jrd| jrd.subject.iter().len() + jrd.aliases.len() + jrd.links.len();
    let before = count(&jrd);
    jrd.subject = jrd.subject.filter(is_whole);
    jrd.aliases.retain(is_whole);
    jrd.links.retain(|link| link.href.iter().chain(&link.template).all(is_whole));
    jrd.skipped += before - count(&jrd);
    jrd
}

fn exact<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        Error::around(ErrorKind::InvalidJson, text, if error.is_eof() { text.len() } else { at })
    })
}

/// Whether there is anything but a JRD's members, left empty.
pub(crate) fn has_content(object: &Object) -> bool {
    let is_known = |name: &str| matches!(name, "subject" | "aliases" | "properties" | "links");
    object.iter().any(|(name, value)| !is_known(name) || !is_empty(value))
}

/// PHP and Lua cannot tell `[]` from `{}`.
fn is_empty(value: &Value) -> bool {
    value.is_null()
        || value.as_array().is_some_and(Vec::is_empty)
        || value.as_object().is_some_and(Object::is_empty)
}

/// Keys are given in order, so that the bytes do not depend on `serde_json`'s `preserve_order`.
pub(crate) fn write(jrd: &Jrd) -> Value {
    let link = |link: &Link| {
        without_empty([
            ("href", link.href.clone().into()),
            ("properties", link.properties.clone().into_iter().collect()),
            ("rel", link.rel.clone().into()),
            ("template", link.template.clone().into()),
            ("titles", link.titles.clone().into_iter().collect()),
            ("type", link.media_type.clone().into()),
        ])
    };
    without_empty([
        ("aliases", jrd.aliases.clone().into()),
        ("links", jrd.links.iter().map(link).collect()),
        ("properties", jrd.properties.clone().into_iter().collect()),
        ("subject", jrd.subject.clone().into()),
    ])
}

/// Peers require `links`, even with none.
fn without_empty<const N: usize>(members: [(&str, Value); N]) -> Value {
    members.into_iter().filter(|(name, value)| *name == "links" || !is_empty(value)).collect()
}

#[cfg(feature = "serde")]
impl serde::Serialize for Jrd {
    fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        write(self).serialize(serializer)
    }
}

/// As tolerant as [`Jrd::parse`], so it needs a format that describes itself.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Jrd {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::deserialize(deserializer).map(|Document(jrd)| jrd)
    }
}
