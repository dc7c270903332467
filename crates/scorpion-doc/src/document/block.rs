//! One block: its framing and its text.

use crate::charset::encoding::Encoding;
use crate::error::{Error, ErrorKind};
use crate::text::Inlines;
use crate::text::plain::plain;
use crate::values::masked::Masked;
use alloc::borrow::Cow;
use alloc::vec::Vec;

/// The most bytes in a block's attribute.
pub const MAX_ATTRIBUTE_LEN: usize = 0xFFFF;
/// The most bytes in a block's body.
pub const MAX_BODY_LEN: usize = 0xFF_FFFF;

pub(crate) const PARAGRAPH: u8 = 0x00;
pub(crate) const LINK: u8 = 0x08;
pub(crate) const INPUT_LINK: u8 = 0x09;
pub(crate) const INTERACTIVE_LINK: u8 = 0x0A;
pub(crate) const ALTERNATE: u8 = 0x0B;
pub(crate) const QUOTE: u8 = 0x0C;
pub(crate) const PREFORMATTED: u8 = 0x0D;
pub(crate) const METADATA: u8 = 0x0F;

/// A paragraph, heading, link or other block, borrowed from its document.
///
/// ```
/// use scorpion_doc::{Block, BlockKind, Encoding};
///
/// let block = Block::new(0x12, b"fares", b"Caf\x82 prices")?;
/// assert_eq!(block.encoding(), Encoding::Pc);
/// assert!(matches!(block.kind(), BlockKind::Heading(heading) if heading.level() == 2));
/// assert_eq!(block.plain_text(), "Café prices");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Block<'a> {
    tag: u8,
    attribute: &'a [u8],
    body: &'a [u8],
}

impl core::fmt::Debug for Block<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let (attribute, text) = (Masked(self.attribute), self.plain_text());
        write!(f, "Block({:#04X}, {attribute:?}, {:?})", self.tag, Masked(text.as_bytes()))
    }
}

impl<'a> Block<'a> {
    /// A block from raw parts. `tag` is its first byte: the encoding's code plus the type's.
    ///
    /// # Errors
    ///
    /// If a part is longer than [`MAX_ATTRIBUTE_LEN`] or [`MAX_BODY_LEN`].
    pub fn new(tag: u8, attribute: &'a [u8], body: &'a [u8]) -> Result<Self, Error> {
        if attribute.len() > MAX_ATTRIBUTE_LEN {
            Err(Error::new(ErrorKind::AttributeTooLong, MAX_ATTRIBUTE_LEN..attribute.len()))
        } else if body.len() > MAX_BODY_LEN {
            Err(Error::new(ErrorKind::BodyTooLong, MAX_BODY_LEN..body.len()))
        } else {
            Ok(Block { tag, attribute, body })
        }
    }

    /// The first block of `bytes` and what follows it, or `None` if it is not all there.
    #[inline]
    pub(crate) fn split_first(bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (tag, attribute, rest) = match bytes.split_first_chunk()? {
            // An arm of its own, so that the body's length is fetched without waiting for this one.
            (&[tag, 0, 0], rest) => (tag, &[][..], rest),
            (&[tag, high, low], rest) => {
                let (attribute, rest) =
                    rest.split_at_checked(u16::from_be_bytes([high, low]).into())?;
                (tag, attribute, rest)
            }
        };
        let (&[high, middle, low], rest) = rest.split_first_chunk()?;
        let body_len = usize::try_from(u32::from_be_bytes([0, high, middle, low])).ok()?;
        let (body, rest) = rest.split_at_checked(body_len)?;
        Some((Block { tag, attribute, body }, rest))
    }

    /// How the body is encoded.
    #[inline]
    pub fn encoding(&self) -> Encoding {
        Encoding::from_code(self.encoding_code())
    }

    /// The low half of the first byte, from 0x00 to 0x0F.
    #[inline]
    pub fn type_code(&self) -> u8 {
        self.tag & 0x0F
    }

    /// The high half of the first byte, in place: 0x00, 0x10 and so on.
    #[inline]
    pub fn encoding_code(&self) -> u8 {
        self.tag & 0xF0
    }

    /// The attribute as stored.
    #[inline]
    pub fn attribute(&self) -> &'a [u8] {
        self.attribute
    }

    /// The body as stored.
    #[inline]
    pub fn body(&self) -> &'a [u8] {
        self.body
    }

    /// The body as runs of text and the control codes between them.
    pub fn inlines(&self) -> Inlines<'a> {
        Inlines::new(self.encoding(), self.body)
    }

    /// The body in Unicode, in stored order, without furigana readings, data parts or any control
    /// code but tab and line feed. What cannot be decoded is U+FFFD, and
    /// [`Document::check`](crate::Document::check) says where. Plain ASCII is borrowed.
    #[inline]
    pub fn plain_text(&self) -> Cow<'a, str> {
        plain(self.encoding(), self.body)
    }

    /// The block exactly as it was read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.len());
        self.write(&mut bytes);
        bytes
    }

    #[inline]
    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        let [high, low] = (self.attribute.len() as u16).to_be_bytes();
        out.reserve(self.len());
        out.extend_from_slice(&[self.tag, high, low]);
        out.extend_from_slice(self.attribute);
        out.extend_from_slice(&(self.body.len() as u32).to_be_bytes()[1..]);
        out.extend_from_slice(self.body);
    }

    pub(crate) fn len(&self) -> usize {
        6 + self.attribute.len() + self.body.len()
    }
}
