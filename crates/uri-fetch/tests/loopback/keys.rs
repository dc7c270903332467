//! Each cell of the README's table of keys. Servers that only OpenSSL can run are in `interop/`.

use crate::fails;
use crate::odd_certificates::{get, key, pem, pinned, serve};
use crate::servers::builder_for;
use rustls::version::{TLS12, TLS13};
use uri_fetch::ErrorKind::*;
use uri_fetch::scorpion::Identity;

/// `authority` is P-256.
const EVERYWHERE: [&str; 6] = ["ed25519", "authority", "p384", "rsa2048", "rsa3072", "rsa4096"];

#[test]
fn the_keys_of_a_server() {
    for name in EVERYWHERE.into_iter().chain(["p521"]) {
        for version in [&TLS12, &TLS13] {
            assert_eq!(get(pinned(&serve(name, key(name), version), name)).expect(name), b"hi");
        }
    }
    let web = serve("p521", key("p521"), &TLS13);
    fails(crate::servers::client_for(&web).fediverse("@wren@a.test"), Tls, "");
}

#[test]
fn the_keys_of_an_authority() {
    let visit = |name: &str| {
        let server = serve(&format!("issued/{name}"), key("authority"), &TLS13);
        get(builder_for(&server).roots([pem(name)]))
    };
    for name in EVERYWHERE.into_iter().chain(["rsa2560", "rsa8192", "exponent3"]) {
        assert_eq!(visit(name).expect(name), b"hi");
    }
    for (name, words) in [("p521", "P-521"), ("ed448", "Ed448"), ("rsa1024", "too weak")] {
        fails(visit(name), Certificate, words);
    }
}

#[test]
fn the_keys_of_an_identity() {
    for name in EVERYWHERE.into_iter().chain(["p521"]) {
        Identity::new(pem(name), pem(name)).expect(name);
    }
    Identity::new(pem("p521"), pem("p521-bare")).unwrap();
    for (name, key, words) in [
        ("authority", "authority-bare", "saved with its public key"),
        ("p384", "p384-bare", "saved with its public key"),
        ("rsa2560", "rsa2560", "is RSA of 2560 bits"),
        ("rsa8192", "rsa8192", "is RSA of 8192 bits"),
        ("exponent3", "exponent3", "exponent of at least 65537"),
    ] {
        fails(Identity::new(pem(name), pem(key)), InvalidInput, words);
    }
}
