//! The files and folders that neither git nor a name keeps out. Each real folder is visited once.

use super::eleventy::Eleventy;
use super::names::Names;
use crate::error::Error;
use crate::format::Source;
use crate::options::Options;
use crate::paths::folders_above;
use crate::report::{Kind, Report};
use ignore::WalkBuilder;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::path::Path;

#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) files: BTreeSet<String>,
    pub(crate) folders: BTreeSet<String>,
    /// Where each symbolic link leads. Those to files are among the `files` too.
    pub(crate) links: BTreeMap<String, String>,
    pub(crate) eleventy: Eleventy,
}

impl Listing {
    /// Lists `root`, which has no symbolic link in its own path.
    pub(crate) fn of(root: &Path, options: &Options, report: &mut Report) -> Result<Self, Error> {
        fs::read_dir(root).map_err(|cause| Error::reading(root, cause))?;
        let names = Names::of(root, options)?;
        let (mut listing, mut links) = (Listing::default(), Vec::new());
        listing.eleventy.see_project(root)?;
        // A `.gitignore` further up counts only within a repository.
        let repository = root.ancestors().position(|folder| folder.join(".git").exists());
        root.ancestors().take(1 + repository.unwrap_or(0)).try_for_each(check_ignore_file)?;
        let (mut starts, mut let_in) = (vec![String::new()], BTreeSet::new());
        while let Some(start) = starts.pop() {
            let mut walk = WalkBuilder::new(root.join(start.trim_end_matches('/')));
            walk.standard_filters(false).git_ignore(true).git_exclude(true);
            if let Some(top) = repository.and_then(|height| root.ancestors().nth(height)) {
                walk.git_global(true).current_dir(top);
            }
            walk.parents(repository.is_some() || !start.is_empty())
                .require_git(repository.is_some());
            let (rules, own_root) = (names.clone(), root.to_owned());
            walk.filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                inside(&own_root, entry.path(), is_folder)
                    .is_some_and(|path| rules.refusal(&path).is_none())
            });
            // The walk is silent about what it passes over.
            let mut passed_over = BTreeSet::new();
            for entry in walk.build().flatten() {
                let kind = entry.file_type().filter(|_| !entry.path_is_symlink());
                let Some(path) = inside(root, entry.path(), kind.is_some_and(|it| it.is_dir()))
                else {
                    continue;
                };
                passed_over.remove(&path);
                match kind {
                    None => links.push(path),
                    Some(kind) if kind.is_file() => _ = listing.files.insert(path),
                    Some(kind) if kind.is_dir() => {
                        match children(entry.path(), &path, report) {
                            Ok(children) => {
                                check_ignore_file(entry.path())?;
                                children
                                    .iter()
                                    .try_for_each(|it| listing.eleventy.see(root, it))?;
                                passed_over.extend(children);
                            }
                            Err(error) => report.add(Kind::NotRead, &path, error),
                        }
                        listing.folders.insert(path);
                    }
                    Some(_) => {
                        report.add(Kind::Skipped, &path, "it is neither a file nor a folder")
                    }
                }
            }
            for path in passed_over {
                match names.refusal(&path) {
                    None if options.included.names(&path) && !root.join(&path).is_symlink() => {
                        let_in.insert(path.clone());
                        starts.push(path);
                    }
                    refusal => report.add(refusal.unwrap_or(Kind::Ignored), &path, ""),
                }
            }
        }
        // A folder that a glob has opened gives only what the glob matches.
        let plain = Names::of(root, &Options::new().drafts(true))?;
        listing.files.retain(|path| {
            let was_closed = |folder: &str| {
                let_in.contains(folder)
                    || options.included.names(folder) && plain.refusal(folder).is_some()
            };
            let stays =
                options.included.matches(path) || !folders_above(path).skip(1).any(was_closed);
            if !stays {
                report.add(Kind::PrivateName, path, "");
            }
            stays
        });
        links.into_iter().for_each(|path| listing.add_link(root, path, report));
        Ok(listing)
    }

    fn add_link(&mut self, root: &Path, path: String, report: &mut Report) {
        let real = root
            .join(&path)
            .canonicalize()
            .ok()
            .and_then(|real| inside(root, &real, real.is_dir()));
        match real {
            Some(real) if self.folders.contains(&real) => _ = self.links.insert(path + "/", real),
            // Under another kind of name, a page would be copied unread.
            Some(real)
                if self.files.contains(&real)
                    && Source::of(&real).is_none_or(|it| Source::of(&path) == Some(it)) =>
            {
                self.files.insert(path.clone());
                self.links.insert(path, real);
            }
            _ => report.add(
                Kind::Skipped,
                &path,
                "it links to something that is missing, withheld or outside the site",
            ),
        }
    }
}

/// The path within the site, if it lies there and is UTF-8.
fn inside(root: &Path, path: &Path, is_folder: bool) -> Option<String> {
    let names: Option<Vec<_>> =
        path.strip_prefix(root).ok()?.iter().map(|name| name.to_str()).collect();
    names.map(|names| names.join("/") + if is_folder && !names.is_empty() { "/" } else { "" })
}

fn children(folder: &Path, prefix: &str, report: &mut Report) -> io::Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, slash) = (entry.file_name(), if entry.file_type()?.is_dir() { "/" } else { "" });
        let path = format!("{prefix}{}{slash}", name.to_string_lossy());
        match name.to_str() {
            Some(_) => paths.push(path),
            None => report.add(Kind::Skipped, &path, "its name is not UTF-8"),
        }
    }
    Ok(paths)
}

/// The walk would silently do without the rules that it cannot read.
fn check_ignore_file(folder: &Path) -> Result<(), Error> {
    let path = folder.join(".gitignore");
    match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(error) => Err(Error::reading(&path, error)),
        Ok(bytes) if str::from_utf8(&bytes).is_ok_and(|text| !text.contains('\0')) => Ok(()),
        Ok(_) => Err(Error::reading(
            &path,
            "it says what is private, and is not UTF-8; save it as UTF-8",
        )),
    }
}
