//! A whole post, on its way out or in: its mentions, hashtags, emoji and links, its HTML and its tags. It
//! builds on `mentions`.

mod accounts;
mod emoji;
mod entities;
pub(crate) mod hashtag;
mod html;
#[cfg(feature = "graphemes")]
mod length;
mod link;
#[cfg(feature = "serde")]
mod serde;
mod signs;
mod tag;
mod tag_name;
mod tags;

pub use accounts::Accounts;
pub use emoji::Emoji;
pub use entities::{Entities, Entity};
pub use hashtag::Hashtag;
pub use html::Post;
pub use link::FoundLink;
pub use tag::{Addressee, Tag, TagKind};
pub use tag_name::hashtag_key;
pub use tags::Tags;
