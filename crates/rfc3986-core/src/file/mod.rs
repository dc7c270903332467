//! `file:` URIs and file paths, by RFC 8089 and its appendices, for either system on any platform.
//!
//! ```
//! use rfc3986_core::Uri;
//! use rfc3986_core::file::{self, Style};
//!
//! assert_eq!(file::to_uri("/srv/a b/#1", Style::Unix)?, "file:///srv/a%20b/%231");
//! assert_eq!(file::to_uri(r"\\nas\share\a", Style::Windows)?, "file://nas/share/a");
//! assert_eq!(file::to_path(&Uri::parse("file:///c%3A/a")?, Style::Windows)?, r"c:\a");
//! assert!(file::to_path(&Uri::parse("file:///srv/..%2Fetc")?, Style::Unix).is_err());
//! # Ok::<(), rfc3986_core::Error>(())
//! ```
//!
//! With `std`, `Uri::from_file_path` and `Uri::to_file_path` do the same for this system's paths.

mod location;
#[cfg(feature = "std")]
mod native;
mod reserved;
mod unix;
mod windows;

use crate::{Error, Storage, Uri, percent};
use alloc::string::String;
use location::Location;

/// Whose rules a path follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// `/a/b`
    Unix,
    /// `C:\a\b`, `\\host\share\a`, and the verbatim forms of both, which start with `\\?\`.
    Windows,
}

/// The URI of an absolute path. A final separator stays, and so do dot segments.
///
/// # Errors
///
/// If the path is relative, as `C:a` and `\a` are on Windows, or has a NUL. On Windows also if a name
/// opens something else: a device such as `NUL` or `con.txt`, a stream such as `a::$DATA`, or another
/// file, as a name that ends in a dot or a space does.
pub fn to_uri(path: &str, style: Style) -> Result<Uri, Error> {
    match style {
        Style::Unix => unix::to_uri(path.as_bytes()),
        Style::Windows => windows::to_uri(path),
    }
}

/// The absolute path that a `file:` URI names. Dot segments are resolved, never above the root, drive
/// or share. The fragment, which names something within the file, is left out.
///
/// On Windows a host gives a UNC path, and opening that contacts the host.
///
/// # Errors
///
/// If the scheme is another, the path is relative, a name decodes to a separator, a NUL or invalid
/// UTF-8, or there is a user, port or query. On Unix, also for any host but `localhost`. On
/// Windows, also for the names that [`to_uri`] refuses.
pub fn to_path<S: Storage>(uri: &Uri<S>, style: Style) -> Result<String, Error> {
    let location = Location::new(uri.as_borrowed())?;
    match style {
        Style::Unix => location.to_text(unix::to_path(&location)?),
        Style::Windows => windows::to_path(&location),
    }
}

/// One spelling for all the URIs that name a file by the same path, for use as the key of a map.
///
/// Escapes, dot segments, doubled slashes, `localhost` and the forms of a drive or share are settled. A
/// drive's letter is in upper case and a host in lower. The letter case of names stays, since that matters
/// on some volumes even of Windows. So do a final slash and the fragment. No file system is asked.
///
/// ```
/// use rfc3986_core::Uri;
/// use rfc3986_core::file::{self, Style};
///
/// for text in ["file:///c%3A/a%2Bb", "file://localhost/C:/./a+b", "FILE:c:/a+b"] {
///     assert_eq!(file::normalize(&Uri::parse(text)?, Style::Windows)?, "file:///C:/a+b");
/// }
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
///
/// # Errors
///
/// It gives the errors of [`to_path`], except that on Unix a name need not be UTF-8.
pub fn normalize<S: Storage>(uri: &Uri<S>, style: Style) -> Result<Uri, Error> {
    let uri = uri.as_borrowed();
    let location = Location::new(uri)?;
    let mut normal = match style {
        Style::Unix => {
            let mut path = unix::to_path(&location)?;
            path.dedup_by(|a, b| (*a, *b) == (b'/', b'/'));
            unix::to_uri(&path)
        }
        Style::Windows => windows::to_uri(&windows::normal_path(&windows::to_path(&location)?)),
    }?;
    if let Some(fragment) = uri.fragment() {
        normal.set_fragment(fragment);
    }
    Ok(normal.normalize())
}

/// `uri` with `localhost` for its host, if it is a `file:` URI on one of `local_hosts`. Terminals send
/// `file://HOSTNAME/path`, which the other functions here take for a file on another machine.
///
/// Names compare decoded, in any ASCII letter case, and with or without a final dot.
///
/// ```
/// use rfc3986_core::Uri;
/// use rfc3986_core::file::{self, Style};
///
/// let local = file::localize(&Uri::parse("file://Harbour/srv/a")?, ["harbour", "harbour.lan"]);
/// assert_eq!(file::to_path(&local, Style::Unix)?, "/srv/a");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
pub fn localize<S: Storage>(uri: &Uri<S>, local_hosts: impl IntoIterator<Item: AsRef<str>>) -> Uri {
    let mut uri = uri.as_borrowed().into_owned();
    let host =
        percent::decode_utf8(uri.authority().map_or("", |it| it.host_str())).unwrap_or_default();
    let name = host.trim_end_matches('.');
    let is_local =
        |local: &str| !name.is_empty() && local.trim_end_matches('.').eq_ignore_ascii_case(name);
    if uri.scheme().is("file") && local_hosts.into_iter().any(|local| is_local(local.as_ref())) {
        uri.set_host("localhost").expect("a URI that has a host can have another");
    }
    uri
}
