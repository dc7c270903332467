//! A client for the four subprotocols of Scorpion: see [`Call`], or [`AsyncCall`].

mod blocking;
mod call;
mod connection;
mod download;
mod exchange;
mod session;
mod settings;
mod stopped;
mod upload;

pub use crate::trust::{CertificateStore, Identity, KnownHosts};
pub use blocking::{Call, Download, Session, Submitted};
pub use call::AsyncCall;
pub use download::AsyncDownload;
pub use session::AsyncSession;
pub use smallweb_tls::{Fingerprint, InvalidFingerprint};
pub use upload::AsyncSubmitted;
