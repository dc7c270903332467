//! The places at which a mention or a hashtag may be. A search for each in turn would end on a branch
//! that cannot be predicted, so they are gathered for a stretch of text at a time.

use smallweb_text::scan::{WINDOW, equals, mask};

const WIDE_HASH_LEAD: u8 = "＃".as_bytes()[0];
const STRETCH: usize = 32 * WINDOW;
/// A window has at most [`WINDOW`] signs, and another is read only while that many still fit.
const ROOM: usize = 2 * WINDOW;
/// Few windows have more signs than this.
const USUAL: usize = 3;

/// The offsets of `@`, `#` and the first byte of `＃`, in order.
#[derive(Clone)]
pub(super) struct Signs<'a> {
    bytes: &'a [u8],
    /// Where the stretch starts and ends.
    start: usize,
    end: usize,
    offsets: [u16; ROOM],
    len: usize,
    taken: usize,
}

impl<'a> Signs<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Signs { bytes: text.as_bytes(), start: 0, end: 0, offsets: [0; ROOM], len: 0, taken: 0 }
    }

    /// The next one, or `usize::MAX` if there is none.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> usize {
        while self.taken == self.len {
            if self.end >= self.bytes.len() {
                return usize::MAX;
            }
            self.gather();
        }
        self.start + usize::from(self.offsets[self.taken % ROOM])
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.taken += 1;
    }

    #[inline(never)]
    fn gather(&mut self) {
        let is_sign =
            |lanes| equals(lanes, b'@') | equals(lanes, b'#') | equals(lanes, WIDE_HASH_LEAD);
        let rest = &self.bytes[self.end..];
        let (mut read, mut len) = (0, 0);
        while read < rest.len().min(STRETCH) && len < ROOM - WINDOW {
            let mut found = match rest[read..].first_chunk::<WINDOW>() {
                Some(window) => mask(window, is_sign),
                None => mask(&rest[read..], is_sign),
            };
            // Without a branch: a place that is written for no sign is not counted.
            let mut take = |found: &mut u64| {
                self.offsets[len % ROOM] =
                    (read + (*found | 1 << 63).trailing_zeros() as usize) as u16;
                len += usize::from(*found != 0);
                *found &= found.wrapping_sub(1);
            };
            (0..USUAL).for_each(|_| take(&mut found));
            while found != 0 {
                take(&mut found);
            }
            read += WINDOW;
        }
        (self.start, self.end, self.len, self.taken) = (self.end, self.end + read, len, 0);
    }
}
