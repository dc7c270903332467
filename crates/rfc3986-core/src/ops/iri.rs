//! Between IRIs and URIs: RFC 3987, sections 3.1 and 3.2.

use super::shown_host::is_misleading;
use crate::Component;
use crate::char_set::CharSet;
use crate::parse::grammar::pct_encoded;
use crate::parse::grammar::unicode::{escaped_char, is_iprivate, is_safe_to_show};
use crate::parse::layout::Reference;
use crate::percent::escape;
use alloc::string::String;

/// Appends `text` with every byte outside ASCII encoded.
pub(crate) fn push_as_uri(out: &mut String, text: &str) {
    for byte in text.bytes() {
        if byte.is_ascii() { out.push(byte.into()) } else { out.push_str(escape(byte)) }
    }
}

pub(crate) fn to_uri(iri: Reference<&str>) -> Reference {
    iri.map_parts(|out, text, _| push_as_uri(out, text))
}

pub(crate) fn to_iri(reference: Reference<&str>) -> Reference {
    reference.map_parts(push_as_iri)
}

fn push_as_iri(out: &mut String, mut text: &str, part: Component) {
    let is_decoded = |&c: &char| match part {
        _ if c.is_ascii() => CharSet::UNRESERVED.contains(c as u8),
        Component::Host => !is_misleading(c.encode_utf8(&mut [0; 4])) && is_safe_to_show(c),
        Component::Query => is_safe_to_show(c) || is_iprivate(c),
        _ => is_safe_to_show(c),
    };
    while let Some(at) = text.find('%') {
        out.push_str(&text[..at]);
        let escapes = &text.as_bytes()[at..];
        let decoded = escaped_char(escapes).filter(is_decoded);
        match (decoded, pct_encoded(escapes)) {
            (Some(c), _) => out.push(c),
            // The section decodes these and encodes them again, which gives upper case.
            (None, Some(byte @ 0x80..)) => out.push_str(escape(byte)),
            (None, _) => out.push_str(&text[at..at + 3]),
        }
        text = &text[at + 3 * decoded.map_or(1, char::len_utf8)..];
    }
    out.push_str(text);
}
