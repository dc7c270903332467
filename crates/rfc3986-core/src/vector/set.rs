//! Sets of ASCII bytes, in the forms that vectors test fastest.

#[derive(Clone, Copy)]
pub(crate) struct ByteSet {
    /// Bit `h` of entry `l` is set where the byte `16 * h + l` belongs.
    pub(super) by_low_nibble: [u8; 16],
    /// Whether all letters belong, in which case the ranges need not hold them.
    pub(super) has_letters: bool,
    ranges: [[u8; 2]; 12],
    range_count: usize,
}

impl ByteSet {
    /// The bytes whose bit is set in `members`. Zero, which pads a short window, may not be one.
    pub(crate) const fn new(members: u128) -> Self {
        assert!(members & 1 == 0);
        const LETTERS: u128 = 0x3FF_FFFF << b'A' | 0x3FF_FFFF << b'a';
        let has_letters = members & LETTERS == LETTERS;
        let others = if has_letters { members & !LETTERS } else { members };
        let mut set =
            ByteSet { by_low_nibble: [0; 16], has_letters, ranges: [[0; 2]; 12], range_count: 0 };
        let mut byte = 1;
        while byte < 128 {
            if members >> byte & 1 == 1 {
                set.by_low_nibble[byte as usize % 16] |= 1 << (byte / 16);
            }
            if others >> byte & 1 == 1 {
                if others >> (byte - 1) & 1 == 0 {
                    set.ranges[set.range_count][0] = byte;
                    set.range_count += 1;
                }
                set.ranges[set.range_count - 1][1] = byte;
            }
            byte += 1;
        }
        set
    }

    /// Inclusive ranges.
    #[inline(always)]
    pub(super) fn ranges(&self) -> &[[u8; 2]] {
        &self.ranges[..self.range_count]
    }
}
