//! What Scorpion adds to the handling of URLs.

use crate::error::{Error, ErrorKind};
use alloc::borrow::Cow;
use hashed_uri::{HashedUri, Resolved};
use rfc3986_core::toolkit::{CharSet, repair};
use rfc3986_core::{Uri, UriRef};
use smallweb_text::slices::strip_prefix_ignore_case;

/// The port for both plain and TLS connections, where a URL names none.
pub const DEFAULT_PORT: u16 = 1517;

pub(crate) fn is_hashed(url: &str) -> bool {
    strip_prefix_ignore_case(url, "hashed:").is_some()
}

pub(crate) fn is_scorpion(url: Uri<&str>) -> bool {
    url.scheme().is("scorpion") || url.scheme().is("scorpions")
}

/// Checks a link's URL, and gives what is inside any hashes.
pub(crate) fn target(url: &str) -> Result<UriRef<&str>, Error> {
    if is_hashed(url) {
        HashedUri::parse(url).map(|hashed| hashed.target()).map_err(Error::from_hashed)
    } else {
        UriRef::parse(url).map_err(Error::from)
    }
}

/// Resolves `reference`, then lets `edit` change the URL inside any hashes.
pub(crate) fn resolve(
    base: &str,
    reference: &str,
    edit: impl FnOnce(&mut Uri) -> Result<(), rfc3986_core::Error>,
) -> Result<Resolved, Error> {
    let resolved = hashed_uri::resolve(base, reference).map_err(|error| {
        let text = if error.is_in_base() { base } else { reference };
        // Parsing again gives the message its quoted character.
        target(text)
            .err()
            .unwrap_or_else(|| Error::new(ErrorKind::from_hashed(error.kind()), error.span()))
    })?;
    let mut inner = Uri::try_from(resolved.target().into_owned())?;
    edit(&mut inner)?;
    add_slash(&mut inner);
    Ok(match resolved {
        Resolved::Plain(_) => Resolved::Plain(inner),
        Resolved::Hashed(hashed) => Resolved::Hashed(
            hashed.to_builder().target(&inner).build().map_err(Error::from_hashed)?,
        ),
    })
}

pub(crate) fn add_slash(url: &mut Uri) {
    if is_scorpion(url.as_borrowed()) && url.authority().is_some() && url.path().is_empty() {
        url.set_path("/").expect("any URL with a host can have the path /");
    }
}

/// One spelling for all URLs that name the same file on the same server.
pub(crate) fn canonical(url: Uri<&str>) -> Uri {
    let mut url = url.without_fragment().into_owned();
    url.remove_userinfo();
    add_slash(&mut url);
    if is_scorpion(url.as_borrowed()) {
        url.normalize_with_default_port(DEFAULT_PORT)
    } else {
        url.normalize_for_scheme()
    }
}

/// Percent-encodes what has no place in a URL.
pub(crate) fn escape(bytes: &[u8]) -> Cow<'_, str> {
    let escaped = const { &CharSet::QUERY.with("#[]") }.repair(bytes);
    // Brackets and a second '#' have a place only in some parts.
    let is_doubtful = escaped.contains(['#', '[', ']']) && target(&escaped).is_err();
    match is_doubtful.then(|| repair(&escaped)) {
        Some(Ok(repaired)) => Cow::Owned(repaired.into()),
        _ => escaped,
    }
}

/// Percent-encodes what has no place in a fragment or query.
pub(crate) fn escape_fragment(bytes: &[u8]) -> Cow<'_, str> {
    CharSet::QUERY.repair(bytes)
}
