//! Superscripts and subscripts as they are typed: `2^7`, `H_2O` and `2^(n+1)`.

/// A longer one keeps its brackets.
const MAX_BARE_CHARS: usize = 32;

/// Where the opening bracket is, if `text` ends in a script of just one word or number.
pub(super) fn needless_bracket(text: &str) -> Option<usize> {
    let word = text.chars().rev().take(MAX_BARE_CHARS).take_while(|c| c.is_alphanumeric());
    let before = &text[..text.len() - word.map(char::len_utf8).sum::<usize>()];
    let before = before.strip_suffix(['-', '−']).unwrap_or(before).strip_suffix('(')?;
    before.ends_with(['^', '_']).then_some(before.len())
}
