//! Between IRIs and URIs: RFC 3987, sections 3.1 and 3.2.

use super::shown_host::is_misleading;
use crate::parse::grammar::unicode::{escaped_char, is_iprivate, is_safe_to_show};
use crate::parse::grammar::{Class, pct_encoded};
use crate::parse::layout::Reference;
use crate::percent::escape;
use crate::{Component, Iri, IriRef, Storage, Uri, UriRef};
use alloc::string::String;

/// Appends `text` with every byte outside ASCII encoded.
pub(crate) fn push_as_uri(out: &mut String, text: &str) {
    for byte in text.bytes() {
        if byte.is_ascii() { out.push(byte.into()) } else { out.push_str(escape(byte)) }
    }
}

fn to_uri(iri: Reference<&str>) -> Reference {
    iri.map_parts(|out, text, _| push_as_uri(out, text))
}

pub(crate) fn to_iri(reference: Reference<&str>) -> Reference {
    reference.map_parts(push_as_iri)
}

fn push_as_iri(out: &mut String, mut text: &str, part: Component) {
    let is_decoded = |&c: &char| match part {
        _ if c.is_ascii() => Class::UNRESERVED.contains(c as u8),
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

macro_rules! conversions {
    ($uri:ident, $iri:ident) => {
        impl<S: Storage> $iri<S> {
            /// The URI for this IRI, by section 3.1: all that is not ASCII is percent-encoded.
            ///
            /// That goes for the host too. For its `xn--` form, which DNS needs, give the IRI's text
            /// to [`Uri::parse_lenient`] with the `idna` feature.
            ///
            /// ```
            #[doc = concat!("let iri = rfc3986_core::", stringify!($iri), "::parse(\"https://example.org/Köln\")?;")]
            /// assert_eq!(iri.to_uri(), "https://example.org/K%C3%B6ln");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            pub fn to_uri(&self) -> $uri {
                $uri::of(to_uri(self.view()))
            }
        }

        impl<S: Storage> $uri<S> {
            /// The IRI for this URI, by section 3.2 of RFC 3987: escapes are decoded where an IRI
            /// can hold the character. Delimiters, invalid UTF-8, white space, direction marks and
            /// invisible characters stay encoded, as do look-alikes of delimiters in the authority.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($uri), "::parse(\"demo:K%C3%B6ln%2F%FC%E2%80%AE\")?;")]
            /// assert_eq!(uri.to_iri(), "demo:Köln%2F%FC%E2%80%AE");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            pub fn to_iri(&self) -> $iri {
                $iri::of(to_iri(self.view()))
            }
        }
    };
}

conversions!(Uri, Iri);
conversions!(UriRef, IriRef);
