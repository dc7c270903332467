//! Finding URIs in prose.

mod broken_link;
mod emphasis;
mod extent;
mod find;
mod plain_link;

pub use extent::len_in_prose;
pub use find::{FoundUri, Uris, uris};
