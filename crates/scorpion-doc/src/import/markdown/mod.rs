//! Reads Markdown.

mod events;
mod front_matter;
mod html;
mod page;
mod script;
mod table;
mod templates;
mod tokens;
mod values;
mod whole;

pub(super) use whole::read;
