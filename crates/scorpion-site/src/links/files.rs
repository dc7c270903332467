//! The pages that are published, and the other files that may be.

use super::addresses::Addresses;
use crate::format::Source;
use crate::options::Options;
use crate::page::{Page, Saved};
use crate::paths::{folders_above, split_folder, stem};
use crate::report::{Kind, Outcome, Report};
use crate::select::{Eleventy, Listing, Refusal, judge, judge_section};
use scorpion_doc::Document;
use scorpion_doc::publish::holds_private_key;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::Path;

/// A place in [`Site::files`].
pub(crate) type Id = u32;

pub(crate) struct File {
    pub(crate) path: String,
    pub(crate) output: String,
    pub(crate) page: Option<Box<Page>>,
    /// Where its generator published it, if that is known.
    pub(super) address: Option<String>,
}

pub(crate) struct Site<'a> {
    pub(super) options: &'a Options,
    pub(crate) files: Vec<File>,
    pub(super) by_path: HashMap<String, Id>,
    pub(super) by_output: HashMap<String, Id>,
    /// The pages, by their paths without extensions.
    pub(super) by_stem: HashMap<String, Id>,
    pub(super) folders: BTreeSet<String>,
    /// Where each symbolic link to a folder leads.
    pub(super) aliases: BTreeMap<String, String>,
    /// The files and folders that no link may lead to.
    pub(super) withheld: BTreeSet<String>,
    pub(super) addresses: Addresses,
    /// Where the withheld pages would have been.
    pub(super) withheld_addresses: Addresses,
    eleventy: Eleventy,
}

impl<'a> Site<'a> {
    pub(crate) fn read(
        root: &Path,
        listing: Listing,
        options: &'a Options,
        report: &mut Report,
    ) -> Self {
        let Listing { files, mut folders, links, eleventy } = listing;
        let sections: BTreeMap<_, _> = files
            .iter()
            .filter(|path| closes_its_folder(root, path, options))
            .map(|it| (split_folder(it).0, it))
            .collect();
        let closed_by = |path: &str| folders_above(path).find_map(|folder| sections.get(folder));
        folders.retain(|folder| folder.is_empty() || closed_by(folder).is_none());
        let mut site = Site {
            options,
            files: Vec::new(),
            by_path: HashMap::new(),
            by_output: HashMap::new(),
            by_stem: HashMap::new(),
            folders,
            aliases: links
                .iter()
                .filter(|link| link.0.ends_with('/'))
                .map(|(a, b)| (a.clone(), b.clone()))
                .collect(),
            withheld: BTreeSet::new(),
            addresses: Addresses::default(),
            withheld_addresses: Addresses::default(),
            eleventy,
        };
        // Of two sources for one page, the first has it. Symbolic links wait to hear of their targets.
        let mut paths: Vec<_> = files.iter().map(|path| (path, Source::of(path))).collect();
        paths.sort_by_key(|&(path, source)| {
            (
                source.is_none(),
                links.contains_key(path),
                source != Some(Source::Gemtext),
                source != Some(Source::Scorpion),
            )
        });
        let total = paths.iter().filter(|it| it.1.is_some()).count();
        for (index, (path, source)) in paths.into_iter().enumerate() {
            let real = links.get(path).unwrap_or(path);
            let added =
                match (closed_by(path).or(closed_by(real)).filter(|&&index| index != path), source)
                {
                    (Some(index), _) => {
                        site.withheld_addresses.add_page(0, path, &Default::default(), None);
                        Err((Kind::InSection, (*index).clone()))
                    }
                    _ if site.withheld.contains(real) => {
                        Err((Kind::Skipped, "it links to something withheld".into()))
                    }
                    (_, Some(source)) => site.add_page(root, path, source, report),
                    (_, None) => site
                        .add(path, path.clone(), None)
                        .map(|id| site.addresses.add_file(id, path)),
                };
            if let Err((kind, detail)) = added {
                report.add(kind, path, detail);
                site.withheld.insert(path.clone());
            }
            source.iter().for_each(|_| options.tell(false, index + 1, total));
        }
        site.withheld.extend(report.with(Outcome::Withheld).map(|entry| entry.path().into()));
        site
    }

