//! Whether what follows `@name` is more of the name, so that the part before is somebody else's.

use super::script::{self, is_latin, is_unspaced, is_word, run_len};
use smallweb_text::punctuation::is_sentence_punctuation;

/// Whether the name plainly goes on: with an at sign, a `+tag` before one, a percent-encoded byte,
/// or a character that Markdown has escaped.
pub(super) fn continues_name(after: &str) -> bool {
    match after.as_bytes() {
        [b'%', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        [b'\\', b'_', ..] => true,
        [b'\\', b'-' | b'.', ..] => after[2..].starts_with(is_word),
        [mark @ (b'+' | b'\'' | b'/'), ..] => {
            let len = run_len(&after[1..], script::NAME);
            (len > 0 || *mark == b'+') && after[1 + len..].starts_with(['@', '＠'])
        }
        _ => after.starts_with(['@', '＠']),
    }
}

/// The offset in `after` of an at sign that ends the name and starts its host, whatever odd
/// characters come first. It reads no further than the word after the next at sign.
pub(super) fn separator(after: &str) -> Option<usize> {
    let (tail, rest) = after.split_at(tail_len(after)?);
    let rest = rest.strip_prefix(['@', '＠'])?;
    let (host, after_host) = rest.split_at(run_len(rest, script::NAME));
    let last = tail.chars().next_back()?;
    let is_separator = if is_word(last) && is_latin(last) {
        true
    } else {
        // The at sign could also start a mention, so the host must look like one.
        let divides_mentions = ",;:/&(!?".contains(last) || last == ')' && !tail.contains('(');
        !divides_mentions
            && host.trim_end_matches('.').contains('.')
            && !after_host.starts_with('@')
    };
    let is_aside = tail.starts_with('(') && after_host.starts_with(')');
    (is_separator && !is_aside && !starts_another_address(tail)).then_some(tail.len())
}

/// Brackets that close before the at sign, as in `@wren[b]@example.org`, belong to the tail.
fn tail_len(after: &str) -> Option<usize> {
    let mut depth = 0usize;
    let end = after.find(|c| {
        if matches!(c, '[' | '{' | '（') {
            depth += 1;
        } else if depth > 0 && matches!(c, ']' | '}' | '）') {
            depth -= 1;
        } else {
            return ends_tail(c);
        }
        false
    });
    end.filter(|_| depth == 0)
}

fn ends_tail(c: char) -> bool {
    !c.is_ascii_alphanumeric()
        && (c.is_whitespace()
            || "@＠<>]}\"`|）「」『』【】“”«»".contains(c)
            || !c.is_ascii() && is_sentence_punctuation(c))
}

/// Whether a group's mention starts in `tail`, or an e-mail address after prose without spaces.
fn starts_another_address(tail: &str) -> bool {
    tail.chars().zip(tail.chars().skip(1)).any(|(c, next)| {
        next == '!' && !is_word(c) || is_unspaced(c) && is_word(c) && next.is_ascii_alphanumeric()
    })
}
