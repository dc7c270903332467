//! The text, headings, links and named places of the HTML in a page. It builds no tree.

use super::page::{Leaf, Page};
use super::tokens::{self, Tag, Token};
use crate::import::diagnostic::DiagnosticKind;
use alloc::string::String;
use core::ops::Range;

pub(super) fn read(html: &str, from: Range<usize>, page: &mut Page<'_>) {
    // The start tag has been reported already.
    if !html.starts_with("</") {
        page.sink.report.note(DiagnosticKind::Html, from.clone());
    }
    tokens::each(html, |token| match token {
        Token::Start(tag) => start(&tag, &from, page),
        Token::End(name) => end(&name, &from, page),
        Token::Text(text) => read_text(&text, &from, page),
    });
}

fn read_text(text: &str, from: &Range<usize>, page: &mut Page<'_>) {
    if page.is_in_code() {
        return page.text(text, from.clone());
    }
    for (index, word) in text.split([' ', '\t', '\n']).enumerate() {
        page.text(if index == 0 { "" } else { " " }, from.clone());
        page.text(word, from.clone());
    }
}

fn start(tag: &Tag, from: &Range<usize>, page: &mut Page<'_>) {
    let name = tag.name.as_str();
    match (name, name.as_bytes()) {
        ("br", _) => page.break_line(from.clone()),
        ("sup", _) => page.start_script('^'),
        ("sub", _) => page.start_script('_'),
        ("del" | "s" | "strike", _) => page.sign("~~"),
        ("a", _) => {
            tag.attribute("href").into_iter().for_each(|url| page.start_link(url, from.clone()))
        }
        ("img" | "audio" | "video" | "source" | "iframe", _) => {
            if let Some(url) = tag.attribute("src") {
                page.start_link(url, from.clone());
                page.text(
                    &tag.attribute("alt").unwrap_or_default().replace('\r', ""),
                    from.clone(),
                );
                page.end_link();
            }
        }
        _ if page.is_in_table() && is_block(name) => page.text(" ", from.clone()),
        (_, &[b'h', level @ b'1'..=b'6']) => {
            page.start_leaf(
                Leaf::Heading { level: level - b'0', title: String::new() },
                from.clone(),
            );
        }
        ("pre", _) => page.start_leaf(Leaf::Code { syntax: String::new() }, from.clone()),
        _ if is_block(name) => page.start_leaf(Leaf::Paragraph, from.clone()),
        _ => {}
    }
    let place = tag.attribute("id").or_else(|| tag.attribute("name").filter(|_| name == "a"));
    if let Some(place) = place {
        page.name_place(place);
    }
}

fn end(name: &str, from: &Range<usize>, page: &mut Page<'_>) {
    match name {
        "a" => page.end_link(),
        "sup" | "sub" => page.end_script(),
        "del" | "s" | "strike" => page.sign("~~"),
        "td" | "th" => page.text(" ", from.clone()),
        _ if is_block(name) && !page.is_in_table() => {
            page.start_leaf(Leaf::Paragraph, from.clone())
        }
        _ => {}
    }
}

fn is_block(name: &str) -> bool {
    matches!(name.as_bytes(), [b'h', b'1'..=b'6'])
        || ["p", "div", "pre", "li", "tr", "dt", "dd", "hr", "blockquote", "summary", "figcaption"]
            .contains(&name)
}
