//! Runs the commands that `scorpion get` advises when TLS fails, on loopback.
#![cfg(unix)]

use crate::scorpion;
use hashed_uri::{Algorithm, HashedUri, Uri};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::server::WebPkiClientVerifier;
use rustls::{RootCertStore, ServerConfig, ServerConnection, StreamOwned};
use smallweb_cli::testing::{Ran, Served, run};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener};
use std::process::Command;
use std::sync::Arc;

fn path(name: &str) -> String {
    format!("{}/../../crates/uri-fetch/tests/certificates/{name}.pem", env!("CARGO_MANIFEST_DIR"))
}

fn showing(name: &str) -> Option<Arc<ServerConfig>> {
    let chain = vec![CertificateDer::from_pem_file(path(name)).unwrap()];
    Some(
        smallweb_cli::testing::server_config(
            chain,
            PrivateKeyDer::from_pem_file(path(name)).unwrap(),
        )
        .unwrap(),
    )
}

/// Gives every request the same answer.
fn serve(tls: Option<Arc<ServerConfig>>, answer: String) -> SocketAddr {
    fn reply(mut stream: impl Read + Write, answer: &str) -> std::io::Result<()> {
        BufReader::new(&mut stream).fill_buf()?;
        stream.write_all(answer.as_bytes()).and_then(|()| stream.flush())
    }
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let _ = match tls.clone().map(|config| ServerConnection::new(config).unwrap()) {
                Some(tls) => reply(StreamOwned::new(tls, stream), &answer),
                None => reply(stream, &answer),
            };
        }
    });
    address
}

fn file() -> String {
    "20 2 :\r\nhi".into()
}

fn get(arguments: &[&str]) -> Ran {
    run(scorpion("get").args(arguments), "")
}

/// Runs the last command that was advised.
fn follow(failed: &Ran) -> Ran {
    assert_eq!(failed.code, Some(1), "{failed:?}");
    let command = failed.err.lines().rfind(|line| line.starts_with("  ")).expect(&failed.err);
    run(Command::new("sh").args(["-c", command]), "")
}

#[test]
fn a_self_signed_server_is_explained_and_each_host_on_the_way_gets_its_pin() {
    let last = serve(showing("authority"), file());
    let second = serve(showing("v1"), format!("30 scorpions://localhost:{}/\r\n", last.port()));
    let first = serve(None, format!("30 scorpions://{second}/\r\n"));
    let ran = follow(&get(&[&format!("scorpion://{first}/it's $HOME"), "--timeout=20", "--text"]));
    assert!(ran.err.contains("self-signed") && !ran.err.contains("CaUsed"), "{ran:?}");
    assert_eq!(follow(&ran).out, "hi\n");
}

#[test]
fn a_changed_certificate_comes_with_a_warning_and_no_password_is_shown() {
    let server = serve(showing("p521"), file());
    let ran = get(&[&format!("scorpions://ann:secret@{server}/"), "--pin", &"ab".repeat(32)]);
    assert!(ran.err.contains("posing as") && ran.err.contains("password back"), "{ran:?}");
    assert!(!ran.err.contains("secret"), "{ran:?}");
    assert_eq!(follow(&ran).out, "hi");
}

#[test]
fn a_server_without_tls_can_be_asked_plainly_under_the_same_hash() {
    let url = Uri::parse(format!("scorpions://{}/", serve(None, file()))).unwrap();
    let fetch = |content| {
        let hashed = HashedUri::from_content(Algorithm::Sha256, content, &url).unwrap();
        let ran = get(&[hashed.as_str(), "--pin", &"ab".repeat(32)]);
        assert!(ran.err.contains("not TLS") && ran.err.contains("anyone on the path"), "{ran:?}");
        follow(&ran)
    };
    assert_eq!(fetch("hi").out, "hi");
    assert!(fetch("ho").err.contains("does not match"));
}

#[test]
fn a_client_certificate_is_advised_and_goes_in_the_clear_only_on_request() {
    let me = rcgen::generate_simple_self_signed(["me".into()]).unwrap();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("scorpion-me.crt"), me.cert.pem()).unwrap();
    std::fs::write(folder.path().join("scorpion-me.key"), me.signing_key.serialize_pem()).unwrap();
    for (version, is_exposed) in [(&rustls::version::TLS12, true), (&rustls::version::TLS13, false)]
    {
        let (base, mut roots) = (showing("v1").unwrap(), RootCertStore::empty());
        roots.add(me.cert.der().clone()).unwrap();
        let provider = base.crypto_provider();
        let verifier = WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone());
        let config = ServerConfig::builder_with_provider(provider.clone())
            .with_protocol_versions(&[version])
            .unwrap()
            .with_client_cert_verifier(verifier.build().unwrap())
            .with_cert_resolver(base.cert_resolver.clone());
        let mut ran =
            follow(&get(&[&format!("scorpions://{}/", serve(Some(config.into()), file()))]));
        assert!(ran.err.contains("  openssl req"), "{ran:?}");
        ran.err =
            ran.err.replace(" scorpion-me.", &format!(" {}/scorpion-me.", folder.path().display()));
        if is_exposed {
            let refused = follow(&ran);
            assert!(
                refused.code == Some(1) && refused.err.contains("--cert-in-clear"),
                "{refused:?}"
            );
            ran.err = ran.err.replace(" --cert ", " --cert-in-clear --cert ");
        }
        let ran = follow(&ran);
        assert_eq!((&*ran.out, ran.err.contains("warning: ")), ("hi", is_exposed), "{ran:?}");
    }
}

#[test]
fn the_server_takes_any_certificate_whose_key_can_sign() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file"), "hi").unwrap();
    let server = |certificate, key| {
        let mut command = scorpion("serve");
        command.args(["--cert", &path(certificate), "--key", &path(key)]);
        command
    };
    for name in ["v1", "critical", "p521"] {
        let served = Served::start(server(name, name), folder.path());
        let url = format!("scorpions://{}/file", served.address);
        assert_eq!(get(&[&url, "--pin", &served.fingerprint]).out, "hi");
    }
    for (certificate, key, words) in
        [("rsa1024", "rsa1024", "1024 bits"), ("v1", "p521", "another")]
    {
        let ran = run(server(certificate, key).args(["--port", "0"]).arg(folder.path()), "");
        assert!(ran.err.contains("--cert: ") && ran.err.contains(words), "{ran:?}");
    }
}
