//! Finding URIs in prose.

mod bare;
mod broken_link;
mod emphasis;
mod escape_code;
mod extent;
mod find;
mod finder;
mod plain_link;
mod stump;

pub use extent::len_in_prose;
pub use find::{FoundUri, Uris, uris};
pub use finder::UriFinder;
