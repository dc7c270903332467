//! ECDSA and ECDH on P-521 for rustls, since ring has none.

use crate::provider::provider;
use p521::ecdsa::Signature;
use p521::ecdsa::signature::{Signer as _, hazmat::PrehashVerifier};
use p521::elliptic_curve::point::AffineCoordinates;
use p521::elliptic_curve::sec1::ToSec1Point;
use p521::elliptic_curve::zeroize::Zeroizing;
use ring::digest::{self, SHA256, SHA384, SHA512};
use rustls::crypto::{ActiveKeyExchange, CryptoProvider, SharedSecret};
use rustls::crypto::{SupportedKxGroup, WebPkiSupportedAlgorithms};
use rustls::pki_types::{AlgorithmIdentifier, InvalidSignature, SignatureVerificationAlgorithm};
use rustls::pki_types::{SubjectPublicKeyInfoDer, alg_id};
use rustls::sign::{Signer, SigningKey, public_key_to_spki};
use rustls::{NamedGroup, PeerMisbehaved, SignatureAlgorithm, SignatureScheme};
use std::sync::Arc;

pub(super) const SCHEME: SignatureScheme = SignatureScheme::ECDSA_NISTP521_SHA512;

pub(super) static ALGORITHMS: WebPkiSupportedAlgorithms =
    WebPkiSupportedAlgorithms { all: &[&WITH_SHA512], mapping: &[(SCHEME, &[&WITH_SHA512])] };

/// There a scheme names a hash but no curve, so offering it invites SHA-512 with the smaller curves too.
pub(super) static TLS12_ALGORITHMS: WebPkiSupportedAlgorithms = WebPkiSupportedAlgorithms {
    all: &[&WITH_SHA512],
    mapping: &[
        (
            SCHEME,
            &[&WITH_SHA512, &Ecdsa::sha512(alg_id::ECDSA_P384), &Ecdsa::sha512(alg_id::ECDSA_P256)],
        ),
        (
            SignatureScheme::ECDSA_NISTP384_SHA384,
            &[&Ecdsa(&SHA384, alg_id::ECDSA_SHA384, alg_id::ECDSA_P521)],
        ),
        (
            SignatureScheme::ECDSA_NISTP256_SHA256,
            &[&Ecdsa(&SHA256, alg_id::ECDSA_SHA256, alg_id::ECDSA_P521)],
        ),
    ],
};

static WITH_SHA512: Ecdsa = Ecdsa::sha512(alg_id::ECDSA_P521);

/// A hash, the name of a signature with it, and a curve.
#[derive(Debug)]
struct Ecdsa(&'static digest::Algorithm, AlgorithmIdentifier, AlgorithmIdentifier);

impl Ecdsa {
    const fn sha512(curve: AlgorithmIdentifier) -> Self {
        Ecdsa(&SHA512, alg_id::ECDSA_SHA512, curve)
    }
}

impl SignatureVerificationAlgorithm for Ecdsa {
    fn verify_signature(
        &self,
        public_key: &[u8],
        message: &[u8],
        signature: &[u8],
    ) -> Result<(), InvalidSignature> {
        let hash = digest::digest(self.0, message);
        macro_rules! on {
            ($curve:ident) => {
                $curve::ecdsa::VerifyingKey::from_sec1_bytes(public_key).and_then(|key| {
                    key.verify_prehash(
                        hash.as_ref(),
                        &$curve::ecdsa::Signature::from_der(signature)?,
                    )
                })
            };
        }
        match self.2 {
            curve if curve == alg_id::ECDSA_P256 => on!(p256),
            curve if curve == alg_id::ECDSA_P384 => on!(p384),
            _ => on!(p521),
        }
        .map_err(|_| InvalidSignature)
    }

    fn public_key_alg_id(&self) -> AlgorithmIdentifier {
        self.2
    }

    fn signature_alg_id(&self) -> AlgorithmIdentifier {
        self.1
    }
}

/// From PKCS #8 or SEC 1.
pub(super) fn signing_key(der: &[u8]) -> Option<Arc<dyn SigningKey>> {
    Some(Arc::new(Key(p521::SecretKey::from_der(der).ok()?.into())))
}

#[derive(Clone, Debug)]
struct Key(p521::ecdsa::SigningKey);

impl SigningKey for Key {
    fn choose_scheme(&self, offered: &[SignatureScheme]) -> Option<Box<dyn Signer>> {
        offered.contains(&SCHEME).then(|| Box::new(self.clone()) as _)
    }

    fn public_key(&self) -> Option<SubjectPublicKeyInfoDer<'_>> {
        Some(public_key_to_spki(&alg_id::ECDSA_P521, self.0.verifying_key().to_sec1_point(false)))
    }

    fn algorithm(&self) -> SignatureAlgorithm {
        SignatureAlgorithm::ECDSA
    }
}

impl Signer for Key {
    fn sign(&self, message: &[u8]) -> Result<Vec<u8>, rustls::Error> {
        let signature: Signature =
            self.0.try_sign(message).map_err(|error| rustls::Error::General(error.to_string()))?;
        Ok(signature.to_der().as_bytes().to_vec())
    }

    fn scheme(&self) -> SignatureScheme {
        SCHEME
    }
}

/// The usual provider, with this curve as its last choice of key exchange. Under TLS 1.2, a
/// certificate on either side may use only a curve that the client offers for that (RFC 8422).
pub fn provider_with_p521() -> Arc<CryptoProvider> {
    let mut provider = Arc::unwrap_or_clone(provider());
    if provider.kx_groups.iter().all(|group| group.name() != Group.name()) {
        provider.kx_groups.push(&Group);
    }
    Arc::new(provider)
}

#[derive(Debug)]
struct Group;

impl SupportedKxGroup for Group {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, rustls::Error> {
        let mut bytes = Zeroizing::new([0; 66]);
        provider().secure_random.fill(&mut *bytes)?;
        // Of all 521-bit numbers, about one in 2^260 is not a scalar.
        bytes[0] &= 1;
        let secret = p521::SecretKey::from_slice(&*bytes)
            .map_err(|_| rustls::Error::FailedToGetRandomBytes)?;
        Ok(Box::new(Exchange { share: secret.public_key().to_sec1_point(false), secret }))
    }

    fn name(&self) -> NamedGroup {
        NamedGroup::secp521r1
    }
}

struct Exchange {
    secret: p521::SecretKey,
    share: p521::Sec1Point,
}

impl ActiveKeyExchange for Exchange {
    fn complete(self: Box<Self>, peer: &[u8]) -> Result<SharedSecret, rustls::Error> {
        // This checks that the point is on the curve. TLS allows only the uncompressed form.
        let point =
            p521::PublicKey::from_sec1_bytes(peer).ok().filter(|_| peer.len() == self.share.len());
        let point = point.ok_or(PeerMisbehaved::InvalidKeyShare)?.to_projective();
        Ok((point * *self.secret.to_nonzero_scalar()).to_affine().x()[..].into())
    }

    fn pub_key(&self) -> &[u8] {
        self.share.as_bytes()
    }

    fn group(&self) -> NamedGroup {
        Group.name()
    }
}
