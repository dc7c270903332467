//! One block: its framing, and what its type makes of it.

use crate::text::{self, Inlines};
use crate::{Error, ErrorKind, Link, LinkKind, Metadata};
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block<'a> {
    tag: u8,
    attribute: &'a [u8],
    body: &'a [u8],
}

/// What a [`Block`] is, with the meaning of its attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BlockKind<'a> {
    /// Ordinary text.
    Paragraph,
    /// A heading.
    Heading(Heading<'a>),
    /// A normal, input or interactive link.
    Link(Link<'a>),
    /// Another way to reach the link before it, or this file if it comes first. Usually hidden.
    Alternate(Link<'a>),
    /// A quotation.
    Quote,
    /// Text for a fixed-pitch font. The [attribute](Block::attribute) may name its syntax.
    Preformatted,
    /// A fact about the document. Usually hidden.
    Metadata(Metadata<'a>),
    /// A type that is not defined: see [`Block::type_code`].
    Unknown,
}

/// The character set and direction of a block's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// TRON-8, left to right.
    Tron8,
    /// Code page 437.
    Pc,
    /// TRON-8, right to left.
    Tron8Rtl,
    /// Any other: see [`Block::encoding_code`].
    Unknown,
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

    /// The block's type, with its attribute interpreted.
    #[inline]
    pub fn kind(&self) -> BlockKind<'a> {
        match self.type_code() {
            PARAGRAPH => BlockKind::Paragraph,
            1..=6 => BlockKind::Heading(Heading(*self)),
            LINK => BlockKind::Link(Link::new(LinkKind::Normal, *self)),
            INPUT_LINK => BlockKind::Link(Link::new(LinkKind::Input, *self)),
            INTERACTIVE_LINK => BlockKind::Link(Link::new(LinkKind::Interactive, *self)),
            ALTERNATE => BlockKind::Alternate(Link::new(LinkKind::Alternate, *self)),
            QUOTE => BlockKind::Quote,
            PREFORMATTED => BlockKind::Preformatted,
            METADATA => BlockKind::Metadata(Metadata::read(self.attribute)),
            _ => BlockKind::Unknown,
        }
    }

    /// How the body is encoded.
    #[inline]
    pub fn encoding(&self) -> Encoding {
        match self.encoding_code() {
            0x00 => Encoding::Tron8,
            0x10 => Encoding::Pc,
            0x80 => Encoding::Tron8Rtl,
            _ => Encoding::Unknown,
        }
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
        Inlines::new(self)
    }

    /// The body in Unicode, in stored order, without furigana readings, data parts or any control
    /// code but tab and line feed. What cannot be decoded is U+FFFD, and
    /// [`Document::check`](crate::Document::check) says where. Plain ASCII is borrowed.
    #[inline]
    pub fn plain_text(&self) -> Cow<'a, str> {
        text::plain(self)
    }

    /// The block exactly as it was read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.len());
        self.write(&mut bytes);
        bytes
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        out.push(self.tag);
        out.extend_from_slice(&(self.attribute.len() as u16).to_be_bytes());
        out.extend_from_slice(self.attribute);
        out.extend_from_slice(&(self.body.len() as u32).to_be_bytes()[1..]);
        out.extend_from_slice(self.body);
    }

    pub(crate) fn len(&self) -> usize {
        6 + self.attribute.len() + self.body.len()
    }
}

/// A heading block.
///
/// ```
/// let document = scorpion_doc::Document::builder().heading(2, "winter", "In winter").build()?;
/// let heading = document.headings().next().unwrap();
/// assert_eq!((heading.level(), heading.anchor()), (2, Some("winter")));
/// assert_eq!(heading.block().plain_text(), "In winter");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Heading<'a>(Block<'a>);

impl<'a> Heading<'a> {
    /// From 1, the outermost, to 6.
    pub fn level(&self) -> u8 {
        self.0.type_code()
    }

    /// What follows `#` in a URL for this section, still percent-encoded. `None` if the attribute
    /// is empty or is not printable ASCII.
    pub fn anchor(&self) -> Option<&'a str> {
        printable(self.0.attribute).filter(|anchor| !anchor.is_empty())
    }

    /// The block, for its text.
    pub fn block(&self) -> Block<'a> {
        self.0
    }

    /// Its title, as [`Block::plain_text`] gives it.
    pub fn text(&self) -> Cow<'a, str> {
        self.0.plain_text()
    }
}

/// `bytes` as text, if all are ASCII and none is a control code.
pub(crate) fn printable(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| text.bytes().all(|byte| matches!(byte, b' '..=b'~')))
}
