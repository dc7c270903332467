//! Valid values for property tests and fuzzers, rich in the shapes that cause bugs.

use crate::{AcctUri, FediverseId};
use alloc::format;
use alloc::string::{String, ToString};
use core::net::{Ipv4Addr, Ipv6Addr};
use smallweb_text::dice::Dice;

smallweb_text::generators! {
    /// Handles of the maximal syntax: minimal ones, names in any script or absent, and hosts that
    /// have a port or name no server.
    fediverse_id -> FediverseId;
    /// `acct:` URIs with escapes and every kind of host.
    acct_uri -> AcctUri;
}

const ENCODED: &[&str] = &[
    "wren",
    "Hale",
    "7",
    "_",
    ".",
    "-",
    "+",
    "&=",
    "!$'()*,;~",
    "%40",
    "%25",
    "%41",
    "%c3%a9",
    "%FF",
];
const LITERAL: &[&str] = &["wren", "É", "دورود", "🙂", " ", "/", ":", "%", "%41", "?#", "\n", "＠"];

fn fediverse_id(dice: &mut Dice<'_>) -> FediverseId {
    let actor = if dice.one_in(3) { dice.join(LITERAL, 0, 4) } else { dice.join(ENCODED, 1, 4) };
    let host = match dice.below(8) {
        5 => "Möwe.example".into(),
        6 => format!("{}:{}", host(dice), dice.pick(&[8443, 443, 0, 70000])),
        7 => dice.join(LITERAL, 1, 3),
        _ => host(dice),
    };
    FediverseId::join(&actor, &host)
}

fn acct_uri(dice: &mut Dice<'_>) -> AcctUri {
    let scheme = dice.pick(&["acct", "acct", "acct", "ACCT"]);
    AcctUri::parse(format!("{scheme}:{}@{}", dice.join(ENCODED, 1, 4), host(dice)))
        .expect("each part fits its rule")
}

fn host(dice: &mut Dice<'_>) -> String {
    match dice.below(8) {
        0..3 => "example.org".into(),
        3..5 => format!("{}.Example", dice.word("abZ7-", 1, 8)),
        5 => dice.join(ENCODED, 1, 3),
        6 => Ipv4Addr::from(dice.array::<4>()).to_string(),
        _ => format!("[{}]", Ipv6Addr::from([(); 8].map(|()| dice.pick(&[0, 0, 1, 0xDB8])))),
    }
}
