//! Finds the tags of template languages outside code.
//!
//! It searches the source, since Markdown's own syntax cuts a tag into pieces or hides it in a URL.

use crate::import::diagnostic::{Diagnostic, DiagnosticKind};
use crate::import::report::Report;
use core::ops::Range;
use pulldown_cmark::{Event, Tag};

/// Braces that are further apart do not belong together.
const MAX_TAG_LEN: usize = 2000;

pub(super) struct Templates<'a> {
    body: &'a str,
    /// Where `body` is in the file's text.
    start: usize,
    /// How far it has been searched.
    at: usize,
    /// The next `}}` and `%}`, kept so that many openings do not each search for them.
    ends: [usize; 2],
    is_in_html_code: bool,
}

impl<'a> Templates<'a> {
    pub(super) fn new(body: &'a str, start: usize) -> Self {
        Templates { body, start, at: 0, ends: [0; 2], is_in_html_code: false }
    }

    pub(super) fn follow(&mut self, event: &Event<'_>, range: &Range<usize>, report: &mut Report) {
        match event {
            Event::Code(_) | Event::Start(Tag::CodeBlock(_)) => {
                self.search_to(range.start, report);
                self.at = self.at.max(range.end);
            }
            Event::Html(_) | Event::InlineHtml(_) => {
                for (at, _) in self.body[range.clone()].match_indices('<') {
                    let tag = &self.body[range.start + at + 1..];
                    let name = tag.strip_prefix('/').unwrap_or(tag);
                    if ["code>", "code ", "pre>", "pre "].iter().any(|it| name.starts_with(it)) {
                        self.search_to(range.start + at, report);
                        self.is_in_html_code = name.len() == tag.len();
                    }
                }
            }
            _ => {}
        }
    }

    pub(super) fn finish(mut self, report: &mut Report) {
        self.is_in_html_code = false;
        self.search_to(self.body.len(), report);
    }

    fn search_to(&mut self, end: usize, report: &mut Report) {
        let body = self.body;
        let rest = |at| body.get(at..end).unwrap_or_default();
        while let Some(found) =
            memchr::memchr(b'{', rest(self.at).as_bytes()).filter(|_| !self.is_in_html_code)
        {
            let open = self.at + found;
            self.at = open + 1;
            let (index, closing) = match body.as_bytes().get(open + 1) {
                Some(b'{') => (0, "}}"),
                Some(b'%') => (1, "%}"),
                _ => continue,
            };
            if self.ends[index] < open + 2 {
                self.ends[index] =
                    body[open + 2..].find(closing).map_or(usize::MAX, |at| open + 2 + at);
            }
            if self.ends[index] - open <= MAX_TAG_LEN {
                self.at = self.ends[index] + 2;
                let span = self.start + open..self.start + self.at;
                let found = Diagnostic::new(DiagnosticKind::Template, span);
                report.diagnostics.push(found.with_words(&body[open..self.at]));
            }
        }
        self.at = self.at.max(end);
    }
}
