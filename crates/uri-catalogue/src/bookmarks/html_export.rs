//! From records to a browser's HTML.

use super::folder::{self, Folder};
use super::{Report, exported, mapping};
use crate::{Date, Field, Record};
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use smallweb_text::markup::{push_as_markup_text, push_as_reference};
use std::io::{self, Write};

const HEAD: &str = r#"<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<TITLE>Bookmarks</TITLE>
<H1>Bookmarks</H1>
<DL><p>
"#;

/// Deeper folders are indented no further, so that the file grows in step with the records.
const MAX_INDENT: usize = 16;

/// The records of one folder may lie anywhere, so the markup of each is held until all have come.
pub(super) fn write(
    sink: &mut impl Write,
    records: impl Iterator<Item = impl Borrow<Record>>,
    report: &mut Report,
) -> io::Result<()> {
    let mut writer = Writer { html: String::new(), report };
    let mut tree = Tree { nodes: vec![Node::default()] };
    records.for_each(|record| tree.add(record.borrow(), &mut writer));
    sink.write_all(HEAD.as_bytes())?;
    let mut open = vec![tree.nodes[0].children.iter()];
    while let Some(children) = open.last_mut() {
        match children.next() {
            Some(Child::Link(html)) => writer.html.push_str(html),
            Some(&Child::Folder(index)) => {
                writer.heading(&tree.nodes[index], open.len());
                open.push(tree.nodes[index].children.iter());
            }
            None => {
                open.pop();
                writer.start_line(open.len(), "</DL><p>\n");
            }
        }
        sink.write_all(writer.html.as_bytes())?;
        writer.html.clear();
    }
    Ok(())
}

enum Child {
    Link(String),
    Folder(usize),
}

#[derive(Default)]
struct Node {
    name: String,
    depth: usize,
    details: Option<Folder>,
    children: Vec<Child>,
    /// The latest folder of each name within this one.
    by_name: BTreeMap<String, usize>,
}

/// The root is the first node.
struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    fn add(&mut self, record: &Record, writer: &mut Writer<'_>) {
        let is_folder = |name: &str| name.starts_with(folder::BEFORE);
        exported::count_unwritten(record, writer.report, |name| {
            exported::is_of_bookmark(name) || is_folder(name)
        });
        let mut later = Vec::new();
        for (name, value) in record.fields().filter(|field| is_folder(field.0)) {
            match Folder::from_value(value).filter(|it| !folder::is_beyond_limits(&it.path)) {
                Some(folder) if name.starts_with(folder::AFTER) => later.push(folder),
                Some(folder) => self.begin(folder),
                None => writer.report.leave_out(name),
            }
        }
        let parent =
            exported::category(record, writer.report).map_or(0, |path| self.find(&path, false));
        writer.link(record, self.nodes[parent].depth + 1);
        self.nodes[parent].children.push(Child::Link(writer.html.clone()));
        writer.html.clear();
        later.into_iter().for_each(|folder| self.begin(folder));
    }

    fn begin(&mut self, folder: Folder) {
        let index = self.find(&folder.path, true);
        self.nodes[index].details = Some(folder);
    }

    /// Makes the folders that are missing. One that begins twice is two folders of one name.
    fn find(&mut self, path: &str, is_beginning: bool) -> usize {
        let (mut names, mut parent) = (folder::split(path).into_iter().peekable(), 0);
        while let Some(name) = names.next() {
            let begins = is_beginning && names.peek().is_none();
            parent = match self.nodes[parent].by_name.get(&name) {
                Some(&index) if !(begins && self.nodes[index].details.is_some()) => index,
                _ => {
                    let (index, depth) = (self.nodes.len(), self.nodes[parent].depth + 1);
                    self.nodes[parent].children.push(Child::Folder(index));
                    self.nodes[parent].by_name.insert(name.clone(), index);
                    self.nodes.push(Node { name, depth, ..Node::default() });
                    index
                }
            };
        }
        parent
    }
}

struct Writer<'a> {
    html: String,
    report: &'a mut Report,
}

impl Writer<'_> {
    fn link(&mut self, record: &Record, depth: usize) {
        self.start_line(depth, "<DT><A");
        self.attribute("HREF", &record.exact(Field::Uri.label()).unwrap_or_default());
        if !record.is_stand_in(Field::Date) {
            self.attribute("ADD_DATE", &record.date().unix_seconds().to_string());
        }
        for (attribute, name) in mapping::DATES {
            if let Some(Ok(date)) = record.get(name).map(Date::parse) {
                self.attribute(attribute, &date.unix_seconds().to_string());
            }
        }
        for (attribute, name) in mapping::TEXTS {
            if let Some(text) = record.exact(name) {
                self.attribute(attribute, &text);
            }
        }
        self.html.push('>');
        if !record.is_stand_in(Field::Name) {
            self.text(&record.exact_name(), false);
        }
        self.html.push_str("</A>\n");
        self.description(&record.exact_description().unwrap_or_default(), depth);
    }

    fn heading(&mut self, node: &Node, depth: usize) {
        self.start_line(depth, "<DT><H3");
        for (name, text) in node.details.iter().flat_map(|folder| &folder.attributes) {
            self.attribute(name, text);
        }
        self.html.push('>');
        self.text(&node.name, false);
        self.html.push_str("</H3>\n");
        self.description(node.details.as_ref().map_or("", |folder| &folder.description), depth);
        self.start_line(depth, "<DL><p>\n");
    }

    fn description(&mut self, text: &str, depth: usize) {
        if !text.is_empty() {
            self.start_line(depth, "<DD>");
            self.text(text, true);
            self.html.push('\n');
        }
    }

    fn start_line(&mut self, depth: usize, markup: &str) {
        self.html.extend(core::iter::repeat_n("    ", depth.min(MAX_INDENT)).chain([markup]));
    }

    fn attribute(&mut self, name: &str, text: &str) {
        self.html.extend([" ", name, "=\""]);
        self.text(text, false);
        self.html.push('"');
    }

    /// Some importers read a tag and its title as one line. They all trim a description.
    fn text(&mut self, text: &str, is_description: bool) {
        for (at, c) in text.char_indices() {
            let is_trimmed = is_description && (at == 0 || at + 1 == text.len());
            match c {
                // Attributes stand in double quotes.
                '\'' => self.html.push(c),
                '\0' => {
                    self.html.push(char::REPLACEMENT_CHARACTER);
                    self.report.leave_out("U+0000");
                }
                '\n' if is_description && !is_trimmed => self.html.push(c),
                _ if c.is_ascii_control() || c == ' ' && is_trimmed => {
                    push_as_reference(&mut self.html, c)
                }
                _ => push_as_markup_text(&mut self.html, [c]),
            }
        }
    }
}
