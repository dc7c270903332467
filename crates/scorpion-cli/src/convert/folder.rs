//! The folders that a site is read from and written to.

use scorpion_doc::site::is_published;
use smallweb_cli::Draft;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// What is published from a folder.
#[derive(Default)]
pub(crate) struct Listing {
    /// From the folder, with `/` between names and after a folder's.
    pub(crate) paths: Vec<String>,
    /// Each path that is left out although it is not hidden, and why.
    pub(crate) skipped: Vec<(String, io::Error)>,
}

impl Listing {
    /// Lists `root`, which has no symbolic link in its own path.
    pub(crate) fn of(root: &Path) -> io::Result<Self> {
        let mut listing = Listing::default();
        listing.add_folder("", &mut vec![root.into()])?;
        listing.paths.sort();
        Ok(listing)
    }

    /// `trail` has the real path of each folder on the way, from the root to this one.
    fn add_folder(&mut self, prefix: &str, trail: &mut Vec<PathBuf>) -> io::Result<()> {
        for entry in fs::read_dir(trail[0].join(prefix))?.collect::<io::Result<Vec<_>>>()? {
            let name = entry.file_name();
            let path = format!("{prefix}{}", name.to_string_lossy());
            let added = match name.to_str() {
                _ if !is_published(&name.to_string_lossy()) => continue,
                Some(_) => self.add(&path, trail),
                None => Err(io::Error::other("its name is not UTF-8")),
            };
            self.skipped.extend(added.err().map(|error| (path, error)));
        }
        Ok(())
    }

    fn add(&mut self, path: &str, trail: &mut Vec<PathBuf>) -> io::Result<()> {
        let real = trail[0].join(path).canonicalize()?;
        let inside = real.strip_prefix(&trail[0]);
        if !inside
            .is_ok_and(|inside| inside.iter().all(|name| is_published(&name.to_string_lossy())))
        {
            return Err(io::Error::other("it links to something hidden or outside the site"));
        }
        if real.is_file() {
            self.paths.push(path.into());
            return Ok(());
        }
        if !real.is_dir() {
            return Err(io::Error::other("it is neither a file nor a folder"));
        }
        if trail.contains(&real) {
            return Err(io::Error::other("it links to a folder that it is in"));
        }
        let prefix = format!("{path}/");
        trail.push(real);
        let added = self.add_folder(&prefix, trail);
        trail.pop();
        added.map(|()| self.paths.push(prefix))
    }
}

/// Where `path` is or would be, with every symbolic link on the way resolved.
pub(crate) fn real_path(path: &Path) -> io::Result<PathBuf> {
    let mut real = PathBuf::new();
    for part in std::path::absolute(path)?.components() {
        if part == Component::ParentDir {
            real.pop();
        } else {
            real.push(part);
            real = real.canonicalize().unwrap_or(real);
        }
    }
    Ok(real)
}

/// Puts a whole file in place. An old one is replaced, never written through, since it may be a
/// link to the source.
pub(crate) fn write(path: &Path, mut content: impl Read) -> io::Result<()> {
    let draft = Draft::new(path)?;
    io::copy(&mut content, &mut draft.file())?;
    draft.replace_unsynced()
}
