//! Whom to trust, and whom to be.

use crate::client::{Settings, as_pem, read_certificates};
use crate::net::{Connection, Server, provider, root_verifier};
use crate::{ClientBuilder, Error, ErrorKind};
use rfc3986_core::Uri;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use rustls::sign::CertifiedKey;
use rustls::{CertificateError, DigitallySignedStruct, OtherError, SignatureScheme};
use scorpion_doc::protocol::CertificateScope;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, io};

/// The SHA-256 of a certificate. It displays in hex, and parses with or without colons.
///
/// ```
/// let fingerprint: uri_fetch::scorpion::Fingerprint = ["AB"; 32].join(":").parse()?;
/// assert_eq!(fingerprint.to_string(), "ab".repeat(32));
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint([u8; 32]);

impl Fingerprint {
    /// The fingerprint of a certificate in DER.
    pub fn of(certificate: &[u8]) -> Self {
        let digest = ring::digest::digest(&ring::digest::SHA256, certificate);
        Fingerprint(digest.as_ref().try_into().expect("SHA-256 has 32 bytes"))
    }

    /// From the hash itself.
    pub const fn from_bytes(bytes: [u8; 32]) -> Self {
        Fingerprint(bytes)
    }

    /// The hash itself.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }
}

impl std::str::FromStr for Fingerprint {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bytes = hex::FromHex::from_hex(text.trim().replace(':', ""));
        bytes
            .map(Fingerprint)
            .map_err(|_| Error::input("a fingerprint is the 64 hex digits of a SHA-256"))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex::encode(self.0))
    }
}

impl fmt::Debug for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fingerprint({self})")
    }
}

/// Remembers the certificate that each server showed first. A `server` is `host:port`.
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
}

impl CertificateStore for Mutex<HashMap<String, Fingerprint>> {
    fn get(&self, server: &str) -> io::Result<Option<Fingerprint>> {
        Ok(self.lock().unwrap_or_else(PoisonError::into_inner).get(server).copied())
    }

    fn get_or_insert(&self, server: &str, seen: Fingerprint) -> io::Result<Fingerprint> {
        Ok(*self
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(server.into())
            .or_insert(seen))
    }
}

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
pub struct Identity(Arc<CertifiedKey>);

impl Identity {
    /// Each is in PEM or DER. In PEM, intermediate certificates may follow the first.
    ///
    /// # Errors
    ///
    /// If either cannot be read, or they do not belong together.
    pub fn new(certificate: impl AsRef<[u8]>, key: impl AsRef<[u8]>) -> Result<Self, Error> {
        let chain = read_certificates(certificate.as_ref())
            .map_err(|error| error.about("client certificate"))?;
        let key = match as_pem(key.as_ref()) {
            Some(pem) => PrivateKeyDer::from_pem_slice(pem).ok(),
            None => PrivateKeyDer::try_from(key.as_ref().to_vec()).ok(),
        };
        let key = key.ok_or_else(|| {
            Error::input("the key is not an unencrypted private key in PEM or DER")
        })?;
        let certified = CertifiedKey::from_der(chain, key, &provider());
        certified
            .map(|key| Identity(Arc::new(key)))
            .map_err(|error| Error::input(error).about("client certificate"))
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

#[derive(Clone, Default)]
pub(crate) struct Certificates {
    pins: Vec<(String, Fingerprint)>,
    store: Option<Arc<dyn CertificateStore>>,
    identities: Vec<(CertificateScope, Identity)>,
}

impl fmt::Debug for Certificates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificates")
            .field("pins", &self.pins)
            .field("identities", &self.identities)
            .finish_non_exhaustive()
    }
}

impl ClientBuilder {
    /// Accepts only a certificate with this fingerprint from Scorpion servers on `host`, whatever
    /// its name, dates and issuer. Pin a host again to accept one more.
    pub fn pin(mut self, host: &str, fingerprint: Fingerprint) -> Self {
        let ascii = rfc3986_core::__private::ascii_host(host).unwrap_or(host.into());
        self.settings.certificates.pins.push((Server::host_key(&ascii), fingerprint));
        self
    }

