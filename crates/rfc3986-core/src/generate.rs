//! Valid references for property tests and fuzzers, rich in the shapes that cause bugs.

use crate::layout::Components;
use crate::support::Dice;
use crate::{Uri, UriRef};
use alloc::format;
use alloc::string::{String, ToString};
use core::net::{Ipv4Addr, Ipv6Addr};

crate::__generators! {
    /// URIs with every kind of host, with dot segments and escapes, and with empty parts.
    uri -> Uri;
    /// URIs and every kind of relative reference.
    uri_ref -> UriRef;
}

const NAME: &[&str] =
    &["a", "b", "Z", "7", "example", ".", "-", "_", "~", "%41", "%c3%a9", "%2F", "!$&'()*+,;="];
const SEGMENTS: &[&str] = &["a", "b", "", ".", "..", "..", "c:d", "@", "%2e", ".%2E", "...", ".a"];

fn uri(dice: &mut Dice<'_>) -> Uri {
    reference(dice, true).try_into().expect("it has a scheme")
}

/// Any reference, also for the format crates whose values hold one.
pub fn uri_ref(dice: &mut Dice<'_>) -> UriRef {
    let has_scheme = dice.one_in(4);
    reference(dice, has_scheme)
}

fn reference(dice: &mut Dice<'_>, has_scheme: bool) -> UriRef {
    let scheme =
        has_scheme.then(|| dice.pick(&["demo", "demo", "http", "https", "HTTP", "a+b-c.9"]));
    let authority = dice.one_in(if has_scheme { 2 } else { 5 }).then(|| authority(dice));
    let mut path: String = (0..dice.below(6)).flat_map(|_| ["/".into(), segment(dice)]).collect();
    if authority.is_none() && dice.one_in(2) {
        path = path.get(1..).unwrap_or("").into();
    }
    let mut tail = || {
        dice.one_in(3)
            .then(|| dice.join(&["k", "=", "&", "/", "?", "..", ":@", "+", "%7e", "%20"], 0, 6))
    };
    let (query, fragment) = (tail(), tail());
    Components {
        scheme,
        authority: authority.as_deref(),
        path: &path,
        query: query.as_deref(),
        fragment: fragment.as_deref(),
    }
    .join()
    .expect("a path after an authority is absolute")
}

fn segment(dice: &mut Dice<'_>) -> String {
    if dice.one_in(4) { dice.join(NAME, 1, 5) } else { dice.pick(SEGMENTS).into() }
}

fn authority(dice: &mut Dice<'_>) -> String {
    let userinfo = match dice.below(8) {
        6 => format!("{}@", dice.join(NAME, 0, 2)),
        7 => format!("{}:{}@", dice.join(NAME, 0, 2), dice.join(NAME, 0, 2)),
        _ => String::new(),
    };
    let host = match dice.below(8) {
        0..4 => "example.org".into(),
        4 => dice.join(NAME, 0, 5),
        5 => Ipv4Addr::from(dice.array::<4>()).to_string(),
        6 => {
            format!("[{}]", Ipv6Addr::from([(); 8].map(|()| dice.pick(&[0, 0, 1, 0xDB8, 0xFFFF]))))
        }
        _ => format!("[v{}.{}]", dice.word("0aF", 1, 2), dice.word("aZ:.!", 1, 4)),
    };
    let port = dice.pick(&["", "", "", "", ":", ":80", ":0443", ":7000000"]);
    [&userinfo, &host, port].concat()
}
