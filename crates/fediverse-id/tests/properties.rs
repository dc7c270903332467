//! Round trips over generated values.
#![cfg(feature = "proptest")]

use fediverse_id::{AcctUri, FediverseId, mentions};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::with_cases(1000) })]

    #[test]
    fn handles_round_trip(id in any::<FediverseId>()) {
        let parsed = FediverseId::parse(id.as_str())?;
        prop_assert_eq!((parsed.actor(), parsed.host()), (id.actor(), id.host()));
        prop_assert_eq!(&FediverseId::new(id.actor().unwrap_or(""), id.host())?, &id);
        prop_assert_eq!(id.normalize().key(), id.key());
        if let Ok(acct) = id.to_acct() {
            prop_assert_eq!(AcctUri::parse(acct.as_str())?.to_id()?.key(), id.key());
        }
        if let Ok(lenient) = FediverseId::parse_lenient(id.as_str()) {
            prop_assert_eq!(FediverseId::parse_lenient(lenient.as_str())?, lenient.normalize());
        }
    }

    #[test]
    fn acct_uris_keep_their_name(acct in any::<AcctUri>()) {
        let normal = acct.normalize();
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert_eq!(normal.user().decode(), acct.user().decode());
        if let Ok(back) = acct.to_id().and_then(|id| id.to_acct()) {
            prop_assert_eq!(back.user().decode(), acct.user().decode());
        }
    }

    #[test]
    fn a_planted_mention_is_found(
        before in "([a-zé ]{0,9}[ (]|[あ-ん]{0,3})",
        handle in "[@!][a-z_]([a-z.-]{0,5}[a-z0-9])?@([a-zö][a-z0-9]{0,5}\\.){1,3}[a-z]{2,5}",
        after in "([.,!?)]? [a-z ]{0,9}|[あ-ん]{0,3})",
    ) {
        let text = format!("{before}{handle}{after}");
        let spans: Vec<_> = mentions(&text).map(|mention| mention.span()).collect();
        let is_exclamation = handle.starts_with('!') && before.ends_with(char::is_alphabetic);
        let planted = (!is_exclamation).then(|| before.len()..before.len() + handle.len());
        prop_assert_eq!(spans, Vec::from_iter(planted));
    }
}
