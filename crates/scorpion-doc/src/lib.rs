#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod block;
mod builder;
mod check;
pub mod conversion;
pub mod crawl;
mod document;
mod error;
mod file_type;
mod gemtext;
mod lines;
mod link;
mod metadata;
pub mod protocol;
mod reader;
mod render;
pub mod text;
mod ulfi;
mod url;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use block::{Block, BlockKind, Encoding, Heading, MAX_ATTRIBUTE_LEN, MAX_BODY_LEN};
pub use builder::DocumentBuilder;
pub use check::{Diagnostic, DiagnosticKind};
pub use document::{Blocks, Document};
pub use error::{Error, ErrorKind};
pub use file_type::FileType;
pub use link::{Alternates, Link, LinkAttribute, LinkKind, Relation};
pub use metadata::{ArticleKind, Context, Metadata, MetadataScope, Timestamp};
pub use reader::BlockReader;
pub use ulfi::{MAX_ULFI_CHAIN, Ulfi};

pub use hashed_uri::{self, HashedUri, Resolved};
pub use rfc3986_core::{self, Storage, Uri, UriRef};