    fn add_page(
        &mut self,
        root: &Path,
        path: &str,
        source: Source,
        report: &mut Report,
    ) -> Result<(), Refusal> {
        let bytes =
            fs::read(root.join(path)).map_err(|error| (Kind::NotRead, error.to_string()))?;
        let saved = Saved::read(&bytes, source).map_err(|why| (Kind::NotRead, why))?;
        let refusal = judge(path, &saved.matter, self.options)
            .or_else(|| self.eleventy.judge(root, path, &saved.matter, self.options));
        if let Some(refusal) = refusal {
            self.withheld_addresses.add_page(0, path, &saved.matter, saved.matter.date().as_ref());
            return Err(refusal);
        }
        if holds_private_key(&bytes) {
            return Err((Kind::PrivateKey, String::new()));
        }
        let mut changes = Report::default();
        let page = saved
            .import(path, self.options, &mut changes)
            .map_err(|error| (Kind::NotRead, error.to_string()))?;
        let date = page.date.clone();
        let id = self.add(path, self.options.format.output_path(path), Some(page))?;
        self.files[id as usize].address =
            self.addresses.add_page(id, path, &saved.matter, date.as_ref());
        self.by_stem.insert(stem(path).into(), id);
        report.append(changes);
        Ok(())
    }

    pub(super) fn add(
        &mut self,
        path: &str,
        output: String,
        page: Option<Page>,
    ) -> Result<Id, Refusal> {
        let first = self.by_output.get(&output).copied();
        if let Some(other) =
            first.map(|id| &self.file(id).path).or(self.folders.get(&format!("{output}/")))
        {
            let refusal = (Kind::Clash, format!("it is left out, since {other} becomes {output}"));
            // A link to one source of a page leads to that page.
            self.by_path.extend(first.map(|id| (path.into(), id)));
            return Err(refusal);
        }
        let id = self.files.len() as Id;
        self.by_path.insert(path.into(), id);
        self.by_output.insert(output.clone(), id);
        self.files.push(File {
            path: path.into(),
            output,
            page: page.map(Box::new),
            address: None,
        });
        Ok(id)
    }

    /// So that each can be dropped once it is written. Links need only the rest of a page.
    pub(crate) fn take_documents(&mut self) -> Vec<(Id, Document)> {
        let pages = (0..).zip(&mut self.files);
        pages
            .filter_map(|(id, file)| Some((id, std::mem::take(&mut file.page.as_mut()?.document))))
            .collect()
    }

    pub(crate) fn file(&self, id: Id) -> &File {
        &self.files[id as usize]
    }

    pub(crate) fn pages(&self) -> impl Iterator<Item = (Id, &File, &Page)> {
        (0..).zip(&self.files).filter_map(|(id, file)| Some((id, file, file.page.as_deref()?)))
    }
}

/// Whether `path` is an index that withholds its folder. One that cannot be read does.
fn closes_its_folder(root: &Path, path: &str, options: &Options) -> bool {
    let (folder, name) = split_folder(stem(path));
    // The root's `index.md` is a front page, and no bundle.
    let is_bundle = name.eq_ignore_ascii_case("index") && !folder.is_empty();
    let is_index = is_bundle || name == "_index" || name.starts_with("_index.");
    let Some(source) = Source::of(path).filter(|_| is_index) else { return false };
    let bytes = fs::read(root.join(path));
    let Some(saved) = bytes.as_ref().ok().and_then(|bytes| Saved::read(bytes, source).ok()) else {
        return source == Source::Markdown;
    };
    judge_section(&saved.matter, options)
        || is_bundle && judge(path, &saved.matter, options).is_some()
}
