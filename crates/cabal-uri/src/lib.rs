#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod builder;
mod error;
mod grammar;
mod key;
mod lenient;
mod lookup;
mod resemble;
mod txt;
mod uri;
mod well_known;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use builder::CabalUriBuilder;
pub use error::{Error, ErrorKind};
pub use key::Key;
pub use lookup::{Found, Lookup, LookupError, LookupErrorKind, Question, Reply, Step};
pub use resemble::mask_keys;
pub use rfc3986_core::{self, Encoded, PartText, Query, Storage, Uri};
pub use txt::TxtRecord;
pub use uri::CabalUri;
pub use well_known::{TtlUnit, WellKnown};
