//! Changing a file whole or not at all, and only if nobody else has.

use super::held::Held;
use super::read::sample;
use super::root::Root;
use super::version;
use crate::room::Room;
use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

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

/// A hidden file on the same disk as its place. It is removed unless it has been put there.
pub(super) struct Draft {
    pub(super) file: File,
    folder: Held,
    name: OsString,
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = self.folder.remove_file(&self.name);
    }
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
        let mut place = Place { root, room, existing, path, version: None };
        if let Some((file, old)) = place.open()? {
            // Once is enough, since a file that changes gets another version.
            sample(&file, old.len()).or(Err(io::ErrorKind::PermissionDenied))?;
            place.version = Some(version::of(&old));
        }
        Ok(place)
    }

    pub(super) fn draft(&self) -> io::Result<Draft> {
        let _turn = self.take_turn()?;
        let (old, folder) = (self.current()?, self.hold(&self.existing)?);
        // That is only tidying, so the upload goes on without it.
        let _ = remove_abandoned_drafts(&folder);
        let name = format!("{DRAFT_PREFIX}{:x}{DRAFT_SUFFIX}", RandomState::new().hash_one(0));
        let file = self.room.open(|| folder.create(name.as_ref(), old.as_ref()))?;
        Ok(Draft { file, folder, name: name.into() })
    }

    /// Puts the draft in place, and gives its version.
    pub(super) fn commit(&self, draft: Draft) -> io::Result<Result<String, Conflict>> {
        draft.file.sync_all()?;
        let _turn = self.take_turn()?;
        let old = self.current()?;
        if old.as_ref().map(version::of) != self.version {
            return Ok(Err(Conflict));
        }
        version::advance(&draft.file, old.as_ref())?;
        if let Some(old) = old {
            // Some file systems have no permissions to set.
            let _ = draft.file.set_permissions(old.permissions());
        }
        let version = version::of(&draft.file.metadata()?);
        let mut made = Vec::new();
        let placed = self.make_folders(&mut made).and_then(|()| {
            self.change(&self.path, |folder, name| draft.folder.rename(&draft.name, folder, name))
        });
        if placed.is_err() {
            made.iter().rev().for_each(|folder| drop(self.change(folder, Held::remove_folder)));
        }
        match placed {
            // A folder on the way has gone, or the disk can have no such name.
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(io::ErrorKind::PermissionDenied.into())
            }
            placed => placed.map(|()| Ok(version)),
        }
    }

    pub(super) fn delete(&self) -> io::Result<Result<(), Conflict>> {
        let _turn = self.take_turn()?;
        if self.current()?.as_ref().map(version::of) != self.version {
            return Ok(Err(Conflict));
        }
        self.change(&self.path, Held::remove_file).map(Ok)
    }

    fn current(&self) -> io::Result<Option<Metadata>> {
        Ok(self.open()?.map(|(_, old)| old))
    }

    /// The file that is there, if any. Nothing else may be replaced.
    fn open(&self) -> io::Result<Option<(File, Metadata)>> {
        let file = match self.room.open(|| self.root.open_file(&self.path)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            opened => opened?,
        };
        let old = file.metadata()?;
        match old.is_file() && !old.permissions().readonly() {
            true => Ok(Some((file, old))),
            false => Err(io::ErrorKind::PermissionDenied.into()),
        }
    }

    /// Keeps other writers out, in any process, until it is dropped.
    fn take_turn(&self) -> io::Result<File> {
        let root = self.hold(self.root.path())?;
        let file = self.room.open(|| root.open_or_create(LOCK.as_ref()))?;
        file.lock().map(|()| file)
    }

    fn make_folders<'a>(&'a self, made: &mut Vec<&'a Path>) -> io::Result<()> {
        let missing = self.path.ancestors().skip(1).take_while(|&it| it != self.existing);
        for folder in missing.collect::<Vec<_>>().into_iter().rev() {
            match self.change(folder, Held::make_folder) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                result => result.map(|()| made.push(folder))?,
            }
        }
        Ok(())
    }

    fn hold(&self, folder: &Path) -> io::Result<Held> {
        self.room.open(|| self.root.hold(folder))
    }

    /// Does `act` to the last name in `path`, and has the disk keep it.
    fn change(&self, path: &Path, act: impl Fn(&Held, &OsStr) -> io::Result<()>) -> io::Result<()> {
        let (folder, name) = self.room.open(|| self.root.hold_parent(path))?;
        act(&folder, name).map_err(|error| in_use(error, cfg!(windows)))?;
        folder.sync();
        Ok(())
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
fn remove_abandoned_drafts(folder: &Held) -> io::Result<()> {
    for (name, _) in folder.entries()? {
        let is_draft = name.starts_with(DRAFT_PREFIX) && name.ends_with(DRAFT_SUFFIX);
        if is_draft && folder.is_unused(name.as_ref()) {
            folder.remove_file(name.as_ref())?;
        }
    }
    Ok(())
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
