//! Bringing the output in line with a plan, so that an interruption loses nothing.
//!
//! The record first gains all that is about to be written, and only at the end loses what has gone.

use super::record::{self, Record};
use crate::error::{Error, ErrorKind};
use crate::format::{EXTENSIONS, Source};
use crate::options::Options;
use crate::paths::{folders_above, split_folder, stem};
use crate::report::{Kind, Report};
use crate::select::Stamp;
use ignore::WalkBuilder;
use scorpion_doc::publish::is_published;
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

/// Hidden, so that what a crash leaves is not served.
const DRAFT: &str = ".scorpion-site.part";

pub(crate) struct Planned {
    /// How it is reported.
    pub(crate) kind: Kind,
    pub(crate) source: String,
    pub(crate) stamp: Stamp,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    Page(Vec<u8>),
    Copy,
}

pub(crate) struct Output<'a> {
    /// Both are without symbolic links.
    source: &'a Path,
    root: PathBuf,
    options: &'a Options,
}

impl<'a> Output<'a> {
    pub(crate) fn at(path: &Path, source: &'a Path, options: &'a Options) -> Result<Self, Error> {
        let output = Output {
            source,
            root: real_path(path).map_err(|cause| Error::writing(path, cause))?,
            options,
        };
        output.keep_apart("").map(|()| output)
    }

    fn keep_apart(&self, folder: &str) -> Result<(), Error> {
        let path = self.root.join(folder);
        if real_path(&path).is_ok_and(|real| real.starts_with(self.source)) {
            let why = "it is in the source folder; choose an output outside that";
            return Err(Error::new(
                ErrorKind::OutputInSource,
                format_args!("will not write to {}: {why}", path.display()),
            ));
        }
        Ok(())
    }

    /// `plan` is by output path, and `listed` has the folders that links lead to.
    pub(crate) fn update(
        &self,
        plan: &BTreeMap<String, Planned>,
        listed: &BTreeSet<&str>,
        report: &mut Report,
    ) -> Result<(), Error> {
        let folders: BTreeSet<_> =
            plan.keys().map(|path| split_folder(path).0).chain(listed.iter().copied()).collect();
        folders.iter().try_for_each(|folder| self.keep_apart(folder))?;
        let _turn = (!self.options.is_dry).then(|| self.take_turn()).transpose()?;
        let (old, present) = (self.read_record()?, self.present());
        let mut record = old.clone().unwrap_or_else(|| self.withheld_pages(&present, plan));
        let is_ours = |path: &str| {
            self.stamp(path).is_some_and(|stamp| record.0.contains(&(path.into(), stamp)))
        };
        let recorded: BTreeSet<_> = record.0.iter().map(|entry| entry.0.clone()).collect();
        let unplanned = present.union(&recorded).filter(|path| !plan.contains_key(*path));
        let (stale, others): (Vec<_>, Vec<_>) = unplanned.partition(|path| {
            recorded.contains(*path)
                && self.keep_apart(split_folder(path).0).is_ok()
                && is_ours(path)
        });
        for path in others.into_iter().filter(|path| present.contains(*path)) {
            report.add(
                Kind::Foreign,
                path,
                if recorded.contains(path) {
                    "it has been changed since it was written"
                } else {
                    ""
                },
            );
        }
        if self.options.is_dry {
            stale.iter().for_each(|path| report.add(Kind::Stale, path, self.why_stale(path)));
            plan.values().for_each(|file| report.add(file.kind, &file.source, ""));
            return Ok(());
        }

        record.0.extend(plan.iter().map(|(path, file)| (path.clone(), file.stamp)));
        if old.as_ref() != Some(&record) {
            self.write_record(&record)?;
        }
        let old_folders: BTreeSet<_> = recorded.iter().map(|path| split_folder(path).0).collect();
        old_folders
            .iter()
            .for_each(|folder| drop(fs::remove_file(self.root.join(folder).join(DRAFT))));
        let mut failed = BTreeSet::new();
        // First, since a new file may need the name.
        for path in stale {
            match self.remove(path) {
                Ok(()) => report.add(Kind::Stale, path, self.why_stale(path)),
                Err(error) => {
                    report.add(Kind::NotRemoved, path, error);
                    failed.insert(path);
                }
            }
        }
        // A file in a folder that cannot be made tells why.
        folders.iter().for_each(|folder| drop(fs::create_dir_all(self.root.join(folder))));
        for (index, (path, file)) in plan.iter().enumerate() {
            match self.write(path, file, present.contains(path)) {
                Ok(()) => report.add(file.kind, &file.source, ""),
                Err(error) => {
                    report.add(Kind::NotWritten, &file.source, error);
                    failed.insert(path);
                }
            }
            self.options.tell(true, index + 1, plan.len());
        }
        let before = record.0.len();
        record.0.retain(|(path, stamp)| {
            failed.contains(path) || plan.get(path).is_some_and(|it| it.stamp == *stamp)
        });
        if record.0.len() < before { self.write_record(&record) } else { Ok(()) }
    }

