//! One link of a JRD, and the tests that pick among them.

use crate::web_address::is_web_address;
use crate::{Error, ErrorKind, Uri};
use alloc::collections::BTreeMap;
use alloc::string::String;
use rfc3986_core::percent::{self, Set};
use rfc3986_core::toolkit::repair;
use smallweb_text::slices::strip_prefix_ignore_case;

pub(crate) const ACTIVITY_JSON: &str = "application/activity+json";
const ACTIVITY_STREAMS: &str = "https://www.w3.org/ns/activitystreams";
const TYPE_PROPERTY: &str = "https://www.w3.org/ns/activitystreams#type";
const VARIABLE: &str = "{uri}";
/// Keeps an expansion linear in the size of its inputs.
const MAX_VARIABLES: usize = 8;

/// A link of a [`Jrd`](super::Jrd). Its texts are as the server sent them.
///
/// ```
/// use fediverse_id::webfinger::Link;
///
/// let avatar = Link::new("http://webfinger.net/rel/avatar")
///     .with_href("https://example.org/wren.png")
///     .with_media_type("image/png");
/// assert_eq!(avatar.media_type.as_deref(), Some("image/png"));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Link {
    /// The relation: a registered name or a URI.
    pub rel: String,
    /// The `type` member.
    pub media_type: Option<String>,
    /// The target.
    pub href: Option<String>,
    /// A target with `{uri}` in it.
    pub template: Option<String>,
    /// Titles by language tag, with `und` for an unknown language.
    pub titles: BTreeMap<String, String>,
    /// Values by URI. `None` is JSON's `null`.
    pub properties: BTreeMap<String, Option<String>>,
}

crate::masked::masked_debug!(Link, masked: [rel, href, template, titles, properties], plain: [media_type]);

impl Link {
    /// The relation of a link to the actor.
    pub const SELF: &str = "self";
    /// The relation of a link to the page that people read.
    pub const PROFILE_PAGE: &str = "http://webfinger.net/rel/profile-page";
    /// The relation of the template for following a remote account.
    pub const SUBSCRIBE: &str = "http://ostatus.org/schema/1.0/subscribe";

    /// A link with a relation and nothing else.
    pub fn new(rel: impl Into<String>) -> Self {
        Link {
            rel: rel.into(),
            media_type: None,
            href: None,
            template: None,
            titles: BTreeMap::new(),
            properties: BTreeMap::new(),
        }
    }

    /// Sets [`href`](Self::href).
    #[must_use]
    pub fn with_href(self, href: impl Into<String>) -> Self {
        Link { href: Some(href.into()), ..self }
    }

    /// Sets [`media_type`](Self::media_type).
    #[must_use]
    pub fn with_media_type(self, media_type: impl Into<String>) -> Self {
        Link { media_type: Some(media_type.into()), ..self }
    }

    /// Sets [`template`](Self::template).
    #[must_use]
    pub fn with_template(self, template: impl Into<String>) -> Self {
        Link { template: Some(template.into()), ..self }
    }

    pub(crate) fn has_rel(&self, rel: &str) -> bool {
        self.rel.eq_ignore_ascii_case(rel)
    }

    /// Whether the media type, without its parameters, is `essence`.
    pub(crate) fn has_type(&self, essence: &str) -> bool {
        self.type_parts().next().is_some_and(|first| first.eq_ignore_ascii_case(essence))
    }

    fn type_parts(&self) -> impl Iterator<Item = &str> {
        self.media_type.iter().flat_map(|text| text.split(';')).map(str::trim)
    }

    /// How surely this links to an actor, if it may. The lower the surer, and 0 is by the book.
    pub(crate) fn actor_rank(&self) -> Option<u8> {
        let mut profiles = self
            .type_parts()
            .filter_map(|parameter| parameter.split_once('='))
            .filter(|(name, _)| name.trim().eq_ignore_ascii_case("profile"))
            .flat_map(|(_, list)| list.trim().trim_matches('"').split_whitespace())
            .peekable();
        if !self.has_rel(Link::SELF) {
            None
        } else if self.has_type(ACTIVITY_JSON) {
            Some(0)
        } else if self.has_type("application/activitypub+json") {
            Some(1)
        } else if self.has_type("application/json") {
            Some(4)
        } else if !self.has_type("application/ld+json") {
            self.type_parts().all(str::is_empty).then_some(3)
        } else if profiles.peek().is_none() {
            Some(2)
        } else {
            profiles.any(|profile| profile == ACTIVITY_STREAMS).then_some(0)
        }
    }

    /// The same for a profile page, whose relation some servers write with `https` or a final slash.
    pub(crate) fn page_rank(&self) -> Option<u8> {
        let after = |scheme| strip_prefix_ignore_case(self.rel.trim_end_matches('/'), scheme);
        let rest = after("http:").or_else(|| after("https:"))?;
        let is_page = rest.eq_ignore_ascii_case(&Link::PROFILE_PAGE["http:".len()..]);
        is_page.then(|| u8::from(!self.has_rel(Link::PROFILE_PAGE)))
    }

    /// The type that Lemmy and its like give an actor link.
    pub(crate) fn actor_type(&self) -> Option<&str> {
        self.properties.get(TYPE_PROPERTY)?.as_deref()
    }

    pub(crate) fn with_actor_type(mut self, name: &str) -> Self {
        self.properties.insert(TYPE_PROPERTY.into(), Some(name.into()));
        self
    }

    /// A link with `template`, if clients will use that.
    pub(crate) fn templated(rel: &str, template: &str) -> Result<Self, Error> {
        let link = Link::new(rel).with_template(template);
        let is_usable = expand(link.web_template(), "").is_ok();
        is_usable.then_some(link).ok_or(Error::new(ErrorKind::MissingTemplate, 0..template.len()))
    }

    pub(crate) fn web_href(&self) -> Option<&str> {
        self.href.as_deref().filter(|href| is_web_address(href))
    }

    /// RFC 6415 has clients ignore a template with a variable that they do not know.
    pub(crate) fn web_template(&self) -> Option<&str> {
        self.template.as_deref().filter(|template| {
            let variables = template.matches(VARIABLE).count();
            (1..=MAX_VARIABLES).contains(&variables)
                && template.matches(['{', '}']).count() == 2 * variables
                && is_web_address(template)
        })
    }
}

/// Puts `resource` for each `{uri}`, with all but unreserved characters encoded.
pub(crate) fn expand(template: Option<&str>, resource: &str) -> Result<Uri, Error> {
    let template = template.ok_or(Error::new(ErrorKind::MissingTemplate, 0..0))?;
    let text = template.trim_end().replace(VARIABLE, &percent::encode(resource, Set::Unreserved));
    Ok(repair(&text)?.try_into()?)
}
