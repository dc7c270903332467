//! A body as plain Unicode. The events define the result; PC text has a vector path in front.

use super::{Inline, pc, token};
use crate::{Block, Encoding};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use wide::i8x16;

#[inline]
pub(crate) fn plain<'a>(block: &Block<'a>) -> Cow<'a, str> {
    let fast = (block.encoding() == Encoding::Pc).then(|| simple_pc(block.body())).flatten();
    fast.unwrap_or_else(|| from_events(block).into())
}

fn from_events(block: &Block<'_>) -> String {
    let mut out = String::with_capacity(block.body().len());
    let mut in_reading = false;
    for inline in block.inlines() {
        match inline {
            Inline::FuriganaReading => in_reading = true,
            Inline::FuriganaEnd => in_reading = false,
            _ if in_reading => {}
            Inline::Text(text) => out.extend(text.chars()),
            Inline::Tab => out.push('\t'),
            Inline::LineBreak => out.push('\n'),
            Inline::Undecodable(_) => out.push(char::REPLACEMENT_CHARACTER),
            _ => {}
        }
    }
    out
}

/// Decodes PC text, unless it has a code that hides or changes the bytes after it.
fn simple_pc(body: &[u8]) -> Option<Cow<'_, str>> {
    let mut run = ascii_len(body);
    if run == body.len() {
        return str::from_utf8(body).ok().map(Cow::Borrowed);
    }
    let mut out = Vec::with_capacity(body.len() + body.len() / 8 + 8);
    let mut rest = body;
    loop {
        out.extend_from_slice(&rest[..run]);
        rest = &rest[run..];
        while let Some((&byte @ (..b' ' | 0x7F..), after)) = rest.split_first() {
            match byte {
                token::DATA_START | token::PC_ESCAPE | token::RUBY_READING | token::ESCAPE => {
                    return None;
                }
                b'\t' | b'\n' => out.push(byte),
                ..b' ' => {}
                _ => out.extend_from_slice(pc::to_char(byte)?.encode_utf8(&mut [0; 4]).as_bytes()),
            }
            rest = after;
        }
        if rest.is_empty() {
            return String::from_utf8(out).ok().map(Cow::Owned);
        }
        run = ascii_len(rest);
    }
}

/// How many bytes at the start are printable ASCII.
#[inline]
fn ascii_len(bytes: &[u8]) -> usize {
    // Adding one turns 0x7F and above into something negative or zero, so one comparison will do.
    let others = |chunk: &[u8; 16]| {
        let shifted = i8x16::from_array(chunk.map(u8::cast_signed)) + i8x16::splat(1);
        shifted.simd_lt(i8x16::splat(0x21)).to_bitmask()
    };
    let Some(last) = bytes.last_chunk() else {
        return bytes.iter().take_while(|byte| matches!(byte, b' '..=b'~')).count();
    };
    for (index, chunk) in bytes.as_chunks().0.iter().enumerate() {
        let mask = others(chunk);
        if mask != 0 {
            return 16 * index + mask.trailing_zeros() as usize;
        }
    }
    bytes.len() - 16 + (others(last) | 1 << 16).trailing_zeros() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_path_agrees_with_the_events_for_every_byte_at_every_place() {
        for (len, byte) in (1..50).flat_map(|len| (0..=255).map(move |byte| (len, byte))) {
            for at in 0..len {
                let mut body = [b'A'; 50];
                body[at] = byte;
                body[at / 3] = byte;
                let block = Block::new(0x10, b"", &body[..len]).unwrap();
                assert_eq!(plain(&block), from_events(&block), "{block:?}");
            }
        }
    }
}
