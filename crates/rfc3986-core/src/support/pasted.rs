//! What every `parse_lenient` does first.

/// Strips surrounding white space, invisible marks and `<…>` or `<URL:…>`. Also gives the offset of what is
/// left, so that errors can point into the original.
pub fn trim_pasted(text: &str) -> (usize, &str) {
    let (offset, trimmed) = trim_blanks(text);
    match trimmed.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(bracketed) => {
            let unlabelled = bracketed.strip_prefix("URL:").unwrap_or(bracketed);
            let (inner_offset, inner) = trim_blanks(unlabelled);
            (offset + 1 + bracketed.len() - unlabelled.len() + inner_offset, inner)
        }
        None => (offset, trimmed),
    }
}

/// `str::strip_prefix`, in any ASCII letter case.
#[inline]
pub fn strip_prefix_ignore_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

fn trim_blanks(text: &str) -> (usize, &str) {
    let rest = text.trim_start_matches(is_blank);
    (text.len() - rest.len(), rest.trim_end_matches(is_blank))
}

fn is_blank(c: char) -> bool {
    let is_direction_mark = matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    c.is_whitespace() || is_direction_mark || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{2060}')
}
