//! 32-byte vectors, for x86-64 processors that turn out to have them.
//!
//! This is the workspace's only `unsafe`. It does four things: it runs instructions that an [`Avx2`]
//! shows to exist, loads a slice under a mask, within its pages, sets the length of a `Vec` over bytes
//! just written, and calls ASCII or the copy of a `str` a `str`. No caller can make any of it unsound.

use super::set::ByteSet;
use super::shuffles::{ESCAPE_FOUR, KEEP_OF_EIGHT, PLACES};
use super::unit::{SHORT, Unit, Window, below};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use bytemuck::cast;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicBool, Ordering};
use smallweb_text::scan::{WINDOW, find};

/// Shows that the processor has AVX2, and the bit instructions that came with it.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

/// The smallest page of x86-64.
const PAGE: usize = 4096;

static IS_PRESENT: AtomicBool = AtomicBool::new(false);

impl Avx2 {
    #[inline(always)]
    pub(crate) fn detect() -> Option<Self> {
        #[cold]
        fn ask() -> bool {
            use std::is_x86_feature_detected as has;
            let is_present =
                has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt");
            if is_present {
                IS_PRESENT.store(true, Ordering::Relaxed);
            }
            is_present
        }
        (IS_PRESENT.load(Ordering::Relaxed) || ask()).then_some(Avx2(()))
    }

