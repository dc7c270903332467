//! TLS for Scorpion, whose servers and users mostly sign their own certificates.

mod fingerprint;
mod handshake;
mod identity;
mod policy;

pub use fingerprint::{CertificateStore, Fingerprint};
pub use identity::Identity;
pub(crate) use policy::Trust;
