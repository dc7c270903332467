//! The answer to a WebFinger request.

use super::link::Link;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

/// The `Content-Type` of a [`Jrd`].
pub const MEDIA_TYPE: &str = "application/jrd+json";

/// A JSON Resource Descriptor: what a server says about an account.
///
/// The fields hold what the server sent. The methods that pick an address give only `https:` and
/// `http:` ones with a plain host, as text, since some servers write IRIs. To make one, start from
/// [`for_account`](Self::for_account) or `default`.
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
#[derive(Clone, Default, Eq)]
pub struct Jrd {
    /// The URI of what is described. It is a claim: see [`Account::id`](crate::webfinger::Account::id).
    pub subject: Option<String>,
    /// Other URIs of the same thing.
    pub aliases: Vec<String>,
    /// Values by URI. `None` is JSON's `null`.
    pub properties: BTreeMap<String, Option<String>>,
    /// The links, in the server's order of preference.
    pub links: Vec<Link>,
    pub(crate) skipped: usize,
}

crate::masked::masked_debug!(Jrd, masked: [subject, aliases, properties], plain: [links, skipped]);

/// The type of an actor. A server marks its links with it, and a client chooses by it where one name
/// has two actors, as on Lemmy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ActorKind {
    /// What `@name@host` means: a person, or else a bot or other account.
    Person,
    /// What `!name@host` means.
    Group,
    /// A bot or a feed.
    Service,
    /// A program, such as the server itself.
    Application,
    /// A company, a club or the like.
    Organization,
}

impl ActorKind {
    pub(crate) fn type_name(self) -> &'static str {
        match self {
            ActorKind::Person => "Person",
            ActorKind::Group => "Group",
            ActorKind::Service => "Service",
            ActorKind::Application => "Application",
            ActorKind::Organization => "Organization",
        }
    }

    fn marks(self, link: &Link) -> bool {
        link.actor_type() == Some(self.type_name())
    }

    fn of(link: &Link) -> Option<Self> {
        link.actor_type().map(|name| if name == "Group" { Self::Group } else { Self::Person })
    }
}

impl Jrd {
    /// How many malformed links and values were left out in reading. `==` ignores it.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// The first of the [`actors`](Self::actors).
    pub fn actor(&self) -> Option<&str> {
        self.actor_links().next().map(|(href, _)| href)
    }

    /// The address of each actor, once, with its kind if the link is marked with one. Every kind
    /// but a group is given as `Person`; [`actor_of`](Self::actor_of) tells them apart.
    ///
    /// These are the `self` links of type `application/activity+json`, or `application/ld+json` with the
    /// ActivityStreams profile. Failing any, they are those of type `application/activitypub+json`, or
    /// else bare `application/ld+json`, or else of no type, or else `application/json`.
    pub fn actors(&self) -> impl Iterator<Item = (&str, Option<ActorKind>)> {
        let mut seen = BTreeSet::new();
        let distinct = self.actor_links().filter(move |&(href, _)| seen.insert(href));
        distinct.map(|(href, link)| (href, ActorKind::of(link)))
    }

    /// The actor that is marked as `kind`. Most servers mark none, so failing that it is the first
    /// that is not marked as something else.
    pub fn actor_of(&self, kind: ActorKind) -> Option<&str> {
        let fits = |link: &Link| {
            kind.marks(link) || ActorKind::of(link).is_none_or(|marked| marked == kind)
        };
        let fitting = self.actor_links().filter(|(_, link)| fits(link));
        fitting.min_by_key(|(_, link)| !kind.marks(link)).map(|(href, _)| href)
    }

    /// The first page that people read. Failing the exact relation, one that is written with `https` or
    /// a final slash counts.
    pub fn profile_page(&self) -> Option<&str> {
        self.best(Link::page_rank).next().map(|(href, _)| href)
    }

    /// The page of [`actor_of`](Self::actor_of) that kind, where one name has two actors.
    pub fn profile_page_of(&self, kind: ActorKind) -> Option<&str> {
        let actor = self.actor_of(kind)?;
        // `page_of` tells only groups from all the rest.
        let is_finer = !matches!(kind, ActorKind::Person | ActorKind::Group);
        let marked = self.best(Link::page_rank).find(|(_, link)| is_finer && kind.marks(link));
        marked.map(|(href, _)| href).or_else(|| self.page_of(actor))
    }

    /// The address at which this account follows others, with `{uri}` in it.
    pub fn subscribe_template(&self) -> Option<&str> {
        self.with_rel(Link::SUBSCRIBE).find_map(Link::web_template)
    }

    /// A page goes with an actor by having its address or its mark, or else by their order.
    pub(crate) fn page_of(&self, actor: &str) -> Option<&str> {
        let actors: Vec<_> = self.actors().collect();
        let index = actors.iter().position(|&(href, _)| href == actor)?;
        let kind = actors[index].1;
        if actors.iter().all(|&(_, other)| other == kind) {
            return self.profile_page();
        }
        let pages = || self.best(Link::page_rank);
        let is_own = |&(href, link): &(&str, &Link)| {
            href == actor || kind.is_some() && ActorKind::of(link) == kind
        };
        let addresses: BTreeSet<_> = actors.iter().map(|&(href, _)| href).collect();
        let is_free = |&(href, link): &(&str, &Link)| {
            !addresses.contains(href) && link.actor_type().is_none()
        };
        let by_order = || {
            pages()
                .nth(index)
                .filter(|page| is_free(page) && (index == 0 || pages().count() == actors.len()))
        };
        pages().find(is_own).or_else(by_order).map(|(href, _)| href)
    }

    /// Makes `actor` and `page` the ones that [`actor`](Self::actor) and
    /// [`profile_page`](Self::profile_page) give.
    pub(crate) fn put_first(&mut self, actor: &str, page: Option<&str>) {
        if self.actor() != Some(actor) || page.is_some() && self.profile_page() != page {
            self.links.sort_by_key(|link| {
                let href = link.href.as_deref();
                let is_page = link.page_rank().is_some() && page.is_some() && href == page;
                !(is_page || link.actor_rank().is_some() && href == Some(actor))
            });
        }
    }

    fn actor_links(&self) -> impl Iterator<Item = (&str, &Link)> {
        self.best(Link::actor_rank)
    }

    /// The links to web addresses that share the lowest rank.
    fn best(&self, rank: fn(&Link) -> Option<u8>) -> impl Iterator<Item = (&str, &Link)> {
        let ranked =
            self.links.iter().filter_map(move |link| Some((rank(link)?, link.web_href()?, link)));
        let lowest = ranked.clone().map(|(rank, ..)| rank).min();
        ranked.filter(move |&(rank, ..)| Some(rank) == lowest).map(|(_, href, link)| (href, link))
    }

    pub(crate) fn with_rel(&self, rel: &'static str) -> impl Iterator<Item = &Link> {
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
