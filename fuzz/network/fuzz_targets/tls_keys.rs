//! A private key is joined only to a certificate that holds its public half.
//! The input is the length of a certificate in two bytes, the certificate, and a key, both in DER.
#![no_main]

use smallweb_tls::{KeyProof, Unproven, certified_key, read_key};
use std::sync::LazyLock;

static PROOF: LazyLock<KeyProof> = LazyLock::new(KeyProof::default);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((len, rest)) = bytes.split_first_chunk() else { return };
    let (certificate, key) = rest.split_at(rest.len().min(u16::from_be_bytes(*len).into()));
    let checked = PROOF.check_key(certificate);
    if let Err(fault) = &checked {
        assert!(!fault.to_string().contains(char::is_control));
    }
    let Ok(key) = read_key(key) else { return };
    if let Ok(joined) = certified_key(vec![certificate.to_vec().into()], key) {
        // Every kind of public key ends in at least so many bytes of its own.
        let own = joined.key.public_key().unwrap();
        assert!(certificate.windows(32).any(|window| own.ends_with(window)));
        // Its label may be one that only other clients know, such as RSA-PSS.
        assert!(!matches!(checked, Err(Unproven::NotX509)));
    }
});
