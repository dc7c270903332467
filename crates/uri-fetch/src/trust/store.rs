//! The memory of servers' certificates.

use crate::net::lock;
use smallweb_tls::Fingerprint;
use std::collections::HashMap;
use std::io;
use std::sync::Mutex;

/// Remembers the certificate that each server showed first. A `server` is `host:port`.
///
/// [`KnownHosts`](crate::scorpion::KnownHosts) is one in a file. It is asked on a thread of its own, so it may block.
/// A call that reaches its deadline meanwhile ends without the answer.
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
