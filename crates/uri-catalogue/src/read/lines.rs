//! Finding lines, with the same result however the input arrives.

use crate::{Error, ErrorKind};
use smallweb_text::scan::printable_len;

/// A file that has line breaks but no CRLF in this many bytes has the wrong line ending.
const SAMPLE_LEN: usize = 4096;

#[derive(Debug)]
pub(super) struct Splitter {
    is_lenient: bool,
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
        if !is_lenient {
            if start.len() < 3 && !is_end {
                return Ok(None);
            }
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = start {
                return Err(Error::new(ErrorKind::WideEncoding, 0..start.len().min(2)));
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
        Ok(Some(Splitter { is_lenient, scanned: 0, is_plain: true }))
    }

    /// How long the unfinished line is at least.
    pub(super) fn scanned(&self) -> usize {
        self.scanned
    }

    /// The line at the start of `input`, or `None` if more must be seen.
    #[inline]
    pub(super) fn next_line(&mut self, input: &[u8], is_end: bool) -> Option<Split> {
        loop {
            self.scanned += printable_len(&input[self.scanned..]);
            match input[self.scanned..] {
                [b'\r', b'\n', ..] => return Some(self.split(2, false)),
                [] | [b'\r'] | [b'\r', b'\r'] if !is_end => return None,
                [] => return Some(self.split(0, false)),
                [b'\r', b'\r', b'\n', ..] if self.is_lenient => return Some(self.split(3, true)),
                [b'\r' | b'\n', ..] if self.is_lenient => return Some(self.split(1, true)),
                _ => (self.scanned, self.is_plain) = (self.scanned + 1, false),
            }
        }
    }

    #[inline]
    fn split(&mut self, ending_len: usize, has_odd_ending: bool) -> Split {
        let split =
            Split { len: self.scanned, ending_len, has_odd_ending, is_plain: self.is_plain };
        (self.scanned, self.is_plain) = (0, true);
        split
    }
}
