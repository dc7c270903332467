//! Reading what people type and paste.

mod default_scheme;
mod lenient;
mod reader;
mod words;

pub use reader::Pasted;
pub use words::check_one_address;
