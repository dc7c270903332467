//! Certificates as people save them.

use crate::error::Error;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use smallweb_text::saved::decode_saved;

/// `bytes` in UTF-8 and without a byte-order mark, unless they start as DER does.
pub(crate) fn as_pem(bytes: &[u8]) -> Option<Vec<u8>> {
    (bytes.first() != Some(&0x30)).then(|| match decode_saved(bytes) {
        Ok(saved) => saved.text.into_owned().into_bytes(),
        // The comments around PEM may be in any code page.
        Err(_) => bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).to_vec(),
    })
}

pub(crate) fn read_certificates(bytes: &[u8]) -> Result<Vec<CertificateDer<'static>>, Error> {
    let Some(pem) = as_pem(bytes) else { return Ok(vec![bytes.to_vec().into()]) };
    let found: Vec<_> =
        CertificateDer::pem_slice_iter(&pem).collect::<Result<_, _>>().map_err(Error::invalid)?;
    if found.is_empty() {
        Err(Error::input("it is neither a DER nor a PEM certificate"))
    } else {
        Ok(found)
    }
}
