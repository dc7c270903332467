//! Valid values for property tests and fuzzers.

use crate::{CabalUri, Key, TtlUnit, TxtRecord, WellKnown};
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::ops::Range;
use core::time::Duration;
use smallweb_text::generate::{Dice, Stored};

smallweb_text::stored_as_text!(Key, CabalUri, WellKnown);

impl Stored for TxtRecord {
    fn read(bytes: &[u8]) -> Result<Self, Range<usize>> {
        TxtRecord::parse(bytes).map_err(|error| error.span())?.ok_or(0..0)
    }

    fn write(&self) -> Vec<u8> {
        self.to_string().into_bytes()
    }
}

smallweb_text::generators! {
    /// Any key.
    key -> Key, within 64;
    /// All three forms, in either letter case, with administrators and moderators that may be repeated or no keys.
    cabal_uri -> CabalUri;
    /// Files with and without a TTL and other entries.
    well_known -> WellKnown;
    /// Records, some of them longer than one DNS string.
    txt_record -> TxtRecord;

    [narrowed]
    /// The forms that have a key, and so need no lookup.
    key_uri -> CabalUri, where |uri: &CabalUri| uri.key().is_some();
    /// The DNS form.
    domain_uri -> CabalUri, where |uri: &CabalUri| uri.domain().is_some();
}

fn key(dice: &mut Dice<'_>) -> Key {
    Key::from_bytes(if dice.one_in(8) { [dice.pick(&[0, 0xFF, 0x11]); 32] } else { dice.array() })
}

fn cabal_uri(dice: &mut Dice<'_>) -> CabalUri {
    if dice.one_in(4) { domain_uri(dice) } else { key_uri(dice) }
}

fn domain_uri(dice: &mut Dice<'_>) -> CabalUri {
    let address =
        |host| CabalUri::parse(format!("cabal://{host}")).ok().filter(|it| it.domain().is_some());
    address(dice.host()).or_else(|| address(dice.domain())).expect("an ordinary domain is valid")
}

fn key_uri(dice: &mut Dice<'_>) -> CabalUri {
    let own = key(dice);
    let mut text = format!("cabal://{own}");
    if dice.one_in(8) {
        text.make_ascii_uppercase();
    }
    for index in 0..dice.below(5) {
        let name = dice.pick(&["admin", "mod", "admin", "mod", "Admin", "%61dmin", "x", ""]);
        let value = match dice.below(8) {
            0..3 => key(dice).to_string(),
            3 => own.to_string(),
            4 => key(dice).to_string().to_uppercase(),
            5 => own.to_string()[..dice.below(64)].into(),
            _ => dice.encoded("!$'()*+,;=:@/?", 30_000),
        };
        text.extend([if index == 0 { "?" } else { "&" }, name, "=", &value]);
    }
    CabalUri::parse(text).expect("each piece is valid")
}

fn well_known(dice: &mut Dice<'_>) -> WellKnown {
    let mut record = WellKnown::new(key_uri(dice)).expect("it has a key");
    record.set_ttl(
        dice.one_in(2).then(|| Duration::from_millis(dice.number())),
        TtlUnit::Milliseconds,
    );
    for _ in 0..dice.below(3) {
        // What a line cannot hold is left out.
        let _ = record.push_entry(&dice.word("xY-", 1, 4), &dice.text(300));
    }
    record
}

fn txt_record(dice: &mut Dice<'_>) -> TxtRecord {
    TxtRecord::new(key_uri(dice)).expect("it has a key")
}
