//! Whom to be.

use crate::error::Error;
use rustls::sign::CertifiedKey;
use smallweb_tls::{Fingerprint, certified_key, read_certificates, read_key};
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
            .map_err(|fault| Error::unreadable(fault).about("client certificate"))?;
        certified_key(chain, read_key(key.as_ref()).map_err(Error::unreadable)?)
            .map(|key| Identity(Arc::new(key)))
            .map_err(|fault| Error::input(fault).about("client certificate"))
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
