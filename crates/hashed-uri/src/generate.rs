//! Valid hashed URIs for property tests and fuzzers.

use crate::{Algorithm, HashedUri};
use alloc::vec::Vec;
use smallweb_text::dice::{Dice, Generate};

smallweb_text::generators! {
    /// One to three layers of known and unknown algorithms, around any URI reference.
    hashed_uri -> HashedUri;
}

fn hashed_uri(dice: &mut Dice<'_>) -> HashedUri {
    let mut builder = HashedUri::builder(&crate::UriRef::generate(dice));
    for _ in 0..=dice.below(3) {
        let (number, len) = if dice.one_in(4) {
            (dice.pick(&[0, 0x1E, u64::MAX]), 1 + dice.below(8))
        } else {
            let known = dice.pick(Algorithm::ALL);
            (known.number(), known.digest_len())
        };
        builder = builder.numbered_layer(number, (0..len).map(|_| dice.byte()).collect::<Vec<_>>());
    }
    builder.build().expect("each digest has its algorithm's length")
}
