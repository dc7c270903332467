//! The text of one block, made fit for a document as it is gathered.

use super::control::{control_len, is_control};
use super::diagnostic::{Diagnostic, DiagnosticKind};
use super::direction;
use super::report::{Mode, Report};
use crate::charset::tron::has_code;
use crate::charset::{pc, stand_in};
use crate::error::{Error, ErrorKind};
use crate::text::{RichText, token};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Debug)]
enum Mark {
    Control(u8),
    Sgr(String),
}

#[derive(Debug, Default)]
pub(super) struct Line {
    text: String,
    /// Each with its offset in `text`, in order.
    marks: Vec<(usize, Mark)>,
    /// Where the text after any item marker starts.
    body_start: usize,
    is_preformatted: bool,
    /// The direction of the author's first letter.
    pub(super) is_rtl: Option<bool>,
}

impl Line {
    pub(super) fn preformatted() -> Self {
        Line { is_preformatted: true, ..Line::default() }
    }

    /// Starts this empty line with the marker of an item.
    pub(super) fn item(self, marker: &str) -> Self {
        let mut line = self;
        line.push_own(marker);
        line.control(token::ITEM_MARKER);
        line.push_own(" ");
        line.body_start = line.text.len();
        line
    }

    /// Whether nothing has been added to it.
    #[cfg(feature = "markdown")]
    pub(super) fn is_blank(&self) -> bool {
        self.text.is_empty() && self.marks.is_empty() && !self.is_preformatted
    }

    pub(super) fn has_marker(&self) -> bool {
        self.body_start > 0
    }

    /// The text after any item marker.
    pub(super) fn body(&self) -> &str {
        &self.text[self.body_start..]
    }

    pub(super) fn control(&mut self, code: u8) {
        if !self.is_preformatted {
            self.marks.push((self.text.len(), Mark::Control(code)));
        }
    }

