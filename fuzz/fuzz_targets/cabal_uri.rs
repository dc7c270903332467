//! A cabal URI is a generic URI with the same parts. No domain holds most of a key, and `Debug`
//! shows none.
#![no_main]

use cabal_uri::{CabalUri, Key, Uri};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lenient = CabalUri::parse_lenient(text);
    match CabalUri::parse(text) {
        Ok(uri) => {
            let generic = Uri::parse(text).unwrap();
            let address =
                uri.key().map(|key| key.to_string()).xor(uri.domain().map(str::to_lowercase));
            assert_eq!(address.unwrap(), generic.authority().unwrap().as_str().to_lowercase());
            assert!(uri.query() == generic.query() && CabalUri::resembles(text));
            assert!(uri.admins().map(Result::ok).eq(uri.normalize().admins().map(Result::ok)));
            assert!(
                uri.mods().filter_map(Result::err).all(|error| text.get(error.span()).is_some())
            );
            if let Some(key) = uri.key() {
                assert_eq!(key.to_string().parse(), Ok(Key::from_bytes(key.to_bytes())));
                assert!(!format!("{uri:?} {key:?}").contains(|c: char| c.is_ascii_digit()));
            }
            let server = uri.well_known_url().map(|url| url.authority().unwrap().to_string());
            assert_eq!(server.as_deref(), uri.domain());
            // Only brackets say that final punctuation is the URI's own.
            assert_eq!(CabalUri::parse_lenient(&format!("<{text}>")), Ok(uri.normalize()));
        }
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
    match lenient {
        Ok(uri) => {
            assert_eq!(CabalUri::parse(uri.as_str()).unwrap().normalize(), uri);
            assert!(uri.key().is_none() || CabalUri::resembles(text));
            assert!(
                uri.domain()
                    .unwrap_or("")
                    .split(|c: char| !c.is_ascii_hexdigit())
                    .all(|run| run.len() < 56)
            );
        }
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
});
