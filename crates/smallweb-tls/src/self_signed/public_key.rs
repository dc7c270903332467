//! The key in a certificate, read without judging the rest.

use der::asn1::{AnyRef, BitStringRef, UintRef};
use der::{Decode, Reader, SliceReader};
use rustls::pki_types::{SignatureVerificationAlgorithm, alg_id};
use std::fmt;

/// A `SubjectPublicKeyInfo` (RFC 5280, section 4.1).
#[derive(Clone, Copy)]
pub(super) struct PublicKey<'a> {
    pub(super) der: &'a [u8],
    algorithm: &'a [u8],
    pub(super) bits: &'a [u8],
}

impl<'a> PublicKey<'a> {
    pub(super) fn in_certificate(certificate: &'a [u8]) -> Option<Self> {
        const VERSION_TAG: u8 = 0xA0;
        let mut fields = contents(contents(certificate)?.tlv_bytes().ok()?)?;
        // The version, which X.509 v1 leaves out, then serial, algorithm, issuer, validity and subject.
        for _ in 0..5 + usize::from(fields.peek_byte()? == VERSION_TAG) {
            fields.tlv_bytes().ok()?;
        }
        Self::parse(fields.tlv_bytes().ok()?)
    }

    pub(super) fn parse(der: &'a [u8]) -> Option<Self> {
        let mut fields = contents(der)?;
        let algorithm = AnyRef::decode(&mut fields).ok()?.value();
        Some(PublicKey {
            der,
            algorithm,
            bits: BitStringRef::decode(&mut fields).ok()?.as_bytes()?,
        })
    }

    pub(super) fn suits(&self, algorithm: &dyn SignatureVerificationAlgorithm) -> bool {
        *algorithm.public_key_alg_id() == *self.algorithm
    }

    /// The providers report any other RSA key as a wrong signature. They count in whole bytes.
    pub(super) fn has_usable_size(&self) -> bool {
        self.rsa_bits().is_none_or(|bits| (2048..=8192).contains(&bits))
    }

    fn rsa_bits(&self) -> Option<usize> {
        let mut fields =
            contents(self.bits).filter(|_| *alg_id::RSA_ENCRYPTION == *self.algorithm)?;
        Some(UintRef::decode(&mut fields).ok()?.as_bytes().len() * 8)
    }
}

impl fmt::Display for PublicKey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [(rustls::pki_types::AlgorithmIdentifier, &str); 6] = [
            (alg_id::ECDSA_P256, "P-256"),
            (alg_id::ECDSA_P384, "P-384"),
            (alg_id::ECDSA_P521, "P-521"),
            (alg_id::ECDSA_P256K1, "secp256k1"),
            (alg_id::ED25519, "Ed25519"),
            (alg_id::ED448, "Ed448"),
        ];
        match (self.rsa_bits(), NAMES.iter().find(|(id, _)| **id == *self.algorithm)) {
            (Some(bits), _) => write!(f, "RSA of {bits} bits"),
            (_, Some((_, name))) => f.write_str(name),
            _ => f.write_str("of an uncommon kind"),
        }
    }
}

fn contents(sequence: &[u8]) -> Option<SliceReader<'_>> {
    SliceReader::new(AnyRef::from_der(sequence).ok()?.value()).ok()
}
