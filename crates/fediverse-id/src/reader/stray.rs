//! Telling a name or host from the text that is stuck to it. Each `in_…` gives the offset of the
//! first character to blame.

use crate::mentions::script::{is_emoji, is_latin, is_word};
use smallweb_text::invisible::is_hidden;
use smallweb_text::punctuation::is_sentence_punctuation;

pub(super) const DOTS: [char; 3] = ['.', '。', '．'];

/// None of these is a top-level domain.
const FILE_ENDINGS: [&str; 5] = ["rss", "atom", "json", "xml", "html"];

/// Between two at signs a name may be any text, but not the end of one clause and start of the next.
pub(super) fn in_enclosed_name(name: &str) -> Option<usize> {
    name.char_indices().find_map(|(at, c)| {
        let is_spaced = !c.is_ascii() || name[at + 1..].starts_with(' ');
        let ends_clause = is_sentence_punctuation(c) && is_spaced;
        ends_clause.then_some(at)
    })
}

/// For the name of `name@host`, whose start nothing marks.
pub(super) fn in_bare_name(name: &str) -> Option<usize> {
    let first = name.chars().next()?;
    let is_start =
        is_clear_edge(first, name) || first == '%' || first == '.' && !name[1..].starts_with('.');
    if is_start { name.find(|c| !is_inside_name(c)) } else { Some(0) }
}

/// For the name in a URL, whose end nothing marks.
pub(super) fn in_url_name(name: &str) -> Option<usize> {
    let (at, last) = name.char_indices().next_back()?;
    let is_end = is_clear_edge(last, name) || matches!(last, '-' | '+');
    name.find(|c| c != ' ' && !is_inside_name(c)).or((!is_end).then_some(at))
}

/// An emoji beside letters may be the writer's own.
fn is_clear_edge(c: char, name: &str) -> bool {
    is_letter(c) || is_emoji(c) && !name.contains(char::is_alphanumeric)
}

fn is_inside_name(c: char) -> bool {
    is_letter(c) || is_emoji(c) || "-.+/%~'=&$*@·・\u{200C}".contains(c)
}

/// A word character, without the punctuation that Unicode allows in identifiers.
fn is_letter(c: char) -> bool {
    is_word(c)
        && !is_sentence_punctuation(c)
        && !matches!(c, '‿' | '⁀' | '⁔' | '︳' | '︴' | '﹍'..='﹏')
}

/// Finds a character that no label has, a dot or hyphen in place of a label, or whatever runs on
/// from the top-level label: another script, a dash, or a sentence after a full-width stop.
pub(super) fn in_host(name: &str) -> Option<usize> {
    let top_level = name.rsplit(DOTS).next().unwrap_or(name);
    let lowers_to_ascii = |c: char| c.to_lowercase().any(|lower| lower.is_ascii());
    let ascii_from = top_level.starts_with(lowers_to_ascii).then(|| name.len() - top_level.len());
    let first_dot = name.find('.');
    let mut starts_label = true;
    name.char_indices().find_map(|(at, c)| {
        let is_last = at + c.len_utf8() == name.len();
        let is_stray = match c {
            '。' | '．' if first_dot.is_some_and(|dot| dot < at) => true,
            '-' | '_' | '·' | '・' if is_last => true,
            _ if DOTS.contains(&c) || matches!(c, '-' | '·' | '・') && starts_label => {
                starts_label
            }
            _ if ascii_from.is_some_and(|start| at > start) && !is_latin(c) => true,
            '\u{200D}' => true,
            _ => is_hidden(c) || !(is_letter(c) || is_emoji(c) || matches!(c, '-' | '·' | '・')),
        };
        starts_label = DOTS.contains(&c);
        is_stray.then_some(at)
    })
}

/// The `.rss` or the like that ends `text`.
pub(super) fn file_ending(text: &str) -> Option<&str> {
    let (stem, last) = text.rsplit_once(DOTS)?;
    FILE_ENDINGS.iter().any(|ending| last.eq_ignore_ascii_case(ending)).then(|| &text[stem.len()..])
}

/// With its hyphens or without.
pub(super) fn is_uuid(name: &str) -> bool {
    let lengths = || name.split('-').map(str::len);
    (lengths().eq([8, 4, 4, 4, 12]) || lengths().eq([32]))
        && name.bytes().all(|byte| byte == b'-' || byte.is_ascii_hexdigit())
}
