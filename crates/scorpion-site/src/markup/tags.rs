//! The links, images and attributes that a generator fills in.

use super::OWN_HTML;
use super::arguments::Arguments;
use super::edits::Edits;
use super::scan::{Scan, TemplateTag, Verbatim};
use rfc3986_core::percent::{self, Set};
use std::collections::BTreeSet;
use std::ops::Range;

struct Filler<'a> {
    text: &'a str,
    edits: Edits,
    by_name: &'a mut BTreeSet<String>,
}

pub(super) fn fill_in(text: &str, scan: &Scan, by_name: &mut BTreeSet<String>) -> Edits {
    let (mut filler, mut verbatim, mut at) =
        (Filler { text, edits: Edits::default(), by_name }, Verbatim::default(), 0);
    while let Some(found) = text[at..].find(['{', '[', '!']) {
        let start = at + found;
        let wikilink = scan.wikilinks.binary_search_by_key(&start, |link| link.start).ok();
        let end = if let Some(code) = scan.code_at(start) {
            Some(code.end)
        } else if let Some(index) = wikilink {
            filler.wikilink(scan.wikilinks[index].start)
        } else if let Some(tag) = TemplateTag::at(text, start) {
            Some(match verbatim.closing(&tag, text) {
                Some(closing) => filler.verbatim(tag, closing),
                None => filler.tag(tag),
            })
        } else {
            filler.attributes(start)
        };
        at = end.unwrap_or(start + 1);
    }
    filler.edits
}

