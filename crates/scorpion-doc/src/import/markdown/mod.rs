//! Reads Markdown.

mod date;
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

pub use date::Date;
pub use front_matter::FrontMatter;
pub use whole::Imported;
pub(super) use whole::{read, read_body};
