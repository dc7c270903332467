//! Taking off what a message put around an identifier.

use super::{command, markdown};
use crate::invisible::{is_blank, is_line_break};
use crate::punctuation::{PAIRS, is_sentence_punctuation};
use crate::slices::{offset_in, strip_prefix_ignore_case};
use alloc::borrow::Cow;
use core::ops::Range;

/// Each layer costs a pass over the text, so more than these are left on.
const MAX_LAYERS: usize = 8;

/// Pasted text without the blanks, paired quotes and brackets, Markdown and `URL:` label around it. Lines
/// that were wrapped inside the quotes or brackets are joined (RFC 3986, appendix C).
#[derive(Clone)]
pub struct Unwrapped<'a> {
    offset: usize,
    /// The slice of the original at `offset`, before its lines are joined.
    inner: &'a str,
    text: Cow<'a, str>,
    is_delimited: bool,
}

/// Leaves out the text, which may hold a secret.
impl core::fmt::Debug for Unwrapped<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Unwrapped").field("offset", &self.offset).finish_non_exhaustive()
    }
}

impl<'a> Unwrapped<'a> {
    /// Takes off every wrapping.
    pub fn new(original: &'a str) -> Self {
        Self::keeping(original, |_, _| false)
    }

    /// Leaves on a pair if `is_part(opening mark, enclosed text)` says that it belongs.
    pub fn keeping(original: &'a str, is_part: impl Fn(char, &str) -> bool) -> Self {
        let mut inner = original.trim_matches(is_blank);
        if let Some(rest) = after_label(inner).filter(|rest| rest.starts_with(is_blank)) {
            inner = rest.trim_start_matches(is_blank);
        }
        let (mut is_wrapped, mut is_delimited) = (false, false);
        for _ in 0..MAX_LAYERS {
            let Some((open, enclosed, is_pair)) = unwrap(inner).filter(|it| !is_part(it.0, it.1))
            else {
                break;
            };
            inner = enclosed.trim_matches(is_blank);
            if let Some(rest) = after_label(inner).filter(|_| open == '<') {
                inner = rest.trim_start_matches(is_blank);
            }
            (is_wrapped, is_delimited) =
                (is_pair, matches!(open, '<' | '`' | '[') && (open != '[' || !is_pair));
        }
        let text = if is_wrapped && inner.contains(is_line_break) {
            Cow::Owned(lines(inner).collect())
        } else {
            Cow::Borrowed(inner)
        };
        Unwrapped { offset: offset_in(original, inner), inner, text, is_delimited }
    }

    /// If the text is a command after a `$ ` prompt, narrows it to the one argument that `is_address`.
    #[must_use]
    pub fn or_argument(self, is_address: impl Fn(&str) -> bool) -> Self {
        let Some(word) = command::only_address(self.inner, is_address) else { return self };
        Unwrapped {
            offset: self.offset + offset_in(self.inner, word.text),
            inner: word.text,
            text: Cow::Borrowed(word.text),
            is_delimited: self.is_delimited || word.is_quoted,
        }
    }

    /// The place in the original of a line break or tab that may stand between two things.
    pub fn line_break(&self) -> Option<Range<usize>> {
        let is_break = |c| match c {
            '\t' | '\u{B}' | '\u{C}' => !self.is_delimited,
            _ => is_line_break(c) && matches!(self.text, Cow::Borrowed(_)),
        };
        let (at, mark) = self.inner.match_indices(is_break).next().or_else(|| match self.text {
            Cow::Owned(_) => before_second_address(self.inner),
            Cow::Borrowed(_) => None,
        })?;
        Some(self.offset + at..self.offset + at + mark.len())
    }

    /// The identifier, and perhaps the punctuation of a sentence that it ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text without final punctuation and closing marks that nothing in it opened. Read this
    /// where those cannot be part of the identifier, as after an id of fixed length.
    pub fn before_punctuation(&self) -> &str {
        let mut text = self.text();
        for _ in 0..MAX_LAYERS {
            text = text.trim_end_matches(|c| is_sentence_punctuation(c) || is_blank(c));
            match text.chars().next_back() {
                Some(last) if is_unopened(text, last) => {
                    text = &text[..text.len() - last.len_utf8()]
                }
                _ => break,
            }
        }
        text
    }

    /// The punctuation that may end either the identifier or a sentence. It is empty inside `<…>`
    /// and backticks, which mark the end exactly.
    pub fn doubtful_end(&self) -> &str {
        if self.is_delimited { "" } else { &self.text[self.before_punctuation().len()..] }
    }

