//! Flattens nested blocks and inline links into Scorpion's sequence of blocks.

use super::script;
use super::table::Table;
use crate::import::diagnostic::DiagnosticKind;
use crate::import::direction;
use crate::import::line::Line;
use crate::import::sink::Sink;
use crate::text::Style;
use crate::text::rich::style_code;
use crate::values::url;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

/// Deeper lists and quotations are shown at this depth, so that output grows in step with input.
const MAX_DEPTH: usize = 16;
/// An image in a link has a label of its own. Anything deeper shares those.
const MAX_LABELLED_LINKS: usize = 2;
const MAX_ANCHOR_LEN: usize = 2000;

/// What the text that is being gathered will become.
#[derive(Default)]
pub(super) enum Leaf {
    #[default]
    Paragraph,
    Heading {
        level: u8,
        /// The text as written, before any stand-in.
        title: String,
    },
    Code {
        syntax: String,
    },
    Table(Table),
}

struct Link {
    url: Result<String, String>,
    label: String,
}

pub(super) struct Page<'s> {
    pub(super) sink: &'s mut Sink,
    leaf: Leaf,
    line: Line,
    /// Whether `line` has words outside its links.
    has_own_text: bool,
    /// The number of the item that `line` is.
    number: Option<String>,
    styles: Vec<Style>,
    /// Each open list, with the number of its next item.
    lists: Vec<Option<u64>>,
    quote_depth: usize,
    /// The links that will follow the leaf, and which of them are still open.
    links: Vec<Link>,
    open_links: Vec<usize>,
    /// Names that HTML gave to the place where the next block goes.
    names: Vec<String>,
    section: String,
    has_literal_title: bool,
    /// How many superscripts and subscripts are open.
    scripts: usize,
    /// What will follow the next heading.
    pub(super) byline: Option<(String, Range<usize>)>,
    aliases: BTreeMap<String, String>,
}

impl<'s> Page<'s> {
    pub(super) fn new(sink: &'s mut Sink) -> Self {
        Page {
            sink,
            leaf: Leaf::Paragraph,
            line: Line::default(),
            has_own_text: false,
            number: None,
            styles: Vec::new(),
            lists: Vec::new(),
            quote_depth: 0,
            links: Vec::new(),
            open_links: Vec::new(),
            names: Vec::new(),
            section: String::new(),
            has_literal_title: false,
            scripts: 0,
            byline: None,
            aliases: BTreeMap::new(),
        }
    }

    /// Ends the page, and gives the anchor for each name that HTML gave to a place.
    pub(super) fn finish(mut self) -> BTreeMap<String, String> {
        self.end_leaf();
        self.settle_names();
        self.aliases
    }

    pub(super) fn is_in_code(&self) -> bool {
        matches!(self.leaf, Leaf::Code { .. })
    }

    pub(super) fn text(&mut self, text: &str, from: Range<usize>) {
        let is_at_gap = self.line.body().is_empty() || self.line.body().ends_with(' ');
        let kept =
            if is_at_gap && !self.is_in_code() { text.trim_start_matches(' ') } else { text };
        let from = if from.len() == text.len() { from.end - kept.len()..from.end } else { from };
        let start = self.line.body().len();
        self.line.push(kept, from, &mut self.sink.report);
        self.has_own_text |= self.open_links.is_empty() && !kept.trim().is_empty();
        for &index in self.open_links.iter().take(MAX_LABELLED_LINKS) {
            self.links[index].label.push_str(&self.line.body()[start..]);
        }
        if let Leaf::Heading { title, .. } = &mut self.leaf {
            title.push_str(kept);
        }
    }

    /// Adds ASCII that stands for markup.
    pub(super) fn sign(&mut self, sign: &str) {
        self.line.push_own(sign);
        self.has_own_text |= self.open_links.is_empty();
        for &index in self.open_links.iter().take(MAX_LABELLED_LINKS) {
            self.links[index].label.push_str(sign);
        }
    }

    /// Starts a superscript with `^`, or a subscript with `_`.
    pub(super) fn start_script(&mut self, sign: char) {
        self.scripts += 1;
        self.sign(&format!("{sign}("));
    }

