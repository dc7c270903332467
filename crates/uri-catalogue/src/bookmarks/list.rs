//! Reads a list with a link on each line, and perhaps a title before or after it.

use super::foreign;
use super::outline::{Item, Part};
use super::records::Records;
use crate::{Error, ErrorKind, Repair};
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

/// How addresses without `//` start. Any other word with a colon is likely to be prose.
const STARTS: [&str; 13] = [
    "www.",
    "mailto:",
    "magnet:",
    "urn:",
    "news:",
    "tel:",
    "geo:",
    "about:",
    "data:",
    "javascript:",
    "xmpp:",
    "rad:",
    "hashed:",
];

pub(super) fn read(text: &str, records: &mut Records<'_>) -> Result<(), Error> {
    records.note_only_once(Repair::NoTitle);
    records.note_only_once(Repair::NoDate);
    let (mut links, mut others, mut rows) = (0usize, 0usize, 0usize);
    for line in text.split(['\n', '\r']).map(|line| foreign::content(line).trim_end()) {
        let span = offset_in(text, line)..offset_in(text, line) + line.len();
        let is_comment = line.starts_with('#') || line.starts_with("// ");
        match split(line).filter(|_| !is_comment) {
            Some((address, _)) => {
                links += 1;
                rows += usize::from(address.contains([',', ';']));
                for item in items(line, &span, records)? {
                    records.link_in(None, &item)?;
                }
            }
            None if !line.contains(char::is_alphanumeric) => {}
            None if is_comment => records.note(Repair::Comment, &span, line),
            None => {
                others += 1;
                if links == 0 && !resembles_address(line) {
                    records.note(Repair::Title, &span, line);
                } else {
                    records.take(Part::Dropped(ErrorKind::StrayText, span))?;
                }
            }
        }
    }
    // In CSV without a known header, the other cells would be taken for a part of each address.
    let is_table = rows == links && links + others > 1;
    if others > links || is_table { Err(foreign::refusal()) } else { Ok(()) }
}

/// The links of a line, of which there is more than one only if it has no title.
pub(super) fn items(
    line: &str,
    span: &Range<usize>,
    records: &mut Records<'_>,
) -> Result<Vec<Item>, Error> {
    let Some((address, title)) = split(line) else { return Ok(Vec::new()) };
    // JSON on one line, under a comment or in a code fence, would give only its first link.
    if foreign::is_json(line) {
        return Err(foreign::refusal());
    }
    let are_links = title.split_whitespace().all(is_link);
    let further = title.split_whitespace().filter(|_| are_links);
    let item = |address: &str| {
        let mut item = Item::at(span.clone());
        item.title = if are_links { "" } else { title }.into();
        let has_no_scheme = strip_prefix_ignore_case(address, "www.").is_some();
        if has_no_scheme {
            records.note(Repair::NoScheme, span, address);
        }
        item.set("HREF", [if has_no_scheme { "https://" } else { "" }, address].concat());
        item
    };
    Ok([address].into_iter().chain(further).map(item).collect())
}

pub(super) fn is_link(word: &str) -> bool {
    let is_in_scheme = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.');
    let after_scheme = word.trim_start_matches(is_in_scheme);
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && after_scheme.strip_prefix("://").is_some_and(|rest| !rest.is_empty())
        || STARTS
            .iter()
            .any(|it| strip_prefix_ignore_case(word, it).is_some_and(|it| !it.is_empty()))
}

/// Whether `text` holds a link, or is one without its scheme.
pub(super) fn resembles_address(text: &str) -> bool {
    text.contains("://")
        || !text.contains(' ') && text.trim_end_matches(['.', ':']).contains(['.', ':'])
}

/// The address and the title.
fn split(line: &str) -> Option<(&str, &str)> {
    let line = without_marker(line);
    let markdown = line.strip_prefix('[').and_then(|it| it.strip_suffix(')')?.rsplit_once("]("));
    if let Some((title, address)) = markdown.filter(|parts| is_link(parts.1)) {
        return Some((address, title));
    }
    let (word, address) =
        line.split_whitespace().map(|word| (word, bare(word))).find(|found| is_link(found.1))?;
    let (before, rest) = line.split_at(offset_in(line, word));
    let is_divider = |c: char| c.is_whitespace() || matches!(c, '|' | '-' | '–' | '—' | ':');
    let title = match (before.trim_end_matches(is_divider), rest[word.len()..].trim_start()) {
        ("", after) => {
            ["| ", "- ", "– ", "— "].iter().find_map(|it| after.strip_prefix(it)).unwrap_or(after)
        }
        (before, "") => before,
        _ => line,
    };
    Some((address, title))
}

/// The line after any bullet or number.
pub(super) fn without_marker(line: &str) -> &str {
    let Some((first, rest)) = line.split_once(char::is_whitespace) else { return line };
    let is_number = first.strip_suffix(['.', ')']).is_some_and(|it| it.parse::<u32>().is_ok());
    if is_number || ["-", "*", "+", "•", "=>"].contains(&first) {
        rest.trim_start()
    } else {
        line
    }
}

/// The word without the brackets or quotes around it, or a list's comma after it.
fn bare(word: &str) -> &str {
    let word = word.trim_end_matches([',', ';']);
    let pairs = [('<', '>'), ('(', ')'), ('"', '"'), ('\'', '\''), ('“', '”')];
    pairs
        .iter()
        .find_map(|&(open, close)| word.strip_prefix(open)?.strip_suffix(close))
        .unwrap_or(word)
}
