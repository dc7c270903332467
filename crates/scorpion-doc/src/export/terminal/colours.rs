//! The SGR codes that may reach a terminal.

use crate::document::block::Block;
use crate::export::shown::flat_text_with;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// Writes a preformatted block with its colours, and resets them at its end.
pub(super) fn write(out: &mut String, block: &Block<'_>) {
    let mut is_coloured = false;
    let text = flat_text_with(block, |text, parameters| {
        let kept: Vec<_> = harmless(parameters).iter().map(u8::to_string).collect();
        if !kept.is_empty() {
            text.extend(["\x1B[", &kept.join(";"), "m"]);
            is_coloured = true;
        }
    });
    let line_feed = if text.ends_with('\n') { "\n" } else { "" };
    let reset = if is_coloured { "\x1B[0m" } else { "" };
    out.extend([&text[..text.len() - line_feed.len()], reset, line_feed]);
}

/// Terminals take only so many, and differ in what they do with the rest.
const MAX_PARAMETERS: usize = 16;

/// The parameters that set a colour or a plain style, up to the first that is malformed.
fn harmless(parameters: &str) -> Vec<u8> {
    let number = |text: &str| if text.is_empty() { Some(0) } else { text.parse().ok() };
    let numbers: Vec<u8> = parameters.split(';').take(MAX_PARAMETERS).map_while(number).collect();
    let (mut rest, mut kept) = (&numbers[..], Vec::new());
    loop {
        let (len, is_kept) = match *rest {
            [ground @ (38 | 48 | 58), 5, _, ..] => (3, ground != 58),
            [ground @ (38 | 48 | 58), 2, _, _, _, ..] => (5, ground != 58),
            [] | [38 | 48 | 58, ..] => return kept,
            [0..=4 | 7 | 22..=24 | 27 | 30..=49 | 90..=97 | 100..=107, ..] => (1, true),
            _ => (1, false),
        };
        kept.extend(&rest[..if is_kept { len } else { 0 }]);
        rest = &rest[len..];
    }
}
