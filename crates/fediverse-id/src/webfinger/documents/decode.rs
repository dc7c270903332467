//! From a document's bytes to its text.

use crate::{Error, ErrorKind};

/// The most bytes that a JRD or host-meta document may have. A client need not read further.
pub const MAX_DOCUMENT_LEN: usize = 1 << 20;

/// Decodes a document for `read`, and places the errors of that within `bytes`.
pub(crate) fn read_document<T>(
    bytes: &[u8],
    read: fn(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    if bytes.len() > MAX_DOCUMENT_LEN {
        return Err(Error::new(ErrorKind::DocumentTooLong, MAX_DOCUMENT_LEN..bytes.len()));
    }
    let text = core::str::from_utf8(bytes).map_err(|error| {
        Error::new(ErrorKind::InvalidEncoding, error.valid_up_to()..error.valid_up_to() + 1)
    })?;
    let content = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    read(content).map_err(|error| error.shifted(text.len() - content.len()))
}
