//! The settings that site generators keep at the top of a page.

use super::date::Date;
use super::values::{self, Fault, Values};
use crate::import::diagnostic::{Diagnostic, DiagnosticKind};
use crate::values::masked::debug_masked;
use crate::values::saved_text::lines;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// These say what a page is called, and whether and where it is published, so no content is lost with them.
const USUAL_KEYS: [&str; 12] = [
    "title",
    "date",
    "draft",
    "published",
    "publish",
    "status",
    "slug",
    "permalink",
    "url",
    "path",
    "aliases",
    "redirect_from",
];

/// The settings at the top of a page: YAML between `---` lines, TOML between `+++` lines, a JSON object, or
/// lines such as `Title: Tides`. Blank lines may come first.
///
/// ```
/// let text = "---\ntitle: Tides\nbuild: {render: never}\n---\nHigh at noon";
/// let matter = scorpion_doc::import::FrontMatter::read(text).unwrap();
/// assert_eq!((matter.get("build.render"), text[matter.end()..].trim()), (Some("never"), "High at noon"));
/// ```
#[derive(Clone, Default)]
pub struct FrontMatter {
    end: usize,
    is_fenced: bool,
    entries: Vec<(String, Vec<String>)>,
    unread: String,
    diagnostics: Vec<Diagnostic>,
}

debug_masked!(FrontMatter, |it| alloc::format!("{:?}", it.entries));

type Parse = fn(&str) -> Result<Values, Fault>;

impl FrontMatter {
    /// Reads what it can. Of broken front matter, that is each line that is a whole setting.
    pub fn read(text: &str) -> Option<Self> {
        let (_, start, first) = lines(text).find(|line| !line.2.trim().is_empty())?;
        let (mut matter, after) = (FrontMatter::default(), start + first.len());
        let fence = first.trim_end();
        let parse: Parse = match fence.strip_prefix("---").map(str::trim) {
            Some("" | "yaml" | "json") => values::yaml,
            Some("toml") => values::toml,
            Some("js" | "javascript" | "node") => |_| Err((0, "it is a program".into())),
            None if fence == "+++" => values::toml,
            _ => {
                let is_json = text[start..]
                    .strip_prefix('{')
                    .is_some_and(|it| it.trim_start().starts_with('"'));
                matter.end = start
                    + if is_json { json_len(&text[start..]) } else { header_len(&text[start..]) }?;
                matter.take(text, start..matter.end, if is_json { values::yaml } else { header });
                return (is_json || matter.has_any(&["title", "status", "draft"]))
                    .then(|| matter.finish(text));
            }
        };
        if let Some(closing) = closing_fence(fence, &text[after..]) {
            (matter.end, matter.is_fenced) = (after + closing.end, true);
            matter.take(text, after..after + closing.start, parse);
        } else {
            let head = lines(&text[after..]).skip(1).find(|line| line.2.is_empty());
            let end = head.map_or(text.len(), |line| after + line.1);
            matter.take_lines(&text[after..end], parse);
            if !matter.has_any(&USUAL_KEYS) && !matter.has_any(&["layout"]) && fence.len() == 3 {
                return None;
            }
            matter.unread.push_str(&text[end..]);
            matter.note(DiagnosticKind::BrokenFrontMatter, start..after, "it is never closed");
        }
        Some(matter.finish(text))
    }

    /// Where the rest of the page starts. Front matter that is never closed stays a part of that.
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether it stands between two lines such as `---`.
    pub fn is_fenced(&self) -> bool {
        self.is_fenced
    }

    /// Each key with its value, or the values of its list. A key is in lower case, and follows the keys
    /// around it and a dot, as in `cascade.draft`.
    pub fn settings(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.entries.iter().map(|(key, values)| (&**key, &**values))
    }

    /// The value of `key`, if it has just one.
    pub fn get(&self, key: &str) -> Option<&str> {
        let [value] = &self.entries.iter().rfind(|entry| entry.0 == key)?.1[..] else {
            return None;
        };
        Some(value)
    }

