#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod address;
mod base58;
mod builder;
mod error;
mod forms;
mod grammar;
mod ids;
mod lenient;
mod resemble;
mod resource;
mod uri;
mod web;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use address::NodeAddress;
pub use builder::RadUriBuilder;
pub use error::{Error, ErrorKind, Id};
pub use forms::Form;
pub use ids::{NodeId, ObjectId, RepoId};
pub use resource::{CobType, Resource, Revision};
pub use rfc3986_core::{self, Authority, Encoded, Host, PartText, Query, Storage};
pub use uri::RadUri;
pub use web::{WebLink, WebLinkKind};
