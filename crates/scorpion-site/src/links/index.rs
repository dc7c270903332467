//! Index pages for the folders that have none.

use super::files::{Id, Site};
use super::follow::Target;
use crate::page::Page;
use crate::paths::{is_special, relative, split_folder, stem};
use crate::report::{Kind, Report};
use scorpion_doc::import::Date;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

/// So that no title can be too long for an index.
const MAX_TITLE_CHARS: usize = 1000;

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
    fn new(path: &str, name: &str, page: &Page, rank: usize) -> Entry {
        let title =
            one_line(page.title.as_deref().filter(|it| !it.trim().is_empty()).unwrap_or(name));
        Entry {
            rank,
            date: Reverse(page.date.clone()),
            folded_title: title.to_lowercase(),
            title,
            path: path.into(),
        }
    }

    fn to_gemtext(&self, from: &str) -> String {
        let date = self.date.0.as_ref().map(|date| one_line(&date.to_string()));
        let date = date.filter(|date| !self.title.starts_with(date)).unwrap_or_default();
        format!("=> {} {date} {}\n", relative(from, &self.path), self.title)
    }
}

fn one_line(text: &str) -> String {
    text.chars().take(MAX_TITLE_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

impl Site<'_> {
    /// The new pages come last among the files.
    pub(crate) fn add_indexes(&mut self, report: &mut Report) {
        let (ranks, format) = (self.ranks(), self.options.format);
        let rank = |id| ranks.get(&id).copied().unwrap_or(usize::MAX);
        let mut lists = BTreeMap::<String, Vec<Entry>>::new();
        for (id, file, page) in self.pages().filter(|it| !is_special(&it.1.path)) {
            let (folder, name) = split_folder(stem(&file.path));
            let list = lists.entry(folder.into()).or_default();
            list.extend(
                (file.output != format.index_path(folder))
                    .then(|| Entry::new(&file.path, name, page, rank(id))),
            );
        }
        // A folder sorts after the one that it is in, so its entry is there in time.
        while let Some((folder, mut entries)) = lists.pop_last() {
            entries.sort();
            let ((parent, name), output) =
                (split_folder(folder.trim_end_matches('/')), format.index_path(&folder));
            let own = self.by_output.get(&output).copied();
            let page = own.and_then(|id| self.files[id as usize].page.as_mut());
            let heading = match page {
                Some(_) => String::new(),
                None => {
                    format!("# {}\n", if name.is_empty() { "Index".into() } else { one_line(name) })
                }
            };
            let gemtext =
                entries.iter().fold(heading, |text, entry| text + &entry.to_gemtext(&output));
            let list = self.options.importer().gemtext(gemtext).map(|it| it.0).unwrap_or_default();
            let id = match (own, page) {
                (Some(id), Some(page)) => {
                    if page.is_bare {
                        page.document = page.document.blocks().chain(list.blocks()).collect();
                    }
                    id
                }
                _ => {
                    // An `index.html` of the source gives way.
                    self.by_output.remove(&output);
                    let mut page = Page::default();
                    page.document = list;
                    let Ok(id) = self
                        .add(&output, output.clone(), Some(page))
                        .map_err(|why| report.add(Kind::Clash, &output, why.1))
                    else {
                        continue;
                    };
                    id
                }
            };
            if let (file, false) = (self.file(id), folder.is_empty()) {
                let rank = rank(id).min(entries.first().map_or(usize::MAX, |first| first.rank));
                let entry = file.page.as_ref().map(|page| Entry::new(&file.path, name, page, rank));
                lists.entry(parent.into()).or_default().extend(entry);
            }
        }
    }

    /// The place of each page that mdBook's `SUMMARY.md` links to.
    fn ranks(&self) -> HashMap<Id, usize> {
        let mut ranks = HashMap::new();
        for (from, _, page) in
            self.pages().filter(|it| split_folder(stem(&it.1.path)).1 == "SUMMARY")
        {
            for (link, _) in page.document.links() {
                if let (Some(Target::File(id)), rank) =
                    (self.follow(from, &link.url()).target, ranks.len())
                {
                    ranks.entry(id).or_insert(rank);
                }
            }
        }
        ranks
    }
}
