//! Windows lets nobody rename or remove what is open without leave, nor the folders above it. So paths stay true.

use super::Kind;
use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

const SHARE_READ_AND_WRITE: u32 = 3;
const OPEN_FOLDERS_TOO: u32 = 0x0200_0000;
const OPEN_THE_LINK_ITSELF: u32 = 0x0020_0000;

pub(crate) struct Held {
    path: PathBuf,
    _pin: File,
}

/// Keeps what is at `path` in its place, if it is what was `expected`. Neither kind includes links.
fn pin(path: &Path, expected: fn(&Metadata) -> bool) -> io::Result<File> {
    let file = (File::options().read(true).share_mode(SHARE_READ_AND_WRITE))
        .custom_flags(OPEN_FOLDERS_TOO | OPEN_THE_LINK_ITSELF)
        .open(path)?;
    if expected(&file.metadata()?) { Ok(file) } else { Err(io::ErrorKind::PermissionDenied.into()) }
}

impl Held {
    pub(crate) fn at(path: &Path) -> io::Result<Self> {
        Ok(Held { path: path.into(), _pin: pin(path, Metadata::is_dir)? })
    }

    pub(crate) fn enter(&self, name: &OsStr) -> io::Result<Self> {
        Held::at(&self.path.join(name))
    }

    /// The pin would not fetch a file that is in a cloud, and would keep uploads out for as long as it is read.
    pub(crate) fn open(&self, name: &OsStr) -> io::Result<File> {
        let _pin = pin(&self.path.join(name), Metadata::is_file)?;
        File::open(self.path.join(name))
    }

    pub(crate) fn open_or_create(&self, name: &OsStr) -> io::Result<File> {
        (File::options().write(true).create(true).truncate(false))
            .custom_flags(OPEN_THE_LINK_ITSELF)
            .open(self.path.join(name))
    }

    /// A new file, which is [in use](Self::is_unused) until it is closed. It has the folder's permissions.
    pub(crate) fn create(&self, name: &OsStr, _replaces: Option<&Metadata>) -> io::Result<File> {
        File::create_new(self.path.join(name))
    }

    /// A file that is open elsewhere cannot be opened without sharing.
    pub(crate) fn is_unused(&self, name: &OsStr) -> bool {
        File::options().read(true).share_mode(0).open(self.path.join(name)).is_ok()
    }

    pub(crate) fn rename(&self, name: &OsStr, folder: &Held, new_name: &OsStr) -> io::Result<()> {
        fs::rename(self.path.join(name), folder.path.join(new_name))
    }

    pub(crate) fn remove_file(&self, name: &OsStr) -> io::Result<()> {
        fs::remove_file(self.path.join(name))
    }

    pub(crate) fn make_folder(&self, name: &OsStr) -> io::Result<()> {
        fs::create_dir(self.path.join(name))
    }

    pub(crate) fn remove_folder(&self, name: &OsStr) -> io::Result<()> {
        fs::remove_dir(self.path.join(name))
    }

    /// Those whose names are Unicode.
    pub(crate) fn entries(&self) -> io::Result<Vec<(String, Kind)>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(&self.path)? {
            let entry = entry?;
            let kind = match entry.file_type()? {
                it if it.is_file() => Kind::File,
                it if it.is_dir() => Kind::Folder,
                _ => Kind::Other,
            };
            entries.extend(entry.file_name().into_string().map(|name| (name, kind)));
        }
        Ok(entries)
    }

    /// Windows has no call for it, and NTFS keeps a journal of names.
    pub(crate) fn sync(&self) {}
}
