//! Reads Markdown line by line, from the events of pulldown-cmark. A row of a table is one line.

use super::reader::Page;
use crate::bookmarks::outline::Part;
use crate::{Error, ErrorKind};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_YAML_STYLE_METADATA_BLOCKS);

#[derive(Default)]
struct Line {
    /// Without markup.
    text: String,
    /// Each link's address, and where `text` has its title.
    links: Vec<(String, Range<usize>)>,
    span: Option<Range<usize>>,
}

pub(super) fn read(text: &str, page: &mut Page<'_, '_>) -> Result<(), Error> {
    let (mut line, mut is_in_link, mut skipped) = (Line::default(), false, None);
    for (event, span) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                skipped = Some("line of code")
            }
            Event::Start(Tag::MetadataBlock(_)) => skipped = Some("line of front matter"),
            Event::End(TagEnd::CodeBlock | TagEnd::MetadataBlock(_)) => skipped = None,
            Event::Text(piece) if skipped.is_some() => {
                piece
                    .matches('\n')
                    .flat_map(|_| skipped)
                    .try_for_each(|it| page.records.take(Part::LeftOut(it)))?;
            }
            // Indented code is as often an indented list.
            Event::Text(piece) | Event::Code(piece) => {
                line.push(&piece, span.clone());
                if text[span].ends_with('\n') {
                    line.end(text, page)?;
                }
            }
            // An address in `<…>` is read as a bare one is, with its title beside it.
            Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                line.push("", span);
                is_in_link = !matches!(link_type, LinkType::Autolink | LinkType::Email);
                let start = line.text.len();
                line.links.extend(is_in_link.then(|| (dest_url.into_string(), start..start)));
            }
            Event::End(TagEnd::Link) => {
                if let Some((_, title)) = line.links.last_mut().filter(|_| is_in_link) {
                    title.end = line.text.len();
                }
                is_in_link = false;
            }
            Event::Html(html) | Event::InlineHtml(html)
                if html.to_ascii_lowercase().contains("href=") =>
            {
                page.records.take(Part::Dropped(ErrorKind::StrayText, span))?;
            }
            // A title such as `Vec<T>` is seldom escaped.
            Event::InlineHtml(html) if is_in_link && !html.starts_with("<img") => {
                line.push(&html, span)
            }
            Event::Html(html) => page.prose(&html)?,
            Event::SoftBreak | Event::HardBreak if is_in_link => line.text.push(' '),
            Event::SoftBreak | Event::HardBreak => line.end(text, page)?,
            Event::End(TagEnd::TableCell) => line.text.push(' '),
            Event::End(TagEnd::Heading(level)) => {
                let Line { text, links, .. } = core::mem::take(&mut line);
                page.heading(level as usize, &text, &span)?;
                links.into_iter().try_for_each(|(address, title)| {
                    page.link(&address, &text[title], "", &span)
                })?;
                page.end_link()?;
            }
            Event::Start(
                Tag::Paragraph
                | Tag::Item
                | Tag::List(_)
                | Tag::Heading { .. }
                | Tag::CodeBlock(_)
                | Tag::Table(_),
            )
            | Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableHead | TagEnd::TableRow) =>
            {
                line.end(text, page)?;
                page.end_link()?;
            }
            // Emphasis within a bare address is part of it.
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough)
                if line.span.is_some() =>
            {
                line.push("", span)
            }
            _ => {}
        }
    }
    line.end(text, page)
}

impl Line {
    fn push(&mut self, text: &str, span: Range<usize>) {
        self.text.push_str(text);
        let whole = self.span.get_or_insert(span.clone());
        whole.end = whole.end.max(span.end);
    }

    fn end(&mut self, source: &str, page: &mut Page<'_, '_>) -> Result<(), Error> {
        let Line { text, links, span: Some(span) } = core::mem::take(self) else { return Ok(()) };
        let Some(((address, title), others)) = links.split_first() else {
            return page.line(source[span.clone()].trim(), text.trim(), &span, " ");
        };
        // A link within a sentence has no note, and nor has one that only other links follow.
        let ends = links.iter().map(|link| link.1.end);
        let starts = others.iter().map(|link| link.1.start).chain([text.len()]);
        let is_word = |c: char| !c.is_whitespace() && !",;|/·•()[].".contains(c);
        let has_words = ends.zip(starts).any(|(from, to)| text[from..to].contains(is_word));
        let is_first = !text[..title.start].contains(char::is_alphanumeric);
        if !is_first {
            page.prose(&text)?;
        }
        let note = if is_first && has_words { without_dash(text[title.end..].trim()) } else { "" };
        page.link(address, &text[title.clone()], note, &span)?;
        others
            .iter()
            .try_for_each(|(address, title)| page.link(address, &text[title.clone()], "", &span))?;
        if is_first && others.is_empty() { Ok(()) } else { page.end_link() }
    }
}

fn without_dash(note: &str) -> &str {
    let rest = note.strip_prefix("--").or(note.strip_prefix(['-', '–', '—', ':', '|']));
    rest.filter(|rest| !note.starts_with('-') || !rest.starts_with(|c| c != ' '))
        .map_or(note, str::trim_start)
}
