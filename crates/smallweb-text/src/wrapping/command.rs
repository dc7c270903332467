//! The address in a command that was copied with its `$ ` prompt.

/// One argument, without its quotes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) is_quoted: bool,
}

/// The one argument that `is_address`, if the shell would pass it on as it is written.
pub(super) fn only_address(text: &str, is_address: impl Fn(&str) -> bool) -> Option<Word<'_>> {
    let mut rest = text.strip_prefix('$').filter(|rest| rest.starts_with([' ', '\t', '\u{A0}']))?;
    let mut found = None;
    next_word(&mut rest)?;
    while !rest.is_empty() {
        let written = next_word(&mut rest)?;
        let word = unquoted(written);
        if !word.text.starts_with('-') && is_address(word.text) {
            let special: &[char] = match written.as_bytes()[0] {
                b'\'' => &['\''],
                b'"' => &['"', '\\', '$', '`'],
                _ => &['"', '\'', '\\', '$', '`', '|', ';', '<', '>'],
            };
            if word.text.contains(special) || found.replace(word).is_some() {
                return None;
            }
        }
    }
    found
}

/// Gives up at an open quote, and at a line that no backslash continues.
fn next_word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let is_space = |c| matches!(c, ' ' | '\t' | '\u{A0}');
    let mut text = rest.trim_start_matches(is_space);
    while let Some(line) = text.strip_prefix("\\\n").or_else(|| text.strip_prefix("\\\r\n")) {
        text = line.trim_start_matches(is_space);
    }
    let (mut quote, mut len) = (None, text.len());
    for (at, c) in text.char_indices() {
        match (quote, c) {
            (_, '\n' | '\r') => return None,
            (None, '"' | '\'') => quote = Some(c),
            (Some(open), _) if c == open => quote = None,
            (None, _) if is_space(c) => {
                len = at;
                break;
            }
            _ => {}
        }
    }
    *rest = &text[len..];
    (quote.is_none() && len > 0).then_some(&text[..len])
}

fn unquoted(written: &str) -> Word<'_> {
    let inner = ['"', '\''].iter().find_map(|&it| written.strip_prefix(it)?.strip_suffix(it));
    Word { text: inner.unwrap_or(written), is_quoted: inner.is_some() }
}
