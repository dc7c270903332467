//! Orders for the byte shuffle, in which each entry names the place to take a byte from.

/// Takes no byte, and gives zero.
const NONE: u8 = 0x80;

/// The order that moves nothing.
pub(super) const PLACES: [u8; 64] = {
    let (mut places, mut at) = ([0; 64], 0);
    while at < 64 {
        (places[at], at) = (at as u8, at + 1);
    }
    places
};

/// For each mask of eight bytes, the order that brings those bytes to the front.
pub(super) static KEEP_OF_EIGHT: [[u8; 8]; 256] = {
    let mut orders = [[NONE; 8]; 256];
    let mut kept = 0;
    while kept < 256 {
        let (mut left, mut len) = (kept, 0);
        while left != 0 {
            orders[kept][len] = left.trailing_zeros() as u8;
            left &= left - 1;
            len += 1;
        }
        kept += 1;
    }
    orders
};

/// For each mask of four bytes, the order that gives those three characters and the others one, from
/// a vector of four first, four second and four third characters.
pub(super) static ESCAPE_FOUR: [[u8; 16]; 16] = {
    let mut orders = [[NONE; 16]; 16];
    let mut escaped = 0;
    while escaped < 16 {
        let (order, mut at, mut len) = (&mut orders[escaped], 0, 0);
        while at < 4 {
            (order[len], order[len + 1], order[len + 2]) = (at, at + 4, at + 8);
            len += 1 + 2 * (escaped >> at & 1);
            at += 1;
        }
        escaped += 1;
    }
    orders
};
