//! Which files of the source may be published.

mod copy;
mod eleventy;
mod front_matter;
mod names;
mod walk;

pub(crate) use copy::{Stamp, vet};
pub(crate) use eleventy::Eleventy;
pub(crate) use front_matter::{Refusal, judge, judge_section};
pub(crate) use walk::Listing;
