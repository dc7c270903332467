//! Whom and what a post names, as ActivityPub lists them.

use crate::{FediverseId, Storage};
use alloc::string::String;

/// The account that a mention stands for, as [`Finder::render`](crate::Finder::render) needs it. After a
/// lookup, `webfinger::Account::to_addressee` gives one.
///
/// ```
/// use fediverse_id::{Addressee, FediverseId};
///
/// let wren = Addressee::new(&FediverseId::parse("@wren@example.org")?, "https://example.org/users/1")
///     .with_profile_page("https://example.org/@wren");
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Addressee {
    pub(super) id: FediverseId,
    pub(super) actor: String,
    pub(super) page: Option<String>,
}

crate::masked::masked_debug!(Addressee, masked: [actor, page], plain: [id]);

impl Addressee {
    /// An account by its handle and the id of its actor.
    pub fn new(id: &FediverseId<impl Storage>, actor: impl Into<String>) -> Self {
        let (name, host) = id.parts();
        Addressee { id: FediverseId::join(name, host), actor: actor.into(), page: None }
    }

    /// Makes the mention link to this page and not to the actor.
    #[must_use]
    pub fn with_profile_page(self, page: impl Into<String>) -> Self {
        Addressee { page: Some(page.into()), ..self }
    }
}

/// An item of a post's ActivityPub `tag` array. With `serde`, it is written as that JSON object.
///
/// ```
/// use fediverse_id::{Finder, TagKind};
///
/// let post = Finder::new().render("#Tides", |_| None, |tag| Some(format!("https://example.org/tags/{}", tag.key())));
/// let tag = &post.tags()[0];
/// assert_eq!((tag.kind(), tag.name(), tag.href()), (TagKind::Hashtag, "#Tides", "https://example.org/tags/tides"));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tag {
    pub(super) kind: TagKind,
    pub(super) name: String,
    pub(super) href: String,
}

crate::masked::masked_debug!(Tag, masked: [name, href], plain: [kind]);

/// The `type` of a [`Tag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum TagKind {
    /// An account, to which the post should also be delivered.
    Mention,
    /// A topic.
    Hashtag,
    /// A custom emoji, with its picture.
    Emoji,
}

impl TagKind {
    /// The name that ActivityPub gives it.
    pub fn as_str(self) -> &'static str {
        match self {
            TagKind::Mention => "Mention",
            TagKind::Hashtag => "Hashtag",
            TagKind::Emoji => "Emoji",
        }
    }
}

impl Tag {
    /// Its `type`.
    pub fn kind(&self) -> TagKind {
        self.kind
    }

    /// `@name@host`, for a group too, `#name` or `:name:`. In another server's tag, the name is any text, and a
    /// mention's may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The id of the actor, the address of the hashtag's page, or that of the emoji's picture. It is an `https:` or
    /// `http:` address, or empty for a hashtag that came without one.
    pub fn href(&self) -> &str {
        &self.href
    }
}
