#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each group imports only from those above it.
mod error;

mod values;

mod charset;

pub mod text;

mod document;

mod export;
pub mod import;

pub mod publish;

// These two need only `error` and `values`.
pub mod protocol;
mod side_files;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use charset::encoding::Encoding;
pub use document::block::{Block, MAX_ATTRIBUTE_LEN, MAX_BODY_LEN};
pub use document::builder::DocumentBuilder;
pub use document::check::{Diagnostic, DiagnosticKind};
pub use document::kind::{BlockKind, Heading};
pub use document::link::{Link, LinkAttribute, LinkKind, Relation};
pub use document::metadata::{ArticleKind, Metadata, MetadataScope, Timestamp};
pub use document::reader::BlockReader;
pub use document::walk::{Alternates, Blocks, Context};
pub use document::whole::Document;
pub use error::{Error, ErrorKind};
#[cfg(feature = "terminal")]
pub use export::terminal::Terminal;
pub use side_files::{conversion, crawl};
pub use values::file_type::FileType;
pub use values::ulfi::{MAX_ULFI_CHAIN, Ulfi};

pub use hashed_uri::{self, HashedUri, Resolved};
pub use rfc3986_core::{self, Storage, Uri, UriRef};
