//! Whether a place in a text lies in a URL. It ends where the core's `uris` ends it, but may also
//! start without a scheme, since `example.org/@name` is no mention either.

use super::script::is_word;
use rfc3986_core::toolkit::len_in_prose;

/// Reads only the word before each candidate, and no part of it twice.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct UrlTracker {
    /// How far the text has been read. Only a URL is read past the candidate.
    position: usize,
    /// Whether a dot and a letter were seen in what may be a host name.
    is_in_host: bool,
}

impl UrlTracker {
    #[inline]
    pub(super) fn restart_at(&mut self, position: usize) {
        *self = UrlTracker { position, is_in_host: false };
    }

    /// `at` does not decrease from one call to the next.
    #[inline]
    pub(super) fn covers(&mut self, text: &str, at: usize) -> bool {
        let Some(unread) = text.as_bytes().get(self.position..at) else { return true };
        if let Some(blank) = unread.iter().rposition(u8::is_ascii_whitespace) {
            self.restart_at(self.position + blank + 1);
        }
        while let Some(c) = text.get(self.position..at).and_then(|unread| unread.chars().next()) {
            let (before, rest) = text.split_at(self.position);
            if self.shows_url(before, c, rest) {
                self.restart_at(self.position + len_in_prose(rest));
            } else {
                self.position += c.len_utf8();
            }
        }
        self.position > at
    }

    /// `rest` starts with `c`.
    fn shows_url(&mut self, before: &str, c: char, rest: &str) -> bool {
        match c {
            ':' => rest.starts_with("://") || ends_with_word(before, "mailto"),
            '/' => self.is_in_host,
            '.' if before.ends_with(is_word) && rest[1..].starts_with(char::is_alphanumeric) => {
                self.is_in_host = true;
                ends_with_word(before, "www")
            }
            _ => {
                self.is_in_host &= is_word(c) || c == '-';
                false
            }
        }
    }
}

fn ends_with_word(text: &str, word: &str) -> bool {
    let split = text.len().checked_sub(word.len()).and_then(|at| text.split_at_checked(at));
    split.is_some_and(|(before, end)| {
        end.eq_ignore_ascii_case(word) && !before.ends_with(|c: char| c.is_ascii_alphanumeric())
    })
}