    pub(super) fn end_script(&mut self) {
        let Some(open) = self.scripts.checked_sub(1) else { return };
        self.scripts = open;
        let Some(at) = script::needless_bracket(self.line.body()) else { return self.sign(")") };
        self.line.remove(at);
        for &index in self.open_links.iter().take(MAX_LABELLED_LINKS) {
            let label = &mut self.links[index].label;
            if let Some(at) = script::needless_bracket(label) {
                label.remove(at);
            }
        }
    }

    pub(super) fn write_byline(&mut self) {
        if let Some((text, from)) = self.byline.take() {
            let line = self.sink.line(&text, from);
            self.sink.paragraph(line);
            self.sink.gap();
        }
    }

    pub(super) fn start_style(&mut self, style: Style) {
        self.styles.push(style);
        self.line.control(style_code(style));
    }

    pub(super) fn end_style(&mut self) {
        self.styles.pop();
        self.line.control(style_code(self.styles.last().copied().unwrap_or_default()));
    }

    pub(super) fn start_link(&mut self, url: &str, from: Range<usize>) {
        self.open_links.push(self.links.len());
        self.links.push(Link { url: self.sink.url(url, from), label: String::new() });
    }

    pub(super) fn end_link(&mut self) {
        self.open_links.pop();
    }

    /// Notes that a fragment `name` leads here.
    pub(super) fn name_place(&mut self, name: &str) {
        self.names.push(url::escape_fragment(name.as_bytes()).into());
    }

    /// Starts a new line of the same paragraph, where there can be one.
    pub(super) fn break_line(&mut self, from: Range<usize>) {
        if !matches!(self.leaf, Leaf::Paragraph)
            || self.line.has_marker()
            || !self.open_links.is_empty()
        {
            return self.text("\n", from);
        }
        let has_only_links = !self.has_own_text;
        self.write_paragraph();
        if has_only_links {
            self.write_links();
        }
        if let Some(&style) = self.styles.last() {
            self.line.control(style_code(style));
        }
    }

    pub(super) fn start_quote(&mut self) {
        self.end_leaf_unless_bare();
        if self.quote_depth == 0 {
            self.sink.gap();
        }
        self.quote_depth += 1;
    }

    pub(super) fn end_quote(&mut self) {
        self.end_leaf();
        self.quote_depth -= 1;
    }

    pub(super) fn start_list(&mut self, first_number: Option<u64>) {
        self.end_leaf();
        if self.lists.is_empty() && self.quote_depth == 0 {
            self.sink.gap();
        }
        self.lists.push(first_number);
    }

    pub(super) fn end_list(&mut self) {
        self.end_leaf();
        self.lists.pop();
    }

    pub(super) fn start_item(&mut self) {
        self.end_leaf();
        if let Some(Some(next)) = self.lists.last_mut() {
            self.number = Some(format!("{next}."));
            *next += 1;
        }
        (1..self.lists.len().min(MAX_DEPTH)).for_each(|_| self.line.push_own("  "));
        self.line = take(&mut self.line).item(self.number.as_deref().unwrap_or("•"));
    }

    pub(super) fn start_footnote(&mut self, label: &str, from: Range<usize>) {
        self.end_leaf();
        let marker = format!("[{}]", self.sink.line(label, from).body());
        self.line = take(&mut self.line).item(&marker);
        self.number = Some(marker);
    }

    pub(super) fn start_leaf(&mut self, leaf: Leaf, from: Range<usize>) {
        if let Leaf::Paragraph | Leaf::Heading { .. } = leaf {
            self.end_leaf_unless_bare();
        } else {
            self.end_leaf();
        }
        match leaf {
            Leaf::Paragraph if self.quote_depth == 0 && !self.line.has_marker() => self.sink.gap(),
            Leaf::Paragraph => {}
            _ if self.quote_depth > 0 => {
                self.sink.report.note(DiagnosticKind::QuotedBlock, from.clone())
            }
            _ => {}
        }
        if let Leaf::Code { .. } = leaf {
            self.line = Line::preformatted();
        }
        (self.leaf, self.sink.place) = (leaf, from);
    }

    pub(super) fn is_in_table(&self) -> bool {
        matches!(self.leaf, Leaf::Table(_))
    }

