//! The URI that a question or an answer is about.

use crate::grammar::SCHEME;
use alloc::string::String;
use rfc3986_core::Scheme;

/// Adds the `acct:` that many programs leave out.
pub(crate) fn with_scheme(resource: &str) -> String {
    let has_scheme = resource.split_once(':').is_some_and(|(name, _)| Scheme::parse(name).is_ok());
    let account = resource.strip_prefix('@').unwrap_or(resource);
    if has_scheme || !account.contains('@') { resource.into() } else { [SCHEME, account].concat() }
}
