//! The text of a saved file, and the way back from a place in it to the file.

use super::diagnostic::{Diagnostic, DiagnosticKind};
use crate::error::{Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::saved::decode_saved;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(super) struct Source<'a> {
    pub(super) text: Cow<'a, str>,
    mark_len: usize,
    is_utf16: bool,
    /// Where in `text` each U+FFFD for invalid bytes is, and how many those were.
    repairs: BTreeMap<usize, usize>,
}

impl<'a> Source<'a> {
    /// Reads UTF-8 or UTF-16.
    pub(super) fn exact(bytes: &'a [u8]) -> Result<Self, Error> {
        let saved = decode_saved(bytes).map_err(|bad| {
            let line = 1 + bytes[..bad.offset].iter().filter(|&&byte| byte == b'\n').count();
            Error::new(ErrorKind::NotUnicode, bad.offset..bad.offset + 1).in_line(line)
        })?;
        let mark_len = saved.file_offset(0);
        let is_utf16 = saved.file_offset(1) > mark_len + 1;
        Ok(Source { text: saved.text, mark_len, is_utf16, repairs: BTreeMap::new() })
    }

    /// Also reads UTF-8 that is damaged here and there. A file in another encoding is refused,
    /// since its text would be lost throughout.
    pub(super) fn lenient(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::exact(bytes).or_else(|error| Self::damaged(bytes).ok_or(error))
    }

    fn damaged(bytes: &[u8]) -> Option<Self> {
        let content = bytes.strip_prefix(UTF8_MARK).unwrap_or(bytes);
        let is_bad = |line: &&[u8]| core::str::from_utf8(line).is_err();
        let lines = content.split(|byte| matches!(byte, b'\n' | b'\r'));
        let bad_lines = lines.clone().filter(is_bad).count();
        let good_lines = lines.filter(|line| !line.is_ascii() && !is_bad(line)).count();
        if content.contains(&0)
            || content.starts_with(b"\xFF\xFE")
            || content.starts_with(b"\xFE\xFF")
            || bad_lines > good_lines.max(1)
        {
            return None;
        }
        let (mut text, mut repairs) = (String::with_capacity(content.len()), BTreeMap::new());
        for chunk in content.utf8_chunks() {
            text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                repairs.insert(text.len(), chunk.invalid().len());
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        Some(Source {
            text: text.into(),
            mark_len: bytes.len() - content.len(),
            is_utf16: false,
            repairs,
        })
    }

    /// Moves an error's span from the text to the file, and names its line.
    pub(super) fn place_error(&self, error: Error) -> Error {
        let (line, span) = self.locate([error.span()].into()).remove(0);
        error.with_span(span).in_line(line)
    }

    /// Does the same for diagnostics, adds those for invalid bytes, and puts all in order.
    pub(super) fn place_diagnostics(&self, diagnostics: &mut Vec<Diagnostic>) {
        let repaired =
            self.repairs.keys().map(|&at| at..at + char::REPLACEMENT_CHARACTER.len_utf8());
        diagnostics.extend(repaired.map(|span| Diagnostic::new(DiagnosticKind::InvalidUtf8, span)));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
        let places = self.locate(diagnostics.iter().map(Diagnostic::span).collect());
        for (diagnostic, (line, span)) in diagnostics.iter_mut().zip(places) {
            (diagnostic.line, diagnostic.fault) = (line, diagnostic.fault.with_span(span));
        }
    }

    /// The line and the bytes in the file for each span of the text, found in one pass.
    fn locate(&self, spans: Vec<Range<usize>>) -> Vec<(usize, Range<usize>)> {
        let mut places: BTreeMap<_, _> =
            spans.iter().flat_map(|span| [(span.start, (0, 0)), (span.end, (0, 0))]).collect();
        let (mut line, mut offset) = (1, self.mark_len);
        let mut chars = self.text.char_indices().peekable();
        for (&wanted, place) in &mut places {
            while let Some((at, c)) = chars.next_if(|&(at, _)| at < wanted) {
                line +=
                    usize::from(c == '\n' || c == '\r' && !self.text[at + 1..].starts_with('\n'));
                offset += match self.repairs.get(&at) {
                    Some(&len) => len,
                    None if self.is_utf16 => 2 * c.len_utf16(),
                    None => c.len_utf8(),
                };
            }
            *place = (line, offset);
        }
        let place = |span: Range<usize>| {
            (places[&span.start].0, places[&span.start].1..places[&span.end].1)
        };
        spans.into_iter().map(place).collect()
    }
}
