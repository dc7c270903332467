//! The search, which jumps from `@` to `@` and reads only the words around them.

use super::plain::{self, Plain};
use super::script::{self, is_latin, is_unspaced, is_word, run_len};
use super::url::UrlTracker;
use super::{host, tail};

/// What counts as a mention besides a full handle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Extras {
    pub(super) local: bool,
    pub(super) dev_hosts: bool,
}

/// A mention's text and place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Hit<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
    /// The offset in `text` of the `@` before the host, or its length if there is no host.
    pub(super) separator: usize,
}

#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    position: usize,
    /// No `@` lies between this and `position`. Starting here, a search need not wait for a host's end.
    search_from: usize,
    last_end: Option<usize>,
    /// The `@` before the host of the last handle whose name was too odd to take.
    odd_separator: Option<usize>,
    urls: UrlTracker,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Scanner {
            text,
            position: 0,
            search_from: 0,
            last_end: None,
            odd_separator: None,
            urls: UrlTracker::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, extras: Extras) -> Option<Hit<'a>> {
        loop {
            let at =
                self.search_from + memchr::memchr(b'@', &self.text.as_bytes()[self.search_from..])?;
            if let Some(hit) = self.judge(at, extras) {
                return Some(hit);
            }
        }
    }

    /// Up to where the text has been judged.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// The mention that has the `@` at `at`, which is not before [`position`](Self::position).
    #[inline(always)]
    pub(crate) fn judge(&mut self, at: usize, extras: Extras) -> Option<Hit<'a>> {
        let found = match plain::judge(self.text.as_bytes(), at) {
            Plain::Handle { start, separator, end } => {
                Some(Hit { text: &self.text[start..end], start, separator: separator - start })
            }
            Plain::NoHandle if extras.local => match plain::local_end(self.text.as_bytes(), at) {
                Some(end) => {
                    end.map(|end| Hit { text: &self.text[at..end], start: at, separator: end - at })
                }
                None => self.local_after(at),
            },
            Plain::NoHandle => None,
            Plain::Unusual => self.by_the_rules(at, extras),
        };
        let Some(hit) = found else {
            (self.position, self.search_from) = (at + 1, at + 1);
            return None;
        };
        self.position = hit.start + hit.text.len();
        self.search_from = hit.start
            + hit.separator
            + usize::from(!extras.local || hit.separator < hit.text.len());
        self.last_end = Some(self.position);
        self.urls.restart_at(self.position);
        Some(hit)
    }

    #[inline(never)]
    fn by_the_rules(&mut self, at: usize, extras: Extras) -> Option<Hit<'a>> {
        self.group_before(at, extras)
            .or_else(|| self.account_after(at, extras))
            .or_else(|| extras.local.then(|| self.local_after(at))?)
    }

    #[inline(always)]
    fn group_before(&mut self, at: usize, extras: Extras) -> Option<Hit<'a>> {
        let before = self.text[self.position..at].trim_end_matches(is_in_name);
        self.complete(self.position + before.strip_suffix('!')?.len(), at, extras)
    }

    #[inline(always)]
    fn account_after(&mut self, at: usize, extras: Extras) -> Option<Hit<'a>> {
        let separator = at + 1 + run_len(&self.text[at + 1..], script::NAME);
        if self.text[separator..].starts_with('@') {
            self.complete(at, separator, extras)
        } else {
            None
        }
    }

    /// The mention with its sign at `start` and name characters up to the `@` at `separator`.
    #[inline]
    fn complete(&mut self, start: usize, separator: usize, extras: Extras) -> Option<Hit<'a>> {
        if !is_name(&self.text[start + 1..separator]) || !self.may_start_at(start) {
            return None;
        }
        let rest = &self.text[separator + 1..];
        let host = host::len(rest).or_else(|| extras.dev_hosts.then(|| host::dev_len(rest))?)?;
        self.alone(start, separator, separator + 1 + host)
    }

    /// `@name`, where that is no part of an e-mail address, nor of a handle that was not taken.
    fn local_after(&mut self, at: usize) -> Option<Hit<'a>> {
        let (before, rest) = (&self.text[..at], &self.text[at + 1..]);
        let (run, after) = rest.split_at(run_len(rest, script::NAME));
        let name = local_name(run);
        let is_cut_short = run[name.len()..].starts_with(is_unspaced) || twice(run, b'.').is_some();
        let is_separator = self.odd_separator == Some(at);
        let has_tail = !is_cut_short && !name.is_empty();
        self.odd_separator =
            has_tail.then(|| tail::separator(after)).flatten().map(|len| at + 1 + run.len() + len);
        if self.odd_separator.is_some() && self.urls.covers(self.text, at) {
            self.odd_separator = None;
        }
        let is_handle =
            is_separator || self.odd_separator.is_some() || has_tail && tail::continues_name(after);
        let may_be_host = match before.chars().next_back() {
            Some(c) if is_unspaced(c) && is_word(c) => name.contains('.') || self.ends_a_name(at),
            Some(c) if is_word(c) => true,
            Some('+' | '-' | '.') => name.contains('.') && before[..at - 1].ends_with(is_word),
            _ => false,
        };
        if !name.starts_with(is_word) || is_handle || may_be_host || !self.may_start_at(at) {
            return None;
        }
        let end = at + 1 + name.len();
        if host::is_mid_word(&self.text[end..]) { None } else { self.alone(at, end, end) }
    }

    /// Whether the `@` at `at` is the second one of a handle that was not taken.
    fn ends_a_name(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches(is_in_name);
        before.ends_with('@') && self.last_end.is_none_or(|end| end < before.len())
    }

    #[inline]
    fn alone(&mut self, start: usize, separator: usize, end: usize) -> Option<Hit<'a>> {
        // A name that runs into `://` ends in the scheme of a link.
        let goes_on = matches!(self.text.as_bytes()[end..], [b'@', ..] | [b':', b'/', b'/', ..]);
        let is_alone = !goes_on && !self.urls.covers(self.text, start);
        is_alone.then(|| Hit { text: &self.text[start..end], start, separator: separator - start })
    }

    #[inline]
    fn may_start_at(&self, start: usize) -> bool {
        match self.text[..start].chars().next_back() {
            None | Some(' ' | '_') => true,
            Some('=' | '@') => false,
            // After a word or a bracket, `!` ends a sentence and an e-mail address follows.
            Some(before)
                if self.text[start..].starts_with('!')
                    && (is_word(before) || matches!(before, '!' | ')' | ']')) =>
            {
                false
            }
            Some('/') => self.last_end == Some(start - 1),
            Some(before) => !(is_word(before) && is_latin(before)),
        }
    }
}

