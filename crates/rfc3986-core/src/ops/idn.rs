//! One spelling for an international host.

use super::ascii_host::ascii_host;
use crate::parse::layout::{Components, Reference};
use crate::{Authority, Error, percent};
use smallweb_text::slices::offset_in;

/// `reference` with its host in the `xn--` form, if that has characters outside ASCII or their escapes.
pub(crate) fn with_ascii_host(reference: Reference<&str>) -> Result<Reference, Error> {
    let parts = reference.layout.split(reference.text);
    let Some(authority) = parts.authority else { return Ok(reference.into_owned()) };
    let host = Authority::new(authority).host_str();
    let start = offset_in(reference.text, host);
    let name = percent::decode_utf8(host).map_err(|error| error.shifted(start))?;
    if name.is_ascii() {
        return Ok(reference.into_owned());
    }
    let ascii =
        ascii_host(&name).map_err(|error| Error(error.0.with_span(start..start + host.len())))?;
    let (before, rest) = authority.split_at(offset_in(authority, host));
    let authority = [before, &ascii, &rest[host.len()..]].concat();
    Components { authority: Some(&authority), ..parts }.join()
}
