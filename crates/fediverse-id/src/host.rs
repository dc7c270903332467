//! From the free text after a handle's second `@` to a server that is safe to put in a URL.

use crate::{Error, ErrorKind};
use alloc::string::String;
use rfc3986_core::toolkit::ascii_host;
use rfc3986_core::{Component, percent};

/// Splits `host:port` where an IPv6 literal allows. The second part keeps its colon.
pub(crate) fn split_port(text: &str) -> (&str, &str) {
    let from = if text.starts_with('[') { text.find(']').unwrap_or(text.len()) } else { 0 };
    text.split_at(text[from..].find(':').map_or(text.len(), |colon| from + colon))
}

/// The port of `host:port`, if it has one.
pub(crate) fn port(text: &str) -> Result<Option<u16>, Error> {
    let (host, port) = split_port(text);
    let Some(digits) = port.strip_prefix(':') else { return Ok(None) };
    match digits.parse() {
        Ok(port @ 1..) if !digits.starts_with('+') => Ok(Some(port)),
        _ => Err(Error::new(ErrorKind::InvalidPort, host.len() + 1..text.len())),
    }
}

/// The host in lower-case ASCII, without escapes.
pub(crate) fn to_ascii(host: &str) -> Result<String, Error> {
    if host.is_empty() {
        return Err(Error::new(ErrorKind::MissingHost, 0..0));
    }
    // A client may decode the host, so it is the decoded text that must hold no delimiter.
    let decoded = percent::decode_utf8(host)?;
    let has_escapes = decoded.len() != host.len();
    let place = |error: Error| if has_escapes { error.over(0..host.len()) } else { error };
    if let Some(at) = decoded.find(|c| c == '%' || has_escapes && c == '[') {
        let kind = rfc3986_core::ErrorKind::InvalidCharacter(Component::Host);
        return Err(place(Error::at(ErrorKind::Syntax(kind), &decoded, at)));
    }
    let ascii = ascii_host(&decoded).map_err(Error::from).map_err(place)?;
    Ok(ascii.to_ascii_lowercase())
}

/// `host` or `host:port` with its punycode decoded, if it has any and that misleads no reader.
#[cfg(feature = "idna")]
pub(crate) fn to_unicode(text: &str) -> Option<String> {
    let (host, port) = split_port(text);
    let unicode = rfc3986_core::toolkit::unicode_host(host)?;
    // Beside a name that is Unicode already, decoding would also change its spelling.
    host.is_ascii().then(|| unicode + port)
}

/// `host` or `host:port` in lower-case ASCII, without the port of HTTPS.
pub(crate) fn to_authority(text: &str) -> Result<String, Error> {
    let host = to_ascii(split_port(text).0)?;
    Ok(with_port(host, port(text)?.filter(|&port| port != 443)))
}

pub(crate) fn with_port(host: String, port: Option<u16>) -> String {
    match port {
        Some(port) => alloc::format!("{host}:{port}"),
        None => host,
    }
}
