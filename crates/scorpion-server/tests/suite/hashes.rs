//! Under TLS 1.2 a peer may read our offer of P-521 as one of SHA-512 with any curve.

use crate::running::Running;
use p256::ecdsa::signature::hazmat::PrehashSigner;
use p256::pkcs8::DecodePrivateKey;
use rustls::sign::{CertifiedKey, Signer, SigningKey, SingleCertAndKey};
use rustls::{ClientConfig, RootCertStore, ServerConfig, SignatureScheme, version::TLS12};
use scorpion_server::{Certificate, Fingerprint, Request, Response, Server};
use std::sync::Arc;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use tokio_rustls::{TlsAcceptor, TlsConnector};

#[derive(Clone, Debug)]
struct WithSha512(p256::ecdsa::SigningKey);

impl SigningKey for WithSha512 {
    fn choose_scheme(&self, offered: &[SignatureScheme]) -> Option<Box<dyn Signer>> {
        offered.contains(&self.scheme()).then(|| Box::new(self.clone()) as _)
    }

    fn algorithm(&self) -> rustls::SignatureAlgorithm {
        rustls::SignatureAlgorithm::ECDSA
    }
}

impl Signer for WithSha512 {
    fn sign(&self, message: &[u8]) -> Result<Vec<u8>, rustls::Error> {
        let hash = ring::digest::digest(&ring::digest::SHA512, message);
        let signature: p256::ecdsa::Signature = self.0.sign_prehash(hash.as_ref()).unwrap();
        Ok(signature.to_der().as_bytes().into())
    }

    fn scheme(&self) -> SignatureScheme {
        SignatureScheme::ECDSA_NISTP521_SHA512
    }
}

/// A certificate, with its own key or another.
fn peer(holds_key: bool) -> (Arc<SingleCertAndKey>, Fingerprint) {
    let generate = || rcgen::KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256).unwrap();
    let own = generate();
    let certificate =
        rcgen::CertificateParams::new(["a".into()]).unwrap().self_signed(&own).unwrap();
    let key = if holds_key { own } else { generate() };
    let key = WithSha512(DecodePrivateKey::from_pkcs8_der(&key.serialize_der()).unwrap());
    let certified = CertifiedKey::new(vec![certificate.der().clone()], Arc::new(key));
    (Arc::new(certified.into()), Fingerprint::of(certificate.der()))
}

#[tokio::test]
async fn a_client_may_sign_with_p256_and_sha512() {
    let own = rcgen::generate_simple_self_signed(["a".into()]).unwrap();
    let certificate = Certificate::new(own.cert.der(), own.signing_key.serialize_der()).unwrap();
    let name = async |request: Request| {
        Response::text(request.client_certificate().unwrap().fingerprint().to_string())
    };
    let server = Server::new(name).certificate(&certificate);
    let mut roots = RootCertStore::empty();
    roots.add(own.cert.der().clone()).unwrap();
    for holds_key in [true, false] {
        let ((shown, fingerprint), (near, far)) = (peer(holds_key), tokio::io::duplex(1 << 16));
        let config = ClientConfig::builder_with_provider(smallweb_tls::provider())
            .with_protocol_versions(&[&TLS12]);
        let config =
            config.unwrap().with_root_certificates(roots.clone()).with_client_cert_resolver(shown);
        let visit = async {
            let mut stream =
                TlsConnector::from(Arc::new(config)).connect("a".try_into().unwrap(), near).await?;
            stream.write_all(b"R scorpions://a/\r\n").await?;
            let mut answer = String::new();
            stream.read_to_string(&mut answer).await.map(|_| answer)
        };
        let answer = tokio::join!(visit, server.serve_stream(far)).0.ok();
        assert_eq!(answer, holds_key.then(|| format!("20 64 text/plain\r\n{fingerprint}")));
    }
}

#[tokio::test]
async fn so_may_a_server() {
    let (shown, fingerprint) = peer(true);
    let config = ServerConfig::builder_with_provider(smallweb_tls::provider())
        .with_protocol_versions(&[&TLS12]);
    let acceptor = TlsAcceptor::from(Arc::new(
        config.unwrap().with_no_client_auth().with_cert_resolver(shown),
    ));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let running = Running { address: listener.local_addr().unwrap(), pin: fingerprint };
    let serve = async {
        let stream = acceptor.accept(listener.accept().await.unwrap().0).await.unwrap();
        Server::new(async |_| Response::text("hi")).serve_stream(stream).await;
    };
    let visit =
        async { running.client().scorpion(running.url("")).receive().await?.into_bytes().await };
    assert_eq!(tokio::join!(visit, serve).0.unwrap(), b"hi");
}
