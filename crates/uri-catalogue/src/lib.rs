#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "bookmarks")]
pub mod bookmarks;
mod builder;
mod catalogue;
mod diagnostic;
mod draft;
mod error;
mod exact;
mod field;
mod ids;
mod packed;
mod query;
mod read;
mod record;
#[cfg(feature = "serde")]
mod serde;
mod values;
mod write;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use builder::RecordBuilder;
pub use catalogue::Catalogue;
pub use diagnostic::{Diagnostic, DiagnosticKind, Repair};
pub use error::{Error, ErrorKind};
pub use field::Field;
pub use query::{Group, Key, Order, Search};
pub use record::Record;
pub use rfc3986_core::{self, Storage, Uri};
pub use values::{Date, Id, Language, MediaType, Rating};
pub use write::WriteError;
#[cfg(feature = "std")]
pub use {
    error::StreamError,
    read::{Event, MAX_RECORD_LEN, Reader},
    write::Writer,
};

/// The media type of a catalogue. IANA lists it as obsolete.
pub const MEDIA_TYPE: &str = "text/vnd.si.uricatalogue";

/// The extension of a catalogue's file name, without the dot.
pub const EXTENSION: &str = "uric";
