//! Valid values for property tests and fuzzers, rich in the shapes that cause bugs.

use crate::{AcctUri, FediverseId};
use alloc::format;
use alloc::string::String;
use smallweb_text::generate::Dice;

smallweb_text::stored_as_text!(FediverseId, AcctUri);
smallweb_text::generators! {
    /// Handles of the maximal syntax: ordinary ones, names that are absent or hold markup, controls or other
    /// scripts, and hosts that are special, have a port or name no server.
    fediverse_id -> FediverseId;
    /// `acct:` URIs with escapes of anything, and every kind of host.
    acct_uri -> AcctUri;

    [narrowed]
    /// Handles that `FediverseId::parse_minimal` takes.
    minimal_id -> FediverseId, where |id: &FediverseId| FediverseId::parse_minimal(id.as_str()).is_ok();
}

const NAMES: &[&str] =
    &["wren", "Wren", "wren_2", "wren.hale", "_", "7", "admin", "a-", ".", "..", "example.org"];
const HOSTS: &[&str] = &[
    "Möwe.example",
    "еxample.org",
    "example。org",
    "港.example",
    "example.org/a",
    "example.org#a",
];

fn fediverse_id(dice: &mut Dice<'_>) -> FediverseId {
    let raw = |dice: &mut Dice<'_>| dice.text(5000).replace('@', "＠");
    let actor = match dice.below(8) {
        0..4 => user(dice),
        4 if dice.one_in(2) => String::new(),
        _ => raw(dice),
    };
    let host = match dice.below(8) {
        5 => dice.pick(HOSTS).into(),
        6 => format!("{}:{}", dice.host(), dice.port()),
        7 => raw(dice),
        _ => dice.host(),
    };
    FediverseId::parse(format!("@{actor}@{host}")).expect("neither part has an `@`")
}

#[cfg(feature = "proptest")]
fn minimal_id(dice: &mut Dice<'_>) -> FediverseId {
    let user = user(dice);
    let start = if user.starts_with('%') { "a" } else { "" };
    FediverseId::parse(format!("@{start}{user}@{}", dice.host())).expect("neither part has an `@`")
}

fn acct_uri(dice: &mut Dice<'_>) -> AcctUri {
    let scheme = dice.pick(&["acct", "acct", "acct", "ACCT"]);
    AcctUri::parse(format!("{scheme}:{}@{}", user(dice), dice.host()))
        .expect("each part fits its rule")
}

fn user(dice: &mut Dice<'_>) -> String {
    if dice.one_in(2) { dice.encoded("!$&'()*+,;=", 5000) } else { dice.pick(NAMES).into() }
}
