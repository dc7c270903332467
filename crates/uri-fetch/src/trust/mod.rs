//! TLS for Scorpion, whose servers and users mostly sign their own certificates.

mod handshake;
mod identity;
mod known_hosts;
mod policy;
mod store;

pub use identity::Identity;
pub use known_hosts::KnownHosts;
pub(crate) use known_hosts::server_key;
pub(crate) use policy::Trust;
pub use store::CertificateStore;
