//! Sets of ASCII bytes, in the forms that vectors test fastest.

#[derive(Clone, Copy)]
pub(crate) struct ByteSet {
    /// Bit `h` of entry `l` is set where the byte `16 * h + l` belongs.
    pub(super) by_low_nibble: [u8; 16],
    ranges: [[u8; 2]; 12],
    range_count: usize,
}

impl ByteSet {
    /// The bytes whose bit is set in `members`. Zero, which pads a short window, may not be one.
    pub(crate) const fn new(members: u128) -> Self {
        assert!(members & 1 == 0);
        let mut set = ByteSet { by_low_nibble: [0; 16], ranges: [[0; 2]; 12], range_count: 0 };
        let mut byte = 1;
        while byte < 128 {
            if members >> byte & 1 == 1 {
                set.by_low_nibble[byte as usize % 16] |= 1 << (byte / 16);
                if members >> (byte - 1) & 1 == 0 {
                    set.ranges[set.range_count][0] = byte;
                    set.range_count += 1;
                }
                set.ranges[set.range_count - 1][1] = byte;
            }
            byte += 1;
        }
        set
    }

    /// The members, as inclusive ranges.
    #[inline(always)]
    pub(super) fn ranges(&self) -> &[[u8; 2]] {
        &self.ranges[..self.range_count]
    }
}
