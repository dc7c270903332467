//! The code spans of one paragraph of Markdown.

use alloc::collections::BTreeMap;
use core::ops::Range;

/// Runs of backticks up to this length are remembered without allocating.
const MAX_SHORT_RUN: usize = 80;

/// A run of backticks opens a span if the paragraph has a later run of just that length.
#[derive(Clone, Default)]
pub(super) struct Spans<'a> {
    runs: Runs<'a>,
    /// Filled when a search first fails, so that no other does and the work stays linear.
    short_runs: Option<[usize; MAX_SHORT_RUN + 1]>,
    long_runs: Option<BTreeMap<usize, usize>>,
}

impl<'a> Spans<'a> {
    pub(super) fn start(&mut self, text: &'a str, paragraph: Range<usize>) {
        self.runs = Runs { bytes: &text.as_bytes()[..paragraph.end], position: paragraph.start };
        (self.short_runs, self.long_runs) = (None, None);
    }

    /// Where the last run of this length starts, or 0 for none, if that is known.
    fn last_start(&self, len: usize) -> Option<usize> {
        match len {
            ..=MAX_SHORT_RUN => self.short_runs.as_ref().map(|starts| starts[len]),
            _ => self.long_runs.as_ref().map(|starts| starts.get(&len).copied().unwrap_or(0)),
        }
    }

    fn remember_runs_like(&mut self, len: usize) {
        if len <= MAX_SHORT_RUN {
            let starts = self.short_runs.insert([0; MAX_SHORT_RUN + 1]);
            for run in self.runs.clone().filter(|run| run.len() <= MAX_SHORT_RUN) {
                starts[run.len()] = run.start;
            }
        } else {
            let long = self.runs.clone().filter(|run| run.len() > MAX_SHORT_RUN);
            self.long_runs.insert(BTreeMap::new()).extend(long.map(|run| (run.len(), run.start)));
        }
    }
}

impl Iterator for Spans<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let mut opening = self.runs.next()?;
            let before = self.runs.bytes[..opening.start].iter().rev();
            opening.start += before.take_while(|&&byte| byte == b'\\').count() % 2;
            if self.last_start(opening.len()).is_some_and(|last| last <= opening.start) {
                continue;
            }
            let mut later = self.runs.clone();
            if let Some(closing) = later.find(|run| run.len() == opening.len()) {
                self.runs = later;
                return Some(opening.start..closing.end);
            }
            self.remember_runs_like(opening.len());
        }
    }
}

#[derive(Clone, Default)]
struct Runs<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Iterator for Runs<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let start = self.position + memchr::memchr(b'`', &self.bytes[self.position..])?;
        self.position =
            start + self.bytes[start..].iter().take_while(|&&byte| byte == b'`').count();
        Some(start..self.position)
    }
}
