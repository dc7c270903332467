//! Changing a file whole or not at all, and only if nobody else has.

use super::read::sample;
use super::root::Root;
use super::version;
use crate::room::Room;
use smallweb_tls::sync_folder;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tempfile::NamedTempFile;

const LOCK: &str = ".upload-lock";
const DRAFT_PREFIX: &str = ".upload-";
const DRAFT_SUFFIX: &str = ".part";

/// Where a file is to go, and what was there when the upload began.
#[derive(Clone)]
pub(super) struct Place {
    root: Root,
    room: Arc<Room>,
    /// The last folder on the way that exists, with its links resolved.
    existing: PathBuf,
    pub(super) path: PathBuf,
    pub(super) version: Option<String>,
}

/// Another writer has changed the file.
pub(super) struct Conflict;

impl Place {
    pub(super) fn find(root: Root, room: Arc<Room>, path: &Path) -> io::Result<Self> {
        let is_there = |folder: &&Path| folder.symlink_metadata().is_ok();
        let folder = path.ancestors().skip(1).find(is_there).ok_or(io::ErrorKind::NotFound)?;
        let existing = root.confined(folder).ok().filter(|real| real.is_dir());
        let existing = existing.ok_or(io::ErrorKind::PermissionDenied)?;
        let path = existing.join(path.strip_prefix(folder).map_err(io::Error::other)?);
        let old = current(&path)?;
        if let Some(old) = &old {
            let file = room.open(|| root.open_file(&path))?;
            sample(&file, old.len()).or(Err(io::ErrorKind::PermissionDenied))?;
        }
        Ok(Place { root, room, existing, path, version: old.as_ref().map(version::of) })
    }

    /// A hidden file on the same disk. It is locked for as long as it is open.
    pub(super) fn draft(&self) -> io::Result<NamedTempFile> {
        let _turn = self.take_turn()?;
        // That is only tidying, so the upload goes on without it.
        let _ = remove_abandoned_drafts(&self.existing);
        let mut builder = tempfile::Builder::new();
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // From its first moment it is no more open than the file that it replaces.
        #[cfg(unix)]
        if let Some(old) = current(&self.path)? {
            use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
            options.mode(old.permissions().mode() & 0o700 | 0o600);
        }
        let draft = (builder.prefix(DRAFT_PREFIX).suffix(DRAFT_SUFFIX))
            .make_in(&self.existing, |path| self.room.open(|| options.open(path)))?;
        // On Windows a lock would keep readers out, and it would outlast the renaming.
        if cfg!(unix) {
            draft.as_file().lock()?;
        }
        Ok(draft)
    }

    /// Puts the draft in place, and gives its version.
    pub(super) fn commit(&self, draft: NamedTempFile) -> io::Result<Result<String, Conflict>> {
        draft.as_file().sync_all()?;
        let _turn = self.take_turn()?;
        let old = current(&self.path)?;
        if old.as_ref().map(version::of) != self.version {
            return Ok(Err(Conflict));
        }
        version::advance(draft.as_file(), old.as_ref())?;
        if let Some(old) = old {
            // Some file systems have no permissions to set.
            let _ = draft.as_file().set_permissions(old.permissions());
        }
        let version = version::of(&draft.as_file().metadata()?);
        let mut made = Vec::new();
        let placed = self.make_folders(&mut made).and_then(|()| {
            draft.persist(&self.path).map_err(|failure| in_use(failure.error, cfg!(windows)))
        });
        placed
            .inspect_err(|_| made.iter().rev().for_each(|folder| drop(fs::remove_dir(folder))))?;
        self.sync_folders();
        Ok(Ok(version))
    }

    pub(super) fn delete(&self) -> io::Result<Result<(), Conflict>> {
        let _turn = self.take_turn()?;
        if current(&self.path)?.as_ref().map(version::of) != self.version {
            return Ok(Err(Conflict));
        }
        self.root.confined(&self.path)?;
        fs::remove_file(&self.path).map_err(|error| in_use(error, cfg!(windows)))?;
        self.sync_folders();
        Ok(Ok(()))
    }

    /// Keeps other writers out, in any process, until it is dropped.
    fn take_turn(&self) -> io::Result<File> {
        let path = self.root.path().join(LOCK);
        let file = self
            .room
            .open(|| File::options().write(true).create(true).truncate(false).open(&path))?;
        file.lock().map(|()| file)
    }

    /// From the file's own up to the one that existed.
    fn folders(&self) -> impl Iterator<Item = &Path> {
        self.path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.existing))
    }

    /// Each is checked again, since a link may have appeared while the data came.
    fn make_folders<'a>(&'a self, made: &mut Vec<&'a Path>) -> io::Result<()> {
        for folder in self.folders().collect::<Vec<_>>().into_iter().rev() {
            if folder.symlink_metadata().is_err() {
                fs::create_dir(folder)?;
                made.push(folder);
            }
            self.root.confined(folder).or(Err(io::ErrorKind::PermissionDenied))?;
        }
        Ok(())
    }

    /// So that the change outlasts a loss of power. It has been made by now, so a failure is not told.
    fn sync_folders(&self) {
        self.folders().for_each(|folder| drop(self.room.open(|| sync_folder(folder))));
    }
}

/// The file at `path`, if there is one. Anything else there, such as a link, may not be replaced.
fn current(path: &Path) -> io::Result<Option<Metadata>> {
    match path.symlink_metadata() {
        Ok(old) if old.is_file() && !old.permissions().readonly() => Ok(Some(old)),
        Ok(_) => Err(io::ErrorKind::PermissionDenied.into()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// Windows denies access to a file that somebody has open, as a download has. That will pass.
fn in_use(error: io::Error, is_windows: bool) -> io::Error {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    match error.raw_os_error() {
        Some(ACCESS_DENIED | SHARING_VIOLATION) if is_windows => io::ErrorKind::ResourceBusy.into(),
        _ => error,
    }
}

/// Removes the drafts of processes that have died.
fn remove_abandoned_drafts(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let is_draft = |name: &str| name.starts_with(DRAFT_PREFIX) && name.ends_with(DRAFT_SUFFIX);
        if entry.file_name().to_str().is_some_and(is_draft)
            && entry.file_type()?.is_file()
            && is_abandoned(&entry.path())
        {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

#[cfg(not(windows))]
fn is_abandoned(draft: &Path) -> bool {
    File::open(draft).is_ok_and(|draft| draft.try_lock().is_ok())
}

/// A file that is open elsewhere cannot be opened without sharing.
#[cfg(windows)]
fn is_abandoned(draft: &Path) -> bool {
    use std::os::windows::fs::OpenOptionsExt;
    File::options().read(true).share_mode(0).open(draft).is_ok()
}

#[cfg(test)]
mod tests {
    use super::super::root::refusal;
    use super::*;

    #[test]
    fn a_file_that_is_open_on_windows_is_locked_for_now() {
        for code in [5, 32] {
            let answer = refusal(&in_use(io::Error::from_raw_os_error(code), true), "write");
            assert!(format!("{answer:?}").contains("45 5 The file is in use"), "{answer:?}");
        }
    }
}
