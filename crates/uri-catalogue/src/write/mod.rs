//! Writing, which gives only valid files. It imports only `model`.

mod catalogue;
mod error;
mod record;
#[cfg(feature = "std")]
mod stream;

pub use error::WriteError;
#[cfg(feature = "std")]
pub use stream::Writer;
