//! Valid references for property tests and fuzzers, rich in the shapes that cause bugs.

use crate::parse::layout::{Components, Reference};
use crate::template::Template;
use crate::{Component, Iri, IriRef, Uri, UriRef};
use alloc::format;
use alloc::string::{String, ToString};
use core::net::{Ipv4Addr, Ipv6Addr};
use smallweb_text::dice::Dice;

smallweb_text::generators! {
    /// URIs with every kind of host, with dot segments and escapes, and with empty parts.
    uri -> Uri;
    /// URIs and every kind of relative reference.
    uri_ref -> UriRef;
    /// IRIs with characters of every UTF-8 length, raw and encoded.
    iri -> Iri;
    /// IRIs and every kind of relative reference.
    iri_ref -> IriRef;
    /// Templates with every operator and modifier, over the variables `a`, `b.c`, `list` and `pairs`.
    template -> Template;
}

const NAME: &[&str] =
    &["a", "b", "Z", "7", "example", ".", "-", "_", "~", "%41", "%c3%a9", "%2F", "!$&'()*+,;="];
const SEGMENTS: &[&str] = &["a", "b", "", ".", "..", "..", "c:d", "@", "%2e", ".%2E", "...", ".a"];

fn uri(dice: &mut Dice<'_>) -> Uri {
    reference(dice, true).try_into().expect("it has a scheme")
}

fn uri_ref(dice: &mut Dice<'_>) -> UriRef {
    let has_scheme = dice.one_in(4);
    reference(dice, has_scheme)
}

fn iri(dice: &mut Dice<'_>) -> Iri {
    let uri = uri(dice);
    Iri::of(with_unicode(dice, uri.view()))
}

fn iri_ref(dice: &mut Dice<'_>) -> IriRef {
    let reference = uri_ref(dice);
    IriRef::of(with_unicode(dice, reference.view()))
}

/// Replaces letters that the generators put only in names, segments, queries and fragments.
fn with_unicode(dice: &mut Dice<'_>, reference: Reference<&str>) -> Reference {
    let mut pick = || dice.pick(&["é", "ж", "港", "🌊", "ª", "ａ", "\u{200D}", "%E6%B8%AF"]);
    let (first, second) = (pick(), pick());
    let private = dice.pick(&["é", "\u{E000}", "\u{10FFFD}"]);
    reference.map_parts(|out, text, part| {
        out.push_str(&match part {
            Component::Host => text.replace('x', first),
            Component::Query => text.replace('k', private),
            _ => text.replace(['k', 'x', 'Z'], first).replace("/b", &["/", second].concat()),
        });
    })
}

fn template(dice: &mut Dice<'_>) -> Template {
    let mut text = String::new();
    for _ in 0..dice.below(5) {
        text += &dice.join(&["/", "x", "?", "=", "%20", "é", "'", "[", "#"], 0, 3);
        text.extend(["{", dice.pick(&["", "+", "#", ".", "/", ";", "?", "&"])]);
        for separator in ["", ",", ","].into_iter().take(1 + dice.below(3)) {
            let name = dice.pick(&["a", "b.c", "list", "pairs"]);
            text.extend([separator, name, dice.pick(&["", "", "*", "*", ":2", ":9999"])]);
        }
        text.push('}');
    }
    Template::parse(text).expect("each piece is valid")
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
    .map(UriRef::of)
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
