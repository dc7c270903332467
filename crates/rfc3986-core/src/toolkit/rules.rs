//! The rules of RFC 3986 as [`winnow`] parsers over `&str`, and the means to give their faults a place.
//!
//! A rule takes what it matches from the start of its input, and leaves the rest.
//!
//! ```
//! use rfc3986_core::ErrorKind;
//! use rfc3986_core::toolkit::rules::{self, parse_all, require};
//!
//! let peer = |text| {
//!     let rule = (rules::host, require(':', ErrorKind::NoPort), rules::port);
//!     parse_all(text, rule, ErrorKind::NoPort).map(|(host, _, port)| (host, port))
//! };
//! assert_eq!(peer("[::1]:6881"), Ok(("[::1]", "6881")));
//! assert_eq!(peer("[::g]:6881").unwrap_err().kind(), ErrorKind::InvalidIpv6);
//! assert_eq!(peer("example.org").unwrap_err().span(), 11..11);
//! ```

pub use crate::parse::grammar::stop::{Step, Stop, parse_all, require};
pub use crate::parse::grammar::{
    encoded_run, host, pct_encoded, port, query, query_and_fragment, run, unexpected,
};
/// The version of `winnow` that these rules are written in.
pub use winnow;

use crate::parse::fast::by_grammar;
use crate::parse::layout::Reference;
use crate::{Error, ErrorKind, IriRef, UriRef};

/// `URI-reference`, to the end of the input. This is the grammar that defines [`UriRef::parse`], whose
/// faster code is tested and fuzzed against it.
///
/// # Errors
///
/// It gives the errors of `UriRef::parse`.
pub fn uri_reference<'i>(input: &mut &'i str) -> Step<UriRef<&'i str>, ErrorKind> {
    reference::<false>(input).map(UriRef::of)
}

/// `IRI-reference` of RFC 3987, to the end of the input. It defines [`IriRef::parse`].
///
/// # Errors
///
/// It gives the errors of `IriRef::parse`.
pub fn iri_reference<'i>(input: &mut &'i str) -> Step<IriRef<&'i str>, ErrorKind> {
    reference::<true>(input).map(IriRef::of)
}

fn reference<'i, const IRI: bool>(input: &mut &'i str) -> Step<Reference<&'i str>, ErrorKind> {
    let text = *input;
    let layout = by_grammar::<IRI>(text).map_err(|Error(fault)| {
        Stop::blame(fault.kind, text.len() - fault.start, fault.end - fault.start, fault.found)
    })?;
    *input = &text[text.len()..];
    Ok(Reference { text, layout })
}
