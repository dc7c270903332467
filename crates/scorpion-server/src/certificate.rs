//! The certificates of both ends.

use rustls::client::danger::HandshakeSignatureValid;
use rustls::pki_types::{CertificateDer, UnixTime};
use rustls::server::danger::{ClientCertVerified, ClientCertVerifier};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{CertificateError, DigitallySignedStruct, DistinguishedName, ServerConfig};
use smallweb_tls::{Fingerprint, KeyProof, Unproven};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs};

/// A server's certificate with its private key.
///
/// ```
/// let certificate = scorpion_server::Certificate::self_signed(["example.org"])?;
/// println!("tell your readers to expect {}", certificate.fingerprint());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone)]
pub struct Certificate(Arc<CertifiedKey>);

impl Certificate {
    /// Reads a certificate and its key, each in PEM or DER. In PEM, intermediate certificates may
    /// follow the first, and one text may hold both. The key may be Ed25519, P-256, P-384, P-521, or
    /// RSA of 2048, 3072 or 4096 bits.
    ///
    /// # Errors
    ///
    /// `InvalidInput` if either cannot be read, or they do not belong together.
    pub fn new(certificate: impl AsRef<[u8]>, key: impl AsRef<[u8]>) -> io::Result<Self> {
        let chain = smallweb_tls::read_certificates(certificate.as_ref()).map_err(invalid)?;
        let key = smallweb_tls::read_key(key.as_ref()).map_err(invalid)?;
        Ok(Certificate(smallweb_tls::certified_key(chain, key).map_err(invalid)?.into()))
    }

    /// Makes a new certificate for these host names or addresses. Clients that remember it will
    /// refuse the next one, so a lasting server should use [`kept`](Self::kept).
    ///
    /// # Errors
    ///
    /// `InvalidInput` if a name is not ASCII.
    pub fn self_signed(hosts: impl IntoIterator<Item = impl Into<String>>) -> io::Result<Self> {
        let pem = sign(hosts)?;
        Self::new(&pem, &pem)
    }

    /// Reads the certificate and key in the PEM file at `path`. If there is no such file, it first
    /// writes a self-signed one for `hosts` there, which on Unix only its owner can read.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, or holds no usable certificate and key. It is never replaced.
    pub fn kept(
        path: impl AsRef<Path>,
        hosts: impl IntoIterator<Item = impl Into<String>>,
    ) -> io::Result<Self> {
        let path = path.as_ref();
        let at_path = |verb, error: io::Error| {
            io::Error::new(error.kind(), format!("cannot {verb} {}: {error}", path.display()))
        };
        if !path.exists() {
            match keep(path, &sign(hosts)?) {
                // Another program has just made it.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                written => written.map_err(|error| at_path("write", error))?,
            }
        }
        fs::read(path).and_then(|pem| Self::new(&pem, &pem)).map_err(|error| at_path("use", error))
    }

    /// The fingerprint by which clients know it.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(&self.0.cert[0])
    }

    pub(crate) fn config(&self, asks_clients: bool) -> Arc<ServerConfig> {
        let builder = ServerConfig::builder_with_provider(smallweb_tls::provider())
            .with_safe_default_protocol_versions()
            .expect("a provider has ciphers for some version of TLS");
        let builder = match asks_clients {
            true => builder.with_client_cert_verifier(Arc::new(AnyHolder::default())),
            false => builder.with_no_client_auth(),
        };
        builder.with_cert_resolver(Arc::new(SingleCertAndKey::from(self.0.clone()))).into()
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Certificate({})", self.fingerprint())
    }
}

fn sign(hosts: impl IntoIterator<Item = impl Into<String>>) -> io::Result<String> {
    let hosts: Vec<String> = hosts.into_iter().map(Into::into).collect();
    let made = rcgen::generate_simple_self_signed(hosts).map_err(invalid)?;
    Ok(made.cert.pem() + &made.signing_key.serialize_pem())
}

fn keep(path: &Path, pem: &str) -> io::Result<()> {
    let path = std::path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path);
    let mut draft = tempfile::NamedTempFile::new_in(folder)?;
    draft.write_all(pem.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(&path).map_err(|failure| failure.error)?;
    smallweb_tls::sync_folder(folder)
}

fn invalid(cause: impl fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, cause.to_string())
}

/// The certificate that a client has shown. The client has proved that it holds the key, and that is
/// all: anybody can make a certificate with any name and dates in it. Know users by its fingerprint.
///
/// ```
/// use scorpion_server::{Request, Response};
///
/// async fn greet(request: Request) -> Response {
///     match request.client_certificate() {
///         Some(certificate) => Response::text(format!("Hello, {}", certificate.fingerprint())),
///         None => Response::certificate_required("Say who you are"),
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClientCertificate(pub(crate) Vec<u8>);

impl ClientCertificate {
    /// Its SHA-256.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(&self.0)
    }

    /// The certificate itself, in DER.
    pub fn der(&self) -> &[u8] {
        &self.0
    }
}

/// Takes any client that holds the key of its certificate, and any that shows none.
#[derive(Debug, Default)]
struct AnyHolder(KeyProof);

impl ClientCertVerifier for AnyHolder {
    fn client_auth_mandatory(&self) -> bool {
        false
    }

    fn root_hint_subjects(&self) -> &[DistinguishedName] {
        &[]
    }

    fn verify_client_cert(
        &self,
        certificate: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: UnixTime,
    ) -> Result<ClientCertVerified, rustls::Error> {
        self.0.check_key(certificate).map(|()| ClientCertVerified::assertion()).map_err(refuse)
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.0.tls12(message, certificate, signed).map_err(refuse)?;
        Ok(HandshakeSignatureValid::assertion())
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.0.tls13(message, certificate, signed).map_err(refuse)?;
        Ok(HandshakeSignatureValid::assertion())
    }

    fn supported_verify_schemes(&self) -> Vec<rustls::SignatureScheme> {
        self.0.schemes()
    }
}

fn refuse(fault: Unproven) -> rustls::Error {
    CertificateError::Other(rustls::OtherError(Arc::new(fault))).into()
}
