//! Wrapped text fits its width and loses nothing, and no escape code but a colour passes.
#![no_main]

use scorpion_doc::{BlockKind, Document, Terminal};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&width, bytes)) = bytes.split_first() else { return };
    let (document, width) = (Document::parse_partial(bytes).0, usize::from(width).max(2));
    let plain = document.to_terminal(Terminal::new(width));
    assert!(!plain.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\n')), "{plain:?}");

    let coloured = document.to_terminal(Terminal::new(width).colours(true));
    let mut pieces = coloured.split('\x1B');
    let (mut bare, mut last) = (pieces.next().unwrap().to_owned(), "0");
    for piece in pieces {
        let (parameters, text) = piece.strip_prefix('[').unwrap().split_once('m').unwrap();
        assert!(parameters.split(';').all(|number| number.parse::<u8>().is_ok()), "{piece:?}");
        (bare, last) = (bare + text, parameters);
    }
    assert_eq!((ink(&bare, ""), last), (ink(&plain, ""), "0"));

    let links = document.links().count();
    assert!(links == 0 || plain.lines().next_back().unwrap().starts_with(&format!("[{links}] ")));

    let is_wrapped = |kind| !matches!(kind, BlockKind::Preformatted);
    let prose = Document::from_iter(document.blocks().filter(|block| is_wrapped(block.kind())));
    let wrapped = prose.to_terminal(Terminal::new(width));
    for line in wrapped.lines().rev().skip(links) {
        // A mark after a space makes one grapheme with it, whose width terminals do not agree on.
        let words = || line.split(' ').flat_map(|word| word.graphemes(true)).map(str::width);
        let columns = words().sum::<usize>() + line.matches(' ').count();
        assert!(columns <= width || words().any(|one| one > 2), "{line:?} in {width}");
    }
    assert_eq!(ink(&wrapped, ">"), ink(&prose.to_terminal(Terminal::new(usize::MAX)), ">"));
});

/// The text without its layout.
fn ink(text: &str, margin: &str) -> String {
    text.replace(|c| c == ' ' || c == '\n' || margin.contains(c), "")
}
