#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod error;
pub mod file;
mod ops;
mod parse;
mod parts;
pub mod percent;
mod reference;
#[allow(missing_docs, clippy::missing_errors_doc)]
mod support;
pub mod template;
mod typed;

#[cfg(any(feature = "proptest", feature = "arbitrary"))]
mod generate;
#[cfg(feature = "proptest")]
pub use generate::strategy;

pub use error::{Component, Error, ErrorKind};
pub use ops::secret::mask_password;
pub use ops::{Origin, PartText, Shown, UriBuilder};
pub use parts::{Authority, Encoded, Host, IpvFuture, Path, Query, Scheme, Userinfo};
pub use parts::{is_public, may_be_public};
pub use reference::{Iri, IriRef, Uri, UriRef};
pub use support::storage::{Input, Lend, Storage};
pub use typed::{FoundUri, Uris, uris};

/// What the format crates of this workspace share. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    #[cfg(any(feature = "proptest", feature = "arbitrary"))]
    pub use crate::generate::uri_ref as generate_uri_ref;
    pub use crate::ops::repair::{ascii_host, repair, repair_tail};
    #[cfg(feature = "idna")]
    pub use crate::ops::shown_host::unicode_host;
    pub use crate::support::vector::{printable_len, span_within};
    pub use crate::support::*;
    pub use crate::typed::{check_end, check_one_scheme, extent};
    pub use alloc::string::String;

    /// The rules of RFC 3986, for other grammars to compose.
    pub mod grammar {
        pub use crate::parse::fast::{split_iri_without_fast_path, split_without_fast_path};
        pub use crate::parse::grammar::*;
    }
}
