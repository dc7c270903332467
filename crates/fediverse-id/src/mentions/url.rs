//! Whether a place in a text lies in a URL.

use super::script::is_word;

/// Reads only the word before each candidate, and no part of it twice.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct UrlTracker {
    position: usize,
    is_in_url: bool,
    /// Whether a dot and a letter were seen in what may be a host name.
    is_in_host: bool,
    open_brackets: usize,
}

impl UrlTracker {
    #[inline]
    pub(super) fn restart_at(&mut self, position: usize) {
        *self = UrlTracker { position, ..UrlTracker::default() };
    }

    /// `at` does not decrease from one call to the next.
    #[inline]
    pub(super) fn covers(&mut self, text: &str, at: usize) -> bool {
        let unread = &text.as_bytes()[self.position..at];
        if let Some(blank) = unread.iter().rposition(u8::is_ascii_whitespace) {
            self.restart_at(self.position + blank + 1);
        }
        let start = self.position;
        for (offset, c) in text[start..at].char_indices() {
            let (before, rest) = text.split_at(start + offset);
            if self.is_in_url { self.read_in_url(c) } else { self.read_in_prose(before, c, rest) }
        }
        self.position = at;
        self.is_in_url
    }

    fn read_in_url(&mut self, c: char) {
        match c {
            '(' | '[' | '{' => self.open_brackets += 1,
            ')' | ']' | '}' if self.open_brackets > 0 => self.open_brackets -= 1,
            _ if ends_url(c) => *self = UrlTracker::default(),
            _ => {}
        }
    }

    /// `rest` starts with `c`.
    fn read_in_prose(&mut self, before: &str, c: char, rest: &str) {
        match c {
            ':' => self.is_in_url = rest.starts_with("://") || ends_with_word(before, "mailto"),
            '/' => self.is_in_url = self.is_in_host,
            '.' if before.ends_with(is_word) && rest[1..].starts_with(char::is_alphanumeric) => {
                self.is_in_url = ends_with_word(before, "www");
                self.is_in_host = true;
            }
            _ => self.is_in_host &= is_word(c) || c == '-',
        }
    }
}

fn ends_url(c: char) -> bool {
    let is_wide_punctuation =
        matches!(c, '\u{3000}'..='\u{303F}' | '\u{FF01}'..='\u{FF65}') && !is_word(c);
    c.is_whitespace()
        || is_wide_punctuation
        || matches!(c, ')' | ']' | '}' | '<' | '>' | '"' | '“' | '”' | '«' | '»' | '،')
}

fn ends_with_word(text: &str, word: &str) -> bool {
    let split = text.len().checked_sub(word.len()).and_then(|at| text.split_at_checked(at));
    split.is_some_and(|(before, end)| {
        end.eq_ignore_ascii_case(word) && !before.ends_with(|c: char| c.is_ascii_alphanumeric())
    })
}
