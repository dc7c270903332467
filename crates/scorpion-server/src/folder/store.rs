//! Changing a file whole or not at all, and only if nobody else has.

use super::root::Root;
use super::version;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const LOCK: &str = ".upload-lock";
const DRAFT_PREFIX: &str = ".upload-";
const DRAFT_SUFFIX: &str = ".part";

/// Where a file is to go, and what was there when the upload began.
#[derive(Clone)]
pub(super) struct Place {
    root: Root,
    /// The last folder on the way that exists, with its links resolved.
    existing: PathBuf,
    pub(super) path: PathBuf,
    pub(super) version: Option<String>,
}

/// Another writer has changed the file.
pub(super) struct Conflict;

impl Place {
    pub(super) fn find(root: Root, path: &Path) -> io::Result<Self> {
        let is_there = |folder: &&Path| folder.symlink_metadata().is_ok();
        let folder = path.ancestors().skip(1).find(is_there).ok_or(io::ErrorKind::NotFound)?;
        let existing = root.confined(folder).ok().filter(|real| real.is_dir());
        let existing = existing.ok_or(io::ErrorKind::PermissionDenied)?;
        let path = existing.join(path.strip_prefix(folder).map_err(io::Error::other)?);
        let version = current(&path)?.as_ref().map(version::of);
        Ok(Place { root, existing, path, version })
    }

    /// A hidden file on the same disk. It is locked for as long as it is open.
    pub(super) fn draft(&self) -> io::Result<NamedTempFile> {
        let _turn = self.take_turn()?;
        // That is only tidying, so the upload goes on without it.
        let _ = remove_abandoned_drafts(&self.existing);
        let mut builder = tempfile::Builder::new();
        // Opened here, so that it gets the usual permissions and not private ones.
        let draft = (builder.prefix(DRAFT_PREFIX).suffix(DRAFT_SUFFIX))
            .make_in(&self.existing, |path| File::create_new(path))?;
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
        self.make_folders()?;
        draft.persist(&self.path).map_err(|failure| failure.error)?;
        self.sync_folders();
        Ok(Ok(version))
    }

    pub(super) fn delete(&self) -> io::Result<Result<(), Conflict>> {
        let _turn = self.take_turn()?;
        if current(&self.path)?.as_ref().map(version::of) != self.version {
            return Ok(Err(Conflict));
        }
        self.root.confined(&self.path)?;
        fs::remove_file(&self.path)?;
        self.sync_folders();
        Ok(Ok(()))
    }

    /// Keeps other writers out, in any process, until it is dropped.
    fn take_turn(&self) -> io::Result<File> {
        let path = self.root.path().join(LOCK);
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        file.lock().map(|()| file)
    }

    /// From the file's own up to the one that existed.
    fn folders(&self) -> impl Iterator<Item = &Path> {
        self.path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.existing))
    }

    /// Each is checked again, since a link may have appeared while the data came.
    fn make_folders(&self) -> io::Result<()> {
        for folder in self.folders().collect::<Vec<_>>().into_iter().rev() {
            if folder.symlink_metadata().is_err() {
                fs::create_dir(folder)?;
            }
            self.root.confined(folder).or(Err(io::ErrorKind::PermissionDenied))?;
        }
        Ok(())
    }

    /// So that the change outlasts a loss of power. It has been made by now, and not every system can
    /// open a folder, so a failure is not told.
    fn sync_folders(&self) {
        self.folders().for_each(|folder| drop(File::open(folder).and_then(|it| it.sync_all())));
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
