//! The length of a post, for a limit or a counter.

use super::Entity;
use crate::Finder;
use alloc::string::String;
use unicode_segmentation::UnicodeSegmentation;

const LINK_LEN: usize = 23;

impl Finder {
    /// The length of `text` as Mastodon counts it: in grapheme clusters, with 23 for any
    /// [link](crate::FoundLink::is_safe), and a mention without its `@host`. Mastodon does not know `!group@host`,
    /// which therefore counts whole.
    ///
    /// ```
    /// assert_eq!(fediverse_id::Finder::new().length("@wren@example.org 👩‍🚀 https://example.org"), 31);
    /// ```
    pub fn length(&self, text: &str) -> usize {
        let (mut counted, mut read) = (String::with_capacity(text.len()), 0);
        for entity in self.entities(text) {
            counted.push_str(&text[read..entity.span().start]);
            match entity {
                Entity::Mention(it) if !it.is_group() => counted.extend(["@", it.actor()]),
                Entity::Link(link) if link.is_safe() => counted.extend(['x'; LINK_LEN]),
                other => counted.push_str(other.as_str()),
            }
            read = entity.span().end;
        }
        (counted + &text[read..]).graphemes(true).count()
    }
}
