//! Every call names its file relative to the folder's descriptor.

use super::Kind;
use rustix::fs::{self, AtFlags, CWD, Dir, FileType, Mode, OFlags};
use rustix::io::Errno;
use std::ffi::OsStr;
use std::fs::{File, Metadata};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

pub(crate) struct Held(File);

fn open(folder: impl AsFd, name: &OsStr, flags: OFlags, mode: u32) -> io::Result<File> {
    // Without `NONBLOCK`, a pipe would keep the thread waiting.
    let flags = flags | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC;
    match fs::openat(folder, name, flags, Mode::from_raw_mode(mode as _)) {
        Err(Errno::LOOP | Errno::MLINK | Errno::NOTDIR | Errno::NXIO) => {
            Err(io::ErrorKind::PermissionDenied.into())
        }
        opened => Ok(opened?.into()),
    }
}

impl Held {
    pub(crate) fn at(path: &Path) -> io::Result<Self> {
        open(CWD, path.as_ref(), OFlags::DIRECTORY, 0).map(Held)
    }

    pub(crate) fn enter(&self, name: &OsStr) -> io::Result<Self> {
        open(&self.0, name, OFlags::DIRECTORY, 0).map(Held)
    }

    pub(crate) fn open(&self, name: &OsStr) -> io::Result<File> {
        open(&self.0, name, OFlags::RDONLY, 0)
    }

    pub(crate) fn open_or_create(&self, name: &OsStr) -> io::Result<File> {
        open(&self.0, name, OFlags::WRONLY | OFlags::CREATE, 0o666)
    }

    /// A new file, which is [in use](Self::is_unused) until it is closed. From its first moment it is no more
    /// open to others than the one that it `replaces`.
    pub(crate) fn create(&self, name: &OsStr, replaces: Option<&Metadata>) -> io::Result<File> {
        let mode = replaces.map_or(0o666, |old| old.permissions().mode() & 0o700 | 0o600);
        let file = open(&self.0, name, OFlags::RDWR | OFlags::CREATE | OFlags::EXCL, mode)?;
        file.lock().map(|()| file)
    }

    pub(crate) fn is_unused(&self, name: &OsStr) -> bool {
        self.open(name).is_ok_and(|file| file.try_lock().is_ok())
    }

    pub(crate) fn rename(&self, name: &OsStr, folder: &Held, new_name: &OsStr) -> io::Result<()> {
        Ok(fs::renameat(&self.0, name, &folder.0, new_name)?)
    }

    pub(crate) fn remove_file(&self, name: &OsStr) -> io::Result<()> {
        Ok(fs::unlinkat(&self.0, name, AtFlags::empty())?)
    }

    pub(crate) fn make_folder(&self, name: &OsStr) -> io::Result<()> {
        Ok(fs::mkdirat(&self.0, name, Mode::from_raw_mode(0o777))?)
    }

    pub(crate) fn remove_folder(&self, name: &OsStr) -> io::Result<()> {
        Ok(fs::unlinkat(&self.0, name, AtFlags::REMOVEDIR)?)
    }

    /// Those whose names are UTF-8. `.` and `..` may be among them.
    pub(crate) fn entries(&self) -> io::Result<Vec<(String, Kind)>> {
        let mut entries = Vec::new();
        for entry in Dir::read_from(&self.0)? {
            let entry = entry?;
            let kind = match entry.file_type() {
                FileType::RegularFile => Kind::File,
                FileType::Directory => Kind::Folder,
                _ => Kind::Other,
            };
            entries.extend(entry.file_name().to_str().map(|name| (name.into(), kind)));
        }
        Ok(entries)
    }

    /// So that a change outlasts a loss of power. It has been made by now, so a failure is not told.
    pub(crate) fn sync(&self) {
        let _ = self.0.sync_all();
    }
}
