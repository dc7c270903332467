//! A whole post: its mentions, hashtags and links, and its HTML. It builds on `mentions`.

mod entities;
pub(crate) mod hashtag;
mod html;
mod link;
mod tag;

pub use entities::{Entities, Entity};
pub use hashtag::Hashtag;
pub use html::Post;
pub use link::FoundLink;
pub use tag::{Addressee, Tag, TagKind};
