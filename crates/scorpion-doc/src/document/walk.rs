//! Going through blocks in order, and what holds from one to the next.

use super::block::Block;
use super::kind::BlockKind;
use super::link::Link;
use super::metadata::{ARTICLE, ArticleKind, LANGUAGE, Metadata};
use core::iter::FusedIterator;

/// The iterator of [`Document::blocks`](crate::Document::blocks).
#[derive(Clone)]
pub struct Blocks<'a> {
    pub(super) rest: &'a [u8],
    pub(super) remaining: usize,
}

impl core::fmt::Debug for Blocks<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a> Iterator for Blocks<'a> {
    type Item = Block<'a>;

    #[inline]
    fn next(&mut self) -> Option<Block<'a>> {
        let (block, rest) = Block::split_first(self.rest)?;
        (self.rest, self.remaining) = (rest, self.remaining - 1);
        Some(block)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Blocks<'_> {}
impl FusedIterator for Blocks<'_> {}

/// The alternate services of a link or a file.
///
/// ```
/// use scorpion_doc::{Document, LinkKind};
///
/// let document = Document::builder()
///     .link("map.png", "Map")
///     .link_with(LinkKind::Alternate, "//mirror.example/map.png", &[], "")
///     .build()?;
/// let (_, mut alternates) = document.links().next().unwrap();
/// assert_eq!(alternates.next().unwrap().url(), "//mirror.example/map.png");
/// assert_eq!(document.alternates().count(), 0);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alternates<'a>(Option<Blocks<'a>>);

impl<'a> Alternates<'a> {
    pub(crate) fn new(following: Blocks<'a>) -> Self {
        Alternates(Some(following))
    }
}

impl<'a> Iterator for Alternates<'a> {
    type Item = Link<'a>;

    fn next(&mut self) -> Option<Link<'a>> {
        if let BlockKind::Alternate(link) = self.0.as_mut()?.next()?.kind() {
            return Some(link);
        }
        self.0 = None;
        None
    }
}

impl FusedIterator for Alternates<'_> {}

/// The metadata that holds for a block.
///
/// ```
/// use scorpion_doc::{Document, Metadata};
///
/// let document = Document::builder().metadata(Metadata::Language("en-CA"), "").paragraph("Eh").build()?;
/// let (_, context) = document.blocks_in_context().last().unwrap();
/// assert_eq!(context.language(), Some("en-CA"));
/// assert!(context.is_in_language("en"));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context<'a> {
    language: Option<&'a str>,
    article: ArticleKind,
}

impl<'a> Context<'a> {
    /// The language code, if one is given.
    pub fn language(&self) -> Option<&'a str> {
        self.language
    }

    /// Whether the language is `code` or a special case of it, which Scorpion tells by prefix.
    pub fn is_in_language(&self, code: &str) -> bool {
        self.language.is_some_and(|language| language.starts_with(code))
    }

    /// What the block is for.
    pub fn article(&self) -> ArticleKind {
        self.article
    }

    pub(crate) fn apply(&mut self, kind: BlockKind<'a>) {
        let BlockKind::Metadata(metadata) = kind else { return };
        match metadata {
            Metadata::Language(code) => self.language = Some(code).filter(|code| !code.is_empty()),
            Metadata::Article(kind) => self.article = kind,
            // A value that cannot be read still ends the one before it.
            Metadata::Unknown([LANGUAGE, ..]) => self.language = None,
            Metadata::Unknown([ARTICLE, ..]) => self.article = ArticleKind::Undefined,
            _ => {}
        }
    }
}
