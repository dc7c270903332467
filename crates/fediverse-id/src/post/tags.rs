//! A post's tags, and which of them a link in its HTML stands for.

use super::hashtag::SIGNS;
use super::{Tag, TagKind, hashtag_key};
use crate::key::lower_case;
use crate::{Target, Uri};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::{fmt, ops, slice};
use rfc3986_core::toolkit::repair;
use smallweb_text::invisible::is_blank;

/// The `tag` member of an ActivityPub object: each actor, hashtag and emoji once, in order. It derefs to a
/// slice.
///
/// With `serde` it is written as a list, and read as servers write it: a list, one object or null. Other
/// kinds are left aside, and so is a mention or an emoji without an `https:` or `http:` address.
///
/// ```
/// # #[cfg(feature = "serde")] {
/// use fediverse_id::{TagKind, Tags};
///
/// let tags: Tags = serde_json::from_str(r##"[
///     {"type": "Mention", "name": "@wren@example.org", "href": "https://example.org/users/7"},
///     {"type": "Hashtag", "name": "#tides"}, {"type": "Edition", "href": "https://example.org/book/1"}
/// ]"##).unwrap();
/// assert_eq!(tags.len(), 2);
/// assert_eq!(tags.for_link("https://example.org/@wren", "@wren").unwrap().href(), "https://example.org/users/7");
/// assert_eq!(tags.for_link("https://example.net/tags/tides", "#Tides").unwrap().kind(), TagKind::Hashtag);
/// assert_eq!(tags.for_link("https://example.net/login", "@wren@example.org"), None);
/// # }
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Tags {
    list: Vec<Tag>,
    /// The first tag that has each sign.
    index: BTreeMap<Sign, usize>,
}

/// What a tag is known by.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Actor(String),
    /// The server of an actor, and a name there in lower case. `is_group` is `None` if its id does not say.
    Profile {
        server: String,
        name: String,
        is_group: Option<bool>,
    },
    Key(String),
    TagPage(String),
    Emoji(String),
}

impl Tags {
    /// The mention or hashtag that a link in the post's HTML stands for, given its address and its text.
    ///
    /// A mention goes by the address alone, since anybody can write `@wren` on any link. It must be the
    /// actor's id, or a [profile URL](Target#profile-urls) with the mention's name on the actor's own server.
    /// A hashtag goes by the key of a text that starts with `#`, or else by its address.
    pub fn for_link(&self, href: &str, text: &str) -> Option<&Tag> {
        let (address, text) = (normal(href), text.trim_matches(is_blank));
        let profiles = profile(href).into_iter().flat_map(|(server, name, is_group)| {
            [Some(is_group), None].map(|is_group| Sign::Profile {
                server: server.clone(),
                name: name.clone(),
                is_group,
            })
        });
        let key = text.strip_prefix(SIGNS).filter(|it| !it.contains(char::is_whitespace));
        let mut signs = ([Sign::Actor(address.clone())].into_iter().chain(profiles))
            .chain(key.and_then(hashtag_key).map(Sign::Key))
            .chain([Sign::TagPage(address)]);
        signs.find_map(|sign| self.list.get(*self.index.get(&sign)?))
    }

    /// Adds `tag`, unless its actor, key or name is there already.
    pub(super) fn add(&mut self, tag: Tag) {
        let signs = match tag.kind {
            TagKind::Mention => [Some(Sign::Actor(normal(&tag.href))), page_of(&tag)],
            TagKind::Hashtag => [
                hashtag_key(&tag.name).map(Sign::Key),
                (!tag.href.is_empty()).then(|| Sign::TagPage(normal(&tag.href))),
            ],
            TagKind::Emoji => [Some(Sign::Emoji(tag.name.clone())), None],
        };
        if signs[0].as_ref().is_some_and(|identity| !self.index.contains_key(identity)) {
            for sign in signs.into_iter().flatten() {
                self.index.entry(sign).or_insert(self.list.len());
            }
            self.list.push(tag);
        }
    }
}

fn normal(address: &str) -> String {
    let uri = repair(address.trim()).and_then(Uri::try_from);
    uri.map_or_else(|_| address.into(), |uri| uri.normalize_for_scheme().into())
}

fn server(target: &Target) -> Option<String> {
    Some(target.url()?.normalize_for_scheme().authority()?.as_str().into())
}

/// The server, the name and whether it is a group's, if `address` is a server's page for an account of its own.
fn profile(address: &str) -> Option<(String, String, bool)> {
    let target = Target::parse(address).ok().filter(|it| !it.is_remote_view)?;
    Some((server(&target)?, lower_case(target.id()?.actor()?), target.is_group()))
}

/// HTML links to a mention's page, and the tag has only its actor. Its name is the tag's, since an id may show a number.
fn page_of(mention: &Tag) -> Option<Sign> {
    let named = mention.name.trim_start_matches(['@', '!']).split('@').next().map(lower_case);
    let (server, name, is_group) = match (profile(&mention.href), named.filter(|it| !it.is_empty()))
    {
        (Some((server, name, is_group)), named) => (server, named.unwrap_or(name), Some(is_group)),
        (None, named) => (server(&Target::parse(&mention.href).ok()?)?, named?, None),
    };
    Some(Sign::Profile { server, name, is_group })
}

impl ops::Deref for Tags {
    type Target = [Tag];

    fn deref(&self) -> &[Tag] {
        &self.list
    }
}

/// Gathers the tags of several pieces of one post, each once.
impl<'a> Extend<&'a Tag> for Tags {
    fn extend<I: IntoIterator<Item = &'a Tag>>(&mut self, tags: I) {
        tags.into_iter().for_each(|tag| self.add(tag.clone()));
    }
}

impl<'a> IntoIterator for &'a Tags {
    type Item = &'a Tag;
    type IntoIter = slice::Iter<'a, Tag>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.iter()
    }
}

impl fmt::Debug for Tags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list.fmt(f)
    }
}
