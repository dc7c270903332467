//! One's own certificate and key.

use super::p521;
use super::public_key::PublicKey;
use crate::provider::provider;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::CertifiedKey;

/// Why a certificate and a key cannot be used together.
#[derive(Debug, thiserror::Error)]
pub enum UnusableKey {
    /// The certificate has no key that can be found.
    #[error("it is not an X.509 certificate")]
    NotX509,
    /// The private key is of a kind that cannot sign. This has the kind of the certificate's key.
    #[error(
        "the private key cannot sign here: it must be Ed25519, P-521, P-256 or P-384 saved with its \
         public key, or RSA of 2048, 3072 or 4096 bits with an exponent of at least 65537; the \
         certificate's is {0}"
    )]
    CannotSign(String),
    /// The two keys differ.
    #[error("the private key belongs to another certificate")]
    OfAnother,
}

/// Joins a chain to its key. rustls's own way refuses any certificate that the web would.
///
/// # Errors
///
/// If the key is of a kind that cannot sign here, or is not that of the first certificate.
pub fn certified_key(
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
) -> Result<CertifiedKey, UnusableKey> {
    let certified = chain.first().and_then(|first| PublicKey::in_certificate(first));
    let certified = certified.ok_or(UnusableKey::NotX509)?;
    let loaded = provider().key_provider.load_private_key(key.clone_key()).ok();
    let key = (loaded.or_else(|| p521::signing_key(key.secret_der())))
        .ok_or_else(|| UnusableKey::CannotSign(certified.to_string()))?;
    let own = key.public_key();
    if own.as_deref().and_then(PublicKey::parse).is_some_and(|own| own.bits != certified.bits) {
        return Err(UnusableKey::OfAnother);
    }
    Ok(CertifiedKey::new(chain, key))
}
