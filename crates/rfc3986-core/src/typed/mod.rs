//! Reading what people type, paste and write in prose.

mod broken_link;
mod default_scheme;
mod emphasis;
mod extent;
mod find;
mod lenient;
mod plain_link;
mod schemes;

pub use extent::extent;
pub use find::{FoundUri, Uris, uris};
pub use lenient::{check_end, check_one_scheme};
