//! Valid references for property tests and fuzzers, rich in the shapes that cause bugs.

use super::parts::Parts;
use crate::char_set::CharSet;
use crate::parse::grammar::unicode::{escaped_char, is_iprivate, is_ucschar};
use crate::parse::layout::Reference;
use crate::template::Template;
use crate::{Component, Iri, IriRef, Uri, UriRef};
use alloc::string::String;
use smallweb_text::generate::Dice;

smallweb_text::stored_as_text!(Uri, UriRef, Iri, IriRef, Template);
smallweb_text::generators! {
    /// URIs, of which half are web addresses. They have special schemes, hosts and ports, dot segments, repeated
    /// keys, long parts, and escapes of controls, delimiters, markup, other escapes and invalid UTF-8.
    uri -> Uri;
    /// URIs and every kind of relative reference.
    uri_ref -> UriRef;
    /// Like `uri`, with characters of any script, direction marks and look-alikes, raw and encoded.
    iri -> Iri;
    /// IRIs and every kind of relative reference.
    iri_ref -> IriRef;
    /// Templates with every operator and modifier, mostly over the variables `a`, `b.c`, `list` and `pairs`.
    template -> Template;

    [also]
    pub use crate::generate::shape::UriShape;

    /// `http` and `https` addresses that have a host, and no port above 65535. For less, see [`UriShape`].
    pub fn web_uri() -> impl Strategy<Value = Uri> + Clone {
        UriShape::web().strategy()
    }
}

fn uri(dice: &mut Dice<'_>) -> Uri {
    Uri::of(Parts::absolute(dice).join())
}

fn uri_ref(dice: &mut Dice<'_>) -> UriRef {
    UriRef::of(if dice.one_in(4) { Parts::absolute(dice) } else { Parts::relative(dice) }.join())
}

fn iri(dice: &mut Dice<'_>) -> Iri {
    let uri = uri(dice);
    Iri::of(with_unicode(dice, uri.view()))
}

fn iri_ref(dice: &mut Dice<'_>) -> IriRef {
    let reference = uri_ref(dice);
    IriRef::of(with_unicode(dice, reference.view()))
}

/// Mostly decodes all that an IRI can hold, safe to show or not, and adds a letter of another script.
fn with_unicode(dice: &mut Dice<'_>, reference: Reference<&str>) -> Reference {
    let (decodes, letter) =
        (!dice.one_in(4), dice.pick(&["é", "ж", "港", "🌊", "ª", "ａ", "\u{200D}", "x"]));
    reference.map_parts(|out, mut text, part| {
        let is_held =
            |&c: &char| decodes && (is_ucschar(c) || part == Component::Query && is_iprivate(c));
        while let Some(next) = text.chars().next() {
            let decoded = escaped_char(text.as_bytes()).filter(is_held);
            match decoded.unwrap_or(next) {
                'x' if !out.contains('[') || part != Component::Host => out.push_str(letter),
                c => out.push(c),
            }
            text = &text[decoded.map_or(1, |c| 3 * c.len_utf8())..];
        }
    })
}

fn template(dice: &mut Dice<'_>) -> Template {
    let mut text = String::from(dice.pick(&["", "", "/", "https://example.org"]));
    for _ in 0..dice.below(5) {
        text += &dice.join(&["/", "x", "?", "=", "%20", "é", "'", "[", "#"], 0, 3);
        text.extend(["{", dice.pick(&["", "+", "#", ".", "/", ";", "?", "&"])]);
        for separator in ["", ",", ","].into_iter().take(1 + dice.below(3)) {
            let name = match dice.one_in(16) {
                true => CharSet::VARCHAR.encode(&dice.text(64)).into_owned(),
                false => dice.pick(&["a", "b.c", "list", "pairs"]).into(),
            };
            text.extend([separator, &name, dice.pick(&["", "", "*", "*", ":2", ":9999"])]);
        }
        text.push('}');
    }
    Template::parse(text).expect("each piece is valid")
}
