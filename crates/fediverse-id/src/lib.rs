#![cfg_attr(docsrs, feature(doc_cfg))]
// The README's code is for copying, so it has no `cfg` and is tested only with its features.
#![cfg_attr(any(not(doctest), all(feature = "serde", feature = "webfinger")), doc = include_str!("../README.md"))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod acct;
mod actor;
mod bare;
mod error;
mod grammar;
mod host;
mod id;
mod key;
mod lenient;
mod masked;
mod mentions;
mod post;
mod query;
mod reader;
mod resemble;
mod target;
mod web_address;
#[cfg(feature = "webfinger")]
pub mod webfinger;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use acct::AcctUri;
pub use bare::BareId;
pub use error::{Error, ErrorKind};
pub use id::FediverseId;
pub use key::HandleKey;
pub use mentions::{Finder, FoundMention, FoundMentions, mentions};
pub use post::{
    Accounts, Addressee, Emoji, Entities, Entity, FoundLink, Hashtag, Post, Tag, TagKind, Tags,
    hashtag_key,
};
pub use query::Query;
pub use rfc3986_core::{self, Encoded, Storage, Uri};
pub use target::Target;

use rfc3986_core::{Input, Lend};