    /// Keeps other conversions out until it is dropped, where a folder can be locked.
    fn take_turn(&self) -> Result<Option<File>, Error> {
        fs::create_dir_all(&self.root).map_err(|cause| Error::writing(&self.root, cause))?;
        Ok(File::open(&self.root).ok().filter(|folder| folder.lock().is_ok()))
    }

    fn read_record(&self) -> Result<Option<Record>, Error> {
        let path = self.root.join(record::NAME);
        match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            read => Record::parse(&read.map_err(|cause| Error::reading(&path, cause))?)
                .map(Some)
                .map_err(|why| {
                    let advice =
                        "if you remove it, files that are no longer published are only named";
                    Error::new(
                        ErrorKind::InvalidRecord,
                        format_args!("cannot use {}: {why}; {advice}", path.display()),
                    )
                }),
        }
    }

    fn write_record(&self, record: &Record) -> Result<(), Error> {
        let path = self.root.join(record::NAME);
        let written = replace(&path, |file| {
            file.write_all(record.to_string().as_bytes()).and_then(|()| file.sync_all())
        });
        // Not every system can open a folder.
        let _ = File::open(&self.root).and_then(|folder| folder.sync_all());
        written.map_err(|cause| Error::writing(&path, cause))
    }

    /// The files that a server would show.
    fn present(&self) -> BTreeSet<String> {
        let (mut walk, source) = (WalkBuilder::new(&self.root), self.source.to_owned());
        walk.standard_filters(false);
        walk.filter_entry(move |it| {
            it.path() != source && is_published(&it.file_name().to_string_lossy())
        });
        let files =
            walk.build().flatten().filter(|it| it.file_type().is_some_and(|kind| !kind.is_dir()));
        let names = |path: &Path| {
            path.iter().map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/")
        };
        files.filter_map(|file| file.path().strip_prefix(&self.root).ok().map(names)).collect()
    }

    /// Stands in for a record: what was made of pages that are still in the source, and are not published.
    fn withheld_pages(
        &self,
        present: &BTreeSet<String>,
        plan: &BTreeMap<String, Planned>,
    ) -> Record {
        let pages = present
            .iter()
            .filter(|path| !plan.contains_key(*path) && self.source_page(path).is_some());
        Record(pages.filter_map(|path| Some((path.clone(), self.stamp(path)?))).collect())
    }

    /// A page of the source that would become `output`, or be copied to it.
    fn source_page(&self, output: &str) -> Option<String> {
        let (format, (folder, name)) = (self.options.format, split_folder(stem(output)));
        let paths = [name, "index", "_index", "default"]
            .map(|name| EXTENSIONS.map(|it| format!("{folder}{name}.{}", it.0)));
        let converted =
            paths.into_iter().flatten().filter(|path| format.output_path(path) == output);
        converted
            .chain(Source::of(output).map(|_| output.into()))
            .find(|path| self.source.join(path).is_file())
    }

    fn why_stale(&self, output: &str) -> String {
        let source =
            self.source_page(output).or(self.source.join(output).exists().then(|| output.into()));
        source.map_or("its source has gone".into(), |source| format!("{source} is withheld"))
    }

    /// `None` unless it is a plain file that can be read.
    fn stamp(&self, path: &str) -> Option<Stamp> {
        let path = self.root.join(path);
        path.symlink_metadata()
            .ok()
            .filter(|it| it.is_file())
            .and_then(|_| Stamp::of_file(&path, |_| true).ok())
    }

    /// Folders that this leaves empty go too.
    fn remove(&self, path: &str) -> io::Result<()> {
        fs::remove_file(self.root.join(path))?;
        let mut folders = folders_above(path).rev().filter(|folder| !folder.is_empty());
        let _ = folders.try_for_each(|folder| fs::remove_dir(self.root.join(folder)));
        Ok(())
    }

    /// A file that has not changed keeps its time, by which a server knows its version.
    fn write(&self, path: &str, file: &Planned, is_present: bool) -> io::Result<()> {
        match &file.content {
            _ if is_present && self.stamp(path) == Some(file.stamp) => Ok(()),
            Content::Page(bytes) => replace(&self.root.join(path), |draft| draft.write_all(bytes)),
            Content::Copy => replace(&self.root.join(path), |draft| {
                io::copy(&mut File::open(self.source.join(&file.source))?, draft).map(drop)
            }),
        }
    }
}

/// Puts a whole file in place. An old one is never written through, since it may be a link to the source.
fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let draft = path.with_file_name(DRAFT);
    let mut file = File::create_new(&draft).or_else(|error| {
        fs::remove_file(&draft).or(Err(error)).and_then(|()| File::create_new(&draft))
    })?;
    if let Some(old) = path.symlink_metadata().ok().filter(|old| old.is_file()) {
        // Some file systems have no permissions to set.
        let _ = file.set_permissions(old.permissions());
    }
    let filled = fill(&mut file);
    drop(file);
    filled.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Where `path` is or would be, with every symbolic link on the way resolved.
fn real_path(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|_| {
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
    })
}
