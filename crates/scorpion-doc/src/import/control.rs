//! Control characters in imported text, and the escape sequences of terminals.

use crate::text::token;
use smallweb_text::invisible::changes_layout;

/// Control characters, and Unicode's own that break lines or embed a direction.
pub(super) fn is_control(c: char) -> bool {
    c.is_control() || changes_layout(c)
}

/// The length of the control character `first` at the start of `text`, with the rest of a
/// terminal's escape sequence.
pub(super) fn control_len(first: char, text: &str) -> usize {
    let end_of = |start: usize, is_inside: fn(&u8) -> bool| {
        let at = start + text.bytes().skip(start).take_while(is_inside).count();
        (at, &text.as_bytes()[at..])
    };
    let whole = match text.as_bytes() {
        [token::ESCAPE, b'[', ..] => match end_of(2, |byte| matches!(byte, 0x20..=0x3F)) {
            (at, [0x40..=0x7E, ..]) => Some(at + 1),
            _ => None,
        },
        [token::ESCAPE, b']', ..] => match end_of(2, |&byte| byte >= b' ') {
            (at, [0x07, ..]) => Some(at + 1),
            (at, [token::ESCAPE, b'\\', ..]) => Some(at + 2),
            _ => None,
        },
        [token::ESCAPE, b'(' | b')', 0x30..=0x7E, ..] => Some(3),
        _ => None,
    };
    whole.unwrap_or(first.len_utf8())
}