    /// A `{#anchor}` that was written with escapes is a part of the title.
    pub(super) fn end_heading(&mut self, may_name_itself: bool) {
        self.has_literal_title = !may_name_itself;
        self.end_leaf();
        self.has_literal_title = false;
    }

    pub(super) fn end_cell(&mut self) {
        if let Leaf::Table(table) = &mut self.leaf {
            table.add_cell(take(&mut self.line).body());
        }
    }

    /// An item's marker waits for the first block in the item.
    fn end_leaf_unless_bare(&mut self) {
        if !self.line.body().is_empty()
            || !self.links.is_empty()
            || !matches!(self.leaf, Leaf::Paragraph)
        {
            self.end_leaf();
        }
    }

    pub(super) fn end_leaf(&mut self) {
        if self.line.is_blank()
            && self.scripts == 0
            && self.links.is_empty()
            && matches!(self.leaf, Leaf::Paragraph)
        {
            (self.has_own_text, self.number) = (false, None);
            return;
        }
        (0..self.scripts).for_each(|_| self.end_script());
        match take(&mut self.leaf) {
            Leaf::Paragraph => self.write_paragraph(),
            Leaf::Heading { level, title } => self.write_heading(level, &title),
            Leaf::Code { syntax } => {
                let mut code = take(&mut self.line);
                code.trim_line_end();
                self.sink.preformatted(&syntax, code);
            }
            Leaf::Table(table) => {
                let mut text = Line::preformatted();
                text.push_own(&table.to_text());
                self.sink.preformatted("", text);
            }
        }
        self.write_links();
        (self.line, self.has_own_text, self.number) = (self.sink.empty_line(), false, None);
    }

    fn write_paragraph(&mut self) {
        let mut line = take(&mut self.line);
        line.truncate(line.body().len());
        let has_only_links = !take(&mut self.has_own_text) && !self.links.is_empty();
        if has_only_links && self.quote_depth == 0 {
            if let Some(number) = self.number.take() {
                self.links[0].label.insert_str(0, &(number + " "));
            }
            self.sink.discard(line);
        } else if line.body().is_empty() && !line.has_marker() {
            return;
        } else if self.quote_depth == 0 {
            self.sink.paragraph(line);
        } else {
            line.prefix(&"> ".repeat(self.quote_depth.min(MAX_DEPTH) - 1));
            self.sink.quote(line);
        }
        self.settle_names();
    }

    fn write_heading(&mut self, level: u8, title: &str) {
        let mut line = take(&mut self.line);
        let (title, given) =
            if self.has_literal_title { (title, None) } else { split_anchor(title) };
        line.truncate(
            if given.is_some() { split_anchor(line.body()).0 } else { line.body() }.len(),
        );
        self.section = match given {
            Some(anchor) => url::escape_fragment(anchor.as_bytes()).into(),
            None => self.sink.anchors.make(title),
        };
        given.iter().for_each(|_| self.sink.anchors.reserve(&self.section));
        self.sink.heading(level, &self.section, line);
        self.write_byline();
        self.settle_names();
    }

    fn write_links(&mut self) {
        self.open_links.clear();
        for Link { url, label } in self.links.drain(..) {
            let mut line = self.sink.empty_line();
            for (index, part) in label.trim().split(['\n', '\t']).enumerate() {
                line.push_own(if index == 0 { "" } else { " " });
                line.push_own(part);
            }
            line.is_rtl = label.chars().find_map(direction::is_rtl);
            self.sink.link(url, line);
        }
    }

    /// Only a heading can have an anchor, so a name leads to the section that it is in.
    fn settle_names(&mut self) {
        for name in self.names.drain(..) {
            self.aliases.entry(name).or_insert_with(|| self.section.clone());
        }
    }
}

/// Splits `Title {#anchor}`. Other text in braces belongs to the title.
fn split_anchor(heading: &str) -> (&str, Option<&str>) {
    let parts = heading.trim_end().strip_suffix('}').and_then(|start| start.rsplit_once("{#"));
    match parts.map(|(title, anchor)| (title, anchor.trim_end())) {
        Some((title, anchor))
            if (1..MAX_ANCHOR_LEN).contains(&anchor.len()) && !anchor.contains(' ') =>
        {
            (title, Some(anchor))
        }
        _ => (heading, None),
    }
}
