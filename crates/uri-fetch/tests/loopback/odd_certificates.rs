//! Certificates that the web would refuse, and TLS 1.2.

use crate::fails;
use crate::servers::{self, Server, builder_for, tls_builder};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::{CertifiedKey, Signer, SigningKey, SingleCertAndKey};
use rustls::version::{TLS12, TLS13};
use rustls::{SignatureAlgorithm, SignatureScheme, SupportedProtocolVersion};
use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use uri_fetch::ErrorKind::*;
use uri_fetch::rfc3986_core::Uri;
use uri_fetch::scorpion::{Fingerprint, Identity};
use uri_fetch::scorpion_doc::protocol::{CertificateScope, ScopeKind};
use uri_fetch::{ClientBuilder, Error};

const URL: &str = "scorpions://a.test/";

pub(crate) fn pem(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/certificates/{name}.pem", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(crate) fn certificate(name: &str) -> CertificateDer<'static> {
    CertificateDer::from_pem_slice(&pem(name)).unwrap()
}

pub(crate) fn key(name: &str) -> Arc<dyn SigningKey> {
    let key = PrivateKeyDer::from_pem_slice(&pem(name)).unwrap();
    smallweb_tls::certified_key(vec![certificate(name)], key).unwrap().key
}

pub(crate) fn serve(
    name: &str,
    key: Arc<dyn SigningKey>,
    version: &'static SupportedProtocolVersion,
) -> Server {
    let shown = SingleCertAndKey::from(CertifiedKey::new(vec![certificate(name)], key));
    let config = tls_builder(&[version]).with_no_client_auth().with_cert_resolver(Arc::new(shown));
    Server::configured(config.into(), |peer| peer.send("20 2 :\r\nhi"))
}

pub(crate) fn get(builder: ClientBuilder) -> Result<Vec<u8>, Error> {
    builder.build()?.scorpion(URL).receive()?.into_bytes()
}

pub(crate) fn pinned(server: &Server, name: &str) -> ClientBuilder {
    builder_for(server).pin("a.test", Fingerprint::of(&certificate(name)))
}

#[test]
fn only_the_fingerprint_counts_and_the_roots_say_what_is_wrong() {
    for (name, fault) in [
        ("v1", "older than X.509 version 3"),
        ("critical", "critical extension"),
        ("authority", "marked as an authority"),
        ("p521", "marked as an authority"),
    ] {
        for version in [&TLS12, &TLS13] {
            let server = serve(name, key(name), version);
            let error = fails(get(builder_for(&server)), Certificate, fault);
            assert_eq!(error.fingerprint(), Some(Fingerprint::of(&certificate(name))));
            assert_eq!(error.server().as_deref(), Some("a.test:1517"));
            assert_eq!(get(pinned(&server, name)).unwrap(), b"hi");
            let store = Arc::new(Mutex::new(HashMap::new()));
            assert_eq!(get(builder_for(&server).trust_on_first_use(store)).unwrap(), b"hi");
        }
    }
    let web = serve("authority", key("authority"), &TLS13);
    fails(servers::client_for(&web).fediverse("@wren@a.test"), Certificate, "as an authority");
}

/// Signs with the right key, but claims `scheme` if that is offered, or signs something else.
#[derive(Debug)]
struct Skewed {
    key: Arc<dyn SigningKey>,
    claim: Option<SignatureScheme>,
}

#[derive(Debug)]
struct Amiss(Box<dyn Signer>, SignatureScheme);

impl SigningKey for Skewed {
    fn choose_scheme(&self, offered: &[SignatureScheme]) -> Option<Box<dyn Signer>> {
        let signer = self.key.choose_scheme(offered)?;
        let scheme = self.claim.unwrap_or(signer.scheme());
        Some(if offered.contains(&scheme) { Box::new(Amiss(signer, scheme)) } else { signer })
    }

    fn algorithm(&self) -> SignatureAlgorithm {
        self.key.algorithm()
    }
}

impl Signer for Amiss {
    fn sign(&self, _: &[u8]) -> Result<Vec<u8>, rustls::Error> {
        self.0.sign(b"another handshake")
    }

