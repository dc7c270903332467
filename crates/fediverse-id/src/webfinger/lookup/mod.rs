//! A client's side: what to ask next, and what the answers prove. It imports only `documents`.

mod actor_document;
mod alternate;
mod answer;
mod builder;
mod driver;
mod exchange;
mod outcome;
mod policy;
mod reply;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod task;
mod vouched;

pub use builder::LookupBuilder;
pub use driver::{Lookup, Step};
pub use outcome::{Account, LookupError, LookupErrorKind};
pub use reply::Reply;

/// The most redirects that a [`Lookup`] follows for one handle or URL, over all the requests about it.
pub const MAX_REDIRECTS: usize = 5;
