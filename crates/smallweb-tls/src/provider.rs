//! Whose cryptography to use.

use rustls::crypto::CryptoProvider;
use std::sync::Arc;

/// The application's choice, or else ring. That has no post-quantum key exchange, for which rustls
/// deprecates it, but it builds in a fraction of the time of the alternative.
#[allow(deprecated)]
pub fn provider() -> Arc<CryptoProvider> {
    let installed = CryptoProvider::get_default().cloned();
    installed.unwrap_or_else(|| Arc::new(rustls::crypto::ring::default_provider()))
}
