#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod char_set;
mod error;
mod fault;
pub mod file;
mod methods;
mod ops;
mod parse;
mod parts;
mod paste;
pub mod percent;
#[cfg(any(doc, doctest))]
#[doc = include_str!("porting.md")]
pub mod porting {}
mod prose;
mod reference;
mod secret;
pub mod template;
pub mod toolkit;
mod vector;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use error::{Component, Error, ErrorKind};
pub use ops::{Origin, PartText, Shown, UriBuilder};
pub use parts::{Authority, Encoded, Host, IpvFuture, Path, Query, Scheme, Userinfo};
pub use parts::{is_public, may_be_public};
pub use prose::{FoundUri, UriFinder, Uris, uris};
pub use reference::{Iri, IriRef, Uri, UriRef};
pub use secret::{mask_password, mask_secrets, mask_secrets_with_keys};
#[doc(inline)]
pub use smallweb_text::storage::{Input, Lend, Storage};
