//! From `pulldown-cmark`'s events to a page.

use super::html;
use super::page::{Leaf, Page};
use super::table::Table;
use super::templates::Templates;
use crate::import::diagnostic::DiagnosticKind;
use crate::text::Style;
use alloc::format;
use alloc::string::String;
use core::ops::Range;
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

const RULE: &str = "────────────────";

/// Reads `body`, which stands at `start` in the file's text.
pub(super) fn read(body: &str, start: usize, page: &mut Page<'_>) {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    let mut templates = Templates::new(body, start);
    let mut html_block = String::new();
    let mut events = Parser::new_ext(body, options).into_offset_iter().peekable();
    let is_copy = |event: &Event<'_>, range: &Range<usize>| matches!(event, Event::Text(text) if body.get(range.clone()).is_some_and(|it| core::ptr::eq(it, &**text) || it == &**text));
    while let Some((mut event, mut range)) = events.next() {
        // The parser cuts text at each bracket, which would cut an escape sequence in two.
        if is_copy(&event, &range) {
            while let Some((_, more)) =
                events.next_if(|(next, at)| at.start == range.end && is_copy(next, at))
            {
                range.end = more.end;
            }
            event = Event::Text(body[range.clone()].into());
        }
        templates.follow(&event, &range, &mut page.sink.report);
        let from = start + range.start..start + range.end;
        match event {
            // Hugo's `{{<name …>}}` is never HTML.
            Event::InlineHtml(tag) if body[..range.start].ends_with("{{") => {
                page.text(&tag.replace(['\r', '\n'], " "), from)
            }
            // A tag may span lines, and each line is an event.
            Event::Html(line) => html_block.push_str(&line.replace("{{<", "{{&lt;")),
            Event::End(TagEnd::HtmlBlock) => {
                html::read(&core::mem::take(&mut html_block), from, page);
                page.end_leaf();
            }
            Event::End(TagEnd::Heading(_)) => {
                let written = body[range].rsplit_once("{#");
                page.end_heading(written.is_some_and(|(before, _)| !before.ends_with('\\')));
            }
            event => read_event(event, from, page),
        }
    }
    templates.finish(&mut page.sink.report);
}

fn read_event(event: Event<'_>, from: Range<usize>, page: &mut Page<'_>) {
    match event {
        Event::Start(tag) => start(tag, from, page),
        Event::End(tag) => end(tag, page),
        Event::Text(text) | Event::InlineMath(text) | Event::DisplayMath(text) => {
            page.text(&text, from)
        }
        Event::Code(text) => {
            page.start_style(Style::Fixed);
            page.text(&text, from);
            page.end_style();
        }
        Event::Html(text) | Event::InlineHtml(text) => html::read(&text, from, page),
        Event::FootnoteReference(label) => page.text(&format!("[{label}]"), from),
        Event::SoftBreak => page.text(" ", from),
        Event::HardBreak => page.break_line(from),
        Event::TaskListMarker(is_done) => page.sign(if is_done { "[x] " } else { "[ ] " }),
        Event::Rule => {
            page.sink.report.note(DiagnosticKind::Rule, from.clone());
            page.start_leaf(Leaf::Paragraph, from.clone());
            page.text(RULE, from);
            page.end_leaf();
        }
    }
}

fn start(tag: Tag<'_>, from: Range<usize>, page: &mut Page<'_>) {
    match tag {
        Tag::Paragraph | Tag::HtmlBlock => page.start_leaf(Leaf::Paragraph, from),
        Tag::Heading { level, .. } => {
            page.start_leaf(Leaf::Heading { level: level as u8, title: String::new() }, from);
        }
        Tag::CodeBlock(kind) => {
            page.end_leaf();
            let syntax = match &kind {
                CodeBlockKind::Fenced(info) => page.sink.caption(info, from.clone()),
                CodeBlockKind::Indented => "",
            };
            page.start_leaf(Leaf::Code { syntax: syntax.into() }, from);
        }
        Tag::Table(alignments) => page.start_leaf(Leaf::Table(Table::new(alignments)), from),
        Tag::BlockQuote(_) => page.start_quote(),
        Tag::List(first_number) => page.start_list(first_number),
        Tag::Item => page.start_item(),
        Tag::FootnoteDefinition(label) => page.start_footnote(&label, from),
        Tag::Emphasis => page.start_style(Style::Emphasis),
        Tag::Strong => page.start_style(Style::Strong),
        Tag::Strikethrough => {
            page.sink.report.note(DiagnosticKind::Strikethrough, from);
            page.sign("~~");
        }
        Tag::Link { link_type, dest_url, title, .. }
        | Tag::Image { link_type, dest_url, title, .. } => {
            if !title.is_empty() {
                page.sink.report.note(DiagnosticKind::LinkTitle, from.clone());
            }
            let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
            page.start_link(&[scheme, &dest_url].concat(), from);
        }
        _ => {}
    }
}

fn end(tag: TagEnd, page: &mut Page<'_>) {
    match tag {
        TagEnd::Paragraph
        | TagEnd::CodeBlock
        | TagEnd::Table
        | TagEnd::Item
        | TagEnd::FootnoteDefinition => page.end_leaf(),
        TagEnd::TableCell => page.end_cell(),
        TagEnd::BlockQuote(_) => page.end_quote(),
        TagEnd::List(_) => page.end_list(),
        TagEnd::Emphasis | TagEnd::Strong => page.end_style(),
        TagEnd::Strikethrough => page.sign("~~"),
        TagEnd::Link | TagEnd::Image => page.end_link(),
        _ => {}
    }
}
