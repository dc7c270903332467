//! The typed components of a reference. Each borrows checked text and displays it as written.

mod authority;
mod encoded;
mod host;
mod path;
mod query;
mod scheme;

pub use authority::{Authority, Userinfo};
pub use encoded::Encoded;
pub use host::{Host, IpvFuture};
pub use path::Path;
pub use query::Query;
pub use scheme::Scheme;
