//! The settings that site generators keep at the top of a page.

use super::values::{self, Entry};
use crate::import::diagnostic::{Diagnostic, DiagnosticKind};
use crate::import::report::Report;
use crate::import::settings::{Date, Settings};
use crate::values::saved_text::lines;
use alloc::string::String;
use alloc::vec::Vec;

/// Adds what the front matter of `text` says to `settings`, and gives its length.
pub(super) fn read(text: &str, settings: &mut Settings, report: &mut Report) -> usize {
    let len = len(text);
    let parse = if text.starts_with('+') { values::toml } else { values::yaml };
    let mut note = |kind, span, words: &str| {
        report.diagnostics.push(Diagnostic::new(kind, span).with_words(words));
    };
    let start = lines(text).nth(1).map_or(text.len(), |line| line.1);
    let entries = if len > 0 {
        let inner = &text[start..text[..len].rfind(['\n', '\r']).map_or(len, |at| at + 1)];
        parse(inner).unwrap_or_else(|(at, why)| {
            let at = start + at.min(inner.len());
            let at = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
            note(DiagnosticKind::BrokenFrontMatter, at..at, &why);
            // One bad line must not publish a draft.
            let top = inner.split("\n[").next().unwrap_or(inner);
            by_line(top).flat_map(|line| parse(line.2).unwrap_or_default()).collect()
        })
    } else if matches!(text[..start].trim_end(), "---" | "+++") {
        let head = by_line(&text[start..]).take_while(|line| !line.2.is_empty());
        let entries: Vec<_> = head.flat_map(|line| parse(line.2).unwrap_or_default()).collect();
        if !entries.iter().any(|(key, _)| matches!(&**key, "title" | "date" | "draft" | "layout")) {
            return 0;
        }
        note(DiagnosticKind::BrokenFrontMatter, 0..3, "it is never closed");
        entries
    } else {
        return 0;
    };
    let unused: Vec<_> = entries.into_iter().filter_map(|entry| apply(entry, settings)).collect();
    if !unused.is_empty() && len > 0 {
        note(DiagnosticKind::FrontMatter, 0..len, &unused.join(", "));
    }
    len
}

/// The lines that may each hold a whole setting.
fn by_line(text: &str) -> impl Iterator<Item = (usize, usize, &str)> {
    lines(text).filter(|line| !line.2.starts_with([' ', '\t', '[']))
}

/// Gives the key back if the conversion has no use for it.
fn apply((key, values): Entry, settings: &mut Settings) -> Option<String> {
    let Some(values) = values else { return Some(key) };
    let is = |words: [&str; 3], value: &str| words.iter().any(|it| it.eq_ignore_ascii_case(value));
    let is_yes = |value: &str| is(["true", "yes", "on"], value);
    let is_no = |value: &str| is(["false", "no", "off"], value);
    match (&*key.to_ascii_lowercase(), &values[..]) {
        (_, []) => {}
        ("title", [title]) => {
            settings.title = Some(title.split_whitespace().collect::<Vec<_>>().join(" "))
        }
        ("date", [date]) => settings.date = Some(Date::new(date)),
        ("draft", [value]) if is_yes(value) || is_no(value) => settings.is_draft |= is_yes(value),
        ("published", [value]) if is_yes(value) || is_no(value) => {
            settings.is_draft |= is_no(value)
        }
        ("slug", [slug]) => settings.slug = Some(slug.clone()),
        ("permalink" | "url" | "path", [address]) => settings.address = Some(address.clone()),
        ("aliases" | "redirect_from", _) => settings.aliases.extend(values),
        // They are a part of the address, but the page does not show them.
        ("categories" | "category", _) => {
            settings.categories = values;
            return Some(key);
        }
        _ => return Some(key),
    }
    None
}

/// The length of the YAML or TOML front matter of `text`, or 0. `pulldown-cmark` would also take
/// text between two rules further down for it.
pub(super) fn len(text: &str) -> usize {
    let mut lines = lines(text).map(|(_, offset, line)| (offset + line.len(), line.trim_end()));
    let (ends, assignment) = match lines.next() {
        Some((_, "---")) => (["---", "..."], ':'),
        Some((_, "+++")) => (["+++", "+++"], '='),
        _ => return 0,
    };
    let is_setting = |line: &str| {
        let key = line.split_once(assignment).map(|(key, _)| key.trim());
        key.is_some_and(|key| key.split(' ').count() <= 3)
            || assignment == '=' && line.starts_with('[')
    };
    let mut has_setting = false;
    for (end, line) in lines {
        if ends.contains(&line) {
            return end;
        }
        has_setting = has_setting || is_setting(line);
        if !has_setting && !line.is_empty() && !line.starts_with('#') {
            break;
        }
    }
    0
}
