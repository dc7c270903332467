//! Valid values for property tests and fuzzers.

use crate::{CabalUri, Key, TtlUnit, TxtRecord, WellKnown};
use alloc::format;
use core::time::Duration;
use smallweb_text::dice::Dice;

smallweb_text::generators! {
    /// Any key.
    key -> Key;
    /// All three forms, with administrators, moderators and other parameters.
    cabal_uri -> CabalUri;
    /// Files with and without a TTL and other entries.
    well_known -> WellKnown;
    /// Records, some of them longer than one DNS string.
    txt_record -> TxtRecord;
}

fn key(dice: &mut Dice<'_>) -> Key {
    Key::from_bytes(dice.array())
}

fn cabal_uri(dice: &mut Dice<'_>) -> CabalUri {
    if !dice.one_in(4) {
        return with_key(dice);
    }
    let domain = format!(
        "{}{}.{}",
        dice.join(&["www.", "x-9.", "0."], 0, 2),
        dice.word("amZ7", 1, 20),
        dice.word("orG", 2, 4)
    );
    CabalUri::from_domain(&domain).expect("its labels are valid")
}

fn with_key(dice: &mut Dice<'_>) -> CabalUri {
    let mut builder = CabalUri::builder(key(dice));
    for _ in 0..dice.below(5) {
        builder = match dice.below(3) {
            0 => builder.admin(key(dice)),
            1 => builder.moderator(key(dice)),
            _ => builder.query_pair(
                dice.word("xY&=", 1, 3),
                dice.join(&["a", " ", "é", "%", "#", "+"], 0, 4),
            ),
        };
    }
    builder.build()
}

fn well_known(dice: &mut Dice<'_>) -> WellKnown {
    let mut record = WellKnown::new(with_key(dice)).expect("it has a key");
    let ttl =
        dice.one_in(2).then(|| Duration::from_millis(u32::from_le_bytes(dice.array()).into()));
    record.set_ttl(ttl, TtlUnit::Milliseconds);
    for _ in 0..dice.below(3) {
        let value = dice.join(&["a", "b c", "=", "é"], 0, 3);
        record.push_entry(&dice.word("xY-", 1, 4), &value).expect("it is plain text");
    }
    record
}

fn txt_record(dice: &mut Dice<'_>) -> TxtRecord {
    TxtRecord::new(with_key(dice)).expect("it has a key")
}
