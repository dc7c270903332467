//! Certificates and keys as people save them.

use rustls::pki_types::pem::{self, PemObject};
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use smallweb_text::saved::{NotText, decode};

/// Why a file gave no certificate or key.
#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    /// A section of PEM is damaged.
    #[error(transparent)]
    Damaged(pem::Error),
    /// It is neither DER nor text.
    #[error("it is neither DER nor PEM: {0}")]
    NotText(NotText),
    /// It holds no certificate.
    #[error("it is neither a DER nor a PEM certificate")]
    NoCertificate,
    /// It holds no key.
    #[error("the key is not an unencrypted private key in PEM or DER")]
    NoKey,
}

/// `bytes` in UTF-8 and without a byte-order mark, unless they start as DER does.
fn as_pem(bytes: &[u8]) -> Result<Option<Vec<u8>>, Unreadable> {
    let text =
        (bytes.first() != Some(&0x30)).then(|| decode(bytes, None).map_err(Unreadable::NotText));
    Ok(text.transpose()?.map(|saved| saved.text.into_owned().into_bytes()))
}

/// Reads one certificate in DER, or at least one in PEM.
///
/// # Errors
///
/// If there is none, or the PEM is damaged.
pub fn read_certificates(bytes: &[u8]) -> Result<Vec<CertificateDer<'static>>, Unreadable> {
    let Some(pem) = as_pem(bytes)? else { return Ok(vec![bytes.to_vec().into()]) };
    let found: Result<Vec<_>, _> = CertificateDer::pem_slice_iter(&pem).collect();
    let found = found.map_err(Unreadable::Damaged)?;
    if found.is_empty() { Err(Unreadable::NoCertificate) } else { Ok(found) }
}

/// Reads a private key in DER, or the first in PEM.
///
/// # Errors
///
/// If there is none, or it is encrypted.
pub fn read_key(bytes: &[u8]) -> Result<PrivateKeyDer<'static>, Unreadable> {
    match as_pem(bytes)? {
        Some(pem) => PrivateKeyDer::from_pem_slice(&pem).ok(),
        None => PrivateKeyDer::try_from(bytes.to_vec()).ok(),
    }
    .ok_or(Unreadable::NoKey)
}