    /// In place of the roots, accepts the first certificate that a Scorpion server shows, and only
    /// that from then on. A [`pin`](Self::pin) comes before this.
    pub fn trust_on_first_use(mut self, store: Arc<dyn CertificateStore>) -> Self {
        self.settings.certificates.store = Some(store);
        self
    }

    /// Presents `identity` in Scorpion requests for URLs in `scope`, and nowhere else. Where scopes
    /// overlap, the one added last holds.
    pub fn identity(mut self, scope: CertificateScope, identity: Identity) -> Self {
        self.settings.certificates.identities.push((scope, identity));
        self
    }
}

impl Certificates {
    pub(super) fn identity_for(&self, url: &Uri) -> Option<&Identity> {
        self.identities.iter().rfind(|(scope, _)| scope.matches(url)).map(|(_, identity)| identity)
    }
}

/// Starts TLS, and checks the server by pin, store or roots.
pub(super) fn secure(
    connection: &mut Connection,
    settings: &Settings,
    server: &Server,
    url: &Uri,
) -> Result<(), Error> {
    let certificates = &settings.certificates;
    let identity = certificates.identity_for(url).map(|identity| identity.0.clone());
    let pins: Vec<_> = certificates
        .pins
        .iter()
        .filter(|(host, _)| *host == server.host)
        .map(|pin| pin.1)
        .collect();
    let store = match &certificates.store {
        _ if !pins.is_empty() => {
            return connection.secure(server, Verifier::of(Trust::Fingerprints(pins)), identity);
        }
        None => {
            return connection.secure(
                server,
                Verifier::of(Trust::Roots(root_verifier(settings)?)),
                identity,
            );
        }
        Some(store) => store,
    };

    let Server { host, port } = server;
    let name =
        if host.contains(':') { format!("[{host}]:{port}") } else { format!("{host}:{port}") };
    let failed = |error| Error::new(ErrorKind::Io, error).about("the certificate store failed");
    let known = store.get(&name).map_err(failed)?;
    connection.secure(
        server,
        Verifier::of(Trust::Fingerprints(known.into_iter().collect())),
        identity,
    )?;
    if known.is_none() {
        let shown = connection.tls.as_ref().and_then(|tls| tls.peer_certificates()?.first());
        let seen = Fingerprint::of(shown.ok_or_else(|| Error::untrusted("it showed none"))?);
        let kept = store.get_or_insert(&name, seen).map_err(failed)?;
        if kept != seen {
            return Err(mismatch(seen, kept));
        }
    }
    Ok(())
}

fn mismatch(seen: Fingerprint, expected: Fingerprint) -> Error {
    Error::untrusted(format_args!("its fingerprint is {seen}, not {expected}"))
}

#[derive(Debug)]
enum Trust {
    Roots(Arc<dyn ServerCertVerifier>),
    /// Empty on first use, when any certificate will do.
    Fingerprints(Vec<Fingerprint>),
}

/// Names the fingerprint in each refusal, since most Scorpion servers sign their own certificate.
#[derive(Debug)]
struct Verifier {
    trust: Trust,
    algorithms: WebPkiSupportedAlgorithms,
}

impl Verifier {
    fn of(trust: Trust) -> Arc<Self> {
        Arc::new(Verifier { trust, algorithms: provider().signature_verification_algorithms })
    }
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        chain: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let seen = Fingerprint::of(certificate);
        let verdict = match &self.trust {
            Trust::Roots(roots) => {
                roots.verify_server_cert(certificate, chain, name, ocsp, now).map_err(|cause| {
                    Error::untrusted(format_args!("{cause}; if you know it, pin {seen}"))
                })
            }
            Trust::Fingerprints(known) if known.is_empty() || known.contains(&seen) => {
                Ok(ServerCertVerified::assertion())
            }
            Trust::Fingerprints(known) => Err(mismatch(seen, known[0])),
        };
        verdict.map_err(|error| CertificateError::Other(OtherError(Arc::new(error))).into())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
