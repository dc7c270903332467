//! The typed components of a reference. Each borrows checked text and displays it as written.

mod address;
mod authority;
mod encoded;
mod host;
pub(crate) mod known_schemes;
mod path;
mod query;
mod scheme;

pub use address::{is_public, may_be_public};
pub use authority::{Authority, Userinfo};
pub use encoded::Encoded;
pub use host::{Host, IpvFuture};
pub use path::Path;
pub use query::Query;
pub(crate) use query::split_pair;
pub use scheme::Scheme;
