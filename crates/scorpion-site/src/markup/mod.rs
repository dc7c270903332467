//! Makes plain Markdown of what was written for a generator. It runs no template.

mod arguments;
mod edits;
mod remarks;
mod scan;
mod tags;

use edits::Lines;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// How the HTML that is made here starts, so that the owner is not warned of it.
pub(crate) const OWN_HTML: &str = "<a data-own ";

pub(crate) struct Plain<'a> {
    pub(crate) text: Cow<'a, str>,
    /// The paths of the links that name a file in any folder.
    pub(crate) by_name: BTreeSet<String>,
    /// The line of a remark that is never closed.
    pub(crate) open_remark: Option<usize>,
    /// One for each round of edits.
    lines: Vec<Lines>,
}

impl<'a> Plain<'a> {
    pub(crate) fn of(body: &'a str) -> Self {
        let text = if body.contains('\r') {
            body.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            body.into()
        };
        let mut plain =
            Plain { text, by_name: BTreeSet::new(), open_remark: None, lines: Vec::new() };
        if ["{{", "{%", "{:", "{#", "%%", "[["].iter().any(|sign| plain.text.contains(sign)) {
            let scan = remarks::remove(&mut plain);
            let edits = tags::fill_in(&plain.text, &scan, &mut plain.by_name);
            plain.apply(edits);
        }
        plain
    }

    fn apply(&mut self, edits: edits::Edits) {
        if let Some((text, lines)) = edits.apply(&self.text) {
            self.text = text.into();
            self.lines.push(lines);
        }
    }

    /// Where a line of the text was in the body.
    pub(crate) fn original_line(&self, line: usize) -> usize {
        self.lines.iter().rfold(line, |line, lines| lines.before(line))
    }
}
