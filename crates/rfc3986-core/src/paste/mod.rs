//! Reading what people type and paste.

mod default_scheme;
mod lenient;
mod reader;

pub use reader::Pasted;
