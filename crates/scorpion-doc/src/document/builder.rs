//! Documents from Unicode text.

use super::block::{self, ALTERNATE, Block, INPUT_LINK, INTERACTIVE_LINK, LINK};
use super::check;
use super::link::{LinkAttribute, LinkKind};
use super::metadata::Metadata;
use super::whole::Document;
use crate::error::{Error, ErrorKind, ensure_all};
use crate::text::rich::{RichText, Writing};
use crate::values::url;
use alloc::vec::Vec;

/// Writes a document block by block. Each is in the PC character set if its text fits, and
/// otherwise in TRON-8. The first error is kept for [`build`](Self::build).
///
/// ```
/// use scorpion_doc::{Document, Encoding, ErrorKind};
///
/// let document = Document::builder().heading(1, "top", "Café").paragraph("港の案内").build()?;
/// assert!(document.blocks().map(|block| block.encoding()).eq([Encoding::Pc, Encoding::Tron8]));
///
/// let error = Document::builder().paragraph("Fine").paragraph("Ahoy 🚢").build().unwrap_err();
/// assert_eq!((error.kind(), error.block(), error.span()), (ErrorKind::Unencodable, Some(1), 5..9));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DocumentBuilder {
    document: Document,
    last_type: Option<u8>,
    writing: Writing,
    has_stand_ins: bool,
    error: Option<Error>,
}

impl Document {
    /// Starts an empty document.
    pub fn builder() -> DocumentBuilder {
        DocumentBuilder::default()
    }
}

impl DocumentBuilder {
    /// Adds a paragraph.
    pub fn paragraph(self, text: impl Into<RichText>) -> Self {
        self.add(block::PARAGRAPH, Ok(Vec::new()), &text.into())
    }

    /// Adds a heading of `level` 1 to 6. `anchor` is what follows `#` in a URL for it, or is empty;
    /// characters that a URL cannot have there are percent-encoded.
    pub fn heading(self, level: u8, anchor: &str, text: impl Into<RichText>) -> Self {
        let attribute = match level {
            1..=6 => Ok(url::escape_fragment(anchor.as_bytes()).as_bytes().into()),
            _ => Err(Error::new(ErrorKind::InvalidHeadingLevel, 0..0)),
        };
        self.add(level, attribute, &text.into())
    }

    /// Adds a normal link. `url` is a URI reference or a `hashed:` URL, already percent-encoded.
    pub fn link(self, url: impl AsRef<str>, text: impl Into<RichText>) -> Self {
        self.link_with(LinkKind::Normal, url, &[], text)
    }

