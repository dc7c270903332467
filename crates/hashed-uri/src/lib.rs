#![cfg_attr(docsrs, feature(doc_cfg))]
// The README's code is for copying, so it has no `cfg` and is tested only with its features.
#![cfg_attr(any(not(doctest), feature = "verify"), doc = include_str!("../README.md"))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod algorithm;
mod builder;
mod error;
mod grammar;
mod layer;
mod resemble;
mod resolve;
mod uri;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

#[cfg(feature = "verify")]
mod hasher;
#[cfg(feature = "verify")]
mod verify;
#[cfg(feature = "verify")]
pub use {hasher::Hasher, verify::Verifier};

#[cfg(all(feature = "verify", feature = "std"))]
mod reader;
#[cfg(all(feature = "verify", feature = "std"))]
pub use reader::VerifyingReader;

pub use algorithm::Algorithm;
pub use builder::HashedUriBuilder;
pub use error::{Error, ErrorKind};
pub use layer::{Digest, Layer};
pub use resolve::{ResolveError, Resolved, resolve};
pub use rfc3986_core::{self, Storage, Uri, UriRef};
pub use uri::HashedUri;

/// How many hashes one URI may have.
pub const MAX_LAYERS: usize = 32;