/// Each method gives the end of what it has dealt with.
impl Filler<'_> {
    fn verbatim(&mut self, open: TemplateTag<'_>, close: TemplateTag<'_>) -> usize {
        let end = close.span.end;
        let is_block = self.text[open.span.end..].trim_start_matches(' ').starts_with('\n');
        if open.name == "highlight" && is_block {
            let language =
                open.arguments.split([' ', '\n', '`']).next().unwrap_or_default().trim_matches('"');
            let code = self.text[open.span.end..close.span.start].trim_end();
            let ticks = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(ticks.max(2) + 1);
            let is_alone = self.text[..close.span.start].trim_end_matches(' ').ends_with('\n');
            let gap = |is_needed| if is_needed { "\n" } else { "" };
            let starts_line = self.text[..open.span.start]
                .trim_end_matches(' ')
                .chars()
                .next_back()
                .is_none_or(|c| c == '\n');
            self.edits.replace(open.span, [gap(!starts_line), &fence, language].concat());
            self.edits.replace(close.span, [gap(!is_alone), &fence, "\n"].concat());
        } else {
            self.edits.remove(self.text, open.span);
            self.edits.remove(self.text, close.span);
        }
        end
    }

    fn tag(&mut self, tag: TemplateTag<'_>) -> usize {
        let (before, after) = (&self.text[..tag.span.start], &self.text[tag.span.end..]);
        let arguments = Arguments::read(tag.arguments);
        let is_url = ["relative_url", "absolute_url", "site.baseurl", "site.url"]
            .iter()
            .any(|it| tag.arguments.contains(it));
        let first = arguments.get(&["", "path"]);
        // The slash may be written in front of the tag.
        let root = if before.ends_with('/') { "" } else { "/" };
        let rooted = |path: &str| [root, &as_url(path.trim_start_matches('/'))].concat();
        let new = match (tag.name, first) {
            _ if tag.quoted.is_some() => tag.quoted,
            ("ref" | "relref", Some(path)) => Some(self.named(path)),
            ("link", Some(path)) if self.text[tag.span.start..].starts_with("{%") => {
                Some(rooted(if tag.arguments.starts_with(['"', '\'']) {
                    path
                } else {
                    tag.arguments
                }))
            }
            ("post_url" | "get_url", Some(path)) if !path.starts_with("@/") => Some(rooted(path)),
            ("get_url", Some(path)) => Some(as_url(path)),
            ("", Some(url)) if is_url && !tag.arguments.contains("append") => {
                Some(if url.contains("://") { as_url(url) } else { rooted(url) })
            }
            ("site.baseurl" | "site.url", None) if after.starts_with(['/', '{']) => {
                Some(String::new())
            }
            ("site.baseurl" | "site.url", None) if before.ends_with(['(', '"', '}']) => {
                Some("/".into())
            }
            _ => arguments.get(&["src"]).zip(arguments.get(&["caption", "alt", "title"])).map(
                |(src, label)| {
                    format!(
                        "{OWN_HTML}href=\"{}\">{}</a>",
                        as_url(src).replace('&', "&amp;"),
                        label.replace('\n', " ")
                    )
                },
            ),
        };
        new.into_iter().for_each(|new| self.edits.replace(tag.span.clone(), new));
        tag.span.end
    }

    /// The URL for `name#heading`, where the name is that of a file in any folder.
    fn named(&mut self, target: &str) -> String {
        let (name, heading) = target.split_once('#').unwrap_or((target, ""));
        let names: Vec<_> =
            name.trim().split('/').map(|name| percent::encode(name, Set::Unreserved)).collect();
        self.by_name.insert(names.join("/"));
        // `^` names a block, which no link can lead to.
        match heading
            .rsplit('#')
            .next()
            .map(str::trim)
            .filter(|it| !it.is_empty() && !it.starts_with('^'))
        {
            Some(heading) => {
                format!("{}#{}", names.join("/"), percent::encode(heading, Set::Unreserved))
            }
            None => names.join("/"),
        }
    }

    /// `[[name#heading|label]]`, perhaps after `!`.
    fn wikilink(&mut self, start: usize) -> Option<usize> {
        let is_embedded = self.text[start..].starts_with('!');
        let rest = self.text[start + usize::from(is_embedded)..].strip_prefix("[[")?;
        let (inner, after) = rest.split_at(rest.find(['[', ']', '\n'])?);
        // Plain Markdown has `[[1]](url)`, and prose has `[[ -f a ]]`.
        let after = after
            .strip_prefix("]]")
            .filter(|it| !it.starts_with('(') && !inner.starts_with(' '))?;
        let (target, label) = inner.split_once('|').unwrap_or((inner, ""));
        let target = target.trim_end_matches('\\');
        let is_size =
            is_embedded && label.bytes().all(|byte| byte.is_ascii_digit() || byte == b'x');
        let label = if is_size || label.is_empty() {
            &target.trim_start_matches('#').replace('#', " > ")
        } else {
            label
        };
        let (link, end) = (
            format!("[{}]({})", label.trim_end_matches('\\'), self.named(target)),
            self.text.len() - after.len(),
        );
        self.edits.replace(start..end, link);
        Some(end)
    }

    /// kramdown's `{: #id .class}` and `{::extension}`.
    fn attributes(&mut self, start: usize) -> Option<usize> {
        let rest = self.text[start..].strip_prefix("{:")?;
        let inner =
            &rest[..rest.find(['{', '}', '\n']).filter(|&at| rest[at..].starts_with('}'))?];
        let span: Range<usize> = start..start + inner.len() + "{:}".len();
        let inner = inner.trim().trim_start_matches(": ");
        if !(inner.starts_with(['.', '#', ':', '/'])
            || inner.contains("=\"")
            || inner.contains("='")
            || inner == "toc")
        {
            return None;
        }
        let arguments = Arguments::read(inner);
        let id =
            inner.split(' ').find_map(|word| word.strip_prefix('#')).or(arguments.get(&["id"]));
        let before = self.text[..start].strip_suffix('\n').unwrap_or_default();
        match id {
            Some(id) => self.edits.replace(
                span.clone(),
                format!("{OWN_HTML}id=\"{}\"></a>", id.replace('"', "&quot;")),
            ),
            // The item before it only marks the place of a table of contents.
            None if inner == "toc" && !before.is_empty() => {
                let line = before.rfind('\n').map_or(0, |at| at + 1);
                let is_item = before[line..].trim_start().starts_with(['*', '-', '1']);
                self.edits.remove(self.text, if is_item { line } else { start }..span.end);
            }
            None => self.edits.remove(self.text, span.clone()),
        }
        Some(span.end)
    }
}

/// Encodes what would end a URL in Markdown or HTML.
fn as_url(text: &str) -> String {
    let encoded =
        |c: char| if " \t\n\"'()<>".contains(c) { format!("%{:02X}", c as u8) } else { c.into() };
    text.chars().map(encoded).collect()
}
