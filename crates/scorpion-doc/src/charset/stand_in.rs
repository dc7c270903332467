//! Readable ASCII for characters that have no code.

use super::tron::has_code;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use deunicode::deunicode_char;

const JOINER: char = '\u{200D}';

fn is_flag_letter(c: char) -> bool {
    matches!(c, '\u{1F1E6}'..='\u{1F1FF}')
}

/// Variation selectors, skin tones and tags, which only vary the character before them.
fn is_modifier(c: char) -> bool {
    matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{1F3FB}'..='\u{1F3FF}' | '\u{E0020}'..='\u{E01EF}')
}

/// `text` with a stand-in for each character that has no code.
pub(crate) fn replace_all(mut text: &str) -> String {
    let mut written = String::with_capacity(text.len());
    while let Some(at) = text.find(|c: char| !c.is_control() && !has_code(c)) {
        let (len, stand_in) = for_start_of(&text[at..]);
        written.extend([&text[..at], &stand_in]);
        text = &text[at + len..];
    }
    written + text
}

/// The length of the picture or letter at the start of `text`, and what to write for it.
pub(crate) fn for_start_of(text: &str) -> (usize, String) {
    let mut chars = text.chars().peekable();
    let (mut len, mut parts) = (0, Vec::new());
    while let Some(c) = chars.next() {
        len += c.len_utf8();
        match (c, chars.peek().copied()) {
            (_, Some(second))
                if parts.is_empty() && is_flag_letter(c) && is_flag_letter(second) =>
            {
                return (len + second.len_utf8(), format!("[flag {}{}]", name(c), name(second)));
            }
            _ if is_modifier(c) || c == JOINER => {}
            _ => parts.push(c),
        }
        let is_joined = |next: char| c == JOINER && next >= '\u{2190}';
        if !chars.peek().is_some_and(|&next| is_modifier(next) || next == JOINER || is_joined(next))
        {
            break;
        }
    }
    let names: Vec<_> = parts.iter().map(|&c| name(c)).collect();
    let written = match (&parts[..], &names[..]) {
        ([], _) => String::new(),
        // Letters stay words, and block graphics keep their columns.
        ([c], [name]) if name.len() == 1 || c.is_alphanumeric() && !name.starts_with("U+") => {
            name.clone()
        }
        _ => format!("[{}]", names.join(", ")),
    };
    (len, written)
}

fn name(c: char) -> String {
    // From here on there are ideographs, whose Mandarin readings would mislead in other languages.
    let known = deunicode_char(c).filter(|_| c < '\u{20000}').map(str::trim);
    let is_readable =
        |name: &&str| !name.is_empty() && *name != "[?]" && !name.contains(char::is_control);
    known.filter(is_readable).map_or_else(|| format!("U+{:04X}", u32::from(c)), String::from)
}
