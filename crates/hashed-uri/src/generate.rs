//! Valid hashed URIs for property tests and fuzzers.

use crate::{Algorithm, HashedUri, UriRef};
use alloc::vec::Vec;
use smallweb_text::generate::{Dice, Generate};

smallweb_text::stored_as_text!(HashedUri);
smallweb_text::generators! {
    /// Layers of strong, weak and unknown algorithms, repeated and sometimes very many, around any URI reference.
    hashed_uri -> HashedUri;

    [narrowed]
    /// One layer of a known algorithm, around any URI reference.
    single_hash_uri -> HashedUri, where |uri: &HashedUri| uri.layers().map(|it| it.algorithm().is_some()).eq([true]);
}

fn hashed_uri(dice: &mut Dice<'_>) -> HashedUri {
    let mut layers: Vec<_> = (0..=dice.below(3))
        .map(|_| if dice.one_in(4) { unknown_layer(dice) } else { known_layer(dice) })
        .collect();
    if dice.one_in(12) {
        layers.resize(dice.pick(&[4, 5, 9, 17, 32]), layers[0].clone());
    }
    around(dice, &layers)
}

#[cfg(feature = "proptest")]
fn single_hash_uri(dice: &mut Dice<'_>) -> HashedUri {
    let layer = known_layer(dice);
    around(dice, &[layer])
}

fn known_layer(dice: &mut Dice<'_>) -> (u64, Vec<u8>) {
    let (algorithm, mask) = (dice.pick(Algorithm::ALL), dice.pick(&[0xFF, 0xFF, 0xFF, 0]));
    (algorithm.number(), (0..algorithm.digest_len()).map(|_| dice.byte() & mask).collect())
}

/// Some are a known algorithm's number if they are cut to 8, 16 or 32 bits.
fn unknown_layer(dice: &mut Dice<'_>) -> (u64, Vec<u8>) {
    let number = dice.pick(&[0, 0x1E, 0x112, 0x1_0012, 0x1_0000_0012, u64::MAX]);
    (number, (0..dice.pick(&[1, 2, 8, 32, 65])).map(|_| dice.byte()).collect())
}

fn around(dice: &mut Dice<'_>, layers: &[(u64, Vec<u8>)]) -> HashedUri {
    let build = |target: &UriRef| {
        layers
            .iter()
            .fold(HashedUri::builder(target), |all, (number, digest)| {
                all.numbered_layer(*number, digest)
            })
            .build()
    };
    let uri = build(&UriRef::leaning(dice)).expect("each digest has its algorithm's length");
    let (prefix, target) = uri.as_str().split_at(uri.prefix().len());
    if dice.one_in(8) { HashedUri::from_checked(prefix.to_uppercase(), target) } else { uri }
}
