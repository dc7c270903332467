//! Text for a terminal of a known width, with numbered links.

mod colours;
mod wrap;

use super::layout::{Placed, Role, write_lines};
use super::shown::link_note;
use crate::document::kind::BlockKind;
use crate::document::whole::Document;
use alloc::format;
use alloc::string::String;
use core::cell::Cell;
use wrap::{columns, wrap};

/// What a terminal can show: see [`Document::to_terminal`].
///
/// ```
/// use scorpion_doc::{Document, Terminal, text::RichText};
///
/// let document = Document::builder().preformatted("", RichText::new().sgr("31").text("Closed")).build()?;
/// assert_eq!(document.to_terminal(Terminal::new(80)), "Closed\n");
/// assert_eq!(document.to_terminal(Terminal::new(80).colours(true)), "\x1B[31mClosed\x1B[0m\n");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Terminal {
    width: usize,
    has_colours: bool,
}

impl Terminal {
    /// A terminal of so many columns, without colours. A width below 2 counts as 2.
    pub fn new(width: usize) -> Self {
        Terminal { width: width.max(2), has_colours: false }
    }

    /// Whether to keep the SGR codes of preformatted text that set a colour, or make text bold, faint,
    /// italic, underlined or reversed. Others, such as those that hide text, are never kept, and none
    /// outlasts its block.
    #[must_use]
    pub fn colours(self, has_colours: bool) -> Self {
        Terminal { has_colours, ..self }
    }
}

impl<B: AsRef<[u8]>> Document<B> {
    /// The document as [`to_text`](Self::to_text) has it, but wrapped, and with numbered links whose
    /// addresses are listed at the end. Link `[1]` is the first of [`links`](Self::links).
    ///
    /// Lines break where Unicode allows it, so also between Chinese or Japanese characters, which take
    /// two columns each. A character of ambiguous width takes one. A word that is wider than a line is
    /// cut. Preformatted text and the addresses are never wrapped. There is no control character but tab,
    /// line feed and any [colours](Terminal::colours).
    ///
    /// ```
    /// use scorpion_doc::{Document, Terminal};
    ///
    /// let document = Document::builder().quote("Boats leave on the hour.").link("/fares", "運賃と時刻表はこちら").build()?;
    /// let lines = ["> Boats leave on", "> the hour.", "", "[1] 運賃と時刻表", "    はこちら", "", "[1] /fares", ""];
    /// assert_eq!(document.to_terminal(Terminal::new(16)), lines.join("\n"));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn to_terminal(&self, terminal: Terminal) -> String {
        let (document, links) = (self.as_borrowed(), Cell::new(0));
        let mut out = write_lines(document, |out, placed, text| {
            let mut hang = |marker: &str, text: &str| {
                wrap(out, text, [marker, &" ".repeat(columns(marker))], terminal.width);
            };
            match placed.block.kind() {
                BlockKind::Preformatted if terminal.has_colours => {
                    colours::write(out, &placed.block)
                }
                BlockKind::Preformatted => out.push_str(text),
                BlockKind::Quote => wrap(out, text, ["> "; 2], terminal.width),
                BlockKind::Heading(heading) => {
                    hang(&"###### "[6 - usize::from(heading.level())..], text)
                }
                BlockKind::Link(link) => {
                    links.set(links.get() + 1);
                    let label = if text.trim().is_empty() { link.url() } else { text.into() };
                    hang(&format!("[{}] ", links.get()), &[&label, link_note(&link)].concat());
                }
                _ => {
                    let (marker, rest) = text.split_at(marker_len(placed, text));
                    hang(marker, rest);
                }
            }
        });
        for (index, (link, _)) in document.links().enumerate() {
            let (gap, url) = (if index == 0 { "\n" } else { "" }, link.url());
            out += &format!("{gap}[{}] {}\n", index + 1, if url.is_empty() { "#" } else { &url });
        }
        out
    }
}

/// How much of `text` is the bullet or number of a list item, with the spaces around it.
fn marker_len(placed: &Placed<'_>, text: &str) -> usize {
    let is_listed = placed.role == Role::Item && placed.list_marker().is_some();
    let split = text.trim_start_matches(' ').split_once(' ').filter(|_| is_listed);
    split.map_or(0, |(_, rest)| text.len() - rest.len())
}
