//! Paths that start with a drive or a share.

use super::location::Location;
use super::reserved::{check_name, check_share};
use crate::percent::{self, Set};
use crate::{Error, ErrorKind, Host, Uri};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

const SEPARATORS: [char; 2] = ['\\', '/'];
const SEPARATOR_BYTES: &[u8] = b"\\/";

pub(super) fn to_uri(path: &str) -> Result<Uri, Error> {
    let blame = |kind, part: &str| Error::new(kind, 0..part.len()).shifted(offset_in(path, part));
    if let Some(at) = path.find('\0') {
        return Err(blame(ErrorKind::InvalidFileName, &path[at..=at]));
    }
    if let Some(verbatim) = path.strip_prefix(r"\\?\") {
        // Here these are plain names, which no other form can say.
        let is_special = |name: &&str| matches!(*name, "." | "..") || name.contains('/');
        if let Some(name) = verbatim.split('\\').find(is_special) {
            return Err(blame(ErrorKind::InvalidFileName, name));
        }
    }
    let after_two = path.strip_prefix(SEPARATORS).and_then(|rest| rest.strip_prefix(SEPARATORS));
    let device = after_two.and_then(|rest| rest.strip_prefix(['?', '.'])?.strip_prefix(SEPARATORS));
    let unc = device.map_or(after_two, |device| strip_prefix_ignore_case(device, r"UNC\"));
    let (host, names) = match (unc, device.unwrap_or(path)) {
        (Some(unc), _) => unc
            .split_once(SEPARATORS)
            .filter(|(host, names)| {
                is_share(host.as_bytes(), names.split(SEPARATORS).next().unwrap_or("").as_bytes())
            })
            .ok_or_else(|| blame(ErrorKind::NoDriveOrShare, unc))?,
        (None, local) if matches!(local.as_bytes(), [drive, b':', b'\\' | b'/', ..] if drive.is_ascii_alphabetic()) => {
            ("", local)
        }
        (None, local) if device.is_some() => return Err(blame(ErrorKind::NoDriveOrShare, local)),
        (None, _) => return Err(Error::new(ErrorKind::RelativeFilePath, 0..0)),
    };
    for (index, name) in names.split(SEPARATORS).enumerate() {
        let span = offset_in(path, name)..offset_in(path, name) + name.len();
        match index {
            0 if host.is_empty() => {}
            0 => check_share(name.as_bytes(), span)?,
            _ => check_name(name.as_bytes(), span)?,
        }
    }
    let names = names.replace('\\', "/");
    Uri::parse(format!(
        "file://{}/{}",
        percent::encode(host, Set::Host),
        percent::encode(&names, Set::Path)
    ))
}

pub(super) fn to_path(location: &Location<'_>) -> Result<String, Error> {
    let rootless = location.path.strip_prefix('/').unwrap_or(location.path);
    let (written_first, later) = rootless.split_at(rootless.find('/').unwrap_or(rootless.len()));
    let first = location.name(written_first, SEPARATOR_BYTES)?;
    let host = match Host::parse(location.host) {
        // A UNC path has no colons, so Windows has a name for each IPv6 address.
        Ok(Host::Ipv6(address)) => {
            (address.to_string().replace(':', "-") + ".ipv6-literal.net").into_bytes().into()
        }
        _ => location.name(location.host, SEPARATOR_BYTES)?,
    };
    let (mut path, names): (Vec<u8>, _) = match (drive(&host), drive(&first)) {
        (Some(drive), _) => (drive.into(), location.path),
        (None, Some(drive)) if location.is_local() => (drive.into(), later),
        _ if is_share(&host, &first) => ([br"\\", &*host, br"\", &first].concat(), later),
        _ => return Err(location.blame(ErrorKind::NoDriveOrShare, location.path)),
    };
    location.push_names(&mut path, names, SEPARATOR_BYTES)?;
    // `C:` alone is the drive's current folder.
    if drive(&path).is_some() {
        path.push(b'\\');
    }
    let path = location.to_text(path)?;
    if path.starts_with('\\') {
        check_share(&first, location.span(written_first))?;
    }
    for name in names.split('/') {
        check_name(&percent::decode(name), location.span(name))?;
    }
    Ok(path)
}

/// A path from [`to_path`], with its drive in upper case and without doubled separators.
pub(super) fn normal_path(path: &str) -> String {
    let mut characters: Vec<_> = path.chars().skip(1).collect();
    characters.dedup_by(|a, b| (*a, *b) == ('\\', '\\'));
    path.chars().take(1).map(|drive| drive.to_ascii_uppercase()).chain(characters).collect()
}

/// `C:`, or the `C|` of appendix E.2.2.
fn drive(name: &[u8]) -> Option<[u8; 2]> {
    match *name {
        [letter, b':' | b'|'] if letter.is_ascii_alphabetic() => Some([letter, b':']),
        _ => None,
    }
}

/// The hosts `.` and `?` lead to devices.
fn is_share(host: &[u8], share: &[u8]) -> bool {
    let is_name = |name: &[u8]| {
        !matches!(name, b"" | b"." | b".." | b"?") && !name.contains(&b':') && !name.contains(&b'|')
    };
    is_name(host) && is_name(share)
}
