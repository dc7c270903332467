//! Which paths lie in the served folder.

use super::held::Held;
use crate::response::Response;
use rfc3986_core::Uri;
use rfc3986_core::file::{Style, to_uri};
use scorpion_doc::protocol::{Code, Reply};
use scorpion_doc::publish::is_published;
use std::ffi::OsStr;
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

pub(super) const INDEX: &str = "default.scorp";
const RETRY_SECONDS: u32 = 5;

/// The served folder, with every symbolic link on the way to it resolved.
#[derive(Clone, Debug)]
pub(super) struct Root(Arc<Path>);

impl Root {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        fs::read_dir(path)?;
        Ok(Root(path.canonicalize()?.into()))
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }

    fn has(&self, real: &Path) -> bool {
        let inside = real.strip_prefix(&self.0);
        inside.is_ok_and(|inside| inside.iter().all(|name| name.to_str().is_some_and(is_served)))
    }

    /// The path that `url` names, if each name in it `is_allowed`. Links may still lead out of it.
    pub(super) fn join(&self, url: &Uri, is_allowed: fn(&str) -> bool) -> Option<PathBuf> {
        let mut path = self.0.to_path_buf();
        for segment in url.path().segments().filter(|segment| !segment.is_empty()) {
            path.push(&*segment.decode_utf8().ok().filter(|name| is_allowed(name))?);
        }
        Some(path)
    }

    /// Where `path` really is, if that is a plain file or a folder that is served.
    pub(super) fn confined(&self, path: &Path) -> io::Result<PathBuf> {
        // This needs no file descriptor, so any other failure means that the path leads nowhere.
        let real = path.canonicalize().map_err(|error| match error.kind() {
            io::ErrorKind::PermissionDenied => error,
            _ => io::ErrorKind::NotFound.into(),
        })?;
        let is_plain = real.metadata().is_ok_and(|it| it.is_file() || it.is_dir());
        if self.has(&real) && is_plain { Ok(real) } else { Err(io::ErrorKind::NotFound.into()) }
    }

    /// Holds a folder that was [`confined`](Self::confined). No link is followed, in case one has been put on
    /// the way since.
    pub(super) fn hold(&self, real: &Path) -> io::Result<Held> {
        let mut names = real.strip_prefix(&self.0).map_err(io::Error::other)?.iter();
        names.try_fold(Held::at(&self.0)?, |folder, name| folder.enter(name))
    }

    /// The folder that `real` is in, and its name there.
    pub(super) fn hold_parent<'a>(&self, real: &'a Path) -> io::Result<(Held, &'a OsStr)> {
        let (folder, name) = real.parent().zip(real.file_name()).ok_or(io::ErrorKind::NotFound)?;
        Ok((self.hold(folder)?, name))
    }

    pub(super) fn open_file(&self, real: &Path) -> io::Result<File> {
        self.hold_parent(real).and_then(|(folder, name)| folder.open(name))
    }
}

/// Whether `name` is that of one entry in a folder, and not hidden.
pub(super) fn is_served(name: &str) -> bool {
    let is_one_name = Path::new(name).components().eq([Component::Normal(name.as_ref())]);
    is_one_name && is_published(name) && (!cfg!(windows) || is_plain_on_windows(name))
}

/// Whether an upload may make a file of this name. The rule is the same on every system.
pub(super) fn is_writable(name: &str) -> bool {
    is_served(name) && is_plain_on_windows(name) && !name.contains(char::is_control)
}

/// Whether Windows opens it as a file of that name, and not as a device, a stream or another file.
fn is_plain_on_windows(name: &str) -> bool {
    !name.contains(['\\', '<', '>', '"', '|', '?', '*'])
        && to_uri(&format!(r"C:\{name}"), Style::Windows).is_ok()
}

/// What to tell a client if the server could not `verb` a file. It names no path.
pub(super) fn refusal(error: &io::Error, verb: &str) -> Response {
    use io::ErrorKind::*;
    let code = if error.kind() == ResourceBusy { Code::LOCKED } else { Code::TEMPORARY_ERROR };
    let message = match error.kind() {
        PermissionDenied | ReadOnlyFilesystem => {
            return Response::error(Code::FORBIDDEN, "Forbidden");
        }
        NotFound => return Response::not_found(),
        InvalidFilename => return Response::error(Code::FORBIDDEN, "The name is too long"),
        StorageFull | QuotaExceeded | FileTooLarge => "The server has no room for the file".into(),
        ResourceBusy => "The file is in use".into(),
        // The server is out of file descriptors or the like.
        _ => format!("The server cannot {verb} the file just now"),
    };
    let reply = Reply::TemporaryError { retry_after: Some(RETRY_SECONDS), message: &message };
    Response::status(code, reply)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_link_that_appears_after_the_check_is_not_followed() {
        for (swapped, target) in [("site/a/b", "private/b"), ("site/a", "private")] {
            let outer = tempfile::tempdir().unwrap();
            let at = |path: &str| outer.path().join(path);
            for folder in ["site/a", "private"] {
                fs::create_dir_all(at(folder))
                    .and_then(|()| fs::write(at(folder).join("b"), ""))
                    .unwrap();
            }
            let root = Root::open(&at("site")).unwrap();
            let real = root.confined(&at("site/a/b")).unwrap();
            root.open_file(&real).unwrap();
            fs::rename(at(swapped), at("moved")).unwrap();
            std::os::unix::fs::symlink(at(target), at(swapped)).unwrap();
            let kind = root.open_file(&real).unwrap_err().kind();
            assert_eq!(kind, io::ErrorKind::PermissionDenied);
        }
    }
}
