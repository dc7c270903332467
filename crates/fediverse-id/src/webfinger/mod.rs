//! WebFinger ([RFC 7033](https://www.rfc-editor.org/rfc/rfc7033)) and host-meta
//! ([RFC 6415](https://www.rfc-editor.org/rfc/rfc6415)), without I/O.
//!
//! A client drives a [`Lookup`], or uses its pieces: [`Request`], [`Jrd`] and [`HostMeta`]. A server
//! reads [`Params`] and answers with a [`Jrd`]:
//!
//! ```
//! use fediverse_id::webfinger::{ActorKind, Jrd, Params};
//! use fediverse_id::{FediverseId, Uri};
//!
//! let wren = FediverseId::parse("@Wren@example.org")?;
//! let params = Params::parse("resource=wren%40example.org&rel=self")?;
//! assert!(params.id()?.eq_ignore_case(&wren));
//!
//! let mut jrd = Jrd::for_account(&wren)?.with_actor(ActorKind::Person, &Uri::parse("https://example.org/users/1")?);
//! jrd.links.retain(|link| params.wants(link));
//! assert_eq!(Jrd::parse(jrd.to_bytes())?.actor(), Some("https://example.org/users/1"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod documents;
mod lookup;
mod server;

pub use documents::{
    ActorKind, Encoding, HostMeta, Jrd, Link, MAX_DOCUMENT_LEN, MEDIA_TYPE, PlainHttp, Request,
};
pub use lookup::{
    Account, Lookup, LookupBuilder, LookupError, LookupErrorKind, MAX_REDIRECTS, Reply, Step,
};
pub use server::Params;
