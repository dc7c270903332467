#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "bookmarks")]
pub mod bookmarks;
mod model;
mod read;
mod write;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use model::{
    Catalogue, Date, Diagnostic, DiagnosticKind, Error, ErrorKind, Field, Group, Id, Key, Language,
    MAX_RECORD_LEN, MediaType, Order, Rating, Record, RecordBuilder, Repair, Search,
};
pub use rfc3986_core::{self, Storage, Uri};
pub use write::WriteError;
#[cfg(feature = "std")]
pub use {
    model::{Difference, Merged, StreamError},
    read::{Event, Reader},
    write::Writer,
};

/// The media type of a catalogue. IANA lists it as obsolete.
pub const MEDIA_TYPE: &str = "text/vnd.si.uricatalogue";

/// The extension of a catalogue's file name, without the dot.
pub const EXTENSION: &str = "uric";
