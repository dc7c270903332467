#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

// Each group imports only from those above it.
mod limits;
mod room;
mod wire;

mod certificate;
mod request;
mod session;
mod upload;

mod response;

mod event;
mod handler;

mod body;
mod exchange;

mod connection;

mod accept;
mod folder;

mod server;

pub use certificate::{Certificate, ClientCertificate};
pub use event::Event;
pub use folder::Folder;
pub use handler::Handler;
pub use limits::Limits;
pub use request::Request;
pub use response::Response;
pub use server::Server;
pub use session::Session;
pub use smallweb_tls::{Fingerprint, InvalidFingerprint};
pub use upload::Upload;

pub use scorpion_doc;
