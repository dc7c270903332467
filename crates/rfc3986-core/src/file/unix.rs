//! Paths that are bytes after a slash.

use super::location::Location;
use crate::ops::resolve::may_have_dot_segment;
use crate::parse::layout::Layout;
use crate::percent::{self, Set};
use crate::{Error, ErrorKind, Uri};
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::scan::{self, equals, position};

const START: &str = "file://";

pub(super) fn to_uri(path: &[u8]) -> Result<Uri, Error> {
    if let Some(at) = scan::find(path, 0) {
        return Err(Error::new(ErrorKind::InvalidFileName, at..at + 1));
    }
    // More than one slash at the start would read as a host.
    match path.iter().take_while(|&&byte| byte == b'/').count() {
        0 => Err(Error::new(ErrorKind::RelativeFilePath, 0..0)),
        slashes => {
            let encoded = percent::encode(&path[slashes - 1..], Set::Path);
            let mut text = String::with_capacity(START.len() + encoded.len());
            text.push_str(START);
            text.push_str(&encoded);
            let (path_start, path_end) = (START.len(), text.len());
            Ok(Uri {
                text,
                layout: Layout {
                    scheme_end: "file:".len(),
                    path_start,
                    path_end,
                    query_end: path_end,
                    ..Layout::default()
                },
            })
        }
    }
}

pub(super) fn to_path(location: &Location<'_>) -> Result<Vec<u8>, Error> {
    if !location.is_local() {
        return Err(location.blame(ErrorKind::RemoteFile, location.host));
    } else if !location.path.starts_with('/') {
        return Err(location.blame(ErrorKind::RelativeFilePath, location.path));
    }
    if let Some(path) = decoded_whole(location.path) {
        return Ok(path);
    }
    let mut path = Vec::new();
    location.push_names(&mut path, location.path, b"/")?;
    // POSIX leaves the meaning of `//a` to the system, and some read a host there.
    path.drain(1..path.iter().take_while(|&&byte| byte == b'/').count());
    Ok(path)
}

/// The path, if it needs no more than decoding: no name starts with a dot, or hides a slash or a NUL.
fn decoded_whole(path: &str) -> Option<Vec<u8>> {
    let mut rest = path.as_bytes();
    while let Some(at) = position(rest, |lanes| equals(lanes, b'%')) {
        if matches!(rest[at + 1..], [b'0', b'0', ..] | [b'2', b'E' | b'e' | b'F' | b'f', ..]) {
            return None;
        }
        rest = &rest[at + 1..];
    }
    (!may_have_dot_segment(path) && !path.starts_with("//"))
        .then(|| percent::decode(path).into_owned())
}
