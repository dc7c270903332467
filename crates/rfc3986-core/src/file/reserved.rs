//! Names that Windows opens as something other than a file of that name.

use crate::fault::Cause;
use crate::parse::diagnose::because;
use crate::{Error, ErrorKind};
use core::ops::Range;

const DEVICES: [&[u8]; 6] = [b"CON", b"PRN", b"AUX", b"NUL", b"CONIN$", b"CONOUT$"];
/// These shares lead to pipes and mailslots.
const DEVICE_SHARES: [&[u8]; 3] = [b"pipe", b"mailslot", b"IPC$"];

/// Refuses the name of a file or folder, which lies at `span`.
pub(super) fn check_name(name: &[u8], span: Range<usize>) -> Result<(), Error> {
    check(name, is_device(name), span)
}

pub(super) fn check_share(name: &[u8], span: Range<usize>) -> Result<(), Error> {
    check(name, DEVICE_SHARES.iter().any(|share| share.eq_ignore_ascii_case(name)), span)
}

fn check(name: &[u8], is_device: bool, span: Range<usize>) -> Result<(), Error> {
    let cause = match name {
        b"." | b".." => return Ok(()),
        _ if is_device => Cause::WindowsDevice,
        [.., b'.' | b' '] => Cause::WindowsTrims,
        _ if name.contains(&b':') => Cause::WindowsStream,
        _ => return Ok(()),
    };
    Err(because(Error::new(ErrorKind::InvalidFileName, span), cause))
}

/// Windows ignores an extension, and spaces before it.
fn is_device(name: &[u8]) -> bool {
    let mut stem = name.split(|byte| matches!(byte, b'.' | b':')).next().unwrap_or(name);
    while let [before @ .., b' '] = stem {
        stem = before;
    }
    let is_port = stem.split_at_checked(3).is_some_and(|(port, number)| {
        (port.eq_ignore_ascii_case(b"COM") || port.eq_ignore_ascii_case(b"LPT"))
            // 1 to 9, or ¹, ² or ³
            && matches!(number, [b'1'..=b'9'] | [0xC2, 0xB9 | 0xB2 | 0xB3])
    });
    is_port || DEVICES.iter().any(|device| device.eq_ignore_ascii_case(stem))
}
