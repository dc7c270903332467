//! The answer to a WebFinger request.

use super::link::{self, ACTIVITY_JSON, Link};
use super::{json, read_document};
use crate::{AcctUri, Error, Storage, Uri};
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// A JSON Resource Descriptor: what a server says about an account.
///
/// The fields hold what the server sent. The methods that pick an address give only `https:` and
/// `http:` ones with a plain host, as text, since some servers write IRIs. To make one, start from
/// [`for_actor`](Self::for_actor) or `default` and set the fields.
///
/// ```
/// use fediverse_id::webfinger::Jrd;
///
/// let jrd = Jrd::parse(r#"{"subject": "acct:wren@example.org", "aliases": null, "links": [
///     {"rel": "self", "href": 7},
///     {"rel": "self", "type": "application/activity+json", "href": "https://example.org/a/1"}
/// ]}"#)?;
/// assert_eq!(jrd.subject.as_deref(), Some("acct:wren@example.org"));
/// assert_eq!(jrd.actor(), Some("https://example.org/a/1"));
/// assert_eq!(jrd.skipped(), 1);
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Debug, Default, Eq)]
pub struct Jrd {
    /// The URI of what is described. It is a claim: see [`Account::id`](super::Account::id).
    pub subject: Option<String>,
    /// Other URIs of the same thing.
    pub aliases: Vec<String>,
    /// Values by URI. `None` is JSON's `null`.
    pub properties: BTreeMap<String, Option<String>>,
    /// The links, in the server's order of preference.
    pub links: Vec<Link>,
    pub(super) skipped: usize,
}

/// Which actor to take where one name has two, as on Lemmy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ActorKind {
    /// What `@name@host` means: a person, or else a bot or other account.
    Person,
    /// What `!name@host` means.
    Group,
}

impl Jrd {
    /// Reads JSON. Members may be missing, null or unknown. A malformed link, or another value of
    /// the wrong type, is left out and counted in [`skipped`](Self::skipped).
    ///
    /// # Errors
    ///
    /// If `bytes` are not a JSON object, or are more than [`MAX_DOCUMENT_LEN`](super::MAX_DOCUMENT_LEN).
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        read_document(bytes.as_ref(), json::read)
    }

    /// The least that a server must say: the account and a link to its actor.
    pub fn for_actor(subject: &AcctUri<impl Storage>, actor: &Uri<impl Storage>) -> Self {
        let link =
            Link::new(Link::SELF).with_media_type(ACTIVITY_JSON).with_href(actor.to_string());
        Jrd { subject: Some(subject.to_string()), links: [link].into(), ..Jrd::default() }
    }

    /// Compact JSON, with keys in order. Absent and empty members are left out, and so are the
    /// members that `parse` does not know.
    pub fn to_bytes(&self) -> Vec<u8> {
        json::write(self).to_string().into_bytes()
    }

    /// How many malformed links and values were left out in reading. `==` ignores it.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// The first `self` link of type `application/activity+json`, or `application/ld+json` with the
    /// ActivityStreams profile.
    pub fn actor(&self) -> Option<&str> {
        self.actors().next().map(|(href, _)| href)
    }

    /// The actor that is marked as `kind`. Most servers mark none, so failing that it is the first
    /// that is not marked as something else.
    pub fn actor_of(&self, kind: ActorKind) -> Option<&str> {
        let first = |fits: fn(Option<&str>) -> bool| {
            self.actors().find(|&(_, marked)| fits(marked)).map(|(href, _)| href)
        };
        match kind {
            ActorKind::Person => first(|marked| marked == Some("Person"))
                .or_else(|| first(|marked| marked != Some("Group"))),
            ActorKind::Group => {
                first(|marked| marked == Some("Group")).or_else(|| first(|marked| marked.is_none()))
            }
        }
    }

    /// The page that people read.
    pub fn profile_page(&self) -> Option<&str> {
        self.with_rel(Link::PROFILE_PAGE).find_map(Link::web_href)
    }

    /// The address at which this account follows others, with `{uri}` in it.
    pub fn subscribe_template(&self) -> Option<&str> {
        self.with_rel(Link::SUBSCRIBE).find_map(Link::web_template)
    }

    /// The page at which this account can follow `target`, which is an actor's URL or `acct:` URI.
    ///
    /// # Errors
    ///
    /// If there is no [`subscribe_template`](Self::subscribe_template), or it gives no URI.
    pub fn subscribe_url(&self, target: &str) -> Result<Uri, Error> {
        link::expand(self.subscribe_template(), target)
    }

    /// The address of each actor, and the type that it is marked with.
    pub(super) fn actors(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        let links = self.links.iter().filter(|link| link.is_actor());
        links.filter_map(|link| Some((link.web_href()?, link.actor_type())))
    }

    pub(super) fn with_rel(&self, rel: &'static str) -> impl Iterator<Item = &Link> {
        self.links.iter().filter(move |link| link.has_rel(rel))
    }
}

impl PartialEq for Jrd {
    fn eq(&self, other: &Self) -> bool {
        let Jrd { subject, aliases, properties, links, skipped: _ } = self;
        (subject, aliases, properties, links)
            == (&other.subject, &other.aliases, &other.properties, &other.links)
    }
}
