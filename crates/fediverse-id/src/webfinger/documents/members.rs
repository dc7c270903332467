//! Which member of the JSON goes where in a JRD and its links.

use super::tolerant::{Counted, Found, Item, Shape};
use super::{Jrd, Link};
use alloc::string::String;
use core::fmt;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};

/// A JRD as it is read. Only the outermost value has to be of the right type.
pub(super) struct Document(pub(super) Jrd);

enum Name {
    Subject,
    Aliases,
    Properties,
    Links,
    Rel,
    Type,
    Href,
    Template,
    Titles,
}

impl Shape for Name {
    fn text(text: &str) -> Found<Self> {
        Found::Fit(match text {
            "subject" => Name::Subject,
            "aliases" => Name::Aliases,
            "properties" => Name::Properties,
            "links" => Name::Links,
            "rel" => Name::Rel,
            "type" => Name::Type,
            "href" => Name::Href,
            "template" => Name::Template,
            "titles" => Name::Titles,
            _ => return Found::Other,
        })
    }
}

impl Item for Link {
    type Read = Counted<Link>;

    fn counted(read: Counted<Link>) -> Counted<Link> {
        read
    }
}

impl Shape for Counted<Link> {
    fn object<'de, A: MapAccess<'de>>(mut members: A) -> Result<Found<Self>, A::Error> {
        let [mut rel, mut media_type, mut href, mut template]: [Found<String>; 4] =
            Default::default();
        let (mut titles, mut properties) = (Found::Null, Found::Null);
        while let Some(name) = members.next_key::<Found<Name>>()? {
            match name.fit() {
                Some(Name::Rel) => rel = members.next_value()?,
                Some(Name::Type) => media_type = members.next_value()?,
                Some(Name::Href) => href = members.next_value()?,
                Some(Name::Template) => template = members.next_value()?,
                Some(Name::Titles) => titles = members.next_value()?,
                Some(Name::Properties) => properties = members.next_value()?,
                _ => _ = members.next_value::<Found<()>>()?,
            }
        }
        let (Some(rel), Some(media_type), Some(href), Some(template)) =
            (rel.fit(), media_type.nullable(), href.nullable(), template.nullable())
        else {
            return Ok(Found::Other);
        };
        let mut skipped = 0;
        let (titles, properties) = (titles.add_to(&mut skipped), properties.add_to(&mut skipped));
        Ok(Found::Fit(Counted(
            Link { rel, media_type, href, template, titles, properties },
            skipped,
        )))
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Outermost).map(Document)
    }
}

struct Outermost;

impl<'de> Visitor<'de> for Outermost {
    type Value = Jrd;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_unit<E: Error>(self) -> Result<Jrd, E> {
        Ok(Jrd::default())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Jrd, A::Error> {
        let mut subject = Found::<String>::Null;
        let (mut aliases, mut properties, mut links) = (Found::Null, Found::Null, Found::Null);
        while let Some(name) = members.next_key::<Found<Name>>()? {
            match name.fit() {
                Some(Name::Subject) => subject = members.next_value()?,
                Some(Name::Aliases) => aliases = members.next_value()?,
                Some(Name::Properties) => properties = members.next_value()?,
                Some(Name::Links) => links = members.next_value()?,
                _ => _ = members.next_value::<Found<()>>()?,
            }
        }
        let subject = subject.nullable();
        let mut skipped = usize::from(subject.is_none());
        Ok(Jrd {
            subject: subject.flatten(),
            aliases: aliases.add_to(&mut skipped),
            properties: properties.add_to(&mut skipped),
            links: links.add_to(&mut skipped),
            skipped,
        })
    }
}
