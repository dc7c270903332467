//! The text of a saved file, and the lines of places in it.

use super::diagnostic::{Diagnostic, DiagnosticKind};
use super::report::Mode;
use crate::error::{Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::vec::Vec;
use smallweb_text::saved::{Cause, decode};

pub(super) struct Source<'a> {
    pub(super) text: Cow<'a, str>,
    /// The length of UTF-8's byte-order mark, so that spans in such a file are those of its bytes.
    start: usize,
    guess: Option<&'static str>,
}

impl<'a> Source<'a> {
    pub(super) fn read(bytes: &'a [u8], mode: Mode) -> Result<Self, Error> {
        let refuse = |kind, at: usize| {
            let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
            Error::new(kind, at..bytes.len().min(at + 1)).in_line(line)
        };
        let saved = decode(bytes, None).map_err(|fault| match fault.cause {
            Cause::Zeros => refuse(ErrorKind::NotText, fault.offset),
            Cause::Mixed => refuse(ErrorKind::NotUnicode, fault.offset),
        })?;
        if saved.is_guess && mode == Mode::Refuse {
            let valid = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
            return Err(refuse(ErrorKind::NotUnicode, valid));
        }
        let start = if saved.encoding == "UTF-8" { bytes.len() - saved.text.len() } else { 0 };
        Ok(Source { text: saved.text, start, guess: saved.is_guess.then_some(saved.encoding) })
    }

    /// Names the line of an error.
    pub(super) fn place_error(&self, error: Error) -> Error {
        let line = 1 + self.breaks(0, error.span().start);
        error.shifted(self.start).in_line(line)
    }

    /// Does the same for diagnostics, adds one for a guessed encoding, and puts all in order.
    pub(super) fn place_diagnostics(&self, diagnostics: &mut Vec<Diagnostic>) {
        let guessed =
            |name| Diagnostic::new(DiagnosticKind::GuessedEncoding, 0..0).with_words(name);
        diagnostics.extend(self.guess.map(guessed));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
        let (mut line, mut at) = (1, 0);
        for diagnostic in diagnostics {
            line += self.breaks(core::mem::replace(&mut at, diagnostic.span().start), at);
            (diagnostic.line, diagnostic.fault) = (line, diagnostic.fault.shifted(self.start));
        }
    }

    fn breaks(&self, from: usize, to: usize) -> usize {
        let bytes = self.text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes.get(from..to).unwrap_or_default());
        ends.filter(|at| !bytes[from + at..].starts_with(b"\r\n")).count()
    }
}
