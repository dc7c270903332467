//! Links that a mail program broke across lines inside `<…>` (RFC 3986, appendix C).

use core::ops::Range;
use smallweb_text::invisible::is_line_break;

/// Where to search on, if what was `found` is only the first line of such a link.
#[inline]
pub(super) fn end_of_broken_link(text: &str, found: Range<usize>) -> Option<usize> {
    let before = text.as_bytes()[..found.start].trim_ascii_end();
    let is_bracketed = match before {
        [.., b'<'] => true,
        [.., b'<', u, r, l, b':'] => [*u, *r, *l].eq_ignore_ascii_case(b"url"),
        _ => false,
    };
    if is_bracketed { later_lines_len(&text[found.end..]).map(|len| found.end + len) } else { None }
}

/// How much of `rest` holds no link of its own. It reads no further than the next `<`.
#[cold]
fn later_lines_len(rest: &str) -> Option<usize> {
    let rest = &rest[..rest.find('<').unwrap_or(rest.len())];
    let (end_of_first, mut later) = rest.split_at(rest.find(|c| c == '>' || is_line_break(c))?);
    if later.starts_with('>') || end_of_first.trim_end().contains(char::is_whitespace) {
        return None;
    }
    let mut is_prose = false;
    loop {
        // A reply puts `>` before each line.
        let line = later.trim_start_matches(|c: char| c.is_whitespace() || c == '>');
        let margin = &later[..later.len() - line.len()];
        let len = line.find(|c| c == '>' || is_line_break(c))?;
        is_prose |= line[..len].trim_end().contains(char::is_whitespace);
        if margin.matches('\n').count() > 1 || margin.contains('>') && is_prose {
            return None;
        }
        later = &line[len..];
        if later.starts_with('>') {
            return Some(if is_prose { 0 } else { rest.len() - later.len() });
        }
    }
}