    /// Adds text that is known to be fit, and has no say in the block's direction.
    pub(super) fn push_own(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds the author's `text`, which was read from the bytes `from`.
    pub(super) fn push(&mut self, text: &str, from: Range<usize>, report: &mut Report) {
        let mut at = 0;
        while let Some(c) = text[at..].chars().next() {
            let plain_len = printable_len(&text.as_bytes()[at..]);
            if plain_len > 0 {
                let plain = &text[at..at + plain_len];
                self.is_rtl = self.is_rtl.or_else(|| plain.chars().find_map(direction::is_rtl));
                self.text.push_str(plain);
                at += plain_len;
                continue;
            }
            // Text that is not a copy of its source has no finer places.
            let is_copy = from.len() == text.len();
            let span =
                |len| if is_copy { from.start + at..from.start + at + len } else { from.clone() };
            at += self.push_first(c, &text[at..], span, report);
        }
    }

    /// Adds what starts `rest`, whose first character is `c`, and gives its length.
    fn push_first(
        &mut self,
        c: char,
        rest: &str,
        span: impl Fn(usize) -> Range<usize>,
        report: &mut Report,
    ) -> usize {
        let is_exact = report.mode == Mode::Refuse;
        match c {
            '\t' | '\n' => self.text.push(if self.is_preformatted { c } else { ' ' }),
            _ if is_exact && (c.is_control() || !has_code(c)) => {
                let kind = if c.is_control() {
                    ErrorKind::ControlCharacter
                } else {
                    ErrorKind::Unencodable
                };
                report.refuse(Error::at(kind, span(0).start, c));
            }
            _ if !is_exact && is_control(c) => {
                let sequence = &rest[..control_len(c, rest)];
                if !self.push_control(c, sequence) {
                    let found =
                        Diagnostic::new(DiagnosticKind::ControlCharacter, span(sequence.len()));
                    report.diagnostics.push(found.quoting(c));
                }
                return sequence.len();
            }
            _ if report.mode == Mode::StandIn && !has_code(c) => {
                let (len, written) = stand_in::for_start_of(rest);
                self.push_own(&written);
                let found = Diagnostic::new(DiagnosticKind::StandIn, span(len));
                report.diagnostics.push(found.quoting(c).with_stand_in(&rest[..len], written));
                return len;
            }
            _ => {
                self.is_rtl = self.is_rtl.or_else(|| direction::is_rtl(c));
                self.text.push(c);
            }
        }
        c.len_utf8()
    }

    /// Whether the sequence could be kept.
    fn push_control(&mut self, first: char, sequence: &str) -> bool {
        let parameters = sequence.strip_prefix("\x1B[").and_then(|rest| rest.strip_suffix('m'));
        match parameters.filter(|text| text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b';')))
        {
            Some(parameters) if self.is_preformatted => {
                self.marks.push((self.text.len(), Mark::Sgr(parameters.into())));
                return true;
            }
            // The words on its two sides must stay two.
            _ if first.is_whitespace() && self.body().ends_with(|c: char| !c.is_whitespace()) => {
                self.text.push(' ');
            }
            _ => {}
        }
        false
    }

    /// Keeps so many bytes of the body, less the spaces at their end.
    pub(super) fn truncate(&mut self, len: usize) {
        self.cut_at(self.body_start + self.body()[..len].trim_end_matches(' ').len());
    }

    /// Drops the line feed after the last line.
    #[cfg(feature = "markdown")]
    pub(super) fn trim_line_end(&mut self) {
        self.cut_at(self.text.strip_suffix('\n').unwrap_or(&self.text).len());
    }

    /// Removes the byte of ASCII at `at` in the body.
    #[cfg(feature = "markdown")]
    pub(super) fn remove(&mut self, at: usize) {
        let at = self.body_start + at;
        self.text.remove(at);
        self.marks.iter_mut().rev().take_while(|mark| mark.0 > at).for_each(|mark| mark.0 -= 1);
    }

    fn cut_at(&mut self, end: usize) {
        self.text.truncate(end);
        self.marks.iter_mut().for_each(|(at, _)| *at = end.min(*at));
    }

    /// Puts text that is known to be fit in front.
    #[cfg(feature = "markdown")]
    pub(super) fn prefix(&mut self, text: &str) {
        self.text.insert_str(0, text);
        self.marks.iter_mut().for_each(|(at, _)| *at += text.len());
    }

    /// Writes the body of a block in the PC set, in which no text runs from right to left, if all of it fits.
    pub(super) fn write_pc(&self, body: &mut Vec<u8>) -> Option<()> {
        let mut start = 0;
        for (at, mark) in &self.marks {
            let Mark::Control(code) = mark else { return None };
            pc::write(body, &self.text[core::mem::replace(&mut start, *at)..*at])?;
            body.push(*code);
        }
        pc::write(body, &self.text[start..]).filter(|()| self.is_rtl != Some(true))
    }

    /// An empty line that keeps this one's memory.
    pub(super) fn cleared(mut self) -> Self {
        self.text.clear();
        self.marks.clear();
        Line { text: self.text, marks: self.marks, ..Line::default() }
    }

    /// The text with its markup, and whether its block runs from right to left.
    pub(super) fn finish(mut self) -> (RichText, bool) {
        let is_rtl = if self.is_preformatted {
            direction::is_all_rtl(&self.text)
        } else {
            let is_rtl = self.is_rtl == Some(true);
            let codes = [token::REVERSE, token::FORWARD].map(Mark::Control).into_iter().cycle();
            self.marks.extend(direction::turns(&self.text, is_rtl).into_iter().zip(codes));
            self.marks.sort_by_key(|&(at, _)| at);
            is_rtl
        };
        let (mut rich, mut start) = (RichText::new(), 0);
        for (at, mark) in self.marks {
            rich = rich.text(&self.text[core::mem::replace(&mut start, at)..at]);
            rich = match mark {
                Mark::Control(code) => rich.control(code),
                Mark::Sgr(parameters) => rich.sgr(&parameters),
            };
        }
        (rich.text(&self.text[start..]), is_rtl)
    }
}

/// How many bytes at the start are printable ASCII.
fn printable_len(bytes: &[u8]) -> usize {
    let is_printable = |byte: &u8| matches!(byte, b' '..=b'~');
    // Without an early end, a chunk is tested as one vector.
    let whole = bytes
        .chunks_exact(16)
        .take_while(|chunk| chunk.iter().fold(true, |all, byte| all & is_printable(byte)));
    let len = 16 * whole.count();
    len + bytes[len..].iter().take_while(|byte| is_printable(byte)).count()
}
