//! What happened to a site.

use scorpion_doc::import::Diagnostic;
use scorpion_doc::site::DeadLink;
use smallweb_cli::{printable, report};
use std::collections::BTreeMap;
use std::fmt::Display;

/// How many of the pages that cannot be reached are named.
const NAMED_UNREACHABLE: usize = 20;

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) converted: usize,
    pub(crate) copied: usize,
    pub(crate) indexes: usize,
    pub(crate) drafts: Vec<String>,
    pub(crate) unreachable: Vec<String>,
    warnings: usize,
    /// For each original and its stand-in, how often it was written and where first.
    stand_ins: BTreeMap<(String, String), (usize, String)>,
    dead_links: Vec<String>,
    skipped: Vec<String>,
    failures: Vec<String>,
}

impl Summary {
    pub(crate) fn change(&mut self, path: &str, change: &Diagnostic) {
        let Some((original, written)) = change.stand_in() else { return self.warn(path, change) };
        let entry = self.stand_ins.entry((original.into(), written.into()));
        entry.or_insert_with(|| (0, format!("{path}, line {}", change.line()))).0 += 1;
    }

    pub(crate) fn warn(&mut self, path: &str, warning: &dyn Display) {
        self.warnings += 1;
        report(&printable(&format!("warning: {path}: {warning}")));
    }

    pub(crate) fn dead_link(&mut self, path: &str, link: &DeadLink) {
        self.dead_links.push(format!("{path}: {link}"));
    }

    pub(crate) fn skip(&mut self, path: &str, why: &std::io::Error) {
        let list = if why.kind() == std::io::ErrorKind::PermissionDenied {
            &mut self.failures
        } else {
            &mut self.skipped
        };
        list.push(format!("{path}: {why}"));
    }

    pub(crate) fn fail(&mut self, path: &str, why: &dyn Display) {
        self.failures.push(format!("{path}: {why}"));
    }

    pub(crate) fn has_failure(&self) -> bool {
        !self.failures.is_empty()
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.warnings + self.stand_ins.len() + self.dead_links.len() + self.skipped.len() == 0
    }

    pub(crate) fn print(&self) {
        let replaced: Vec<_> = (self.stand_ins.iter())
            .map(|((original, written), (count, first))| {
                format!("{original} as {written:?}: {}, first in {first}", counted(*count, "time"))
            })
            .collect();
        print_list("Replaced (--keep-unicode keeps them)", &replaced);
        print_list("Dead links", &self.dead_links);
        print_list("Left out", &self.skipped);
        let drafts = counted(self.drafts.len(), "draft");
        print_list(&format!("{drafts} left out (--drafts converts them)"), &self.drafts);
        let mut named: Vec<_> = self.unreachable.iter().take(NAMED_UNREACHABLE).cloned().collect();
        let unnamed = self.unreachable.len() - named.len();
        named.extend((unnamed > 0).then(|| format!("and {unnamed} more")));
        let pages = counted(self.unreachable.len(), "page");
        print_list(&format!("{pages} cannot be reached from the front page"), &named);
        if self.indexes > 0 {
            report(&format!("\n{} made", counted(self.indexes, "index page")));
        }
        print_list("Failed", &self.failures);
        report(&format!(
            "\n{} converted, {} copied; {}, {}, {}, {}",
            counted(self.converted.saturating_sub(self.indexes), "page"),
            counted(self.copied, "file"),
            counted(self.stand_ins.values().map(|(count, _)| count).sum(), "replacement"),
            counted(self.warnings, "warning"),
            counted(self.dead_links.len(), "dead link"),
            counted(self.failures.len(), "failure"),
        ));
    }
}

fn print_list(title: &str, entries: &[String]) {
    if !entries.is_empty() {
        report(&format!("\n{title}:"));
        entries.iter().for_each(|entry| report(&format!("  {}", printable(entry))));
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
