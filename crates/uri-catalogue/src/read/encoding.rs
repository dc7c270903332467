//! A file that is not UTF-8, in this crate's terms.

use crate::{Error, ErrorKind, Repair};
use alloc::borrow::Cow;
use smallweb_text::saved::{self, Cause};

/// The text, and the repair of which a user should hear.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    declared: Option<&str>,
) -> Result<(Cow<'a, str>, Option<Repair>), Error> {
    let file = saved::decode(bytes, declared).map_err(|bad| {
        let kind = match bad.cause {
            Cause::Zeros => ErrorKind::ZeroByte,
            Cause::Mixed => ErrorKind::MixedEncoding,
        };
        Error::new(kind, bad.offset..bad.offset + 1)
    })?;
    let repair = match file.encoding {
        "UTF-16LE" | "UTF-16BE" => Some(Repair::Utf16),
        _ if !file.is_guess => None,
        "windows-1252" => Some(Repair::Windows1252),
        _ => Some(Repair::GuessedEncoding),
    };
    Ok((file.text, repair))
}
