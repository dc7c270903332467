//! Reading what people type and paste.

use crate::grammar::{self, Form, SCHEME, is_delimiter};
use crate::{CabalUri, Error, ErrorKind, Key};
use alloc::borrow::Cow;
use rfc3986_core::toolkit::rules::Stop;
use rfc3986_core::toolkit::{Pasted, ascii_host, repair_tail};
use smallweb_text::slices::strip_prefix_ignore_case;

impl CabalUri {
    /// Reads a cabal address as people type and paste it, and normalises it.
    ///
    /// Blanks, quotes and brackets around it go, as in [`Uri::parse_lenient`](crate::Uri::parse_lenient),
    /// and so does the punctuation of a sentence after a key or domain. It takes a bare key or domain,
    /// `cbl://`, `dat://` before a key, a doubled scheme, `cabal:` without slashes, any letter case, a
    /// slash at the end or before `?`, and with `idna` a Unicode domain.
    ///
    /// ```
    /// assert_eq!(cabal_uri::CabalUri::parse_lenient(" Example.org/ ")?, "cabal://example.org");
    /// # Ok::<(), cabal_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the key or domain is wrong, or a port, path or fragment would be lost. A mistyped key is
    /// never taken for a domain. Also for a `whisper://` link, and if final punctuation could be part
    /// of the query: inside `<…>` or backticks it is.
    pub fn parse_lenient(text: &str) -> Result<CabalUri, Error> {
        let read = |text: &str| read(text).map_err(|error| error.0);
        Pasted::new(text)
            .or_argument(is_address)
            .read(read, |uri, _| ends_in_free_text(uri))
            .map_err(Error)
    }
}

/// Whether an argument of a command is meant as a cabal's address.
pub(crate) fn is_address(word: &str) -> bool {
    ["cabal:", "cbl:"].iter().any(|scheme| strip_prefix_ignore_case(word, scheme).is_some())
        || Key::parse(word).is_ok()
}

fn ends_in_free_text(uri: &CabalUri) -> bool {
    let last_value =
        |query: &str| query.rsplit_once('=').is_none_or(|(_, value)| Key::parse(value).is_err());
    uri.query().is_some_and(|query| last_value(query.as_str()))
}

fn read(text: &str) -> Result<CabalUri, Error> {
    let mut rest = text;
    while let Some(after) = [SCHEME, "cbl://", "cabal:", "cbl:"]
        .iter()
        .find_map(|scheme| strip_prefix_ignore_case(rest, scheme))
    {
        rest = after;
    }
    let start = text.len() - rest.len();
    if strip_prefix_ignore_case(rest, "whisper://").is_some() {
        return Err(Error::new(ErrorKind::WhisperLink, start..start + "whisper".len()));
    }
    let after_dat = strip_prefix_ignore_case(rest, "dat://");
    let address = after_dat.unwrap_or(rest);
    let uri = after_scheme(address).map_err(|error| error.shifted(text.len() - address.len()))?;
    // Dat looks a domain up in records of its own.
    if after_dat.is_some() && uri.key().is_none() {
        return Err(Error::new(ErrorKind::WrongScheme, start..start + "dat".len()));
    }
    Ok(uri)
}

fn after_scheme(text: &str) -> Result<CabalUri, Error> {
    let locate = |stop: Stop<ErrorKind>| Error(stop.locate(text, ErrorKind::UnexpectedPart));
    let (address, rest) = text.split_at(text.find(is_delimiter).unwrap_or(text.len()));
    if rest.starts_with("://") {
        return Err(Error::new(ErrorKind::WrongScheme, 0..address.len()));
    }
    // IDNA would hide a mistyped key, so look before converting.
    if let Some(fault) = grammar::key(&mut { text }).err().and_then(|_| grammar::mistyped_key(text))
    {
        return Err(locate(fault));
    }
    let (address, layout) = ascii_address(address)?;

    let query = rest
        .strip_prefix('/')
        .filter(|after| after.is_empty() || after.starts_with('?'))
        .unwrap_or(rest);
    let stray =
        if query.starts_with('?') { query.find('#').map_or("", |at| &query[at..]) } else { query };
    if !stray.is_empty() {
        return Err(locate(Stop::at(ErrorKind::UnexpectedPart, stray)));
    }
    if layout == Form::Domain && query.len() > 1 {
        return Err(locate(Stop::over(ErrorKind::DomainWithQuery, query, query.len())));
    }
    let mut text = [SCHEME, &address].concat();
    repair_tail(&mut text, query);
    Ok(CabalUri { text, layout }.normalize())
}

fn ascii_address(typed: &str) -> Result<(Cow<'_, str>, Form), Error> {
    let typed = typed.strip_suffix('.').filter(|domain| domain.contains('.')).unwrap_or(typed);
    if typed.is_ascii() {
        return Ok((typed.into(), grammar::scan_address(typed)?));
    }
    let ascii = ascii_host(typed)?;
    // Offsets into the converted name mean nothing to the caller.
    let form =
        grammar::scan_address(&ascii).map_err(|error| Error::new(error.kind(), 0..typed.len()))?;
    Ok((ascii, form))
}
