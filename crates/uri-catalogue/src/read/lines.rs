//! Finding lines, with the same result however the input arrives.

use super::encoding::Encoding;
use crate::{Error, ErrorKind};
use smallweb_text::scan::printable_len;

const CR: u32 = b'\r' as u32;
const LF: u32 = b'\n' as u32;

/// A file that has line breaks but no CRLF in this many bytes has the wrong line ending.
const SAMPLE_LEN: usize = 4096;

#[derive(Debug)]
pub(super) struct Splitter {
    pub(super) encoding: Encoding,
    /// Whether `encoding` has changed since this was last cleared.
    pub(super) has_changed: bool,
    is_lenient: bool,
    /// Whether the last line ended with CR or LF alone, which may be half of a unit of UTF-16.
    is_after_odd_ending: bool,
    /// How much of an unfinished line has been seen, so that no byte is scanned twice.
    scanned: usize,
    is_plain: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub(super) len: usize,
    pub(super) ending_len: usize,
    pub(super) has_odd_ending: bool,
    /// Whether the line is known to be printable ASCII.
    pub(super) is_plain: bool,
}

impl Splitter {
    /// The splitter for a file that starts with `start`, or `None` if more must be seen.
    pub(super) fn for_file(
        start: &[u8],
        is_end: bool,
        is_lenient: bool,
    ) -> Result<Option<Self>, Error> {
        let Some(encoding) = Encoding::detect(start, is_end) else { return Ok(None) };
        if !is_lenient {
            if encoding != Encoding::BYTES {
                return Err(Error::new(ErrorKind::WideEncoding, 0..encoding.width));
            }
            if start.starts_with("\u{FEFF}".as_bytes()) {
                return Err(Error::new(ErrorKind::ByteOrderMark, 0..3));
            }
            let sample = &start[..start.len().min(SAMPLE_LEN)];
            let may_grow = sample.len() < SAMPLE_LEN && !is_end;
            // A slow source brings us here for each byte, and this search is the quicker one.
            if may_grow && !sample.contains(&b'\n') {
                return Ok(None);
            }
            let odd_ending = match sample.windows(2).position(|pair| pair == b"\r\n") {
                // A whole record before the first CRLF is more than one stray line break.
                Some(at)
                    if sample[..at].iter().filter(|byte| b"\r\n".contains(byte)).count() >= 3 =>
                {
                    sample.iter().position(|byte| b"\r\n".contains(byte))
                }
                Some(at) => at.checked_sub(1).filter(|&before| sample[before] == b'\r'),
                None if may_grow => return Ok(None),
                // The LF of a CR at the end of a full sample may be yet to come.
                None => sample.iter().take(SAMPLE_LEN - 1).position(|byte| b"\r\n".contains(byte)),
            };
            if let Some(at) = odd_ending {
                return Err(Error::new(ErrorKind::WrongLineEnding, at..at + 1));
            }
        }
        Ok(Some(Splitter {
            encoding,
            has_changed: false,
            is_lenient,
            is_after_odd_ending: false,
            scanned: 0,
            is_plain: true,
        }))
    }

    /// Takes up the encoding of the line at the start of `input`. False if more must be seen.
    pub(super) fn follow_encoding(&mut self, input: &[u8], is_end: bool) -> bool {
        if self.scanned > 0 {
            return true;
        }
        let Some(next) = self.encoding.of_line(input, is_end, self.is_after_odd_ending) else {
            return false;
        };
        self.has_changed |= next != self.encoding;
        self.encoding = next;
        true
    }

    /// Whether the next line is unseen, and follows one in single bytes.
    #[inline]
    pub(super) fn is_at_plain_start(&self) -> bool {
        self.scanned == 0 && self.encoding == Encoding::BYTES && !self.has_changed
    }

    /// For lines that were found elsewhere, the last of which ended with CRLF.
    #[inline]
    pub(super) fn pass_over_crlf(&mut self) {
        self.is_after_odd_ending = false;
    }

    /// How long the unfinished line is at least.
    pub(super) fn scanned(&self) -> usize {
        self.scanned
    }

    /// The line at the start of `input`, or `None` if more must be seen.
    #[inline]
    pub(super) fn next_line(&mut self, input: &[u8], is_end: bool) -> Option<Split> {
        if self.encoding == Encoding::BYTES {
            self.scanned += printable_len(&input[self.scanned..]);
            match input[self.scanned..] {
                [b'\r', b'\n', ..] => return Some(self.split(2, false)),
                [b'\n', ..] if self.is_lenient => return Some(self.split(1, true)),
                _ => {}
            }
        }
        self.next_unusual_line(input, is_end)
    }

    fn next_unusual_line(&mut self, input: &[u8], is_end: bool) -> Option<Split> {
        let (encoding, is_lenient) = (self.encoding, self.is_lenient);
        loop {
            let rest = &input[self.scanned..];
            let unit = |index| encoding.unit(rest, index);
            let (units, is_odd) = match unit(0) {
                Some(CR) => match (unit(1), unit(2)) {
                    (Some(LF), _) => (2, false),
                    (None, _) | (Some(CR), None) if !is_end => return None,
                    (Some(CR), Some(LF)) if is_lenient => (3, true),
                    _ => (usize::from(is_lenient), true),
                },
                Some(LF) => (usize::from(is_lenient), true),
                Some(_) => (0, false),
                None if is_end => {
                    // What is left is part of a code unit.
                    self.is_plain &= rest.is_empty();
                    self.scanned = input.len();
                    return Some(self.split(0, false));
                }
                None => return None,
            };
            if units > 0 {
                return Some(self.split(units * encoding.width, is_odd));
            }
            self.is_plain = false;
            self.scanned += encoding.width;
            if encoding == Encoding::BYTES {
                self.scanned += printable_len(&input[self.scanned..]);
            }
        }
    }

    #[inline]
    fn split(&mut self, ending_len: usize, has_odd_ending: bool) -> Split {
        let split =
            Split { len: self.scanned, ending_len, has_odd_ending, is_plain: self.is_plain };
        (self.scanned, self.is_plain, self.is_after_odd_ending) = (0, true, has_odd_ending);
        split
    }
}
