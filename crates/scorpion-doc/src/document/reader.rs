//! Blocks from data that arrives in pieces.

use super::block::Block;
use super::whole::Document;
use crate::error::{Error, ErrorKind};
use alloc::vec::Vec;

/// Reads a document as it arrives. It holds only bytes that were pushed, whatever length a block
/// declares.
///
/// ```
/// let mut reader = scorpion_doc::BlockReader::new();
/// reader.push(b"\x10\0\0\0\0\x05Hel");
/// assert!(reader.next_block().is_none());
/// reader.push(b"lo");
/// assert_eq!(reader.next_block().unwrap().plain_text(), "Hello");
/// reader.finish()?;
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct BlockReader {
    buffer: Vec<u8>,
    /// How much of `buffer` has been handed out.
    taken: usize,
    /// How much of the document came before `buffer`.
    dropped: usize,
    block_count: usize,
}

impl core::fmt::Debug for BlockReader {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("BlockReader")
            .field("block_count", &self.block_count)
            .finish_non_exhaustive()
    }
}

impl BlockReader {
    /// A reader at the start of a document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the next bytes of the document.
    pub fn push(&mut self, bytes: &[u8]) {
        // Moving no more than is dropped keeps the total work linear.
        if self.taken > self.buffer.len() / 2 {
            self.buffer.drain(..self.taken);
            self.dropped = self.dropped.saturating_add(self.taken);
            self.taken = 0;
        }
        self.buffer.extend_from_slice(bytes);
    }

    /// The next block, or `None` until all of it has been pushed.
    pub fn next_block(&mut self) -> Option<Block<'_>> {
        let (block, _) = Block::split_first(&self.buffer[self.taken..])?;
        self.taken += block.len();
        self.block_count += 1;
        Some(block)
    }

    /// Checks that the document may end here.
    ///
    /// # Errors
    ///
    /// If the bytes pushed so far end inside a block.
    pub fn finish(&self) -> Result<(), Error> {
        let (whole, error) = Document::parse_partial(&self.buffer[self.taken..]);
        if error.is_none() {
            return Ok(());
        }
        let start = self.dropped.saturating_add(self.taken + whole.bytes.len());
        let end = self.dropped.saturating_add(self.buffer.len());
        Err(Error::new(ErrorKind::TruncatedBlock, start..end)
            .in_block(self.block_count + whole.block_count))
    }
}
