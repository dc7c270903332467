//! A URI as a person typed it, and what they wrote after it.

use super::prose::is_blank;
use crate::{Error, Uri};
use rfc3986_core::ErrorKind::{DoubledScheme, LineBreak};
use rfc3986_core::toolkit::repair;
use smallweb_text::slices::strip_prefix_ignore_case;
use smallweb_text::wrapping::Unwrapped;

/// Refuses what would parse only by accident: `C:\notes`, `see: …`, or two addresses.
pub(super) fn lenient_uri(text: &str) -> Result<Uri, Error> {
    let uri = match Uri::parse_lenient(text) {
        // A field's value is no sentence.
        Err(error) if error.kind() == rfc3986_core::ErrorKind::SentencePunctuation => {
            repair(text)?.try_into()?
        }
        // The reader has its own rules for where an address ends, and reports what it leaves.
        Err(error) if matches!(error.kind(), LineBreak | DoubledScheme) => {
            repair(Unwrapped::new(text).text())?.try_into()?
        }
        read => read?,
    };
    let after_scheme = text.split_once(':').map_or("", |(_, rest)| rest);
    let has_second = after_scheme.split(is_blank).skip(1).any(|word| word.contains("://"));
    let is_doubtful = has_second || after_scheme.starts_with(|c| c == '\\' || is_blank(c));
    if is_doubtful { Ok(text.parse()?) } else { Ok(uri) }
}

/// Whether blanks and brackets are part of what this scheme holds.
pub(super) fn is_code(text: &str) -> bool {
    ["javascript:", "data:"].iter().any(|scheme| strip_prefix_ignore_case(text, scheme).is_some())
}

/// The address, and any remark after it. A blank within a path or query is no remark.
pub(super) fn split_remark(text: &str) -> (&str, &str) {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return (text, "");
    }
    let last_word = text.rsplit(is_blank).next().unwrap_or(text);
    let ends_like_path = !last_word.contains("://")
        && !last_word.ends_with([')', ']'])
        && (last_word.contains('/') || has_extension(last_word));
    let (mut rest, mut is_first) = (text, true);
    while let Some((word, after)) = rest.split_once(is_blank) {
        let remark = after.trim_start_matches(is_blank);
        let gap = &rest[word.len()..rest.len() - remark.len()];
        let next = remark.split(is_blank).next().unwrap_or(remark);
        let is_marked = starts_remark(next) || gap.contains('\t') || gap.chars().count() > 1;
        let is_finished = is_first && is_finished(word);
        let is_remark = next.starts_with('#')
            || word.ends_with('>') && text.starts_with('<')
            || is_marked && (is_finished || !ends_like_path)
            || is_finished && !ends_like_path && !next.contains("://");
        if is_remark && !word.ends_with(':') && !next.starts_with('>') {
            return (&text[..text.len() - rest.len() + word.len()], remark);
        }
        (rest, is_first) = (remark, false);
    }
    (text, "")
}

/// Whether a line goes on with the address `above`, and is neither prose nor another address.
pub(super) fn continues(above: &str, piece: &str) -> bool {
    let is_address =
        piece.split_once("://").is_some_and(|(scheme, _)| !scheme.contains(['/', '=']));
    let is_aside = piece.starts_with(['(', '[']) && !above.ends_with('_');
    let is_second = is_address && !above.ends_with('=');
    !(piece.contains(is_blank) || is_aside || is_second)
}

fn starts_remark(word: &str) -> bool {
    word.starts_with(['(', '[', '{', '（', '"', '“', '←', '→', '–', '—'])
        || ["-", "--", "//", ";", "|", "*", "<-", "<--", "->", "=>"].contains(&word)
}

/// Whether an address looks whole: it ends with its host, a slash or a file's extension.
fn is_finished(word: &str) -> bool {
    let is_host = word.split_once("://").is_some_and(|(_, rest)| !rest.contains(['/', '?', '#']));
    is_host || !word.contains('?') && (word.ends_with('/') || has_extension(word))
}

fn has_extension(word: &str) -> bool {
    word.rsplit_once('.').is_some_and(|(_, extension)| {
        (2..=5).contains(&extension.len())
            && extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}