    /// The first [`WINDOW`] bytes, then zeros, without a branch on their number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn window(self, bytes: &[u8]) -> Halves {
        let Some(&last) = bytes.last() else { return Halves([splat(0); 2]) };
        let from_end = |count: usize| bytes[bytes.len().saturating_sub(count)];
        self.window_ending(bytes, [0, from_end(3), from_end(2), last])
    }

    /// Masked loads take the whole groups of four, and the up to three bytes after those come from `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn window_ending(self, bytes: &[u8], end: [u8; 4]) -> Halves {
        let len = bytes.len();
        if self.is_slow_to_load(bytes) {
            return self.window_by_bytes(bytes);
        }
        let odd = (u64::from(u32::from_le_bytes(end)) << (8 * (len % 4)) >> 32) as i32;
        // SAFETY: `self` shows that the instructions exist. A masked load touches only the groups whose
        // index is below `whole`, and those lie within `bytes`. The others lie in its last page.
        unsafe {
            let (whole, odd) =
                (_mm256_set1_epi32((len / 4).min(WINDOW / 4) as i32), _mm256_set1_epi32(odd));
            let start = bytes.as_ptr().cast::<i32>();
            let (front, back) =
                (cast([0, 1, 2, 3, 4, 5, 6, 7]), cast([8, 9, 10, 11, 12, 13, 14, 15]));
            Halves([
                _mm256_or_si256(
                    _mm256_maskload_epi32(start, _mm256_cmpgt_epi32(whole, front)),
                    _mm256_and_si256(odd, _mm256_cmpeq_epi32(whole, front)),
                ),
                _mm256_or_si256(
                    _mm256_maskload_epi32(start.wrapping_add(8), _mm256_cmpgt_epi32(whole, back)),
                    _mm256_and_si256(odd, _mm256_cmpeq_epi32(whole, back)),
                ),
            ])
        }
    }

    /// As [`window`](Self::window), for fewer than [`WINDOW`] bytes, reading nothing else. A copy would be a call, and
    /// so cost every caller a stack frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn window_by_bytes(self, bytes: &[u8]) -> Halves {
        let places: [__m256i; 2] = cast(PLACES);
        let mut halves = [splat(0); 2];
        for (at, &byte) in bytes.iter().enumerate() {
            for (half, places) in halves.iter_mut().zip(places) {
                // SAFETY: `self` shows that the instructions exist.
                *half = unsafe {
                    _mm256_blendv_epi8(
                        *half,
                        splat(byte),
                        _mm256_cmpeq_epi8(places, splat(at as u8)),
                    )
                };
            }
        }
        Halves(halves)
    }

    /// Percent-encodes every byte that is not in `kept`.
    #[inline(always)]
    pub(crate) fn percent_encode<'a>(self, raw: &'a [u8], kept: &ByteSet) -> Cow<'a, str> {
        let first = self.window(raw);
        let mut escapes = raw.len() - first.among(kept).count_ones() as usize;
        let mut rest = raw;
        while rest.len() > WINDOW {
            rest = &rest[WINDOW..];
            escapes -= self.window(rest).among(kept).count_ones() as usize;
        }
        if escapes == 0 {
            // SAFETY: `among` finds nothing but ASCII.
            return Cow::Borrowed(unsafe { core::str::from_utf8_unchecked(raw) });
        }
        let mut out = Vec::with_capacity(raw.len() + 2 * escapes + 16);
        let (Halves([mut bytes, mut next]), mut rest) = (first, raw);
        loop {
            // SAFETY: `self` shows that the instructions exist.
            unsafe {
                let is_escaped = outside(bytes, kept);
                let present = below(rest.len());
                let escaped = u64::from(_mm256_movemask_epi8(is_escaped) as u32) & present;
                let first = _mm256_blendv_epi8(bytes, splat(b'%'), is_escaped);
                let high = look_up(*b"0123456789ABCDEF", high_nibbles(bytes));
                let low = look_up(*b"0123456789ABCDEF", _mm256_and_si256(bytes, splat(0xF)));
                // Each four bytes get a vector with their first, high and low characters.
                let (a, b) = (_mm256_unpacklo_epi32(first, high), _mm256_unpacklo_epi32(low, low));
                let (c, d) = (_mm256_unpackhi_epi32(first, high), _mm256_unpackhi_epi32(low, low));
                let fours: [[__m128i; 2]; 4] = cast([
                    _mm256_unpacklo_epi64(a, b),
                    _mm256_unpackhi_epi64(a, b),
                    _mm256_unpacklo_epi64(c, d),
                    _mm256_unpackhi_epi64(c, d),
                ]);
                let mut pieces = [([0; 16], 0); 8];
                for (at, piece) in pieces.iter_mut().enumerate() {
                    let (escaped, present) = (escaped >> (4 * at) & 0xF, present >> (4 * at) & 0xF);
                    let order = cast(ESCAPE_FOUR[escaped as usize]);
                    let len = present.count_ones() + 2 * escaped.count_ones();
                    *piece = (cast(_mm_shuffle_epi8(fours[at % 4][at / 4], order)), len as usize);
                }
                append(&mut out, pieces);
            }
            if rest.len() <= 32 {
                break;
            }
            (bytes, rest) = (next, &rest[32..]);
            if rest.len() > 32 {
                Halves([next, _]) = self.window(&rest[32..]);
            }
        }
        // SAFETY: each byte comes from `first`, `high` or `low`, and those hold nothing but ASCII.
        Cow::Owned(unsafe { String::from_utf8_unchecked(out) })
    }

    /// Decodes every escape, and leaves any other `%`.
    #[inline(always)]
    pub(crate) fn percent_decode(self, text: &[u8]) -> Cow<'_, [u8]> {
        let mut window = self.window(text);
        if window.equal(b'%') == 0 && (text.len() <= WINDOW || find(text, b'%').is_none()) {
            return Cow::Borrowed(text);
        }
        // `rest` starts with the window, whose first `done` bytes are already decoded.
        let (mut out, mut rest, mut done) = (Vec::with_capacity(text.len() + 8), text, 0);
        loop {
            let Halves([front, back]) = window;
            // The last two bytes of a window may start an escape that ends outside it.
            let len = if rest.len() > WINDOW { WINDOW - 2 } else { rest.len() };
            let wanted = below(len) & !below(done);
            // SAFETY: `self` shows that the instructions exist.
            unsafe {
                let values = [hex_values(front), hex_values(back), splat(0x80)];
                let (front, front_escapes) = unescape(front, values[0], values[1]);
                let (back, back_escapes) = unescape(back, values[1], values[2]);
                let escapes = bits(front_escapes, back_escapes) & wanted;
                let digits = escapes << 1 | escapes << 2;
                let (sixteens, kept) = (cast::<_, [__m128i; 4]>([front, back]), wanted & !digits);
                let mut pieces = [([0; 8], 0); 8];
                for (at, piece) in pieces.iter_mut().enumerate() {
                    let kept = (kept >> (8 * at)) as u8;
                    let order =
                        _mm_cvtsi64_si128(i64::from_le_bytes(KEEP_OF_EIGHT[usize::from(kept)]));
                    let sixteen = sixteens[at / 2];
                    let eight = if at % 2 == 0 { sixteen } else { _mm_srli_si128::<8>(sixteen) };
                    let packed = _mm_shuffle_epi8(eight, order);
                    *piece = (_mm_cvtsi128_si64(packed).to_le_bytes(), kept.count_ones() as usize);
                }
                append(&mut out, pieces);
                if rest.len() <= WINDOW {
                    break;
                }
                done = len + (digits >> (WINDOW - 2)).count_ones() as usize;
            }
            // The last window ends with the text, so that its load has no branch on the length.
            let step = done.min(rest.len() - WINDOW);
            (rest, done) = (&rest[step..], done - step);
            window = self.window(&rest[..WINDOW]);
        }
        if out.len() == text.len() { Cow::Borrowed(text) } else { Cow::Owned(out) }
    }
}

