#![cfg_attr(docsrs, feature(doc_cfg))]
// The README's code is for copying, so it has no `cfg` and is tested only with its features.
#![cfg_attr(any(not(doctest), all(feature = "cabal", feature = "fediverse", feature = "scorpion")), doc = include_str!("../README.md"))]
#![cfg(any(feature = "cabal", feature = "fediverse", feature = "scorpion"))]

mod blocking;
mod builder;
#[cfg(feature = "cabal")]
mod cabal;
mod client;
mod error;
#[cfg(feature = "fediverse")]
mod fediverse;
#[cfg(any(feature = "cabal", feature = "fediverse"))]
mod http;
mod net;
#[cfg(feature = "scorpion")]
pub mod scorpion;
#[cfg(feature = "scorpion")]
mod trust;

pub use builder::{ClientBuilder, DEFAULT_MAX_SIZE, DEFAULT_TIMEOUT};
pub use client::{AsyncClient, Client};
pub use error::{Error, ErrorKind};
#[cfg(any(feature = "cabal", feature = "fediverse"))]
pub use http::HttpRequest;

#[cfg(feature = "cabal")]
pub use cabal_uri;
#[cfg(feature = "fediverse")]
pub use fediverse_id;
pub use rfc3986_core;
#[cfg(feature = "scorpion")]
pub use scorpion_doc;
