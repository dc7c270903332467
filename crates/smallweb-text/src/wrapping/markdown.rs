//! What Markdown and chat programs put around an address.

/// What `**…**`, `~~…~~`, `_…_`, `==…==` and their like enclose, if that is all of `text`.
pub(super) fn emphasised(text: &str) -> Option<&str> {
    let mark = text.chars().next().filter(|c| matches!(c, '*' | '_' | '~' | '=' | '|'))?;
    let run = &text[..text.len() - text.trim_start_matches(mark).len()];
    let is_known = if matches!(mark, '=' | '|') { run.len() == 2 } else { run.len() <= 3 };
    let enclosed = text[run.len()..].strip_suffix(run).filter(|_| is_known)?;
    // In `**a** or **b**` the first and the last mark are no pair.
    let is_two = enclosed.match_indices(run).any(|(at, _)| {
        enclosed[..at].ends_with(char::is_whitespace)
            || enclosed[at + run.len()..].starts_with(char::is_whitespace)
            || run.len() > 1 && !matches!(mark, '_' | '=')
    });
    (!is_two).then_some(enclosed)
}

/// The address of `[label](address "title")`, if that is all of `text` and the label shows no other.
pub(super) fn link_address(text: &str) -> Option<&str> {
    let link = text.strip_prefix('!').unwrap_or(text).strip_prefix('[')?;
    let (label, rest) = link.split_at(closing(link, '[', ']')?);
    let inside = rest.strip_prefix("](")?;
    let address = without_title(inside.strip_suffix(')')?.trim());
    let is_one = address.starts_with('<') || closing(address, '(', ')').is_none();
    // A backslash escapes what follows it, so the address is not as it is written.
    (is_one && !address.is_empty() && !address.contains('\\') && !shows_other(label, address))
        .then_some(address)
}

/// The offset of the first `close` that no `open` in `text` goes with.
fn closing(text: &str, open: char, close: char) -> Option<usize> {
    let mut depth = 0usize;
    for (at, mark) in text.match_indices([open, close]) {
        match depth.checked_sub(1) {
            _ if mark.starts_with(open) => depth += 1,
            Some(less) => depth = less,
            None => return Some(at),
        }
    }
    None
}

fn without_title(text: &str) -> &str {
    let before = |quote| Some(text.strip_suffix(quote)?.rsplit_once(quote)?.0);
    let address = before('"').or_else(|| before('\''));
    address.filter(|it| it.ends_with(char::is_whitespace)).map_or(text, str::trim_end)
}

/// Whether a reader sees one address while the link leads to another.
fn shows_other(label: &str, address: &str) -> bool {
    let label = label.trim_matches(['`', '*', '<', '>']).trim_end_matches(['…', '.', '/']);
    let Some((scheme, rest)) = label.split_once(':') else { return false };
    let is_address = rest.starts_with("//") || address.split(':').next() == Some(scheme);
    is_address && !label.contains(char::is_whitespace) && !address.contains(label)
}
