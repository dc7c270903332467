//! The server's certificate.

use examples::{Draft, read_file};
use network_examples::server_config;
use rustls::ServerConfig;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use uri_fetch::scorpion::Fingerprint;

/// Uses the certificate and key in `files`, or else signs one for `hosts`, unless it has `kept` one.
pub(crate) fn configure(
    files: Option<(PathBuf, PathBuf)>,
    kept: Option<&Path>,
    hosts: &[String],
) -> Result<(Arc<ServerConfig>, Fingerprint), Box<dyn Error>> {
    match (files, kept) {
        (Some((chain, key)), _) => {
            from_pem(("--cert", &read_file(&chain)?), ("--key", &read_file(&key)?))
        }
        (None, Some(path)) => {
            if !path.exists() {
                keep(path, &self_signed(hosts)?)
                    .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
            }
            let both = ("--keep-cert", &read_file(path)?[..]);
            from_pem(both, both)
        }
        (None, None) => {
            let pem = self_signed(hosts)?;
            let both = ("the new certificate", pem.as_bytes());
            from_pem(both, both)
        }
    }
}

fn self_signed(hosts: &[String]) -> Result<String, rcgen::Error> {
    let made = rcgen::generate_simple_self_signed(hosts)?;
    Ok(made.cert.pem() + &made.signing_key.serialize_pem())
}

/// Writes a new file that only its owner can read.
fn keep(path: &Path, pem: &str) -> std::io::Result<()> {
    let draft = Draft::private(path)?;
    draft.file().write_all(pem.as_bytes())?;
    draft.keep_new()
}

/// Each argument is where the PEM came from, and the PEM.
fn from_pem(
    chain: (&str, &[u8]),
    key: (&str, &[u8]),
) -> Result<(Arc<ServerConfig>, Fingerprint), Box<dyn Error>> {
    let no_certificate = || format!("{} has no certificate in PEM", chain.0);
    let certificates: Vec<_> = CertificateDer::pem_slice_iter(chain.1)
        .collect::<Result<_, _>>()
        .map_err(|error| format!("{}: {error}", chain.0))?;
    let fingerprint = Fingerprint::of(certificates.first().ok_or_else(no_certificate)?);
    let key = PrivateKeyDer::from_pem_slice(key.1)
        .map_err(|_| format!("{} has no private key in PEM", key.0))?;
    let config = server_config(certificates, key).map_err(|error| match error {
        rustls::Error::Other(cause) => format!("{}: {cause}", chain.0),
        other => other.to_string(),
    })?;
    Ok((config, fingerprint))
}
