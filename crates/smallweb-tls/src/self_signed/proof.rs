//! Whether the other end holds the key of its certificate.

use super::p521;
use super::public_key::PublicKey;
use crate::provider::provider;
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls13_signature_with_raw_key};
use rustls::{DigitallySignedStruct, SignatureScheme};

/// Why a handshake does not show that the other end holds its key.
#[derive(Debug, thiserror::Error)]
pub enum Unproven {
    /// The certificate has no key that can be found.
    #[error("it is not an X.509 certificate")]
    NotX509,
    /// The key is of this kind, which cannot be checked.
    #[error(
        "its key is {0}, and only Ed25519, P-256, P-384, P-521, and RSA of 2048 to 8192 bits can be \
         checked"
    )]
    UnknownKey(String),
    /// The signature is of this scheme, and the key of this other kind.
    #[error("it signed with {0:?}, which does not go with {1}")]
    WrongScheme(SignatureScheme, String),
    /// The signature is wrong.
    #[error("the handshake is not signed with its key")]
    Forged,
}

/// Checks a handshake's signature against the key in a certificate, and nothing else about it.
#[derive(Debug)]
pub struct KeyProof(WebPkiSupportedAlgorithms);

impl Default for KeyProof {
    fn default() -> Self {
        KeyProof(provider().signature_verification_algorithms)
    }
}

impl KeyProof {
    /// The schemes to offer.
    pub fn schemes(&self) -> Vec<SignatureScheme> {
        let mut schemes = self.0.supported_schemes();
        if !schemes.contains(&p521::SCHEME) {
            schemes.push(p521::SCHEME);
        }
        schemes
    }

    /// Looks at the kind of the key alone.
    ///
    /// # Errors
    ///
    /// If no signature by it could be checked.
    pub fn check_key(&self, certificate: &[u8]) -> Result<(), Unproven> {
        self.key_of(certificate, p521::ALGORITHMS).map(drop)
    }

    /// Checks a signature of TLS 1.2.
    ///
    /// # Errors
    ///
    /// Unless the certificate's key has signed `message`.
    pub fn tls12(
        &self,
        message: &[u8],
        certificate: &[u8],
        signed: &DigitallySignedStruct,
    ) -> Result<(), Unproven> {
        let (key, algorithms) = self.key_of(certificate, p521::TLS12_ALGORITHMS)?;
        // Here a scheme names a hash but no curve, so it stands for several algorithms.
        let of_scheme = algorithms
            .mapping
            .iter()
            .chain(p521::TLS12_ALGORITHMS.mapping)
            .filter(|(scheme, _)| *scheme == signed.scheme);
        let algorithm = (of_scheme.flat_map(|(_, all)| *all).find(|&&it| key.suits(it)))
            .ok_or_else(|| Unproven::WrongScheme(signed.scheme, key.to_string()))?;
        algorithm.verify_signature(key.bits, message, signed.signature()).or(Err(Unproven::Forged))
    }

    /// Checks a signature of TLS 1.3.
    ///
    /// # Errors
    ///
    /// Unless the certificate's key has signed `message`.
    pub fn tls13(
        &self,
        message: &[u8],
        certificate: &[u8],
        signed: &DigitallySignedStruct,
    ) -> Result<(), Unproven> {
        let (key, algorithms) = self.key_of(certificate, p521::ALGORITHMS)?;
        verify_tls13_signature_with_raw_key(message, &key.der.into(), signed, &algorithms)
            .map(drop)
            .or(Err(Unproven::Forged))
    }

    /// The key, and the algorithms to check its signatures with.
    fn key_of<'a>(
        &self,
        certificate: &'a [u8],
        for_p521: WebPkiSupportedAlgorithms,
    ) -> Result<(PublicKey<'a>, WebPkiSupportedAlgorithms), Unproven> {
        let key = PublicKey::in_certificate(certificate).ok_or(Unproven::NotX509)?;
        let fits = |set: &WebPkiSupportedAlgorithms| set.all.iter().any(|&it| key.suits(it));
        match [self.0, for_p521].into_iter().find(fits) {
            Some(algorithms) if key.has_usable_size() => Ok((key, algorithms)),
            _ => Err(Unproven::UnknownKey(key.to_string())),
        }
    }
}
