//! Which pages a reader can get to.

use super::files::{Files, Page};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

impl Files {
    /// The path of each page that the page at `from` links to, in order.
    pub(super) fn linked<'a>(
        &'a self,
        from: &'a str,
        page: &'a Page,
    ) -> impl Iterator<Item = &'a str> {
        let links = page.document.links();
        links.filter_map(move |(link, _)| self.path_of(self.follow(from, &link.url()).file?))
    }

    pub(super) fn unreachable(&self) -> Vec<&str> {
        let mut waiting: Vec<_> =
            self.front_page().and_then(|it| self.path_of(it)).into_iter().collect();
        let mut reached: BTreeSet<_> = waiting.iter().copied().collect();
        while let Some(path) = waiting.pop() {
            let linked = self.by_path[path].page.iter().flat_map(|page| self.linked(path, page));
            waiting.extend(linked.filter(|path| reached.insert(*path)));
        }
        self.pages().map(|(path, _)| path).filter(|path| !reached.contains(path)).collect()
    }
}
