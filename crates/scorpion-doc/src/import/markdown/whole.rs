//! A whole file: its front matter, the title and date from that, and its body.

use super::page::{Leaf, Page};
use super::{events, front_matter};
use crate::document::kind::BlockKind;
use crate::import::diagnostic::DiagnosticKind;
use crate::import::report::Mode;
use crate::import::settings::Settings;
use crate::import::sink::Sink;
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;

/// Gives the anchor for each name that HTML gave to a place, and the settings. Front matter is read
/// if there are `defaults` for it to add to.
pub(in crate::import) fn read(
    text: &str,
    defaults: Option<Settings>,
    sink: &mut Sink,
) -> (BTreeMap<String, String>, Settings) {
    let text = with_line_feeds(text);
    let is_read = defaults.is_some();
    let mut settings = defaults.unwrap_or_default();
    let start = if is_read {
        front_matter::read(&text, &mut settings, &mut sink.report)
    } else {
        front_matter::len(&text)
    };
    if start > 0 && !is_read {
        sink.report.note(DiagnosticKind::FrontMatter, 0..start);
    }
    let body = &text[start..];
    settings.is_bare = start > 0 && body.trim().is_empty();

    let mut page = Page::new(sink);
    // A place within the front matter is not known, so reports name its first line.
    page.byline = settings.date.as_ref().map(|date| (date.shown.clone(), 0..0));
    let opening =
        (settings.title.is_some() || page.byline.is_some()).then(|| opening_heading(body));
    match (&settings.title, opening.flatten()) {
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
    (page.finish(), settings)
}

/// The parser does not take a lone carriage return for the end of a line everywhere.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let is_lone = |at: usize| !text[at + 1..].starts_with('\n');
    if !text.match_indices('\r').any(|(at, _)| is_lone(at)) {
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
