//! Reads Markdown.

mod events;
mod front_matter;
mod html;
mod page;
mod table;
mod tokens;

pub(super) use events::read;
