//! Checking a host, and converting it to the ASCII that DNS needs.

use crate::char_set::CharSet;
use crate::parse::grammar;
use crate::parse::grammar::unicode::imitates_delimiter;
use crate::parse::layout::Charset;
use crate::{Component, Error, ErrorKind, Host};
use alloc::borrow::Cow;
use alloc::string::String;

/// Checks a host, and converts it to ASCII unless an IRI is to hold it.
pub(crate) fn host_in(host: &str, charset: Charset) -> Result<Cow<'_, str>, Error> {
    if charset == Charset::Ascii {
        return ascii_host(host);
    }
    let stray = host.find(|c: char| c.is_whitespace() || imitates_delimiter(c));
    if let Some(at) = stray {
        return Err(grammar::located(grammar::unexpected(Component::Host, &host[at..]), host));
    }
    grammar::whole(host, grammar::host_in::<true>, Component::Host).map(Cow::Borrowed)
}

/// Checks a host, and converts it by IDNA if it is not ASCII. An ASCII host keeps its letter case.
///
/// ```
/// assert_eq!(rfc3986_core::toolkit::ascii_host("Example.org")?, "Example.org");
/// assert!(rfc3986_core::toolkit::ascii_host("example.org:80").is_err());
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
///
/// # Errors
///
/// If it is no host, or needs `idna` and that is off.
pub fn ascii_host(host: &str) -> Result<Cow<'_, str>, Error> {
    let Some(first_unicode) = host.find(|c: char| !c.is_ascii()) else {
        return Host::parse(host).map(|_| Cow::Borrowed(host));
    };
    if let Some(at) =
        host.bytes().position(|byte| byte.is_ascii() && !CharSet::REG_NAME.contains(byte))
    {
        return Err(grammar::located(grammar::unexpected(Component::Host, &host[at..]), host));
    }
    to_ascii(host, first_unicode).map(Cow::Owned)
}

#[cfg(feature = "idna")]
fn to_ascii(host: &str, _: usize) -> Result<String, Error> {
    // IDNA maps some characters to delimiters, and some names to nothing.
    idna::domain_to_ascii_cow(host.as_bytes(), idna::AsciiDenyList::URL)
        .ok()
        .filter(|ascii| {
            !ascii.is_empty() && ascii.bytes().all(|byte| CharSet::REG_NAME.contains(byte))
        })
        .map(Cow::into_owned)
        .ok_or_else(|| Error::new(ErrorKind::InvalidIdn, 0..host.len()))
}

#[cfg(not(feature = "idna"))]
fn to_ascii(host: &str, first_unicode: usize) -> Result<String, Error> {
    Err(grammar::located(
        grammar::stop::Stop::at(ErrorKind::IdnaDisabled, &host[first_unicode..]),
        host,
    ))
}
