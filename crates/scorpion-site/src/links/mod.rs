//! The site that is to be published, and where its links lead.

mod addresses;
mod files;
mod follow;
mod index;

pub(crate) use files::{Id, Site};
pub(crate) use follow::Target;