impl Unit for Avx2 {
    #[inline(always)]
    fn load(self, bytes: &[u8]) -> impl Window {
        // A whole window needs no mask, and is there sooner without one.
        match bytes.first_chunk::<WINDOW>() {
            Some(&whole) => Halves(cast(whole)),
            None => self.window(bytes),
        }
    }

    #[inline(always)]
    fn load_long(self, bytes: &[u8]) -> impl Window {
        match bytes.last_chunk() {
            Some(&end) => self.window_ending(bytes, end),
            None => self.window(bytes),
        }
    }

    /// Whether a window would reach a page past the text's last. A processor leaves masked lanes alone, but QEMU
    /// loads them, and faults if their page is not there.
    #[inline(always)]
    fn is_slow_to_load(self, bytes: &[u8]) -> bool {
        let start = bytes.as_ptr().addr();
        (start + WINDOW - 1) & !(PAGE - 1) >= start + bytes.len()
    }

    /// One store, since `memcpy` branches on the length.
    #[inline(always)]
    fn push_str(self, out: &mut String, text: &str) {
        if text.len() > SHORT || out.capacity() - out.len() < SHORT {
            return out.push_str(text);
        }
        let piece: [u8; SHORT] = cast(self.window(text.as_bytes()).0[0]);
        // SAFETY: what is appended is all of `text`, which is UTF-8.
        append(unsafe { out.as_mut_vec() }, [(piece, text.len())]);
    }

