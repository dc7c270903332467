//! A whole file: its front matter, the title and date from that, and its body.

use super::page::{Leaf, Page};
use super::{Date, FrontMatter, events};
use crate::document::kind::BlockKind;
use crate::document::whole::Document;
use crate::import::diagnostic::{Diagnostic, DiagnosticKind};
use crate::import::report::Mode;
use crate::import::sink::Sink;
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// What [`Importer::markdown_body`](crate::import::Importer::markdown_body) gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The page.
    pub document: Document,
    /// What had to change.
    pub diagnostics: Vec<Diagnostic>,
    /// For each name that HTML gave to a place, the anchor of its section. Both are percent-encoded.
    pub places: BTreeMap<String, String>,
}

/// Gives the [places](Imported::places).
pub(in crate::import) fn read(
    text: &str,
    reads_front_matter: bool,
    sink: &mut Sink,
) -> BTreeMap<String, String> {
    match FrontMatter::read(text) {
        Some(matter) if reads_front_matter => {
            sink.report.diagnostics.extend_from_slice(matter.diagnostics());
            read_body(text, matter.end(), matter.title().as_deref(), matter.date().as_ref(), sink)
        }
        Some(matter) if matter.is_fenced() => {
            sink.report.note(DiagnosticKind::FrontMatter, 0..matter.end());
            read_body(text, matter.end(), None, None, sink)
        }
        _ => read_body(text, 0, None, None, sink),
    }
}

/// Reads `text` from `start` on.
pub(in crate::import) fn read_body(
    text: &str,
    start: usize,
    title: Option<&str>,
    date: Option<&Date>,
    sink: &mut Sink,
) -> BTreeMap<String, String> {
    let body = &*with_line_feeds(&text[start..]);
    let mut page = Page::new(sink);
    // A place within the front matter is not known, so reports name its first line.
    page.byline = date.map(|date| (date.to_string(), 0..0));
    let opening = (title.is_some() || page.byline.is_some()).then(|| opening_heading(body));
    match (title, opening.flatten()) {
        (Some(title), opening) if opening.as_ref().is_none_or(|it| !is_same(it, title)) => {
            page.start_leaf(Leaf::Heading { level: 1, title: String::new() }, 0..start);
            page.text(title, 0..0);
            page.end_leaf();
        }
        (_, Some(_)) => {}
        (_, None) => page.write_byline(),
    }
    events::read(body, start, &mut page);
    page.end_leaf();
    page.write_byline();
    page.finish()
}

/// The parser does not take a lone carriage return for the end of a line everywhere.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let is_lone = |at: usize| !text[at + 1..].starts_with('\n');
    if !memchr::memchr_iter(b'\r', text.as_bytes()).any(is_lone) {
        return text.into();
    }
    text.char_indices().map(|(at, c)| if c == '\r' && is_lone(at) { '\n' } else { c }).collect()
}

/// The text of the heading that `body` opens with, in Markdown or in HTML.
fn opening_heading(body: &str) -> Option<String> {
    let body = body.trim_start_matches(['\r', '\n']);
    let len = body.split_inclusive('\n').take(4).map(str::len).sum();
    let mut sink = Sink::new(Mode::KeepUnicode);
    let mut page = Page::new(&mut sink);
    events::read(&body[..len], 0, &mut page);
    page.finish();
    let (document, _) = sink.finish().ok()?;
    let first = document.blocks().next()?;
    matches!(first.kind(), BlockKind::Heading(_)).then(|| first.plain_text().into())
}

/// Whether two titles differ only in case, spaces and the signs for styles.
fn is_same(heading: &str, title: &str) -> bool {
    let letters = |text: &str| {
        text.to_lowercase().replace(|c: char| c.is_whitespace() || matches!(c, '*' | '_' | '`'), "")
    };
    letters(heading) == letters(title)
}
