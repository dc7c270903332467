//! Where a Markdown text has code: fenced blocks and spans.

use super::spans::Spans;
use core::ops::Range;

/// Reads block after block, only as far as it is asked to.
#[derive(Clone)]
pub(crate) struct Code<'a> {
    text: &'a str,
    /// Where the next block starts.
    position: usize,
    /// How deeply the last block was quoted.
    quotes: usize,
    spans: Spans<'a>,
    /// The last code that was found.
    found: Range<usize>,
}

impl<'a> Code<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let has_marks = memchr::memchr2(b'`', b'~', text.as_bytes()).is_some();
        let text = if has_marks { text } else { "" };
        Code { text, position: 0, quotes: 0, spans: Spans::default(), found: 0..0 }
    }

    /// `at` does not decrease from one call to the next.
    #[inline]
    pub(crate) fn covers(&mut self, at: usize) -> bool {
        while self.found.end <= at {
            self.found = self.next_code().unwrap_or(usize::MAX..usize::MAX);
        }
        self.found.start <= at
    }

    fn next_code(&mut self) -> Option<Range<usize>> {
        loop {
            if let Some(span) = self.spans.next() {
                return Some(span);
            }
            let start = self.position;
            let first = self.take_line_if(|_| true)?;
            if first.starts_block(self.quotes) {
                self.quotes = first.quotes;
            }
            if let Some(fence) = first.fence() {
                while self
                    .take_line_if(|line| line.is_in_container_of(&first))
                    .is_some_and(|line| !line.closes(&first, fence))
                {}
                self.spans.start(self.text, 0..0);
                return Some(start..self.position);
            }
            let quotes = self.quotes;
            while !first.is_alone()
                && self.take_line_if(|line| !line.starts_block(quotes)).is_some()
            {}
            self.spans.start(self.text, start..self.position);
        }
    }

    fn take_line_if(&mut self, is_wanted: impl Fn(&Line<'a>) -> bool) -> Option<Line<'a>> {
        let whole = self.text[self.position..].split_inclusive('\n').next()?;
        let line = Some(Line::new(whole)).filter(is_wanted)?;
        self.position += whole.len();
        Some(line)
    }
}

/// A line, past the marks of the quotes and lists that hold it.
struct Line<'a> {
    quotes: usize,
    is_item: bool,
    /// The bytes before the first mark, and before the first that is not a `>`.
    margin: usize,
    quoted_margin: usize,
    /// The bytes before `content`.
    indent: usize,
    content: &'a str,
}

impl<'a> Line<'a> {
    fn new(whole: &'a str) -> Self {
        let mut rest = whole.trim_ascii_start();
        let margin = whole.len() - rest.len();
        let (mut quotes, mut first_item) = (0, None);
        loop {
            let indent = whole.len() - rest.len();
            if let Some(quoted) = rest.strip_prefix('>') {
                (quotes, rest) = (quotes + 1, quoted.trim_ascii_start());
            } else if let Some(item) = strip_list_mark(rest) {
                (first_item, rest) = (first_item.or(Some(indent)), item.trim_ascii_start());
            } else {
                let (is_item, quoted_margin) = (first_item.is_some(), first_item.unwrap_or(indent));
                let content = rest.trim_ascii_end();
                return Line { quotes, is_item, margin, quoted_margin, indent, content };
            }
        }
    }

    /// Whether it ends a paragraph that is `quotes` deep.
    fn starts_block(&self, quotes: usize) -> bool {
        self.is_alone() || self.is_item || self.quotes > quotes || self.fence().is_some()
    }

    fn is_alone(&self) -> bool {
        self.content.is_empty() || self.is_heading()
    }

    fn is_heading(&self) -> bool {
        let title = self.content.trim_start_matches('#');
        title.len() < self.content.len() && (title.is_empty() || title.starts_with([' ', '\t']))
    }

    /// The backticks or tildes with which this line would open a block.
    fn fence(&self) -> Option<&'a str> {
        let mark = self.content.chars().next().filter(|c| matches!(c, '`' | '~'))?;
        let info = self.content.trim_start_matches(mark);
        let fence = &self.content[..self.content.len() - info.len()];
        (fence.len() >= 3 && (mark == '~' || !info.contains('`'))).then_some(fence)
    }

    fn closes(&self, opening: &Line<'_>, opening_fence: &str) -> bool {
        !self.is_item
            && self.quotes == opening.quotes
            && self.indent < opening.indent + 4
            && self.fence() == Some(self.content)
            && self.content.starts_with(opening_fence)
    }

    /// A block that is never closed ends with the quote or list item whose mark is on its first line.
    fn is_in_container_of(&self, opening: &Line<'_>) -> bool {
        let margin = if opening.quotes == 0 { self.margin } else { self.quoted_margin };
        let is_blank = self.content.is_empty() && !self.is_item && self.quotes <= opening.quotes;
        let leaves_item = opening.is_item && !is_blank && margin < opening.indent;
        self.quotes >= opening.quotes && !leaves_item
    }
}

fn strip_list_mark(text: &str) -> Option<&str> {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[char] =
        if after_digits.len() < text.len() { &['.', ')'] } else { &['-', '+', '*'] };
    after_digits.strip_prefix(marks)?.strip_prefix([' ', '\t'])
}
