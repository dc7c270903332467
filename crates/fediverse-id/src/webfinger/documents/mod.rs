//! What clients and servers send each other: the request, the JRD and host-meta, as JSON and XRD. It
//! imports neither `lookup` nor `server`.

pub(super) mod decode;
pub(super) mod host_meta;
mod intent;
mod jrd;
pub(super) mod json;
pub(super) mod link;
mod members;
mod plain_http;
pub(super) mod request;
pub(super) mod resource;
mod surrogates;
mod tolerant;
mod xrd;
mod xrd_writer;

pub use decode::MAX_DOCUMENT_LEN;
pub use host_meta::HostMeta;
pub use jrd::{ActorKind, Jrd, MEDIA_TYPE};
pub use link::Link;
pub use plain_http::PlainHttp;
pub use request::{Encoding, Request};
