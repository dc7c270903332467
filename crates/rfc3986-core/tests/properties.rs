//! Round trips and laws, on generated values.
#![cfg(feature = "proptest")]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rfc3986_core::{Uri, UriRef, percent, strategy};

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn parsed_parts_rejoin_to_the_text(reference in strategy::uri_ref()) {
        let parsed = UriRef::parse(reference.as_str()).unwrap();
        let mut text = parsed.scheme().map_or(String::new(), |scheme| format!("{scheme}:"));
        text.extend(parsed.authority().map(|authority| format!("//{authority}")));
        text.push_str(parsed.path().as_str());
        text.extend(parsed.query().map(|query| format!("?{query}")));
        text.extend(parsed.fragment().map(|fragment| format!("#{fragment}")));
        prop_assert_eq!(text, parsed.to_string());
        prop_assert_eq!(UriRef::parse_lenient(reference.as_str()).unwrap(), parsed);
    }

    #[test]
    fn built_parts_come_back(raw in prop::array::uniform6("[a/?#@:%&=+ é]{1,6}"), port: u16) {
        let [user, password, segment, key, value, fragment] = &raw;
        let built = Uri::builder().scheme("s").user(user).password(password).host("h").port(port);
        let text = built.segment(segment).query_pair(key, value).fragment(fragment).build().unwrap().to_string();
        let uri = Uri::parse(&text).unwrap();
        let userinfo = uri.authority().unwrap().userinfo().unwrap();
        let mut parts = vec![userinfo.user(), userinfo.password().unwrap()];
        parts.extend(uri.path().segments());
        parts.extend(uri.query().unwrap().form_pairs().flat_map(|(key, value)| [key, value.unwrap()]));
        parts.extend(uri.fragment());
        prop_assert_eq!(parts.iter().map(|part| part.decode_utf8().unwrap()).collect::<Vec<_>>(), raw);
        prop_assert_eq!(uri.authority().unwrap().port(), Ok(Some(port)));
    }

    #[test]
    fn bytes_survive_encoding(raw: Vec<u8>) {
        prop_assert_eq!(percent::decode(&percent::encode(&raw, percent::Set::Query)).into_owned(), raw);
    }

    #[test]
    fn normalize_is_idempotent_and_keeps_the_target(base: Uri, reference: UriRef) {
        let normal = reference.normalize();
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert!(normal.is_equivalent(&reference));
        // Resolution does not see an escaped dot as one, and normalisation must.
        if !reference.as_str().to_lowercase().contains("%2e") {
            prop_assert_eq!(base.resolve(&normal).normalize(), base.resolve(&reference).normalize());
        }
    }

    #[test]
    fn relativize_leads_back(base: Uri, link: UriRef, other: Uri) {
        for target in [base.resolve(&link), other] {
            let target = base.resolve(&target);
            let reference = base.relativize(&target);
            prop_assert!(reference.as_str().len() <= target.as_str().len());
            prop_assert_eq!(base.resolve(&reference), target);
        }
    }

    #[test]
    fn the_readable_form_reads_back(uri: Uri) {
        prop_assert!(Uri::parse_lenient(&uri.readable().to_string()).unwrap().is_equivalent(&uri));
    }
}
