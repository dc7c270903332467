//! The paths of the system that the program runs on.

use crate::{Error, Storage, Uri};
use std::path::{Path, PathBuf};

impl Uri {
    /// The URI of an absolute path on this system. On Unix its names need not be UTF-8. For the URI
    /// of a folder, to resolve names against, end the path with a separator.
    ///
    /// ```
    /// let path = std::env::temp_dir().join("a b.txt");
    /// let uri = rfc3986_core::Uri::from_file_path(&path)?;
    /// assert!(uri.as_str().ends_with("/a%20b.txt"));
    /// assert_eq!(uri.to_file_path()?, path);
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the path is relative, or is refused for another reason that
    /// [`file::to_uri`](crate::file::to_uri) lists.
    pub fn from_file_path(path: impl AsRef<Path>) -> Result<Uri, Error> {
        system::to_uri(path.as_ref())
    }
}

impl<S: Storage> Uri<S> {
    /// The path on this system that a `file:` URI names. On Unix its names need not be UTF-8.
    ///
    /// # Errors
    ///
    /// If this is not a `file:` URI with an absolute path, or is refused for another reason that
    /// [`file::to_path`](crate::file::to_path) lists.
    pub fn to_file_path(&self) -> Result<PathBuf, Error> {
        system::to_path(&super::location::Location::new(self.as_borrowed())?)
    }
}

#[cfg(unix)]
mod system {
    use super::{Error, Path, PathBuf, Uri};
    use crate::file::{location::Location, unix};
    use std::ffi::OsString;
    use std::os::unix::ffi::{OsStrExt, OsStringExt};

    pub(super) fn to_uri(path: &Path) -> Result<Uri, Error> {
        unix::to_uri(path.as_os_str().as_bytes())
    }

    pub(super) fn to_path(location: &Location<'_>) -> Result<PathBuf, Error> {
        Ok(OsString::from_vec(unix::to_path(location)?).into())
    }
}

#[cfg(not(unix))]
mod system {
    use super::{Error, Path, PathBuf, Uri};
    use crate::ErrorKind;
    use crate::file::{location::Location, unix, windows};

    pub(super) fn to_uri(path: &Path) -> Result<Uri, Error> {
        let whole = 0..path.as_os_str().len();
        let text = path.to_str().ok_or(Error::new(ErrorKind::InvalidFileName, whole))?;
        if cfg!(windows) { windows::to_uri(text) } else { unix::to_uri(text.as_bytes()) }
    }

    pub(super) fn to_path(location: &Location<'_>) -> Result<PathBuf, Error> {
        let text = if cfg!(windows) {
            windows::to_path(location)
        } else {
            location.to_text(unix::to_path(location)?)
        };
        text.map(PathBuf::from)
    }
}
