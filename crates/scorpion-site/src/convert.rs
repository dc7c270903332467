//! From a source folder to a plan of what to publish, and to its report.

use crate::error::Error;
use crate::links::{Id, Site, Target};
use crate::options::Options;
use crate::output::{Content, Output, Planned};
use crate::paths::{folders_above, is_special, split_folder, stem};
use crate::report::{Kind, Report};
use crate::select::{Listing, Stamp, vet};
use scorpion_doc::Document;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

/// Converts the site in the folder `source`, and makes the folder `output` hold what is published of it.
///
/// A file that cannot be read or written does not stop the others. It is a
/// [`Failure`](crate::Outcome::Failure) in the report, so look for those.
///
/// # Errors
///
/// If the source cannot be read, or a `.gitignore`, `.eleventyignore` or `_config.yml` that says what is private; if the output
/// is in the source; or if its record cannot be read or written. Only the last can come after a change.
pub fn convert(
    source: impl AsRef<Path>,
    output: impl AsRef<Path>,
    options: &Options,
) -> Result<Report, Error> {
    let root =
        &source.as_ref().canonicalize().map_err(|cause| Error::reading(source.as_ref(), cause))?;
    let (output, mut report) = (Output::at(output.as_ref(), root, options)?, Report::default());
    let mut site = Site::read(root, Listing::of(root, options, &mut report)?, options, &mut report);
    let own_files = site.files.len();
    if options.makes_indexes {
        site.add_indexes(&mut report);
    }

    let documents = site.take_documents();
    let mut planner = Planner {
        root,
        site: &site,
        options,
        report,
        plan: BTreeMap::new(),
        vetted: HashMap::new(),
        listed: BTreeSet::new(),
    };
    let linked: HashMap<_, _> = documents
        .into_iter()
        .map(|(id, document)| {
            (
                id,
                planner.add_page(
                    id,
                    document,
                    if (id as usize) < own_files { Kind::Page } else { Kind::Index },
                ),
            )
        })
        .collect();
    planner.add_unlinked();
    planner.note_unreachable(linked);
    planner.note_clashes_of_case();
    output.update(&planner.plan, &planner.listed, &mut planner.report)?;
    Ok(planner.report.sorted())
}

struct Planner<'a> {
    root: &'a Path,
    site: &'a Site<'a>,
    options: &'a Options,
    report: Report,
    /// By output path.
    plan: BTreeMap<String, Planned>,
    /// Whether each file that was wanted may be copied.
    vetted: HashMap<Id, bool>,
    /// The folders that links lead to, and that have no index.
    listed: BTreeSet<&'a str>,
}

impl Planner<'_> {
    /// Gives the files that it links to.
    fn add_page(&mut self, id: Id, document: Document, kind: Kind) -> Vec<Id> {
        let (site, mut linked) = (self.site, Vec::new());
        let file = site.file(id);
        let rewritten = document.rewrite_links(|link| {
            let written = link.url();
            let mut verdict = site.follow(id, &written);
            match verdict.target {
                Some(Target::File(to)) if site.file(to).page.is_some() => linked.push(to),
                Some(Target::File(to)) if !self.add_copy(to, Kind::Linked) => {
                    verdict.fault = Some("it is withheld".into())
                }
                Some(Target::Folder(folder)) if site.is_listed(folder) => {
                    _ = self.listed.insert(folder)
                }
                _ => {}
            }
            verdict.fault.iter().for_each(|why| {
                self.report.add(Kind::DeadLink, &file.path, format_args!("{written} ({why})"))
            });
            verdict.url
        });
        match rewritten {
            Ok(document) => {
                let bytes = self.options.format.write(&document, split_folder(stem(&file.path)).1);
                let (source, stamp) = (file.path.clone(), Stamp::of(&bytes));
                self.plan.insert(
                    file.output.clone(),
                    Planned { kind, source, stamp, content: Content::Page(bytes) },
                );
            }
            Err(error) => self.report.add(Kind::NotRead, &file.path, error),
        }
        linked
    }

    /// Tells whether it is published.
    fn add_copy(&mut self, id: Id, kind: Kind) -> bool {
        let path = &self.site.file(id).path;
        *self.vetted.entry(id).or_insert_with(|| match vet(self.root, path, self.options) {
            Ok(stamp) => {
                let planned = Planned { kind, source: path.clone(), stamp, content: Content::Copy };
                self.plan.entry(path.clone()).or_insert(planned);
                true
            }
            Err((kind, detail)) => {
                self.report.add(kind, path, detail);
                false
            }
        })
    }

    fn add_unlinked(&mut self) {
        for (id, file) in (0..).zip(&self.site.files).filter(|it| it.1.page.is_none()) {
            match &*file.path {
                _ if self.vetted.contains_key(&id) => {}
                path if self.listed.contains(split_folder(path).0) => {
                    _ = self.add_copy(id, Kind::Linked)
                }
                path if is_special(path) => _ = self.add_copy(id, Kind::Special),
                path if self.options.included.matches(path) => {
                    _ = self.add_copy(id, Kind::Included)
                }
                path => self.report.add(Kind::Unlinked, path, ""),
            }
        }
    }

    /// If there is no front page, that is every page.
    fn note_unreachable(&mut self, mut linked: HashMap<Id, Vec<Id>>) {
        let mut waiting = Vec::from_iter(self.site.front_page());
        while let Some(id) = waiting.pop() {
            waiting.extend(linked.remove(&id).unwrap_or_default());
        }
        linked
            .into_keys()
            .for_each(|id| self.report.add(Kind::Unreachable, &self.site.file(id).path, ""));
    }

    fn note_clashes_of_case(&mut self) {
        let folders: BTreeSet<_> = self.plan.keys().flat_map(|path| folders_above(path)).collect();
        let files = self.plan.iter().map(|(output, file)| (&**output, &*file.source));
        let mut seen = HashMap::new();
        for (output, path) in folders.into_iter().map(|folder| (folder, folder)).chain(files) {
            let first = *seen.entry(output.trim_end_matches('/').to_lowercase()).or_insert(path);
            if first != path {
                let why = format!(
                    "it differs only in case from {first}, so on Windows and macOS one replaces the other"
                );
                self.report.add(Kind::Clash, path, why);
            }
        }
    }
}