#[inline]
fn is_in_name(c: char) -> bool {
    is_word(c) || matches!(c, '.' | '-')
}

#[inline]
fn is_name(name: &str) -> bool {
    let runs_into_ascii = |(c, next): (char, char)| is_unspaced(c) && next.is_ascii_alphanumeric();
    !(name.is_empty() || name.starts_with('.') || name.ends_with('.'))
        && (name.is_ascii() || !name.chars().zip(name.chars().skip(1)).any(runs_into_ascii))
}

/// Whether all of `text` could be the name of a local account.
pub(crate) fn is_whole_name(text: &str) -> bool {
    text.starts_with(is_word) && text.chars().all(is_in_name)
}

/// With no `@` to end it, a name ends at an ellipsis, a dash, or prose in a script without spaces.
fn local_name(run: &str) -> &str {
    let prose = run.find(is_unspaced).filter(|&at| at > 0);
    let end = [prose, twice(run, b'.'), twice(run, b'-')].into_iter().flatten().min();
    run[..end.unwrap_or(run.len())].trim_end_matches(['.', '-'])
}

/// Setting up `str::find` costs more than reading a name.
fn twice(text: &str, byte: u8) -> Option<usize> {
    text.as_bytes().windows(2).position(|pair| *pair == [byte; 2])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_path_says_what_the_rules_do() {
        let pieces = ["", "a", "1", ".", "-", "_", "@", "!", "é", ":80", "/", " ", "xn--"];
        let (mut handles, mut locals, mut others) = (0, 0, 0);
        for choice in 0..pieces.len().pow(4) {
            let [a, b, c, d] =
                [0, 1, 2, 3].map(|at| pieces[choice / pieces.len().pow(at) % pieces.len()]);
            let word = match choice % 3 {
                0 => alloc::format!("{a}@{b}n{c}@{d}h.org"),
                1 => alloc::format!("@n@h{a}.{b}o{c}{d}"),
                _ => alloc::format!("{a}!{b}@h.{c}org{d}"),
            };
            let text = alloc::format!("{:16}{word}{:40}", "", "");
            for (at, _) in text.match_indices('@') {
                let hit = Scanner::new(&text).by_the_rules(at, Extras::default());
                let by_rules = hit.map_or(Plain::NoHandle, |Hit { text, start, separator }| {
                    Plain::Handle { start, separator: start + separator, end: start + text.len() }
                });
                if let (None, Some(end)) = (hit, plain::local_end(text.as_bytes(), at)) {
                    let local = Scanner::new(&text).local_after(at);
                    assert_eq!(end, local.map(|hit| at + hit.text.len()), "{word}");
                    locals += usize::from(end.is_some());
                }
                match plain::judge(text.as_bytes(), at) {
                    Plain::Unusual => {}
                    said => {
                        assert_eq!(said, by_rules, "{word}");
                        *if hit.is_some() { &mut handles } else { &mut others } += 1;
                    }
                }
            }
        }
        assert!(handles > 200 && locals > 50 && others > 1000, "{handles} {locals} {others}");
    }
}
