//! Text within HTML or XML.

use alloc::string::String;

/// Appends `text` so that it stays text, between tags or in a quoted attribute.
#[inline]
pub fn push_as_markup_text(out: &mut String, text: impl IntoIterator<Item = char>) {
    for c in text {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
}

/// Appends `c` as a numeric reference, for white space or a control character that a reader of the
/// markup would otherwise trim or change.
pub fn push_as_reference(out: &mut String, c: char) {
    out.push_str(&alloc::format!("&#{};", u32::from(c)));
}
