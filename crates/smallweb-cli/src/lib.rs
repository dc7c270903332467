#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod completions;
#[cfg(feature = "files")]
mod draft;
mod ending;
#[cfg(feature = "files")]
mod interrupt;
#[cfg(feature = "network")]
mod network;
#[cfg(feature = "testing")]
pub mod testing;

pub use completions::Completions;
#[cfg(feature = "files")]
pub use draft::{Draft, write_file};
pub use ending::{Outcome, finish, read_file, report};
#[cfg(feature = "network")]
pub use network::Network;
pub use smallweb_text::invisible::printable;
