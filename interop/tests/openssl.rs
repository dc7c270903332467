//! uri-fetch's TLS against `openssl s_server`, on loopback. It needs `openssl` on the path.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use uri_fetch::rfc3986_core::Uri;
use uri_fetch::scorpion::Identity;
use uri_fetch::scorpion_doc::protocol::{CertificateScope, ScopeKind};
use uri_fetch::{Client, Error};

fn path(name: &str) -> String {
    format!("{}/../crates/uri-fetch/tests/certificates/{name}.pem", env!("CARGO_MANIFEST_DIR"))
}

/// Trusts the server on first use, and shows the `client` certificate, which the server demands.
fn fetch(server: &str, client: &str, options: &str) -> Result<Vec<u8>, Error> {
    let mut openssl = Command::new("openssl")
        .args(["s_server", "-accept", "127.0.0.1:0", "-naccept", "1", "-Verify", "1"])
        .args(options.split(' '))
        .args(["-cipher", "DEFAULT:@SECLEVEL=0", "-cert", &path(server)])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("openssl is installed");
    let mut lines = BufReader::new(openssl.stdout.take().unwrap()).lines().map_while(Result::ok);
    let address = lines.find_map(|line| line.strip_prefix("ACCEPT ").map(String::from)).unwrap();
    let mut input = openssl.stdin.take().unwrap();
    std::thread::spawn(move || {
        for _ in lines.filter(|line| line.starts_with("R scorpions:")) {
            input.write_all(b"20 2 :\r\nhi").unwrap();
        }
    });

    let (url, pem) = (format!("scorpions://{address}/"), std::fs::read(path(client)).unwrap());
    let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse(url.as_str()).unwrap());
    let store = std::sync::Mutex::new(std::collections::HashMap::new());
    let client = Client::builder()
        .trust_on_first_use(std::sync::Arc::new(store))
        .before_identity_in_clear(|_| true)
        .identity(scope, Identity::new(&pem, &pem).unwrap());
    let file = client.build().unwrap().scorpion(url).receive().and_then(|file| file.into_bytes());
    let _ = openssl.kill();
    openssl.wait().unwrap();
    file
}

#[test]
fn odd_certificates_work_on_both_sides() {
    for name in ["v1", "critical", "authority", "p521"] {
        for version in ["-tls1_2", "-tls1_3"] {
            assert_eq!(fetch(name, name, version).expect(name), b"hi");
        }
    }
    for name in ["authority", "p384"] {
        assert_eq!(
            fetch(name, "v1", "-tls1_2 -sigalgs ECDSA+SHA512:RSA+SHA256").expect(name),
            b"hi"
        );
    }
    for options in ["-tls1_2 -groups P-521", "-tls1_3 -groups P-521", "-tls1_2 -serverpref"] {
        assert_eq!(fetch("p521", "v1", options).expect(options), b"hi");
    }
}

#[test]
fn every_key_in_the_table_works_where_it_says() {
    let both = ["ed25519", "p384", "rsa2048", "rsa3072", "rsa4096"].map(|name| (name, name));
    let of_servers = ["rsa2560", "rsa8192", "exponent3"].map(|name| (name, "v1"));
    for (server, client) in both.into_iter().chain(of_servers) {
        for version in ["-tls1_2", "-tls1_3"] {
            assert_eq!(fetch(server, client, version).expect(server), b"hi");
        }
    }
}

#[test]
fn the_rest_are_refused_with_their_cause() {
    for (server, version, words) in [
        ("rsa1024", "-tls1_2", "RSA of 1024 bits"),
        ("ed448", "-tls1_3", "Ed448"),
        ("v1", "-tls1_1", "neither TLS 1.2 nor 1.3"),
    ] {
        let error = fetch(server, "v1", version).expect_err(server).to_string();
        assert!(error.contains(words), "{error}");
    }
}
