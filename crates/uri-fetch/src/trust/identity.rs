//! Whom to be.

use super::fingerprint::Fingerprint;
use super::p521;
use super::public_key::PublicKey;
use crate::error::Error;
use crate::net::tls::provider;
use crate::pem::{as_pem, read_certificates};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::CertifiedKey;
use std::fmt;
use std::sync::Arc;

/// A client certificate with its private key.
///
/// ```no_run
/// use uri_fetch::scorpion::Identity;
/// use uri_fetch::scorpion_doc::protocol::{CertificateScope, ScopeKind};
/// use uri_fetch::{Client, rfc3986_core::Uri};
///
/// let identity = Identity::new(std::fs::read("me.crt")?, std::fs::read("me.key")?)?;
/// let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse("scorpions://example.org/crew/")?);
/// let client = Client::builder().identity(scope, identity).build()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Identity(pub(super) Arc<CertifiedKey>);

impl Identity {
    /// Each is in PEM or DER. In PEM, intermediate certificates may follow the first. Only the
    /// certificate's key is read, so any version and extensions will do. The key may be Ed25519, P-256,
    /// P-384, P-521, or RSA of 2048, 3072 or 4096 bits with an exponent of at least 65537. The file of
    /// a P-256 or P-384 key must hold the public key too, as OpenSSL's do.
    ///
    /// # Errors
    ///
    /// If either cannot be read, or they do not belong together.
    pub fn new(certificate: impl AsRef<[u8]>, key: impl AsRef<[u8]>) -> Result<Self, Error> {
        let chain = read_certificates(certificate.as_ref())
            .map_err(|error| error.about("client certificate"))?;
        let key = match as_pem(key.as_ref()) {
            Some(pem) => PrivateKeyDer::from_pem_slice(&pem).ok(),
            None => PrivateKeyDer::try_from(key.as_ref().to_vec()).ok(),
        };
        let key = key.ok_or_else(|| {
            Error::input("the key is not an unencrypted private key in PEM or DER")
        })?;
        certified_key(chain, key)
            .map(|key| Identity(Arc::new(key)))
            .map_err(|error| error.about("client certificate"))
    }

    /// The fingerprint of the certificate.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(&self.0.cert[0])
    }
}

impl fmt::Debug for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Identity({})", self.fingerprint())
    }
}

/// Joins a chain to its key. rustls's own way refuses any certificate that the web would.
///
/// # Errors
///
/// If the key is of a kind that cannot sign here, or is not that of the first certificate.
pub fn certified_key(
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
) -> Result<CertifiedKey, Error> {
    let certified = chain.first().and_then(|first| PublicKey::in_certificate(first));
    let certified = certified.ok_or_else(|| Error::input("it is not an X.509 certificate"))?;
    let loaded = provider().key_provider.load_private_key(key.clone_key()).ok();
    let key = loaded.or_else(|| p521::signing_key(key.secret_der())).ok_or_else(|| {
        Error::input(format_args!(
            "the private key cannot sign here: it must be Ed25519, P-521, P-256 or P-384 saved with its \
             public key, or RSA of 2048, 3072 or 4096 bits with an exponent of at least 65537; the \
             certificate's is {certified}"
        ))
    })?;
    let own = key.public_key();
    if own.as_deref().and_then(PublicKey::parse).is_some_and(|own| own.bits != certified.bits) {
        return Err(Error::input("the private key belongs to another certificate"));
    }
    Ok(CertifiedKey::new(chain, key))
}
