//! What an author wrote for nobody else: the comments of Liquid, kramdown, Tera and Obsidian.

use super::Plain;
use super::edits::Edits;
use super::scan::{Scan, TemplateTag, Verbatim};

/// A remark may open code that it does not close, and the text is then scanned again. After so many
/// times nothing counts as code.
const MAX_ROUNDS: usize = 8;

/// Gives the scan of what is left.
pub(super) fn remove(plain: &mut Plain<'_>) -> Scan {
    for round in 0..=MAX_ROUNDS {
        let scan = if round < MAX_ROUNDS { Scan::of(&plain.text) } else { Scan::default() };
        let Some((edits, open_at)) = find(&plain.text, &scan) else {
            return if round < MAX_ROUNDS { scan } else { Scan::of(&plain.text) };
        };
        let line = |at| plain.original_line(1 + plain.text[..at].matches('\n').count());
        plain.open_remark = open_at.map(line).or(plain.open_remark);
        plain.apply(edits);
    }
    Scan::of(&plain.text)
}

/// The edits if there are any, and where a remark starts that is never closed.
fn find(text: &str, scan: &Scan) -> Option<(Edits, Option<usize>)> {
    let (mut edits, mut verbatim, mut at) = (None::<Edits>, Verbatim::default(), 0);
    while let Some(found) = text[at..].find(['{', '%']) {
        let start = at + found;
        at = start + 1;
        if let Some(code) = scan.code_at(start) {
            at = code.end;
            continue;
        }
        let rest = &text[start..];
        let closed_by = |open: &str, close: &str| {
            let mut ends =
                rest[open.len()..].match_indices(close).map(|(at, _)| start + open.len() + at);
            let first = ends.clone().next();
            ends.find(|&at| scan.code_at(at).is_none()).or(first).map(|at| at + close.len())
        };
        let after = |open| Some(rest.strip_prefix(open)?.trim_start_matches('-').trim_start());
        let end = if after("{%").is_some_and(|it| it.starts_with('#')) {
            closed_by("{%", "%}")
        } else if after("{{").is_some_and(|it| it.starts_with("/*")) {
            closed_by("{{", "*/")
                .map(|end| end + text[end..].find("}}").filter(|&at| at < 4).map_or(0, |at| at + 2))
        } else if let Some(tag) = TemplateTag::at(text, start) {
            match tag.name {
                "comment" if !rest.starts_with("{{ ") => {
                    tag.closing(text).map(|closing| closing.span.end)
                }
                _ => {
                    at = verbatim.closing(&tag, text).unwrap_or(tag).span.end;
                    continue;
                }
            }
        } else if rest.starts_with("{::comment") {
            let named = closed_by("{::comment", "{:/");
            named.map(|end| {
                end + ["comment}", "}"]
                    .iter()
                    .find(|it| text[end..].starts_with(*it))
                    .map_or(0, |it| it.len())
            })
        } else if rest.starts_with("{#") && !is_anchor(rest) {
            closed_by("{#", "#}")
        } else if rest.starts_with("%%") {
            match closed_by("%%", "%%") {
                // As in `100%%`.
                None if text[..start].ends_with(|c: char| c.is_ascii_digit()) => continue,
                end => end,
            }
        } else {
            continue;
        };
        edits.get_or_insert_default().remove(text, start..end.unwrap_or(text.len()));
        let Some(end) = end else { return edits.map(|edits| (edits, Some(start))) };
        if scan.code_at(end - 1).is_some() {
            break;
        }
        at = end;
    }
    edits.map(|edits| (edits, None))
}

/// `{#id}` names a heading.
fn is_anchor(text: &str) -> bool {
    let inner = text[2..].split(['{', '\n']).next().and_then(|line| line.split_once('}'));
    inner.is_some_and(|(inner, _)| !inner.starts_with(char::is_whitespace) && !inner.ends_with('#'))
}
