//! What all writers agree on: which links and characters are shown, and how.

use crate::document::block::Block;
use crate::document::kind::BlockKind;
use crate::document::link::{Link, LinkKind};
use crate::text::Inline;
use crate::values::url;
use alloc::borrow::Cow;
use alloc::string::String;
use smallweb_text::invisible::changes_layout;

/// Schemes whose URLs run code or carry a page of their own, or can wrap one that does.
const REFUSED_SCHEMES: [&str; 7] =
    ["javascript", "vbscript", "data", "blob", "filesystem", "jar", "view-source"];

/// The link's URL, if it is well formed and safe to offer as a link.
pub(super) fn safe_url<'a>(link: &Link<'a>) -> Option<Cow<'a, str>> {
    let url = link.url();
    let scheme = url::target(&url).ok()?.scheme();
    let is_refused =
        scheme.is_some_and(|scheme| REFUSED_SCHEMES.iter().any(|name| scheme.is(name)));
    (!is_refused).then_some(url)
}

/// What follows a link in a format that has only one kind.
pub(super) fn link_note(link: &Link<'_>) -> &'static str {
    match link.kind() {
        LinkKind::Input => " (asks for text)",
        LinkKind::Interactive => " (interactive)",
        _ => "",
    }
}

/// Replaces the characters that would break a line, or reorder text beyond their own.
pub(super) fn tame(c: char) -> char {
    if changes_layout(c) { char::REPLACEMENT_CHARACTER } else { c }
}

/// A body for a format without markup: readings go in parentheses, a space follows an item
/// marker, and only preformatted text has more than one line.
pub(super) fn flat_text(block: &Block<'_>) -> String {
    flat_text_with(block, |_, _| {})
}

/// The same, where `write_sgr` is given the parameters of each SGR code.
pub(super) fn flat_text_with(
    block: &Block<'_>,
    mut write_sgr: impl FnMut(&mut String, &str),
) -> String {
    let is_preformatted = block.kind() == BlockKind::Preformatted;
    let mut out = String::new();
    let (mut in_reading, mut after_marker) = (false, false);
    for inline in block.inlines() {
        match inline {
            Inline::Text(text) => {
                if core::mem::take(&mut after_marker) && text.chars().next() != Some(' ') {
                    out.push(' ');
                }
                out.extend(text.chars().map(tame));
            }
            Inline::Tab if is_preformatted => out.push('\t'),
            Inline::LineBreak if is_preformatted => out.push('\n'),
            Inline::Tab | Inline::LineBreak => out.push(' '),
            Inline::ItemMarker => after_marker = !is_preformatted && !out.ends_with(' '),
            Inline::FuriganaReading => {
                in_reading = true;
                out.push('(');
            }
            Inline::FuriganaEnd if core::mem::take(&mut in_reading) => out.push(')'),
            Inline::Undecodable(_) => out.push(char::REPLACEMENT_CHARACTER),
            Inline::Sgr(parameters) => write_sgr(&mut out, parameters),
            _ => {}
        }
    }
    out
}
