#![doc = include_str!("../README.md")]
#![cfg(any(feature = "cabal", feature = "fediverse", feature = "scorpion"))]

#[cfg(feature = "cabal")]
pub mod cabal;
mod client;
mod error;
#[cfg(feature = "fediverse")]
mod fediverse;
mod net;
#[cfg(feature = "scorpion")]
pub mod scorpion;

pub use client::{Client, ClientBuilder, DEFAULT_MAX_SIZE, DEFAULT_TIMEOUT};
pub use error::{Error, ErrorKind};
pub use net::is_public;

#[cfg(feature = "cabal")]
pub use cabal_uri;
#[cfg(feature = "fediverse")]
pub use fediverse_id;
pub use rfc3986_core;
#[cfg(feature = "scorpion")]
pub use scorpion_doc;
