//! A hashed URI is its layers and its target, and a link keeps a hash only with the same file.
//! The input is a URI, and perhaps a space and a reference.
#![no_main]

use hashed_uri::{Algorithm, ErrorKind, HashedUri, Resolved};
use std::collections::HashSet;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match HashedUri::parse_lenient(text) {
        Ok(uri) => {
            assert_eq!(HashedUri::parse(uri.as_str()).unwrap().normalize(), uri);
            assert!(HashedUri::resembles(uri.as_str()));
        }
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
        let distinct: HashSet<_> = uri.layers().collect();
        assert!(uri.normalize().layers().all(|layer| distinct.contains(&layer)));
        let mut algorithms = uri.layers().filter_map(|layer| layer.algorithm());
        let weak = algorithms.find(|it| matches!(it, Algorithm::Md5 | Algorithm::Sha1));
        let refusal = uri.refuse_weak().err();
        assert_eq!(refusal.as_ref().map(|error| error.kind()), weak.map(ErrorKind::WeakAlgorithm));
        assert!(refusal.zip(weak).is_none_or(|(error, it)| error.to_string().contains(it.name())));
    }

    let resolved = hashed_uri::resolve(base, reference);
    assert!(resolved.iter().all(|url| url.as_str().ends_with(url.target().as_str())));
    match resolved {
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
