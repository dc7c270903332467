//! Reading what people type and paste.

use crate::grammar::{self, Form, SCHEME, is_delimiter};
use crate::{CabalUri, Error, ErrorKind};
use alloc::borrow::Cow;
use rfc3986_core::__private::{
    Stop, ascii_host, repair_tail, strip_prefix_ignore_case, trim_pasted,
};

impl CabalUri {
    /// Reads a cabal address as people type and paste it, and normalises it.
    ///
    /// It strips surrounding white space, invisible marks and `<…>`. It takes a bare key or domain,
    /// `cbl://`, `cabal:` without slashes, any letter case, a slash at the end or before `?`, a dot
    /// at the end of a domain, and with `idna` a Unicode domain.
    ///
    /// ```
    /// assert_eq!(cabal_uri::CabalUri::parse_lenient(" Example.org/ ")?, "cabal://example.org");
    /// # Ok::<(), cabal_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the key or domain is wrong, or a port, path or fragment would be lost. A mistyped key is
    /// never taken for a domain.
    pub fn parse_lenient(text: &str) -> Result<CabalUri, Error> {
        let (offset, text) = trim_pasted(text);
        let rest = [SCHEME, "cbl://", "cabal:", "cbl:"]
            .into_iter()
            .find_map(|scheme| strip_prefix_ignore_case(text, scheme))
            .unwrap_or(text);
        after_scheme(rest).map_err(|error| error.shifted(offset + text.len() - rest.len()))
    }
}

fn after_scheme(text: &str) -> Result<CabalUri, Error> {
    let locate = |stop: Stop<ErrorKind>| Error(stop.locate(text, ErrorKind::UnexpectedPart));
    let (address, rest) = text.split_at(text.find(is_delimiter).unwrap_or(text.len()));
    if rest.starts_with("://") {
        return Err(Error::new(ErrorKind::WrongScheme, 0..address.len()));
    }
    // IDNA would hide a mistyped key, so look before converting.
    if grammar::key(&mut { text }).is_err()
        && let Some(fault) = grammar::mistyped_key(text)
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