    #[inline(always)]
    fn call<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[inline(never)]
        unsafe fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` shows that the instructions exist.
        unsafe { enabled(work) }
    }
}

/// A window. Only an [`Avx2`] makes one, so it too shows that the instructions exist.
#[derive(Clone, Copy)]
struct Halves([__m256i; 2]);

impl Window for Halves {
    #[inline(always)]
    fn first_word(self) -> u64 {
        cast::<_, [u64; 4]>(self.0[0])[0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, byte: u8) -> u64 {
        let Halves([front, back]) = self;
        // SAFETY: `self` shows that the instructions exist.
        unsafe { bits(_mm256_cmpeq_epi8(front, splat(byte)), _mm256_cmpeq_epi8(back, splat(byte))) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(self, low: u8, high: u8) -> u64 {
        // SAFETY: as above.
        unsafe { bits(within(self.0[0], low, high), within(self.0[1], low, high)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn among(self, set: &ByteSet) -> u64 {
        // SAFETY: as above.
        unsafe { !bits(outside(self.0[0], set), outside(self.0[1], set)) }
    }
}

/// Appends the start of each piece, to the length beside it. It writes each piece whole, which
/// spares a branch on the length, and panics unless `out` has room for that.
#[cfg_attr(not(debug_assertions), inline(always))]
fn append<const N: usize, const PIECES: usize>(
    out: &mut Vec<u8>,
    pieces: [([u8; N], usize); PIECES],
) {
    let (spare, mut len) = (out.spare_capacity_mut(), 0);
    for &(piece, kept) in &pieces {
        for (place, byte) in spare[len..len + N].iter_mut().zip(piece) {
            place.write(byte);
        }
        len += kept.min(N);
    }
    // SAFETY: each piece was written from where the one before it was cut, within the capacity.
    unsafe { out.set_len(out.len() + len) }
}

#[inline(always)]
fn splat(byte: u8) -> __m256i {
    cast([byte; 32])
}

// The rest are `unsafe` only in that they need AVX2.

#[inline(always)]
unsafe fn bits(front: __m256i, back: __m256i) -> u64 {
    let (front, back) = unsafe { (_mm256_movemask_epi8(front), _mm256_movemask_epi8(back)) };
    u64::from(front as u32) | u64::from(back as u32) << 32
}

/// Each index's entry in `table`, or zero where its top bit is set.
#[inline(always)]
unsafe fn look_up(table: [u8; 16], indices: __m256i) -> __m256i {
    unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cast(table)), indices) }
}

#[inline(always)]
unsafe fn high_nibbles(bytes: __m256i) -> __m256i {
    unsafe { _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), splat(0xF)) }
}

#[inline(always)]
unsafe fn outside(bytes: __m256i, set: &ByteSet) -> __m256i {
    let bit_of_nibble = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    unsafe {
        let bit = look_up(bit_of_nibble, high_nibbles(bytes));
        _mm256_cmpeq_epi8(_mm256_and_si256(look_up(set.by_low_nibble, bytes), bit), splat(0))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn within(bytes: __m256i, low: u8, high: u8) -> __m256i {
    let (shift, limit) = (splat(0x80u8.wrapping_sub(low)), splat(0x81 + (high - low)));
    unsafe { _mm256_cmpgt_epi8(limit, _mm256_add_epi8(bytes, shift)) }
}

/// The value of each hex digit, and `0x80` for any other byte.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn hex_values(bytes: __m256i) -> __m256i {
    unsafe {
        let is_letter = within(_mm256_or_si256(bytes, splat(0x20)), b'a', b'f');
        let is_hex = _mm256_or_si256(is_letter, within(bytes, b'0', b'9'));
        let low = _mm256_and_si256(bytes, splat(0xF));
        _mm256_blendv_epi8(
            splat(0x80),
            _mm256_add_epi8(low, _mm256_and_si256(is_letter, splat(9))),
            is_hex,
        )
    }
}

/// `bytes` with each escape's byte in place of its `%`, and the top bit set in those places.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn unescape(bytes: __m256i, values: __m256i, next_values: __m256i) -> (__m256i, __m256i) {
    unsafe {
        let ahead = _mm256_permute2x128_si256::<0x21>(values, next_values);
        let (high, low) =
            (_mm256_alignr_epi8::<1>(ahead, values), _mm256_alignr_epi8::<2>(ahead, values));
        let is_escape =
            _mm256_andnot_si256(_mm256_or_si256(high, low), _mm256_cmpeq_epi8(bytes, splat(b'%')));
        let high = _mm256_and_si256(_mm256_slli_epi16::<4>(high), splat(0xF0));
        (_mm256_blendv_epi8(bytes, _mm256_or_si256(high, low), is_escape), is_escape)
    }
}
