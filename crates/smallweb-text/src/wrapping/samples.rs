//! Wrapped text for tests and fuzz targets.

use crate::punctuation::PAIRS;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// For tests: `identifier` in each wrapping that [`Unwrapped`](super::Unwrapped) takes off.
pub fn wrappings(identifier: &str) -> Vec<String> {
    let middle = (identifier.len() / 2..).find(|&at| identifier.is_char_boundary(at));
    let (head, tail) = identifier.split_at(middle.unwrap_or(0));
    let paired = PAIRS.iter().flat_map(|(open, close)| {
        [format!("{open}{identifier}{close}"), format!("{open}{identifier}{close}。")]
    });
    let others = [
        format!("\u{FEFF} {identifier}\u{200E}\r\n"),
        format!("<uRl:{identifier}>"),
        format!("URL: {identifier}"),
        format!("<URL: {head}\r\n\t {tail} >,"),
        format!("(\"<{identifier}>\")."),
        format!("```\n{identifier}\n```"),
        format!("**{identifier}**"),
        format!("~~{identifier}~~."),
        format!("[a [label]]({identifier})"),
        format!("**[label](<{identifier}> \"title\")**"),
    ];
    paired.chain(others).collect()
}

/// For tests: `identifier` at the end of a sentence, where only some formats can tell its end.
pub fn sentence_ends(identifier: &str) -> Vec<String> {
    [".", ",", ";", ":", "!", "?!", "...", ").", "”", "\"", ">", "。", "…", "؟", "।", "\u{A0}!"]
        .map(|end| [identifier, end].concat())
        .into()
}
