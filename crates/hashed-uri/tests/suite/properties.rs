//! Round trips and the three rules, on generated values.

use hashed_uri::{HashedUri, Uri, UriRef, resolve};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rfc3986_core::__private::{sentence_ends, wrappings};

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn parts_rebuild_the_text(uri: HashedUri) {
        let parsed = HashedUri::parse(uri.as_str()).unwrap();
        let layers: Vec<_> = parsed.layers().collect();
        let rebuilt = layers.iter().rfold(HashedUri::builder(parsed.target()), |builder, layer| {
            builder.numbered_layer(layer.algorithm_number().unwrap(), layer.digest().to_bytes())
        });
        prop_assert_eq!(rebuilt.build().unwrap(), parsed);
        prop_assert_eq!(HashedUri::parse_lenient(uri.as_str()).unwrap(), uri.normalize().normalize());
    }

    #[test]
    fn hashes_stay_only_with_their_file(plain_base: Uri, link: UriRef, hashed_link: HashedUri) {
        let base = format!("hashed:0/ab,{plain_base}");
        let kept = if link.as_str().starts_with('#') { "hashed:0/ab," } else { "" };
        prop_assert_eq!(resolve(&base, link.as_str()).unwrap().to_string(), format!("{kept}{}", plain_base.resolve(&link)));

        let expected = hashed_link.to_builder().target(&plain_base.resolve(hashed_link.target())).build().unwrap();
        prop_assert_eq!(resolve(&base, hashed_link.as_str()).unwrap(), expected.as_str());
    }

    #[test]
    fn a_wrapped_uri_is_itself_or_refused(value: HashedUri) {
        let normal = value.normalize();
        prop_assert_eq!(&HashedUri::parse_lenient(&format!("(`{value}`).")).unwrap(), &normal);
        for text in wrappings(value.as_str()).into_iter().chain(sentence_ends(value.as_str()).into_iter().filter(|text| HashedUri::parse(text).is_err())) {
            prop_assert!(HashedUri::parse_lenient(&text).ok().is_none_or(|read| read == normal), "{}", text);
        }
    }
}
