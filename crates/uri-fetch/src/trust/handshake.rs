//! The decisions within one TLS handshake.

use super::identity::Identity;
use crate::error::{Error, ErrorKind};
use crate::net::{Hook, certificate_fault};
use rfc3986_core::Uri;
use rustls::client::ResolvesClientCert;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::sign::CertifiedKey;
use rustls::{CertificateError, DigitallySignedStruct, OtherError, SignatureScheme};
use smallweb_tls::{Fingerprint, KeyProof, Unproven};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(crate) type Consent = Hook<dyn Fn(&Uri) -> bool + Send + Sync>;

pub(super) enum Check {
    Roots(Arc<dyn ServerCertVerifier>),
    /// At least one.
    Fingerprints(Vec<Fingerprint>),
    /// With what the store says about accepting another.
    Remembered(Fingerprint, Option<String>),
    FirstUse,
}

pub(super) struct Handshake {
    pub(super) check: Check,
    pub(super) url: Uri,
    pub(super) identity: Option<Identity>,
    pub(super) consent: Option<Consent>,
    pub(super) proof: KeyProof,
    pub(super) is_identity_asked_for: AtomicBool,
}

impl fmt::Debug for Handshake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Handshake").finish_non_exhaustive()
    }
}

impl Handshake {
    /// TLS 1.2 has no alert of its own for a missing client certificate.
    pub(super) fn explain(&self, mut error: Error) -> Error {
        let is_unmet = self.identity.is_none() && self.is_identity_asked_for.load(Relaxed);
        error.details.needs_identity |= is_unmet && error.kind() == ErrorKind::Tls;
        error
    }
}

impl ServerCertVerifier for Handshake {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        chain: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        // First, so that nobody is advised to pin a certificate that still would not do.
        self.proof.check_key(certificate).map_err(unproven)?;
        let seen = Fingerprint::of(certificate);
        match &self.check {
            Check::Roots(roots) => {
                roots.verify_server_cert(certificate, chain, name, ocsp, now).map_err(|cause| {
                    let cause = certificate_fault(&cause);
                    refuse(untrusted(seen, format_args!("{cause}; if you know it, pin {seen}")))
                })
            }
            Check::Fingerprints(known) if !known.contains(&seen) => {
                Err(refuse(mismatch(seen, known[0], None)))
            }
            Check::Remembered(known, advice) if *known != seen => {
                Err(refuse(mismatch(seen, *known, advice.as_deref())))
            }
            Check::Fingerprints(_) | Check::Remembered(..) | Check::FirstUse => {
                Ok(ServerCertVerified::assertion())
            }
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.proof.tls12(message, certificate, signed).map_err(unproven)?;

        // This is the last that rustls asks before it sends the client's certificate.
        let is_exposed = self.identity.is_some() && self.is_identity_asked_for.load(Relaxed);
        if is_exposed && !self.consent.as_ref().is_some_and(|consent| consent.0(&self.url)) {
            let why = "the client certificate was held back, since TLS 1.2 sends it in the clear \
                       and nobody has allowed that";
            return Err(refuse(Error::new(ErrorKind::Tls, why)));
        }
        Ok(HandshakeSignatureValid::assertion())
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.proof.tls13(message, certificate, signed).map_err(unproven)?;
        Ok(HandshakeSignatureValid::assertion())
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.proof.schemes()
    }
}

impl ResolvesClientCert for Handshake {
    fn resolve(&self, _: &[&[u8]], _: &[SignatureScheme]) -> Option<Arc<CertifiedKey>> {
        self.is_identity_asked_for.store(true, Relaxed);
        self.identity.as_ref().map(|identity| identity.0.clone())
    }

    fn has_certs(&self) -> bool {
        self.identity.is_some()
    }
}

pub(super) fn mismatch(seen: Fingerprint, expected: Fingerprint, advice: Option<&str>) -> Error {
    let advice =
        advice.map(|it| format!("; if you know that it has changed, {it}")).unwrap_or_default();
    untrusted(seen, format_args!("its fingerprint is {seen}, not {expected}{advice}"))
}

/// A refusal that a pin of `seen` would overrule.
fn untrusted(seen: Fingerprint, cause: impl fmt::Display) -> Error {
    let mut error = Error::untrusted(cause);
    error.details.fingerprint = Some(seen);
    error
}

fn unproven(fault: Unproven) -> rustls::Error {
    refuse(Error::untrusted(fault))
}

fn refuse(error: Error) -> rustls::Error {
    CertificateError::Other(OtherError(Arc::new(error))).into()
}
