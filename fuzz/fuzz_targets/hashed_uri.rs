//! A hashed URI is its layers and its target, and a link keeps a hash only with the same file.
//! The input is a URI, and perhaps a space and a reference.
#![no_main]

use hashed_uri::{HashedUri, Resolved};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match HashedUri::parse_lenient(text) {
        Ok(uri) => assert_eq!(HashedUri::parse(uri.as_str()).unwrap().normalize(), uri),
        Err(error) => assert!(HashedUri::parse(text).is_err() && text.get(error.span()).is_some()),
    }

    let (base, reference) = text.split_once(' ').unwrap_or((text, ""));
    let parsed_base = HashedUri::parse(base);
    if let Ok(uri) = parsed_base {
        let layers: String = uri
            .layers()
            .map(|layer| format!("hashed:{}/{},", layer.algorithm_str(), layer.digest()))
            .collect();
        assert!(format!("{layers}{}", uri.target()).eq_ignore_ascii_case(base));
        assert!(uri.layers().eq(uri.normalize().layers()));
        assert!(uri.verify(text).is_err(), "no text holds its own hash");
    }

    match hashed_uri::resolve(base, reference) {
        Ok(Resolved::Hashed(url)) => {
            let source =
                if reference.starts_with('#') { parsed_base } else { HashedUri::parse(reference) };
            assert!(HashedUri::parse(url.as_str()).unwrap().layers().eq(source.unwrap().layers()));
            assert!(url.target().scheme().is_some());
        }
        Ok(Resolved::Plain(url)) => {
            assert!(!url.scheme().is("hashed") && HashedUri::parse(reference).is_err())
        }
        Err(error) => {
            assert!(if error.is_in_base() { base } else { reference }.get(error.span()).is_some())
        }
    }
});
