//! Mentions, hashtags, emoji and links in one order. Links and emoji have searches that run ahead, and the
//! signs before their next results are judged one by one.

use super::signs::Signs;
use super::{Emoji, FoundLink, Hashtag};
use crate::mentions::code::Code;
use crate::mentions::scan::{Extras, Scanner};
use crate::mentions::url::UrlTracker;
use crate::{Finder, FoundMention};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use rfc3986_core::{Uris, uris};

/// A part of a post that is more than text. [`Finder::entities`] finds them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Entity<'a> {
    /// `@name@host`, `!group@host` or, with [`Finder::local`], `@name`.
    Mention(FoundMention<'a>),
    /// `#name`.
    Hashtag(Hashtag<'a>),
    /// A URI.
    Link(FoundLink<'a>),
    /// `:name:`, with [`Finder::emoji`].
    Emoji(Emoji<'a>),
}

smallweb_text::text_part!(Entity<'_>);

impl<'a> Entity<'a> {
    /// Its bytes in the text.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        match self {
            Entity::Mention(mention) => mention.span(),
            Entity::Hashtag(tag) => tag.span(),
            Entity::Link(link) => link.span(),
            Entity::Emoji(emoji) => emoji.span(),
        }
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        match self {
            Entity::Mention(mention) => mention.as_str(),
            Entity::Hashtag(tag) => tag.as_str(),
            Entity::Link(link) => link.as_str(),
            Entity::Emoji(emoji) => emoji.as_str(),
        }
    }
}

impl Finder {
    /// The mentions, hashtags and links in `text`, in order and never overlapping. It goes through the
    /// text once and allocates nothing, but for the one case that [`skip_code`](Self::skip_code) names.
    ///
    /// Where two overlap, the one that starts first counts. The exception is a name that runs into `://`: a
    /// mention then gives way to the link, and a hashtag ends before a [safe](FoundLink::is_safe) scheme.
    ///
    /// ```
    /// let finder = fediverse_id::Finder::new().local(true).skip_code(true);
    /// let found = finder.entities("@wren see https://example.org/@ash#top for #tides, not `#this`");
    /// assert!(found.map(|it| it.as_str()).eq(["@wren", "https://example.org/@ash#top", "#tides"]));
    /// ```
    pub fn entities<'a>(&self, text: &'a str) -> Entities<'a> {
        let mut entities = Entities {
            text,
            extras: self.extras,
            code: self.code(text),
            signs: Signs::new(text),
            mentions: Scanner::new(text),
            hashtag_urls: UrlTracker::default(),
            links: uris(text),
            links_offset: 0,
            link: None,
            emoji: self.finds_emoji.then(|| Emoji::first(text, 0)).flatten(),
            ahead: 0,
            end: 0,
        };
        entities.find_link();
        entities
    }
}

/// The iterator that [`Finder::entities`] gives. `Debug` leaves out the text, which may hold a password.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Entities<'a> {
    text: &'a str,
    extras: Extras,
    code: Code<'a>,
    signs: Signs<'a>,
    mentions: Scanner<'a>,
    hashtag_urls: UrlTracker,
    links: Uris<'a>,
    links_offset: usize,
    /// The next link and the next emoji, and where the first of them starts, or `usize::MAX`.
    link: Option<FoundLink<'a>>,
    emoji: Option<Emoji<'a>>,
    ahead: usize,
    /// Where the last entity ended.
    end: usize,
}

impl<'a> Entities<'a> {
    fn find_link(&mut self) {
        self.link = self.links.next().map(|uri| FoundLink { uri, offset: self.links_offset });
        self.look_ahead();
    }

    fn look_ahead(&mut self) {
        self.ahead = self.link_start().min(self.emoji.map_or(usize::MAX, |it| it.span().start));
    }

    fn link_start(&self) -> usize {
        self.link.map_or(usize::MAX, |link| link.span().start)
    }

    fn take_link_or_emoji(&mut self) -> Option<Entity<'a>> {
        if let Some(emoji) = self.emoji.filter(|emoji| emoji.span().start == self.ahead) {
            self.emoji = Emoji::first(self.text, emoji.span().end);
            self.look_ahead();
            return Some(Entity::Emoji(emoji));
        }
        let link = self.link?;
        self.find_link();
        Some(Entity::Link(link))
    }

    /// Whether a mention or hashtag at `span` counts.
    #[inline(always)]
    fn takes_name(&mut self, span: Range<usize>) -> bool {
        (span.end <= self.ahead || self.outlasts_link(span.end)) && self.takes(span)
    }

    /// Whether a name that ends at `end` counts, although a link may start within it.
    #[cold]
    fn outlasts_link(&mut self, end: usize) -> bool {
        let rest = &self.text[end..];
        if self.link_start() < end && rest.starts_with("://") {
            return false;
        } else if self.link_start() < end && rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            // In `#tideshttps://…`, the search for links took the tag for part of the scheme.
            (self.links, self.links_offset) = (uris(rest), end);
            self.find_link();
        }
        true
    }

    #[inline(always)]
    fn takes(&mut self, span: Range<usize>) -> bool {
        let is_free = span.start >= self.end && !self.code.covers(span.start);
        if is_free {
            self.end = span.end;
        }
        is_free
    }
}

impl<'a> Iterator for Entities<'a> {
    type Item = Entity<'a>;

    fn next(&mut self) -> Option<Entity<'a>> {
        loop {
            let at = self.signs.peek();
            if at >= self.ahead {
                let entity = self.take_link_or_emoji()?;
                if self.takes(entity.span()) {
                    return Some(entity);
                }
                continue;
            }
            self.signs.advance();
            if at < self.end.max(self.mentions.position()) {
                continue;
            } else if self.text.as_bytes()[at] == b'@' {
                let Some(mention) = self.mentions.judge(at, self.extras).map(FoundMention) else {
                    continue;
                };
                if self.takes_name(mention.span()) {
                    return Some(Entity::Mention(mention));
                }
            } else if let Some(tag) = Hashtag::in_prose(self.text, at, &mut self.hashtag_urls) {
                if self.takes_name(tag.span()) {
                    return Some(Entity::Hashtag(tag));
                }
            }
        }
    }
}

impl FusedIterator for Entities<'_> {}

impl fmt::Debug for Entities<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entities").finish_non_exhaustive()
    }
}
