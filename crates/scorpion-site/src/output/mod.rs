//! The folder that a site is written to.

mod folder;
mod record;

pub(crate) use folder::{Content, Output, Planned};
