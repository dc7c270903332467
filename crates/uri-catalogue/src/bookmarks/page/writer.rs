//! From records to a page.

use crate::bookmarks::{Report, exported};
use crate::{Field, Record};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use smallweb_text::markup::push_as_reference;
use std::io::{self, Write};

/// How a kind of page writes things.
pub(crate) struct Syntax {
    levels: usize,
    /// Appends text as a heading or title. False if it had to be changed.
    text: fn(&mut String, &str) -> bool,
    link: fn(&mut String, &str, &str, &str) -> bool,
}

pub(crate) const MARKDOWN: Syntax = Syntax { levels: 6, text: markdown_text, link: markdown_link };
pub(crate) const GEMTEXT: Syntax = Syntax { levels: 3, text: gemtext_text, link: gemtext_link };

const CHANGED: &str = "control character, or blank at the end of a text";

/// A heading, the links under it and the headings within it.
#[derive(Default)]
struct Section {
    heading: String,
    links: String,
    children: Vec<usize>,
    by_name: BTreeMap<String, usize>,
}

pub(crate) fn write(
    sink: &mut impl Write,
    records: impl Iterator<Item = impl Borrow<Record>>,
    syntax: &Syntax,
    report: &mut Report,
) -> io::Result<()> {
    let mut sections = Vec::from([Section::default()]);
    for record in records {
        let (record, mut at) = (record.borrow(), 0);
        exported::count_unwritten(record, report, |name| {
            ["URI", "NAME", "CATEGORY", "DESCRIPTION"].contains(&name)
        });
        let path = exported::category(record, report);
        // The last level has the rest of the path.
        for (level, name) in
            (1..).zip(path.iter().flat_map(|path| path.splitn(syntax.levels, " / ")))
        {
            at = sections[at].by_name.get(name).copied().unwrap_or_else(|| {
                let (mut heading, new) = ("#".repeat(level) + " ", sections.len());
                if !(syntax.text)(&mut heading, name) {
                    report.leave_out(CHANGED);
                }
                sections[at].children.push(new);
                sections[at].by_name.insert(name.into(), new);
                sections.push(Section { heading: heading + "\n", ..Section::default() });
                new
            });
        }
        let title = if record.is_stand_in(Field::Name) { "".into() } else { record.exact_name() };
        let note = record.exact_description().unwrap_or_default();
        if !(syntax.link)(&mut sections[at].links, record.uri().as_str(), &title, &note) {
            report.leave_out(CHANGED);
        }
    }
    let (mut waiting, mut gap) = (Vec::from([0]), "");
    while let Some(section) = waiting.pop().map(|at| &sections[at]) {
        for block in [&section.heading, &section.links].into_iter().filter(|it| !it.is_empty()) {
            write!(sink, "{}{block}", core::mem::replace(&mut gap, "\n"))?;
        }
        waiting.extend(section.children.iter().rev());
    }
    Ok(())
}

/// Also escapes what the generators of sites read: `{{`, `%%` and `$`.
fn markdown_text(out: &mut String, text: &str) -> bool {
    for (at, c) in text.char_indices() {
        let is_at_edge = at == 0 || at + c.len_utf8() == text.len();
        match c {
            '\0' => out.push(char::REPLACEMENT_CHARACTER),
            _ if c.is_control() || c.is_whitespace() && is_at_edge => push_as_reference(out, c),
            _ if "\\`*_[]<>&#|~{}%$".contains(c) => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    !text.contains('\0')
}

fn markdown_link(out: &mut String, uri: &str, title: &str, note: &str) -> bool {
    out.push_str("- [");
    let mut is_exact = markdown_text(out, if title.is_empty() { uri } else { title });
    // Before a `;`, an `&` could start a reference.
    let escaped = if uri.contains(';') { &["(", ")", "&"][..] } else { &["(", ")"] };
    let uri =
        escaped.iter().fold(String::from(uri), |uri, it| uri.replace(it, &["\\", it].concat()));
    out.extend(["](", &uri, ")"]);
    if !note.is_empty() {
        out.push_str(" - ");
        is_exact &= markdown_text(out, note);
    }
    out.push('\n');
    is_exact
}

/// Gemtext has no escapes, and needs none within a line.
fn gemtext_text(out: &mut String, text: &str) -> bool {
    let line = text.replace(char::is_control, " ");
    out.push_str(line.trim_ascii());
    line.trim_ascii() == text
}

/// A note is a quotation, so that none of its lines is taken for a link or a heading.
fn gemtext_link(out: &mut String, uri: &str, title: &str, note: &str) -> bool {
    out.extend(["=> ", uri, if title.is_empty() { "" } else { " " }]);
    let mut is_exact = gemtext_text(out, title);
    for line in note.lines() {
        out.push_str("\n> ");
        is_exact &= gemtext_text(out, line);
    }
    out.push('\n');
    is_exact
}