    /// Whether `<…>`, backticks, a Markdown link or a shell's quotes mark the end exactly.
    pub fn is_delimited(&self) -> bool {
        self.is_delimited
    }

    /// Where `span` of [`text`](Self::text) lies in the original.
    pub fn original_span(&self, span: Range<usize>) -> Range<usize> {
        let start = self.original_offset(span.start);
        start..if span.is_empty() { start } else { self.original_offset(span.end - 1) + 1 }
    }

    fn original_offset(&self, mut at: usize) -> usize {
        if let Cow::Borrowed(_) = self.text {
            return self.offset + at;
        }
        for line in lines(self.inner) {
            if at < line.len() {
                return self.offset + offset_in(self.inner, line) + at;
            }
            at -= line.len();
        }
        self.offset + self.inner.len()
    }
}

/// The opening mark and what it encloses, if only punctuation follows the mark that closes it,
/// and whether the two are quotes or brackets rather than Markdown.
fn unwrap(text: &str) -> Option<(char, &str, bool)> {
    let open = text.chars().next()?;
    let body = text.trim_end_matches(|c| is_sentence_punctuation(c) || is_blank(c));
    if let Some(address) = markdown::link_address(body) {
        return Some(('[', address, false));
    } else if let Some(enclosed) = markdown::emphasised(body) {
        return Some((open, enclosed, false));
    }
    let &(_, close) = PAIRS.iter().find(|pair| pair.0 == open && body.ends_with(pair.1))?;
    let mut enclosed = body.strip_prefix(open)?.strip_suffix(close)?;
    // Markdown doubles and triples its backticks.
    while let Some(inner) =
        enclosed.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).filter(|_| open == '`')
    {
        enclosed = inner;
    }
    // What `<…>` or backticks mark off may have any brackets.
    let is_marked_off = [('<', '>'), ('`', '`')].iter().any(|&(first, last)| {
        enclosed
            .strip_prefix(first)
            .and_then(|it| it.strip_suffix(last))
            .is_some_and(|it| !it.contains(last))
    });
    (is_marked_off || is_balanced(enclosed, open, close)).then_some((open, enclosed, true))
}

/// Whether each `close` has an `open` before it and the reverse, as is not so in `a) or (b`.
fn is_balanced(text: &str, open: char, close: char) -> bool {
    let mut depth = 0usize;
    for (at, mark) in text.match_indices([open, close]) {
        let is_apostrophe = matches!(mark, "'" | "’")
            && text[..at].ends_with(char::is_alphanumeric)
            && text[at + mark.len()..].starts_with(char::is_alphanumeric);
        match (mark.starts_with(close), depth) {
            _ if is_apostrophe => {}
            (true, 0) => return false,
            (true, _) => depth -= 1,
            (false, _) => depth += 1,
        }
    }
    depth == 0
}

/// Whether `last`, which ends `text`, closes a pair that began before the text did.
fn is_unopened(text: &str, last: char) -> bool {
    let mut openers = PAIRS.iter().filter(|pair| pair.1 == last).peekable();
    let count = |mark: char| text.matches(mark).count();
    openers.peek().is_some()
        && openers.all(
            |&(open, _)| {
                if open == last { count(last) % 2 == 1 } else { count(open) < count(last) }
            },
        )
}

fn after_label(text: &str) -> Option<&str> {
    strip_prefix_ignore_case(text, "URL:")
}

/// The line break before a line of `text` that starts another address, unless that is a query's value.
fn before_second_address(text: &str) -> Option<(usize, &str)> {
    fn scheme(line: &str) -> Option<(&str, &str)> {
        let is_name = |name: &str| name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'+');
        line.split_once(':').filter(|it| is_name(it.0))
    }
    let is_www = |line| strip_prefix_ignore_case(line, "www.").is_some();
    let (first, _) = scheme(lines(text).next()?).unwrap_or_default();
    let filled = || lines(text).filter(|line| !line.is_empty());
    let (above, _) = filled().zip(filled().skip(1)).find(|(above, line)| {
        let is_address = |(name, rest): (&str, &str)| name == first || rest.starts_with("//");
        let is_in_host = above.ends_with("//") || above.ends_with(['.', '-', '@']);
        let starts_address = scheme(line).is_some_and(is_address) || is_www(line) && !is_in_host;
        (above.contains(':') || is_www(above)) && !above.ends_with('=') && starts_address
    })?;
    let end = offset_in(text, above) + above.len();
    text[end..].match_indices(is_line_break).next().map(|(at, mark)| (end + at, mark))
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_line_break).map(|line| line.trim_matches(is_blank))
}
