//! What clients send that no expansion gives.

use crate::char_set::CharSet;
use crate::parse::grammar::scheme_len;
use crate::template::style::Style;
use alloc::borrow::Cow;

/// The part of a URI that a template's literals have reached.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Authority,
    Path,
    Query,
    Fragment,
}

impl Place {
    pub(super) fn after(self, literal: &str) -> Self {
        let authority =
            literal.split_once("//").filter(|it| it.0.is_empty() || it.0.ends_with(':'));
        match authority.filter(|_| self == Place::Path) {
            _ if self == Place::Fragment || literal.contains('#') => Place::Fragment,
            _ if self == Place::Query || literal.contains('?') => Place::Query,
            Some((_, rest)) if !rest.contains('/') => Place::Authority,
            _ if literal.contains('/') => Place::Path,
            _ => self,
        }
    }

    /// What a variable may take as it is, here. Any expression may be absent, so only a literal can
    /// show that a `/` is no longer a path's.
    pub(super) fn valid(self, style: Style, has_query: bool) -> &'static CharSet {
        const IN_QUERY: CharSet = CharSet::QUERY.without("&");
        match self {
            _ if style.is_form && has_query => &IN_QUERY,
            Place::Authority if style.first != Some(b'/') => &CharSet::REG_NAME,
            Place::Authority | Place::Path => &CharSet::PCHAR,
            Place::Query => &IN_QUERY,
            Place::Fragment => &CharSet::QUERY,
        }
    }
}

/// Whether `uri` has anything that an expansion would have written another way.
#[inline]
pub(super) fn may_be_loose(uri: &str) -> bool {
    const USUAL: CharSet = CharSet::UNRESERVED.with("/%");
    USUAL.span(uri.as_bytes()) < uri.len()
}

/// `uri` with the scheme as `template` spells it.
pub(super) fn with_scheme_of<'u>(template: &str, uri: &'u str) -> Cow<'u, str> {
    let (scheme, rest) = uri.split_at(scheme_len(uri));
    match template.get(..scheme.len()) {
        Some(ours) if ours != scheme && ours.eq_ignore_ascii_case(scheme) => {
            [ours, rest].concat().into()
        }
        _ => uri.into(),
    }
}

/// `uri` without the gaps in its query, and without a `?` that has no pair. It is `None` if there are none.
pub(super) fn without_gaps(uri: &str) -> Option<alloc::string::String> {
    let (rest, fragment) = uri.split_at(uri.find('#').unwrap_or(uri.len()));
    let (head, query) = rest.split_once('?').filter(|it| it.1.split('&').any(str::is_empty))?;
    let pairs = query.split('&').filter(|pair| !pair.is_empty());
    let pairs = pairs.enumerate().flat_map(|(at, pair)| [if at == 0 { "?" } else { "&" }, pair]);
    Some([head].into_iter().chain(pairs).chain([fragment]).collect())
}
