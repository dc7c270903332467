//! Reading an address whose scheme may be left out.

use super::Pasted;
use super::lenient::repair_unless_mistaken;
use super::words::is_url;
use crate::fault::Cause;
use crate::ops::checked_host;
use crate::ops::mistaken::starts_with_drive;
use crate::parse::diagnose::{because, explain, starts_with_port};
use crate::parse::grammar::{ends_authority, scheme_len};
use crate::parse::layout::Charset;
use crate::parts::known_schemes::is_without_authority;
use crate::{Component, Error, ErrorKind, Scheme, Uri};
use alloc::format;
use smallweb_text::punctuation::is_sentence_punctuation;

impl Uri {
    /// Reads what people type into an address bar or a setting: like
    /// [`parse_lenient`](Self::parse_lenient), but an address with no scheme gets `default_scheme`.
    ///
    /// A name and a colon start a host if a port follows, and user information if an `@` does.
    /// Otherwise they are a scheme, as well-known ones such as `tel:` and `mailto:` always are.
    ///
    /// ```
    /// use rfc3986_core::Uri;
    ///
    /// assert_eq!(Uri::parse_with_scheme("localhost:8080/a", "https")?, "https://localhost:8080/a");
    /// assert_eq!(Uri::parse_with_scheme("tel:5550100", "https")?, "tel:5550100");
    /// assert!(Uri::parse_with_scheme("git@example.org:a/b", "https").is_err());
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `parse_lenient` would fail, or if what needs the scheme is not one host and a 16-bit port: words,
    /// a file's path, a list of hosts or an scp-style address. Also if a web address lacks its host, as
    /// `https:/example.org` does. If `default_scheme` is no scheme, the span points into that.
    pub fn parse_with_scheme(text: &str, default_scheme: &str) -> Result<Uri, Error> {
        let scheme = Scheme::parse(default_scheme)?;
        // The brackets of `[::1]` are not a wrapping.
        let pasted = Pasted::keeping(text, |open, enclosed| open == '[' && is_ipv6(enclosed))
            .or_argument(is_url);
        let read = pasted.check_end().and_then(|()| match pasted.text() {
            text if is_ipv6(text) => Uri::builder()
                .scheme(default_scheme)
                .host(checked_host(&text, Charset::Ascii)?)
                .build(),
            text if has_scheme(text) => repair_unless_mistaken(text, Charset::Ascii).map(Uri::of),
            text => with_scheme(text, scheme),
        });
        pasted.finish(read.map_err(|error| error.0)).map_err(Error)
    }
}

/// With or without a zone id.
fn is_ipv6(text: &str) -> bool {
    text.split('%').next().is_some_and(|address| address.parse::<core::net::Ipv6Addr>().is_ok())
}

fn has_scheme(text: &str) -> bool {
    let Some(len) = scheme_len(text).checked_sub(1) else { return false };
    let (name, rest) = (&text[..len], &text[len + 1..]);
    if rest.starts_with("//") {
        return true;
    } else if rest.starts_with(char::is_whitespace) {
        return false;
    } else if is_without_authority(name) || name.contains('+') {
        return true;
    }
    let is_host = name.contains('.') || name.eq_ignore_ascii_case("localhost");
    let is_list = rest.split_once(',').is_some_and(|(port, _)| starts_with_port(port));
    let is_user = rest.contains('@') && !rest.starts_with('/');
    !(is_host || is_list || is_user || starts_with_drive(text) || starts_with_port(rest))
}

fn with_scheme(text: &str, scheme: Scheme<'_>) -> Result<Uri, Error> {
    let address = text.strip_prefix("//").unwrap_or(text);
    let start = text.len() - address.len();
    let (authority, rest) =
        address.split_at(address.bytes().position(ends_authority).unwrap_or(address.len()));
    let lost_its_colon = rest.starts_with("//") && Scheme(authority).default_port().is_some();
    if lost_its_colon {
        return Err(Error::new(ErrorKind::MissingScheme, 0..0));
    } else if starts_with_drive(address)
        || address.starts_with(['/', '\\', '.', '~', '?', '#', ':'])
        || address.is_empty()
    {
        return Err(Error::new(ErrorKind::NoHost, start..start));
    }

    let added = scheme.as_str().len() + "://".len() - start;
    let place = |mut error: Error| {
        (error.0.start, error.0.end) =
            (error.0.start.max(added) - added, error.0.end.max(added) - added);
        error
    };
    let uri = repair_unless_mistaken(&format!("{scheme}://{address}"), Charset::Ascii)
        .map(Uri::of)
        .map_err(|error| name_scp(place(error), text))?;
    check_server(&uri).map_err(|kind| Error::new(kind, start..start + authority.len()))?;
    Ok(uri)
}

/// `host:path`, with or without a user, reads as a host and a bad port.
fn name_scp(error: Error, text: &str) -> Error {
    let (before, rest) = text.split_at(error.0.start);
    let is_bad_port = error.kind() == ErrorKind::InvalidCharacter(Component::Port);
    if is_bad_port
        && before.ends_with(':')
        && before.contains('.')
        && rest.contains('/')
        && !rest.contains('@')
    {
        return because(error, Cause::Scp);
    }
    if is_bad_port && before.contains('@') { explain(error, text) } else { error }
}

/// A registered name may hold nearly any punctuation, but that of a server does not.
fn check_server(uri: &Uri) -> Result<(), ErrorKind> {
    let authority =
        uri.authority().filter(|it| !it.host_str().is_empty()).ok_or(ErrorKind::NoHost)?;
    let host = authority.host_str();
    match host.find(['!', '$', '&', '\'', '(', ')', '*', '+', ',', ';', '=']) {
        Some(at) if host[at..].chars().all(is_sentence_punctuation) => {
            Err(ErrorKind::SentencePunctuation)
        }
        Some(at) if host[at..].starts_with([',', ';']) => Err(ErrorKind::HostList),
        Some(_) => Err(ErrorKind::NoHost),
        None if authority.port_str() == Some("") && authority.userinfo().is_some() => {
            Err(ErrorKind::NoPort)
        }
        None => authority.port().map(drop).map_err(|error| error.kind()),
    }
}
