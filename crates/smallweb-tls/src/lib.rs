#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod disk;
mod pem;
mod provider;
#[cfg(feature = "self-signed")]
mod self_signed;
#[cfg(feature = "self-signed")]
pub mod stream;

pub use disk::sync_folder;
pub use pem::{Unreadable, read_certificates, read_key};
pub use provider::provider;
#[cfg(feature = "self-signed")]
pub use self_signed::*;
