//! Lines that are no fields, and whether passing over them loses anything.

/// What other programs and people call the parts of a bookmark.
const LABELS: &str = "url link href address location site website page web source bookmark title \
    label added created modified updated saved visited time when tag tags keywords folder note \
    notes comment desc summary";

/// A byte-order mark has a repair of its own.
pub(super) fn is_blank(c: char) -> bool {
    smallweb_text::invisible::is_space(c) && c != '\u{FEFF}'
}

/// `---`, `=====`, `* * *`
pub(super) fn is_rule(text: &str) -> bool {
    let is_stroke = |c| matches!(c, '-' | '=' | '_' | '*' | '~' | '–' | '—' | '─' | '━' | '═');
    text.chars().all(|c| is_stroke(c) || c == ' ') && text.chars().nth(1).is_some()
}

/// `# …`, `; …`, `// …`. Without its blank, the last is an address.
pub(super) fn is_comment(text: &str) -> bool {
    let is_spaced = |rest: &str| rest.chars().next().is_none_or(is_blank);
    text.starts_with(['#', ';']) || text.strip_prefix("//").is_some_and(is_spaced)
}

/// Whether the line has the shape `word: text`.
pub(super) fn has_label(text: &str) -> bool {
    text.split_once([':', '：'])
        .is_some_and(|(name, rest)| !rest.is_empty() && name.split_whitespace().count() <= 2)
}

/// Whether a line is harmless above the first field: it holds no link, and was not meant as a field.
pub(super) fn is_title(text: &str) -> bool {
    let looks_like_field = text.split_once([':', '：']).is_some_and(|(name, rest)| {
        let name = name.trim_end();
        !rest.is_empty()
            && (LABELS.split(' ').any(|label| label.eq_ignore_ascii_case(name))
                || name.bytes().all(|byte| byte.is_ascii_uppercase()))
    });
    !looks_like_field && !text.split(is_blank).any(is_link)
}

/// `https://…`, `mailto:…`, `www.…`, `example.org/…`
fn is_link(word: &str) -> bool {
    let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    let has_scheme = word.split_once(':').is_some_and(|(scheme, rest)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && rest.contains(char::is_alphanumeric)
    });
    let host = word.split('/').next().unwrap_or(word).trim_end_matches(['.', ',', ')', '>']);
    let is_host = host.rsplit_once('.').is_some_and(|(_, last)| {
        let is_word = last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_word && (word.contains('/') || ["com", "org", "net", "edu", "gov"].contains(&last))
    });
    has_scheme || is_host || word.contains("://") || word.starts_with("www.")
}