    /// The title, on one line.
    pub fn title(&self) -> Option<String> {
        Some(self.get("title")?.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// The date.
    pub fn date(&self) -> Option<Date> {
        self.get("date").map(Date::new)
    }

    /// The lines that may hold more settings, and could not be read.
    pub fn unread(&self) -> &str {
        &self.unread
    }

    /// What is broken, and which settings have no place in a document.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn has_any(&self, keys: &[&str]) -> bool {
        self.entries.iter().any(|entry| keys.contains(&&*entry.0))
    }

    fn take(&mut self, text: &str, inner: Range<usize>, parse: Parse) {
        match parse(&text[inner.clone()]) {
            Ok(values) => {
                self.unread.extend(values.has_gap.then_some(&text[inner]));
                self.entries = values.entries;
            }
            Err((at, why)) => {
                let at = (0..=inner.end.min(inner.start + at))
                    .rfind(|&at| text.is_char_boundary(at))
                    .unwrap_or(0);
                self.note(DiagnosticKind::BrokenFrontMatter, at..at, &why);
                self.take_lines(&text[inner], parse);
            }
        }
    }

    fn take_lines(&mut self, inner: &str, parse: Parse) {
        let mut is_in_table = false;
        for (.., line) in lines(inner) {
            is_in_table |= line.starts_with('[');
            match (!is_in_table && !line.starts_with([' ', '\t'])).then(|| parse(line)) {
                Some(Ok(values)) => self.entries.extend(values.entries),
                _ => self.unread.extend([line, "\n"]),
            }
        }
    }

    fn note(&mut self, kind: DiagnosticKind, span: Range<usize>, words: &str) {
        self.diagnostics.push(Diagnostic::new(kind, span).with_words(words));
    }

    fn finish(mut self, text: &str) -> Self {
        let keys = self
            .entries
            .iter()
            .filter(|entry| !entry.1.is_empty() && !USUAL_KEYS.contains(&&*entry.0));
        let mut unused: Vec<_> = keys.filter_map(|entry| entry.0.split('.').next()).collect();
        unused.dedup();
        if !unused.is_empty() && self.end > 0 {
            self.note(DiagnosticKind::FrontMatter, 0..self.end, &unused.join(", "));
        }
        for found in &mut self.diagnostics {
            found.line = lines(text).take_while(|line| line.1 <= found.span().start).count();
        }
        self
    }
}

/// The line in `rest` that closes `fence`. `pulldown-cmark` would also take any text between two rules
/// for front matter.
fn closing_fence(fence: &str, rest: &str) -> Option<Range<usize>> {
    let (ends, assignment) = if fence == "+++" { (["+++"; 2], '=') } else { (["---", "..."], ':') };
    let is_setting = |line: &str| {
        let key = line.split_once(assignment).map(|(key, _)| key.trim());
        key.is_some_and(|key| key.split(' ').count() <= 3)
            || assignment == '=' && line.starts_with('[')
    };
    let mut has_setting = fence.len() > 3;
    for (_, offset, whole) in lines(rest) {
        let line = whole.trim_end();
        if ends.contains(&line) {
            return Some(offset..offset + whole.len());
        }
        has_setting = has_setting || is_setting(line);
        if !has_setting && !line.is_empty() && !line.starts_with('#') {
            break;
        }
    }
    None
}

/// An object that is never closed ends with the text.
fn json_len(text: &str) -> Option<usize> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
    let end = text.bytes().position(|byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            b'{' | b'}' if !is_quoted => depth += if byte == b'{' { 1 } else { -1 },
            _ => {}
        }
        depth == 0
    });
    Some(end.map_or(text.len(), |at| at + 1))
}

/// Lines of a word, a colon and a value, up to an empty line or `---`.
fn header_len(text: &str) -> Option<usize> {
    let is_key = |key: &str| {
        !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
    };
    for (number, offset, line) in lines(text) {
        if matches!(line.trim_end(), "" | "---") {
            return Some(offset + line.len());
        }
        let goes_on = number > 1 && line.starts_with([' ', '\t', '-']);
        (goes_on || is_key(line.split_once(':')?.0)).then_some(())?;
    }
    Some(text.len())
}

fn header(text: &str) -> Result<Values, Fault> {
    let pairs = lines(text).filter_map(|line| line.2.split_once(':'));
    let entries =
        pairs.map(|(key, value)| (key.to_ascii_lowercase(), [value.trim().into()].into()));
    Ok(Values { entries: entries.collect(), has_gap: false })
}
