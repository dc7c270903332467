//! Trust on first use that outlasts the program.

mod format;

pub(crate) use format::key as server_key;

use super::store::CertificateStore;
use format::Entries;
use smallweb_tls::{Fingerprint, sync_folder};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A [`CertificateStore`] in a text file, which several programs can share.
///
/// Each line has a host with its port, a space, and the fingerprint of that server's certificate. A `#`
/// starts a comment. People may edit the file, and their comments are kept.
///
/// ```text
/// # Confirmed by telephone.
/// example.org:1517 sha256:5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63
/// ```
///
/// The file is read for every connection, and replaced whole for every change. Writers take turns by
/// locking a file beside it, whose name ends in `.lock`. A line that cannot be read, or that contradicts
/// another, is an error for every server, since it may have been about any of them.
///
/// ```
/// use std::sync::Arc;
/// use uri_fetch::scorpion::KnownHosts;
///
/// let known_hosts = Arc::new(KnownHosts::new("known-hosts"));
/// let client = uri_fetch::Client::builder().trust_on_first_use(known_hosts).build()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KnownHosts {
    path: PathBuf,
}

impl KnownHosts {
    /// The store in the file at `path`. The file and its folder are made when the first server is met.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        KnownHosts { path: path.into() }
    }

    /// Trusts this certificate for `server`, which is `host:port`, in place of any other. Call it when
    /// the user has confirmed a change.
    ///
    /// # Errors
    ///
    /// If `server` is malformed, or the file is damaged or cannot be written. It then stays as it was.
    pub fn accept(&self, server: &str, fingerprint: Fingerprint) -> io::Result<()> {
        self.change(server, |_| Some(fingerprint)).map(drop)
    }

    /// Removes `server`, which is `host:port`, so that the next certificate that it shows is trusted.
    ///
    /// # Errors
    ///
    /// If `server` is malformed, or the file is damaged or cannot be written. It then stays as it was.
    pub fn forget(&self, server: &str) -> io::Result<()> {
        self.change(server, |_| None).map(drop)
    }

    /// Gives what is remembered afterwards.
    fn change(
        &self,
        server: &str,
        decide: impl FnOnce(Option<Fingerprint>) -> Option<Fingerprint>,
    ) -> io::Result<Option<Fingerprint>> {
        let server = key(server)?;
        let change = || {
            let path = real_path(&self.path)?;
            let _turn = take_turn(&path)?;
            let entries = read(&path)?;
            let old = entries.get(&server);
            let new = decide(old);
            if new != old {
                replace(&path, &entries.with(&server, new))?;
                sync_folder(folder_of(&path))?;
            }
            Ok(new)
        };
        change().map_err(|error| self.named(error))
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("{}: {error}", self.path.display()))
    }
}

impl CertificateStore for KnownHosts {
    fn get(&self, server: &str) -> io::Result<Option<Fingerprint>> {
        let entries = read(&self.path).map_err(|error| self.named(error))?;
        Ok(entries.get(&key(server)?))
    }

    fn get_or_insert(&self, server: &str, seen: Fingerprint) -> io::Result<Fingerprint> {
        Ok(self.change(server, |known| known.or(Some(seen)))?.unwrap_or(seen))
    }

    fn how_to_accept(&self, server: &str) -> Option<String> {
        Some(format!("put the new one in the line for {server} in {}", self.path.display()))
    }
}

fn key(server: &str) -> io::Result<String> {
    let malformed = || format!("{server:?} is not a host, a colon and a port");
    format::key(server).ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, malformed()))
}

fn read(path: &Path) -> io::Result<Entries> {
    let bytes = match fs::read(path) {
        // A link that leads nowhere may stand for a file on a disk that is not there just now.
        Err(error) if error.kind() == io::ErrorKind::NotFound && !path.is_symlink() => Vec::new(),
        read => read?,
    };
    Entries::parse(&bytes).map_err(|fault| {
        io::Error::new(io::ErrorKind::InvalidData, format!("{fault}; mend or remove that line"))
    })
}

/// Without links, so that one is not replaced, and all names of the file share a lock.
fn real_path(path: &Path) -> io::Result<PathBuf> {
    if path.symlink_metadata().is_ok() {
        return path.canonicalize();
    }
    let path = std::path::absolute(path)?;
    let missing = path.ancestors().skip(1).take_while(|folder| !folder.exists()).count();
    fs::create_dir_all(folder_of(&path))?;
    path.ancestors().skip(2).take(missing).try_for_each(sync_folder)?;
    Ok(path)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Keeps other writers out until it is dropped. The file itself cannot hold the lock, as it is replaced.
fn take_turn(path: &Path) -> io::Result<File> {
    let mut name = path.as_os_str().to_owned();
    name.push(".lock");
    let file = File::options().write(true).create(true).truncate(false).open(name)?;
    file.lock().map(|()| file)
}

/// A new file is for its owner alone, since it tells which servers have been visited.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let mut draft = tempfile::NamedTempFile::new_in(folder_of(path))?;
    draft.write_all(text.as_bytes())?;
    match path.metadata() {
        Ok(old) if !old.is_file() => return Err(io::Error::other("it is not a plain file")),
        // Some file systems have no permissions to set.
        Ok(old) => _ = draft.as_file().set_permissions(old.permissions()),
        Err(_) => {}
    }
    draft.as_file().sync_all()?;
    // Windows replaces no file while a reader has it open, which is never for long.
    let retries = if cfg!(windows) { 100 } else { 0 };
    for _ in 0..retries {
        match draft.persist(path) {
            Err(failure) if failure.error.kind() == io::ErrorKind::PermissionDenied => {
                draft = failure.file
            }
            done => return done.map(drop).map_err(|failure| failure.error),
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
