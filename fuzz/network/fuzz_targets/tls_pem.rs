//! Certificates and keys read the same once written again, and in each encoding that an editor saves.
#![no_main]

use base64::prelude::{BASE64_STANDARD, Engine};
use smallweb_tls::{Fingerprint, read_certificates, read_key};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (certificates, key) = (read_certificates(bytes).ok(), read_key(bytes).ok());
    if let Some(certificates) = &certificates {
        let section = |der| {
            let text = BASE64_STANDARD.encode(der);
            format!("-----BEGIN CERTIFICATE-----\r\n{text}\r\n-----END CERTIFICATE-----\r\n")
        };
        let written: String = certificates.iter().map(section).collect();
        assert_eq!(&read_certificates(written.as_bytes()).unwrap(), certificates);
        let fingerprint = Fingerprint::of(&certificates[0]);
        assert_eq!(fingerprint.to_string().parse(), Ok(fingerprint));
    }
    if let Ok(text) = str::from_utf8(bytes)
        && !text.starts_with(['0', '\u{FEFF}'])
        && !text.contains('\0')
    {
        let marked = format!("\u{FEFF}{text}");
        for saved in
            [marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), marked.into_bytes()]
        {
            assert_eq!(read_certificates(&saved).ok(), certificates);
            assert_eq!(read_key(&saved).ok(), key);
        }
    }
});
