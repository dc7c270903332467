//! Round trips and the three rules, on generated values.

use hashed_uri::{HashedUri, Uri, UriRef, resolve};
use proptest::prelude::*;
use smallweb_text::properties::accepted;
use smallweb_text::wrapping::{sentence_ends, wrappings};

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(500))]

    #[test]
    fn parts_rebuild_the_text(uri: HashedUri) {
        let parsed = HashedUri::parse(uri.as_str()).unwrap();
        let layers: Vec<_> = parsed.layers().collect();
        let rebuilt = layers.iter().rfold(HashedUri::builder(parsed.target()), |builder, layer| {
            builder.numbered_layer(layer.algorithm_number().unwrap(), layer.digest().to_bytes())
        });
        prop_assert_eq!(rebuilt.build().unwrap().normalize(), parsed.normalize());
        prop_assert_eq!(HashedUri::parse_lenient(Uri::from(parsed).as_str()).unwrap(), uri.normalize());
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
}

#[test]
fn a_wrapped_uri_is_itself_or_refused() {
    let count = accepted(500, any::<HashedUri>(), |value| {
        let normal = value.normalize();
        prop_assert_eq!(&HashedUri::parse_lenient(&format!("(`{value}`)."))?, &normal);
        let ends = sentence_ends(value.as_str()).into_iter();
        let ends = ends.filter(|text| HashedUri::parse(text).is_err());
        let mut count = 0;
        for text in wrappings(value.as_str()).into_iter().chain(ends) {
            let Ok(read) = HashedUri::parse_lenient(&text) else { continue };
            prop_assert_eq!(&read, &normal, "{}", text);
            count += 1;
        }
        Ok(count)
    });
    assert!(count > 28_000, "{count}");
}
