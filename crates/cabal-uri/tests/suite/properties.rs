//! Round trips on generated values.
#![cfg(feature = "proptest")]

use cabal_uri::{CabalUri, Key, TxtRecord, WellKnown};
use proptest::prelude::*;
use smallweb_text::wrapping::{sentence_ends, wrappings};

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(500))]

    #[test]
    fn built_parts_come_back(key: Key, admins: [Key; 2], moderator: Key) {
        let text = CabalUri::builder(key).admin(admins[0]).moderator(moderator).admin(admins[1]).build().to_string();
        let uri = CabalUri::parse(&text).unwrap();
        prop_assert_eq!(uri.key(), Some(key));
        prop_assert_eq!(uri.admins().collect::<Vec<_>>(), admins.map(Ok));
        prop_assert_eq!(uri.mods().collect::<Vec<_>>(), [Ok(moderator)]);
    }

    #[test]
    fn text_survives_and_lenient_normalises(uri: CabalUri) {
        let parsed = CabalUri::parse(uri.as_str()).unwrap();
        prop_assert_eq!((parsed.to_string(), parsed.key(), parsed.domain()), (uri.to_string(), uri.key(), uri.domain()));
        prop_assert_eq!(cabal_uri::Uri::from(parsed), uri.as_str());
        let normal = uri.normalize();
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert_eq!(CabalUri::parse_lenient(&format!(" <{uri}>\n")).unwrap(), normal);
    }

    #[test]
    fn a_file_reads_back(record: WellKnown) {
        prop_assert_eq!(WellKnown::parse(record.to_bytes()), Ok(record));
    }

    #[test]
    fn a_txt_record_reads_back(record: TxtRecord) {
        prop_assert!(record.to_strings().iter().all(|string| string.len() <= 255));
        prop_assert_eq!(TxtRecord::find([record.to_strings()]), Ok(Some(record.clone())));
        prop_assert_eq!(TxtRecord::parse(record.to_zone_text()), Ok(Some(record)));
    }

    #[test]
    fn a_wrapped_uri_is_itself_or_refused(value: CabalUri) {
        // `KEY?!` ends a question.
        prop_assume!(value.query().is_none_or(|query| query.as_str().contains(char::is_alphanumeric)));
        let normal = value.normalize();
        prop_assert_eq!(&CabalUri::parse_lenient(&format!("(`{value}`).")).unwrap(), &normal);
        let texts: Vec<_> = wrappings(value.as_str()).into_iter().chain(sentence_ends(value.as_str())).collect();
        let mut accepted = 0;
        for text in &texts {
            let Ok(read) = CabalUri::parse_lenient(text) else { continue };
            prop_assert_eq!(&read, &normal, "{}", text);
            accepted += 1;
        }
        // Only after a query can the punctuation of a sentence have two meanings.
        let least = match value.query() {
            Some(query) if query.as_str().ends_with(char::is_alphanumeric) => texts.len() / 2,
            Some(_) => 4,
            None => texts.len(),
        };
        prop_assert!(accepted >= least, "{} of {}", accepted, texts.len());
    }
}
