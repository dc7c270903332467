//! Breaking text into lines, by the columns that it takes.

use alloc::string::String;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// A terminal places each grapheme by itself, so ligatures between them save nothing.
pub(super) fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(str::width).sum() }
}

/// Writes one line of `text` as several. The first starts with `margins[0]` and the rest with
/// `margins[1]`, which is as wide.
pub(super) fn wrap(out: &mut String, text: &str, margins: [&str; 2], width: usize) {
    let margin = columns(margins[0]);
    // A margin that leaves too little room is taken for text.
    if margin > width / 2 || width - margin < 2 {
        return wrap(out, &[margins[0], text].concat(), [""; 2], width);
    }
    let mut lines = Lines { out, margin: margins[1], room: width - margin, used: 0 };
    lines.out.push_str(margins[0]);
    let mut start = 0;
    for (end, _) in unicode_linebreak::linebreaks(text) {
        let piece = &text[core::mem::replace(&mut start, end)..end];
        let word = piece.trim_end_matches(' ');
        match columns(word) {
            len if len <= lines.room => lines.push(word, len),
            _ => {
                lines.end_unless_empty();
                word.graphemes(true).for_each(|grapheme| lines.push(grapheme, grapheme.width()));
            }
        }
        // Spaces may pass the edge, since they go if the line ends there.
        lines.out.push_str(&piece[word.len()..]);
        lines.used += piece.len() - word.len();
    }
    trim(out);
}

struct Lines<'a> {
    out: &'a mut String,
    margin: &'a str,
    room: usize,
    used: usize,
}

impl Lines<'_> {
    fn push(&mut self, text: &str, len: usize) {
        if self.used + len > self.room {
            self.end_unless_empty();
        }
        self.out.push_str(text);
        self.used += len;
    }

    fn end_unless_empty(&mut self) {
        if core::mem::take(&mut self.used) > 0 {
            trim(self.out);
            self.out.extend(["\n", self.margin]);
        }
    }
}

fn trim(out: &mut String) {
    out.truncate(out.trim_end_matches(' ').len());
}
