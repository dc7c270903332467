//! Writing a file whole or not at all.

use crate::interrupt;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// A `.part` file beside the one that it is to become. It vanishes if it is dropped, or if the
/// program is interrupted.
#[derive(Debug)]
pub struct Draft {
    target: PathBuf,
    // In this order, so that the file is watched for as long as it exists.
    file: NamedTempFile,
    _watch: interrupt::Watch,
}

impl Draft {
    /// A draft with the permissions of the file at `target`, or else the usual ones.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written to, or `target` is a device or the like.
    pub fn new(target: &Path) -> io::Result<Self> {
        let old = target.symlink_metadata().ok().filter(|old| !old.is_symlink());
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("it exists, and is not a plain file"));
        }
        let folder = target.parent().unwrap_or(Path::new(""));
        let (file, _watch) = interrupt::watch(|| {
            tempfile::Builder::new().suffix(".part").make_in(folder, |path| File::create_new(path))
        })?;
        let draft = Draft { target: target.into(), file, _watch };
        if let Some(old) = old {
            // Some file systems have no permissions to set.
            let _ = draft.file().set_permissions(old.permissions());
        }
        Ok(draft)
    }

    /// Where to write.
    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    /// Puts the draft in place once it is on the disk. A link there is replaced, not followed.
    ///
    /// # Errors
    ///
    /// If that fails. The old file is then as it was.
    pub fn replace(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.replace_unsynced()
    }

    /// As [`replace`](Self::replace), without waiting for the disk: for one of many files that can
    /// all be made again.
    ///
    /// # Errors
    ///
    /// Those of [`replace`](Self::replace).
    pub fn replace_unsynced(self) -> io::Result<()> {
        self.file.persist(&self.target).map(drop).map_err(|failure| failure.error)
    }

    /// As [`replace`](Self::replace), but never over another file.
    ///
    /// # Errors
    ///
    /// Also if there is one.
    pub fn keep_new(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.file.persist_noclobber(&self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// As `fs::write`, which follows links and heeds permissions, but by way of a [`Draft`]. A device
/// or pipe has nothing to lose, and is written to directly.
///
/// # Errors
///
/// If the file or its folder cannot be written to. An old file is then as it was.
pub fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        // Such as /dev/stdout, which stands for an open file rather than for its name.
        if target.parent() == Some(Path::new("/dev/fd")) || target.starts_with("/proc") {
            return fs::write(path, bytes);
        }
        let Ok(next) = target.read_link() else { break };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    match File::options().write(true).open(path) {
        Ok(mut old) if !old.metadata().is_ok_and(|old| old.is_file()) => {
            return old.write_all(bytes);
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let draft = Draft::new(&target)?;
    draft.file().write_all(bytes)?;
    draft.replace()
}