    fn scheme(&self) -> SignatureScheme {
        self.1
    }
}

#[test]
fn the_server_must_still_sign_the_handshake() {
    for name in ["v1", "critical", "p521"] {
        for version in [&TLS12, &TLS13] {
            let server = serve(name, Arc::new(Skewed { key: key(name), claim: None }), version);
            let error = fails(get(pinned(&server, name)), Certificate, "not signed with its key");
            let store = Arc::new(Mutex::new(HashMap::new()));
            fails(
                get(builder_for(&server).trust_on_first_use(store.clone())),
                Certificate,
                "signed",
            );
            assert!(error.fingerprint().is_none() && store.lock().unwrap().is_empty());
            assert_eq!(server.requests(), [""; 0]);
        }
    }
}

#[test]
fn a_signature_with_sha512_and_a_smaller_curve_is_checked_too() {
    let claim = Some(SignatureScheme::ECDSA_NISTP521_SHA512);
    let server = serve("authority", Arc::new(Skewed { key: key("authority"), claim }), &TLS12);
    fails(get(pinned(&server, "authority")), Certificate, "not signed with its key");
}

#[test]
fn a_key_that_cannot_be_used_is_named_and_no_pin_is_advised() {
    for (name, words) in [("rsa1024", "is RSA of 1024 bits"), ("ed448", "is Ed448")] {
        let server = serve(name, key("v1"), &TLS13);
        for builder in [builder_for(&server), pinned(&server, name)] {
            assert_eq!(fails(get(builder), Certificate, words).fingerprint(), None);
        }
        fails(Identity::new(pem(name), pem(name)), InvalidInput, words);
    }
}

#[test]
fn an_identity_may_be_as_odd_but_must_have_its_key() {
    for name in ["v1", "critical", "p521"] {
        let identity = Identity::new(pem(name), pem(name)).unwrap();
        assert_eq!(identity.fingerprint(), Fingerprint::of(&certificate(name)));
        fails(Identity::new(pem(name), pem("authority")), InvalidInput, "another certificate");
        fails(Identity::new(pem("authority"), pem(name)), InvalidInput, "another certificate");
    }
    let whole = certificate("v1");
    for len in (1..whole.len()).step_by(7) {
        fails(Identity::new(&whole[..len], pem("v1")), InvalidInput, "not an X.509 certificate");
    }
}

#[test]
fn the_app_is_asked_before_tls_1_2_shows_its_certificate() {
    let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse(URL).unwrap());
    let me = servers::Certificate::signed(&["me"]).identity();
    let asking = |version| {
        let config = servers::Certificate::signed(&["a.test"]).config_for(&[version], true);
        builder_for(&Server::configured(config, |peer| peer.send("20 2 :\r\nhi")))
    };
    let visit = |builder: ClientBuilder, consents| {
        let asked = Arc::new(Mutex::new(Vec::new()));
        let log = asked.clone();
        let builder =
            builder.identity(scope.clone(), me.clone()).before_identity_in_clear(move |url| {
                log.lock().unwrap().push(url.to_string());
                consents
            });
        (get(builder).map(drop).map_err(|error| error.kind()), asked.lock().unwrap().clone())
    };
    assert_eq!(visit(asking(&TLS12), true), (Ok(()), vec![URL.into()]));
    assert_eq!(visit(asking(&TLS12), false), (Err(Tls), vec![URL.into()]));
    assert_eq!(visit(asking(&TLS13), false), (Ok(()), vec![]));
    let incurious = pinned(&serve("v1", key("v1"), &TLS12), "v1");
    assert_eq!(visit(incurious, false), (Ok(()), vec![]));
    fails(get(asking(&TLS12).identity(scope.clone(), me.clone())), Tls, "held back");
    assert!(get(asking(&TLS13).identity(scope.clone(), me.clone())).is_ok());

    for version in [&TLS12, &TLS13] {
        assert!(fails(get(asking(version)), Tls, "wants a client certificate").needs_identity());
    }
}
