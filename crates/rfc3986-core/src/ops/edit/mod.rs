//! Changing an owned value. Every edit checks first and writes last, so a failed one changes nothing.
//!
//! Each part has a file of plain functions on an `Editor`.

pub(crate) mod authority;
pub(crate) mod editor;
pub(crate) mod fragment;
pub(crate) mod path;
pub(crate) mod query;
pub(crate) mod scheme;
mod text;

pub use text::PartText;
