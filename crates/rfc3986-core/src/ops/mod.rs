//! What can be done with a reference once it is parsed.

pub(crate) mod ascii_host;
mod builder;
pub(crate) mod connect;
mod convert;
mod display;
mod dots;
pub(crate) mod edit;
pub(crate) mod for_scheme;
#[cfg(feature = "idna")]
pub(crate) mod idn;
pub(crate) mod iri;
pub(crate) mod join;
pub(crate) mod mistaken;
pub(crate) mod normalize;
pub(crate) mod relativize;
pub(crate) mod repair;
pub(crate) mod resolve;
pub(crate) mod shown_host;

pub use builder::UriBuilder;
pub use connect::Origin;
pub use display::Shown;
pub use edit::PartText;
pub(crate) use edit::authority::checked_host;
