//! Where Markdown has code and wikilinks, and where a template's tags are.

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};
use std::ops::Range;

/// Braces that are further apart do not belong together.
const MAX_TAG_LEN: usize = 2000;

#[derive(Default)]
pub(super) struct Scan {
    /// Both are in order, and without overlap.
    code: Vec<Range<usize>>,
    pub(super) wikilinks: Vec<Range<usize>>,
}

impl Scan {
    pub(super) fn of(text: &str) -> Self {
        let options =
            Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_WIKILINKS;
        let (mut scan, mut html_code) = (Scan::default(), None);
        for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
            match event {
                Event::Code(_) | Event::Start(Tag::CodeBlock(_)) => scan.add_code(range),
                Event::Start(Tag::Link { link_type: LinkType::WikiLink { .. }, .. })
                | Event::Start(Tag::Image { link_type: LinkType::WikiLink { .. }, .. }) => {
                    scan.wikilinks.push(range)
                }
                Event::Html(_) | Event::InlineHtml(_) => {
                    for at in text[range.clone()].match_indices('<').map(|(at, _)| range.start + at)
                    {
                        let starts = |names: &[&str]| {
                            names.iter().any(|name| text[at + 1..].starts_with(name))
                        };
                        if starts(&["code>", "code ", "pre>", "pre "]) {
                            html_code.get_or_insert(at);
                        } else if starts(&["/code>", "/pre>"]) {
                            html_code.take().into_iter().for_each(|start| scan.add_code(start..at));
                        }
                    }
                }
                _ => {}
            }
        }
        scan.wikilinks.sort_by_key(|link| link.start);
        scan
    }

    fn add_code(&mut self, mut code: Range<usize>) {
        while let Some(last) = self.code.pop_if(|last| last.end > code.start) {
            code = code.start.min(last.start)..code.end.max(last.end);
        }
        self.code.push(code);
    }

    /// The code that the byte `at` is in.
    pub(super) fn code_at(&self, at: usize) -> Option<&Range<usize>> {
        self.code
            .get(self.code.partition_point(|code| code.end <= at))
            .filter(|code| code.start <= at)
    }
}

/// A tag such as `{{ … }}`, `{% … %}` or `{{< … >}}`.
pub(super) struct TemplateTag<'a> {
    pub(super) span: Range<usize>,
    /// Its first word, which is empty if it starts with a quoted text.
    pub(super) name: &'a str,
    pub(super) arguments: &'a str,
    /// Whether it is Hugo's way to show a shortcode, and so this text.
    pub(super) quoted: Option<String>,
}

impl<'a> TemplateTag<'a> {
    pub(super) fn at(text: &'a str, start: usize) -> Option<Self> {
        let pairs = [("{{<", ">}}"), ("{{%", "%}}"), ("{{", "}}"), ("{%", "%}")];
        let (open, close) = pairs.into_iter().find(|pair| text[start..].starts_with(pair.0))?;
        let rest = &text[start + open.len()..];
        // It ends before the next one starts, so that no byte is looked at for many tags.
        let signs =
            rest.bytes().take(MAX_TAG_LEN).enumerate().map(|(at, _)| &rest.as_bytes()[at..]);
        let len = signs
            .take_while(|it| !it.starts_with(b"{{") && !it.starts_with(b"{%"))
            .position(|it| it.starts_with(close.as_bytes()))?;
        let inner = rest[..len].trim_matches('-').trim();
        let name_len =
            inner.find(|c: char| c.is_whitespace() || "(\"'|".contains(c)).unwrap_or(inner.len());
        let quoted = inner
            .strip_prefix("/*")
            .and_then(|it| it.strip_suffix("*/"))
            .filter(|_| open.len() == 3);
        Some(TemplateTag {
            span: start..start + open.len() + len + close.len(),
            name: &inner[..name_len],
            arguments: inner[name_len..].trim(),
            quoted: quoted.map(|inner| [open, inner, close].concat()),
        })
    }

    /// The tag that closes this one, as `endraw` or `/raw` closes `raw`. Only remarks nest.
    pub(super) fn closing(&self, text: &'a str) -> Option<TemplateTag<'a>> {
        let (starts, mut depth) = (text[self.span.end..].match_indices('{'), 1);
        starts.filter_map(|(at, _)| TemplateTag::at(text, self.span.end + at)).find(|tag| {
            let closed = tag.name.strip_prefix("end").or(tag.name.strip_prefix('/'));
            // `{{% a %}}` has `{% a %}` in it.
            if !text[..tag.span.start].ends_with('{') {
                depth += i32::from(tag.name == self.name && self.name == "comment");
                depth -= i32::from(closed == Some(self.name));
            }
            depth == 0
        })
    }
}

/// Finds the ends of `raw` and `highlight`, between whose tags nothing has a meaning.
#[derive(Default)]
pub(super) struct Verbatim {
    /// For each of the two, that no closing tag is left to look for.
    is_exhausted: [bool; 2],
}

impl Verbatim {
    pub(super) fn closing<'a>(
        &mut self,
        tag: &TemplateTag<'a>,
        text: &'a str,
    ) -> Option<TemplateTag<'a>> {
        let is_exhausted =
            &mut self.is_exhausted[["raw", "highlight"].iter().position(|it| *it == tag.name)?];
        let closing = (!*is_exhausted).then(|| tag.closing(text)).flatten();
        *is_exhausted = closing.is_none();
        closing
    }
}
