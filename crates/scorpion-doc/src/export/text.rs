use super::layout::write_lines;
use super::shown::link_note;
use crate::document::kind::BlockKind;
use crate::document::whole::Document;
use alloc::string::String;

impl<B: AsRef<[u8]>> Document<B> {
    /// The document as plain text, without wrapping. It is safe to print to a terminal: it has no
    /// control character but tab and line feed, and none that overrides the direction of text. Metadata
    /// and alternate services are left out, and input and interactive links say what they are.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().heading(1, "", "Ferry").link("/fares", "Fares").build()?;
    /// assert_eq!(document.to_text(), "# Ferry\n\nFares </fares>\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn to_text(&self) -> String {
        write_lines(self.as_borrowed(), |out, placed, text| match placed.block.kind() {
            BlockKind::Heading(heading) => {
                out.extend([&"######"[..heading.level().into()], " ", text])
            }
            BlockKind::Quote => out.extend([if text.is_empty() { ">" } else { "> " }, text]),
            BlockKind::Link(link) => {
                let url = link.url();
                let url = if url.is_empty() { "#" } else { &url };
                out.extend([
                    text,
                    if text.is_empty() { "<" } else { " <" },
                    url,
                    ">",
                    link_note(&link),
                ]);
            }
            _ => out.push_str(text),
        })
    }
}
