//! What can be done with a reference once it is parsed.

mod builder;
mod connect;
mod convert;
mod display;
mod dots;
mod edit;
mod iri;
mod normalize;
mod relativize;
pub(crate) mod repair;
mod resolve;
pub(crate) mod secret;
pub(crate) mod shown_host;

pub use builder::UriBuilder;
pub use connect::Origin;
pub use display::Shown;
pub use edit::PartText;
pub(crate) use edit::authority::checked_host;