    /// Adds any kind of link, or an alternate service, with extended attributes.
    pub fn link_with(
        self,
        kind: LinkKind,
        url: impl AsRef<str>,
        attributes: &[LinkAttribute<'_>],
        text: impl Into<RichText>,
    ) -> Self {
        let type_code = match kind {
            LinkKind::Normal => LINK,
            LinkKind::Input => INPUT_LINK,
            LinkKind::Interactive => INTERACTIVE_LINK,
            LinkKind::Alternate => ALTERNATE,
        };
        let attribute = if type_code == ALTERNATE && !check::takes_alternate(self.last_type) {
            Err(Error::new(ErrorKind::MisplacedAlternate, 0..0))
        } else {
            link_attribute(kind, url.as_ref(), attributes)
        };
        self.add(type_code, attribute, &text.into())
    }

    /// Adds a quotation.
    pub fn quote(self, text: impl Into<RichText>) -> Self {
        self.add(block::QUOTE, Ok(Vec::new()), &text.into())
    }

    /// Adds preformatted text, which may have tabs and line feeds. `syntax` is printable ASCII,
    /// and usually empty.
    pub fn preformatted(self, syntax: &str, text: impl Into<RichText>) -> Self {
        let checked = ensure_all(syntax, |c| matches!(c, ' '..='~'), ErrorKind::InvalidAttribute);
        self.add(block::PREFORMATTED, checked.map(|()| syntax.into()), &text.into())
    }

    /// Adds metadata. `text` is the name of a language, and is otherwise usually empty.
    pub fn metadata(self, metadata: Metadata<'_>, text: &str) -> Self {
        let attribute = metadata.to_attribute();
        let attribute = if Metadata::read(&attribute) == metadata && !check::is_malformed(metadata)
        {
            Ok(attribute)
        } else {
            Err(Error::new(ErrorKind::InvalidAttribute, 0..attribute.len()))
        };
        self.add(block::METADATA, attribute, &text.into())
    }

    /// Adds a block just as it is, unchecked.
    pub fn block(mut self, block: Block<'_>) -> Self {
        self.document.push(block);
        self.last_type = Some(block.type_code());
        self
    }

    /// Sets whether the blocks added from now on run from right to left. Those are always TRON-8.
    /// Scorpion has no bidirectional algorithm, so every character runs that way: put numbers and
    /// Latin words in [`RichText::reversed`].
    pub fn right_to_left(mut self, is_rtl: bool) -> Self {
        self.writing.is_rtl = is_rtl;
        self
    }

    /// Sets whether a character with no code, such as an emoji, is written in readable ASCII from
    /// now on, as an [`Importer`](crate::import::Importer) writes it, and is not an error. The span
    /// of any other error then counts through the text as it is written.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().stand_ins(true).paragraph("Ahoy 🚢").build()?;
    /// assert_eq!(document.to_text(), "Ahoy [ship]\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn stand_ins(mut self, writes: bool) -> Self {
        self.has_stand_ins = writes;
        self
    }

    /// Sets whether a character with no code is kept from now on, by writing its block in ISO 2022
    /// switched to UTF-8. Not every client can show that. It wins over [`stand_ins`](Self::stand_ins).
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().keep_unicode(true).paragraph("🚢").build()?;
    /// assert_eq!(document.to_text(), "🚢\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn keep_unicode(mut self, keeps: bool) -> Self {
        self.writing.allows_utf8 = keeps;
        self
    }

    /// The document.
    ///
    /// # Errors
    ///
    /// The first thing that could not be written whole: a character with no code, a control
    /// character, a malformed URL, a part that is too long, or something that the specification
    /// does not allow in that place. It names the block, and its span lies in the argument.
    pub fn build(self) -> Result<Document, Error> {
        self.error.map_or(Ok(self.document), Err)
    }

    fn add(mut self, type_code: u8, attribute: Result<Vec<u8>, Error>, text: &RichText) -> Self {
        if self.error.is_none() {
            let replaces = self.has_stand_ins && !self.writing.allows_utf8;
            let replaced = replaces.then(|| text.with_stand_ins());
            let text = replaced.as_ref().unwrap_or(text);
            let added = attribute.and_then(|attribute| {
                let (encoding, body) =
                    text.encode(type_code == block::PREFORMATTED, self.writing)?;
                self.document.push(Block::new(encoding | type_code, &attribute, &body)?);
                Ok(())
            });
            self.error = added.err().map(|error| error.in_block(self.document.block_count));
            self.last_type = Some(type_code);
        }
        self
    }
}

fn link_attribute(
    kind: LinkKind,
    url: &str,
    attributes: &[LinkAttribute<'_>],
) -> Result<Vec<u8>, Error> {
    if check::is_gopher_input(kind, url::target(url)?) {
        return Err(Error::new(ErrorKind::InvalidAttribute, 0..url.len()));
    }
    let mut bytes = Vec::from(url);
    for attribute in attributes {
        let field = attribute.to_field();
        bytes.push(0);
        if field.contains(&0) || !attribute.suits(kind) || !attribute.is_written_as(&field) {
            return Err(
                Error::new(ErrorKind::InvalidAttribute, 0..field.len()).shifted(bytes.len())
            );
        }
        bytes.extend(field);
    }
    Ok(bytes)
}
