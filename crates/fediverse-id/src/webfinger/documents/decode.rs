//! From a document's bytes to its text.

use crate::{Error, ErrorKind};
use smallweb_text::saved::decode_saved;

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
    let saved = decode_saved(bytes)
        .map_err(|bad| Error::new(ErrorKind::InvalidEncoding, bad.offset..bad.offset + 1))?;
    read(&saved.text).map_err(|error| {
        let span = error.span();
        error.over(saved.file_offset(span.start)..saved.file_offset(span.end))
    })
}
