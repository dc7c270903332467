//! A page as the reader shows it.

use crate::get::text::without_escapes;
use scorpion_doc::import::Importer;
use scorpion_doc::{Block, BlockKind, Document, Terminal, Uri};
use smallweb_cli::printable;
use std::error::Error;
use uri_catalogue::Catalogue;

pub(super) struct Page {
    /// Links resolve against it.
    pub(super) url: Uri,
    pub(super) content: Content,
    /// The line at the top of the screen.
    pub(super) top: usize,
}

pub(super) enum Content {
    Document(Document),
    Text(String),
}

impl Content {
    pub(super) fn gemtext(bytes: &[u8]) -> Result<Self, Box<dyn Error>> {
        Ok(Content::Document(Importer::new().keep_unicode(true).gemtext(bytes)?.0))
    }

    /// A link for each record.
    pub(super) fn catalogue(bytes: &[u8]) -> Result<Self, Box<dyn Error>> {
        let (catalogue, faults) = Catalogue::parse_lenient(bytes)?;
        let mut page = Document::builder().keep_unicode(true);
        for record in catalogue.records() {
            let name = printable(record.name());
            page = page.block(
                link(record.uri().as_str(), &name).blocks().next().ok_or("a record is too long")?,
            );
        }
        for dropped in faults.iter().filter(|fault| fault.is_drop()) {
            page = page.paragraph(printable(&format!("Left out: {dropped}")));
        }
        Ok(Content::Document(page.build()?))
    }

    pub(super) fn text(text: &str) -> Self {
        Content::Text(without_escapes(text))
    }
}

/// What cannot be a link is shown as text.
pub(super) fn link(url: &str, label: &str) -> Document {
    let start = || Document::builder().keep_unicode(true);
    let text = || start().paragraph(printable(&format!("{label} <{url}>"))).build();
    start().link(url, label).build().or_else(|_| text()).unwrap_or_default()
}

impl Page {
    pub(super) fn document(&self) -> Option<&Document> {
        if let Content::Document(document) = &self.content { Some(document) } else { None }
    }

    pub(super) fn lines(&self, terminal: Terminal) -> Vec<String> {
        match &self.content {
            Content::Document(document) => {
                document.to_terminal(terminal).lines().map(Into::into).collect()
            }
            Content::Text(text) => text.lines().map(Into::into).collect(),
        }
    }

    /// Each heading, after what to type to get there.
    pub(super) fn contents(&self) -> Vec<String> {
        let headings =
            self.document().into_iter().flat_map(|document| document.headings()).zip(1..);
        let indent = |level: u8| "  ".repeat(usize::from(level) - 1);
        headings
            .map(|(it, number)| {
                printable(&format!("[t{number}] {}{}", indent(it.level()), it.text()))
            })
            .collect()
    }

    /// The line of the heading with this number.
    pub(super) fn line_of_heading(&self, number: usize, terminal: Terminal) -> Option<usize> {
        let blocks = self.document()?.blocks();
        let is_heading =
            |(_, block): &(usize, Block<'_>)| matches!(block.kind(), BlockKind::Heading(_));
        let (index, heading) =
            blocks.clone().enumerate().filter(is_heading).nth(number.checked_sub(1)?)?;
        let (through, alone) =
            (Document::from_iter(blocks.take(index + 1)), Document::from_iter([heading]));
        // The addresses of links are listed last, after an empty line.
        let listed =
            Some(through.links().count()).filter(|&count| count > 0).map_or(0, |count| count + 1);
        let [through, alone] = [through, alone].map(|it| it.to_terminal(terminal).lines().count());
        through.checked_sub(listed + alone)
    }

    /// The line of the heading that a URL's `fragment` names.
    pub(super) fn line_of_anchor(&self, fragment: &str, terminal: Terminal) -> Option<usize> {
        let (document, heading) = (self.document()?, self.document()?.find_anchor(fragment)?);
        self.line_of_heading(1 + document.headings().position(|it| it == heading)?, terminal)
    }
}
