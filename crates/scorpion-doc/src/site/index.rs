//! Index pages for the folders that have none.

use super::files::{File, Files, Page, Role, split_folder, stem};
use super::links::relative;
use crate::error::Error;
use crate::import::Importer;
use crate::import::settings::Date;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A line of an index. The order of the fields is the order of the lines.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    /// The place in a summary, or the greatest number.
    rank: usize,
    date: Reverse<Option<Date>>,
    folded_title: String,
    title: String,
    path: String,
}

impl Entry {
    fn new(path: &str, name: &str, page: Option<&Page>, rank: usize) -> Entry {
        let title = page.and_then(|page| page.title.as_deref()).filter(|it| !it.trim().is_empty());
        let title = title.unwrap_or(name).replace(['\r', '\n'], " ");
        let date = Reverse(page.and_then(|page| page.date.clone()));
        Entry { rank, date, folded_title: title.to_lowercase(), title, path: path.into() }
    }

    fn to_gemtext(&self, from: &str) -> String {
        let date = self.date.0.as_ref().filter(|date| !self.title.starts_with(&date.shown));
        let date = date.map_or("", |date| &date.shown);
        format!("=> {} {date} {}\n", relative(from, &self.path), self.title)
    }
}

impl Files {
    pub(super) fn add_indexes(&mut self, importer: Importer) -> Result<Vec<String>, Error> {
        let ranks = self.ranks();
        let rank = |path: &str| ranks.get(path).copied().unwrap_or(usize::MAX);
        let mut lists = BTreeMap::<String, Vec<Entry>>::new();
        for (path, page) in self.pages().filter(|(path, _)| !path.starts_with('.')) {
            let (folder, name) = split_folder(stem(path));
            let list = lists.entry(folder.into()).or_default();
            if self.by_path[path].output != self.index_output(folder) {
                list.push(Entry::new(path, name, Some(page), rank(path)));
            }
        }
        let mut made = Vec::new();
        // A folder sorts after the one that it is in, so its entry is there in time.
        while let Some((folder, mut entries)) = lists.pop_last() {
            entries.sort();
            let (parent, name) = split_folder(folder.trim_end_matches('/'));
            let output = self.index_output(&folder);
            if self.folders.contains(&format!("{output}/")) {
                continue;
            }
            let own =
                self.by_output.get(&output).filter(|it| self.by_path[*it].role != Role::Draft);
            let own = own.cloned();
            let list = || entries.iter().map(|entry| entry.to_gemtext(&output)).collect::<String>();
            match own
                .as_ref()
                .map(|path| self.by_path.get_mut(path).and_then(|it| it.page.as_mut()))
            {
                Some(Some(page)) if page.is_bare => {
                    importer
                        .gemtext(list())?
                        .0
                        .blocks()
                        .for_each(|block| page.document.push(block));
                    page.is_bare = false;
                }
                Some(_) => {}
                None => {
                    let title = if name.is_empty() { "Index" } else { name };
                    let gemtext = format!("# {}\n{}", title.replace(['\r', '\n'], " "), list());
                    self.add_index(&output, &gemtext, importer)?;
                    made.push(output.clone());
                }
            }
            if !folder.is_empty() {
                let path = own.unwrap_or(output);
                let rank = rank(&path).min(entries.first().map_or(usize::MAX, |first| first.rank));
                let entry = Entry::new(&path, name, self.by_path[&path].page.as_ref(), rank);
                lists.entry(parent.into()).or_default().push(entry);
            }
        }
        made.sort();
        Ok(made)
    }

    fn add_index(&mut self, output: &str, gemtext: &str, importer: Importer) -> Result<(), Error> {
        let page = Page {
            document: importer.gemtext(gemtext)?.0,
            is_converted: true,
            places: BTreeMap::new(),
            title: None,
            date: None,
            is_bare: false,
            address: None,
        };
        self.by_output.insert(output.into(), output.into());
        let file = File { output: output.into(), page: Some(page), role: Role::Page };
        self.by_path.insert(output.into(), file);
        Ok(())
    }

    /// The place of each page that mdBook's `SUMMARY.md` links to.
    fn ranks(&self) -> BTreeMap<String, usize> {
        let summaries = self.pages().filter(|(path, _)| split_folder(stem(path)).1 == "SUMMARY");
        let mut ranks = BTreeMap::new();
        for (rank, path) in summaries.flat_map(|(path, page)| self.linked(path, page)).enumerate() {
            ranks.entry(path.into()).or_insert(rank);
        }
        ranks
    }
}
