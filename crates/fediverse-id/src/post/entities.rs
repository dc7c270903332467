//! Mentions, hashtags and links in one order. Each has a search that only moves forward, and this
//! file decides between their results.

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
            mentions: Scanner::new(text),
            links: uris(text),
            links_offset: 0,
            mention: None,
            hashtag_urls: UrlTracker::default(),
            hashtag: None,
            emoji: self.finds_emoji.then(|| Emoji::first(text, 0)).flatten(),
            link: None,
            end: 0,
        };
        entities.find_mention();
        entities.find_hashtag(0);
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
    mentions: Scanner<'a>,
    links: Uris<'a>,
    links_offset: usize,
    hashtag_urls: UrlTracker,
    // The next of each kind.
    mention: Option<FoundMention<'a>>,
    hashtag: Option<Hashtag<'a>>,
    link: Option<FoundLink<'a>>,
    emoji: Option<Emoji<'a>>,
    /// Where the last entity ended.
    end: usize,
}

impl<'a> Entities<'a> {
    #[inline(always)]
    fn find_mention(&mut self) {
        self.mention = self.mentions.next(self.extras).map(FoundMention);
    }

    #[inline(always)]
    fn find_hashtag(&mut self, from: usize) {
        self.hashtag = Hashtag::first(self.text, from, &mut self.hashtag_urls);
    }

    fn find_link(&mut self) {
        self.link = self.links.next().map(|uri| FoundLink { uri, offset: self.links_offset });
    }

    /// Whichever starts first, unless it gives way to a link.
    #[inline(always)]
    fn take_first(&mut self) -> Option<Entity<'a>> {
        loop {
            let link_start = self.link.map_or(usize::MAX, |link| link.span().start);
            let tag_start = self.hashtag.map_or(usize::MAX, |tag| tag.span().start);
            let runs_into_link =
                |end: usize| link_start < end && self.text[end..].starts_with("://");
            let mention_start = self.mention.map_or(usize::MAX, |it| it.span().start);
            let first = link_start.min(tag_start).min(mention_start);
            if let Some(emoji) = self.emoji.filter(|it| it.span().start < first) {
                self.emoji = Emoji::first(self.text, emoji.span().end);
                return Some(Entity::Emoji(emoji));
            } else if let Some(mention) = self.mention.filter(|_| mention_start == first) {
                let gives_way = runs_into_link(mention.span().end);
                self.find_mention();
                if !gives_way {
                    return Some(Entity::Mention(mention));
                }
            } else if let Some(tag) = self.hashtag.filter(|_| tag_start < link_start) {
                let end = tag.span().end;
                let gives_way = runs_into_link(end);
                self.find_hashtag(end);
                if !gives_way {
                    self.find_link_after(end, link_start);
                    return Some(Entity::Hashtag(tag));
                }
            } else {
                let link = self.link?;
                self.find_link();
                return Some(Entity::Link(link));
            }
        }
    }

    /// In `#tideshttps://…`, the search for links took the tag for part of the scheme.
    #[inline(always)]
    fn find_link_after(&mut self, tag_end: usize, link_start: usize) {
        if link_start < tag_end
            && self.text[tag_end..].starts_with(|c: char| c.is_ascii_alphabetic())
        {
            (self.links, self.links_offset) = (uris(&self.text[tag_end..]), tag_end);
            self.find_link();
        }
    }
}

impl<'a> Iterator for Entities<'a> {
    type Item = Entity<'a>;

    fn next(&mut self) -> Option<Entity<'a>> {
        loop {
            let entity = self.take_first()?;
            let span = entity.span();
            if span.start >= self.end && !self.code.covers(span.start) {
                self.end = span.end;
                return Some(entity);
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
