//! Certificates by their hash, and the memory of them.

use crate::error::Error;
use crate::net::lock;
use std::collections::HashMap;
use std::sync::Mutex;
use std::{fmt, io};

/// The SHA-256 of a certificate. It displays in hex, and parses with or without colons.
///
/// `scorpion-server` has a type of the same name. Convert one with `Fingerprint::from_bytes(other.to_bytes())`.
///
/// ```
/// let fingerprint: uri_fetch::scorpion::Fingerprint = ["AB"; 32].join(":").parse()?;
/// assert_eq!(fingerprint.to_string(), "ab".repeat(32));
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub(super) smallweb_tls::Fingerprint);

impl Fingerprint {
    /// The fingerprint of a certificate in DER.
    pub fn of(certificate: &[u8]) -> Self {
        Fingerprint(smallweb_tls::Fingerprint::of(certificate))
    }

    /// From the hash itself.
    pub const fn from_bytes(bytes: [u8; 32]) -> Self {
        Fingerprint(smallweb_tls::Fingerprint::from_bytes(bytes))
    }

    /// The hash itself.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0.to_bytes()
    }
}

impl std::str::FromStr for Fingerprint {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse().map(Fingerprint).map_err(Error::input)
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Remembers the certificate that each server showed first. A `server` is `host:port`.
///
/// [`KnownHosts`](crate::scorpion::KnownHosts) is one in a file. An async call asks it from within its task, so it should answer quickly.
///
/// ```
/// use std::collections::HashMap;
/// use std::sync::{Arc, Mutex};
///
/// let in_memory = Arc::new(Mutex::new(HashMap::new()));
/// let client = uri_fetch::Client::builder().trust_on_first_use(in_memory).build()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
pub trait CertificateStore: Send + Sync {
    /// What is remembered for `server`.
    ///
    /// # Errors
    ///
    /// Any error ends the call before it connects with TLS.
    fn get(&self, server: &str) -> io::Result<Option<Fingerprint>>;

    /// Remembers `seen`, unless another call got there first, and gives what is now remembered.
    /// The server has proved by then that it holds the key.
    ///
    /// # Errors
    ///
    /// Any error ends the call before the request is sent.
    fn get_or_insert(&self, server: &str, seen: Fingerprint) -> io::Result<Fingerprint>;

    /// What a user must do to accept a changed certificate of `server`, as in "remove it from the list in
    /// Settings". The error that refuses the certificate ends with these words. By default there are none.
    fn how_to_accept(&self, server: &str) -> Option<String> {
        let _ = server;
        None
    }
}

impl CertificateStore for Mutex<HashMap<String, Fingerprint>> {
    fn get(&self, server: &str) -> io::Result<Option<Fingerprint>> {
        Ok(lock(self).get(server).copied())
    }

    fn get_or_insert(&self, server: &str, seen: Fingerprint) -> io::Result<Fingerprint> {
        Ok(*lock(self).entry(server.into()).or_insert(seen))
    }
}
