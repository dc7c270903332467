#![doc = include_str!("../README.md")]

// Each group imports only from those above it.
mod error;
mod format;
mod paths;
mod report;

mod markup;
mod own_address;

mod options;

mod page;
mod select;

mod links;
mod output;

mod convert;

pub use convert::convert;
pub use error::{Error, ErrorKind};
pub use format::{Format, Source};
pub use options::{Options, Progress};
pub use page::convert_page;
pub use report::{Entry, Kind, Outcome, Report};

pub use scorpion_doc;
