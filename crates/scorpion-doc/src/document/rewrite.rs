//! Changing where a document's links lead.

use super::block::Block;
use super::kind::BlockKind;
use super::link::Link;
use super::whole::Document;
use crate::error::Error;
use crate::values::url;
use alloc::string::String;

impl<B: AsRef<[u8]>> Document<B> {
    /// A copy in which each link and alternate service has the URL that `rewrite` gives for it, if
    /// it gives one. Every other byte stays.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().link("old/map.png", "Map").build()?;
    /// let moved = document.rewrite_links(|link| Some(link.url().strip_prefix("old/")?.into()))?;
    /// assert_eq!(moved.to_text(), "Map <map.png>\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a new URL is malformed or too long. The error names the block.
    pub fn rewrite_links(
        &self,
        mut rewrite: impl FnMut(Link<'_>) -> Option<String>,
    ) -> Result<Document, Error> {
        let mut document = Document::default();
        for (index, block) in self.as_borrowed().blocks().enumerate() {
            let change = match block.kind() {
                BlockKind::Link(link) | BlockKind::Alternate(link) => {
                    rewrite(link).map(|url| (link, url))
                }
                _ => None,
            };
            let Some((link, url)) = change else {
                document.push(block);
                continue;
            };
            let attribute = [url.as_bytes(), &block.attribute()[link.url_bytes().len()..]].concat();
            let tag = block.encoding_code() | block.type_code();
            let changed = url::target(&url).and_then(|_| Block::new(tag, &attribute, block.body()));
            document.push(changed.map_err(|error| error.in_block(index))?);
        }
        Ok(document)
    }
}
