//! The colour codes and escapes of terminals and logs, whose last characters are letters and digits.

/// How logs and source code write the escape character.
const ESCAPE: [&str; 8] = ["\u{1B}", "\\e", "\\033", "\\x1b", "\\x1B", "\\u001b", "\\u001B", "^["];

/// How many bytes at the start of `word` end a code that begins in the text `before` it.
#[inline]
pub(super) fn rest_of_code(before: &str, word: &str) -> usize {
    let hex = |len: usize| {
        word.as_bytes().get(1..len).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
    };
    match (before.as_bytes().last(), word.as_bytes()) {
        (Some(b'\\'), [b'n' | b'r' | b't', ..]) => 1,
        (Some(b'\\'), [b'x', ..]) if hex(3) => 3,
        (Some(b'\\'), [b'u', ..]) if hex(5) => 5,
        (Some(b'%'), [b'0'..=b'7', ..]) if hex(2) => 2,
        (Some(b'('), [b'B', ..]) if ends_in_escape(&before[..before.len() - 1]) => 1,
        (Some(b'[' | b';' | b':' | b'?' | 0x9B), _) => rest_of_sequence(before, word),
        _ => 0,
    }
}

/// ECMA-48's control sequence: an introducer, numbers, and one letter.
fn rest_of_sequence(before: &str, word: &str) -> usize {
    let numbers =
        before.bytes().rev().take(64).take_while(|byte| matches!(byte, b'0'..=b';' | b'?')).count();
    let introducer = &before[..before.len() - numbers];
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    let is_open =
        introducer.ends_with('\u{9B}') || introducer.strip_suffix('[').is_some_and(ends_in_escape);
    if is_open && word[digits..].starts_with(|c: char| c.is_ascii_alphabetic()) {
        digits + 1
    } else {
        0
    }
}

fn ends_in_escape(text: &str) -> bool {
    ESCAPE.iter().any(|it| text.ends_with(it))
}
