//! Whether a place in a text lies in a link. The core's finder says where each starts and ends.

use rfc3986_core::{FoundUri, UriFinder};

/// How much of a word is read past a candidate or its link, so that a word of many stays linear.
const AHEAD: usize = 1024;

/// Reads only the word around each candidate.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct UrlTracker {
    /// No link that starts before this goes on after it.
    position: usize,
}

impl UrlTracker {
    #[inline]
    pub(super) fn restart_at(&mut self, position: usize) {
        self.position = position;
    }

    /// `at` does not decrease from one call to the next.
    #[inline]
    pub(crate) fn covers(&mut self, text: &str, at: usize) -> bool {
        let Some(unread) = text.as_bytes().get(self.position..at) else { return true };
        let blank = unread.iter().rposition(u8::is_ascii_whitespace).map_or(0, |blank| blank + 1);
        let may_be_link = unread[blank..].iter().any(|byte| matches!(byte, b':' | b'.'));
        let end = may_be_link.then(|| end_of_link(text, self.position + blank, at)).flatten();
        self.position = end.unwrap_or(at);
        end.is_some()
    }
}

/// The end of the link that holds `at` and starts at `from` or later.
#[inline(never)]
fn end_of_link(text: &str, from: usize, at: usize) -> Option<usize> {
    let finder = UriFinder::new().endings(|_| true);
    let mut ahead = 2 * AHEAD;
    loop {
        let rest = &text.as_bytes()[at..];
        let blank = rest.iter().take(ahead).position(u8::is_ascii_whitespace);
        let cut = (at + blank.unwrap_or(ahead.min(rest.len()))..)
            .find(|&it| text.is_char_boundary(it))?;
        let link = finder.find(&text[from..cut]).find(|link| from + link.span().end > at)?;
        let end = from + link.span().end;
        if !is_link_before(link, at - from) {
            return None;
        } else if blank.is_some() || cut == text.len() || end + AHEAD < cut {
            return Some(end);
        }
        ahead *= 2;
    }
}

/// Without a scheme, `example.org/@name` and `www.example.org?@name` are addresses, but `so.what?@name` is prose.
fn is_link_before(link: FoundUri<'_>, at: usize) -> bool {
    at.checked_sub(link.span().start).is_some_and(|len| {
        let before = &link.as_str()[..len];
        let is_www = before.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("www."));
        link.has_scheme() || is_www || before.contains('/')
    })
}
