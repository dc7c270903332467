//! A post as the HTML that Mastodon writes.

use super::{Addressee, Entity, FoundLink, Hashtag, Tag, TagKind};
use crate::web_address::is_web_address;
use crate::{Finder, FoundMention};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::invisible::{is_line_break, is_space};
use smallweb_text::markup::push_as_markup_text;
use smallweb_text::slices::offset_in;

/// How many characters of a link Mastodon shows.
const SHOWN_LEN: usize = 30;

/// What [`Finder::render`] makes of a text: the `content` and `tag` of an ActivityPub object.
#[derive(Clone, PartialEq, Eq)]
pub struct Post {
    html: String,
    tags: Vec<Tag>,
}

crate::masked::masked_debug!(Post, masked: [], plain: [tags]);

impl Post {
    /// The HTML. It is empty if the text was blank.
    pub fn html(&self) -> &str {
        &self.html
    }

    /// Each actor and each hashtag that the HTML links to, once, in the order of the text.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }
}

impl Finder {
    /// Turns plain text into the HTML that Mastodon expects, and lists its tags.
    ///
    /// A blank line starts a paragraph, another line break becomes `<br />`, and all text is escaped.
    /// `account` says whom a mention stands for, and `tag_page` gives the address of a hashtag's page. Either
    /// stays text if the answer is `None` or is not an `https:` or `http:` address, and so does a link that is
    /// not [safe](FoundLink::is_safe).
    ///
    /// To resolve mentions asynchronously, first go through [`entities`](Self::entities), which finds the same
    /// ones, and keep the answers in a map. A person and a group can share a handle, so look up the mention's
    /// [`Target`](crate::Target), which says which of them is meant:
    ///
    /// ```
    /// use fediverse_id::{Addressee, Entity, Finder, Post, Target};
    /// use std::collections::HashMap;
    ///
    /// # async fn look_up(target: Target) -> Option<Addressee> { Some(Addressee::new(target.id()?, "https://example.net/1")) }
    /// async fn publish(text: &str) -> Post {
    ///     let (finder, mut accounts) = (Finder::new(), HashMap::new());
    ///     for entity in finder.entities(text) {
    ///         let Entity::Mention(mention) = entity else { continue };
    ///         let Ok(target) = Target::parse(mention.as_str()) else { continue };
    ///         accounts.insert(mention.as_str(), look_up(target).await);
    ///     }
    ///     finder.render(
    ///         text,
    ///         |mention| accounts.get(mention.as_str())?.clone(),
    ///         |tag| Some(format!("https://example.org/tags/{}", tag.key())),
    ///     )
    /// }
    /// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    /// # let std::task::Poll::Ready(post) = std::pin::pin!(publish("@ash@example.net #tides")).poll(&mut context) else { panic!() };
    /// # assert_eq!(post.tags().len(), 2);
    /// ```
    pub fn render<'a>(
        &self,
        text: &'a str,
        mut account: impl FnMut(FoundMention<'a>) -> Option<Addressee>,
        mut tag_page: impl FnMut(Hashtag<'a>) -> Option<String>,
    ) -> Post {
        let content = text.trim_matches(is_space);
        let mut writer = Writer::default();
        if !content.is_empty() {
            let start = offset_in(text, content);
            let (mut written, end) = (start, start + content.len());
            writer.html.push_str("<p>");
            for entity in self.entities(text) {
                writer.text(&text[written..entity.span().start]);
                match entity {
                    Entity::Mention(mention) => writer.mention(mention, account(mention)),
                    Entity::Hashtag(tag) => writer.hashtag(tag, tag_page(tag)),
                    Entity::Link(link) => writer.link(link),
                }
                written = entity.span().end;
            }
            writer.text(&text[written.min(end)..end]);
            writer.html.push_str("</p>");
        }
        Post { html: writer.html, tags: writer.tags }
    }
}

#[derive(Default)]
struct Writer {
    html: String,
    tags: Vec<Tag>,
    /// The actors and the keys of the hashtags in `tags`.
    listed: BTreeSet<(TagKind, String)>,
}

impl Writer {
    fn text(&mut self, mut text: &str) {
        while let Some(at) = text.find(is_line_break) {
            let (line, rest) = text.split_at(at);
            let blank = &rest[..rest.len() - rest.trim_start_matches(char::is_whitespace).len()];
            // The next line keeps its indent.
            let gap = blank.trim_end_matches(|c| !is_line_break(c));
            let breaks = gap.matches(is_line_break).count() - gap.matches("\r\n").count();
            self.escaped(line);
            self.html.push_str(if breaks > 1 { "</p><p>" } else { "<br />" });
            text = &rest[gap.len()..];
        }
        self.escaped(text);
    }

    /// HTML has no way to write a NUL.
    fn escaped(&mut self, text: &str) {
        let chars = text.chars().map(|c| if c == '\0' { char::REPLACEMENT_CHARACTER } else { c });
        push_as_markup_text(&mut self.html, chars);
    }

    fn mention(&mut self, mention: FoundMention<'_>, account: Option<Addressee>) {
        let Some(Addressee { id, actor, page }) = account.filter(|it| is_web_address(&it.actor))
        else {
            return self.escaped(mention.as_str());
        };
        let page = page.as_deref().filter(|page| is_web_address(page));
        let (sign, handle) = mention.as_str().split_at(1);
        self.html.push_str(r#"<span class="h-card" translate="no"><a href=""#);
        self.escaped(page.unwrap_or(&actor));
        self.html.extend([r#"" class="u-url mention">"#, sign]);
        self.span("<span>", handle);
        self.html.push_str("</a></span>");
        self.list(actor.clone(), Tag { kind: TagKind::Mention, name: id.into(), href: actor });
    }

    fn hashtag(&mut self, tag: Hashtag<'_>, page: Option<String>) {
        let Some(href) = page.filter(|page| is_web_address(page)) else {
            return self.escaped(tag.as_str());
        };
        self.html.push_str(r#"<a href=""#);
        self.escaped(&href);
        self.html.push_str(r#"" class="mention hashtag" rel="tag">#<span>"#);
        self.escaped(tag.name());
        self.html.push_str("</span></a>");
        self.list(
            tag.key(),
            Tag { kind: TagKind::Hashtag, name: ["#", tag.name()].concat(), href },
        );
    }

    fn list(&mut self, key: String, tag: Tag) {
        if self.listed.insert((tag.kind, key)) {
            self.tags.push(tag);
        }
    }

    /// Clients hide the `invisible` parts, so the host is never among them.
    fn link(&mut self, link: FoundLink<'_>) {
        let text = link.as_str();
        if !link.is_safe() {
            return self.escaped(text);
        }
        let rest = text.strip_prefix("https://").or(text.strip_prefix("http://")).unwrap_or(text);
        let host_end = link.authority().map_or(0, |it| offset_in(rest, it) + it.len());
        let cut = rest.char_indices().nth(SHOWN_LEN).map_or(rest.len(), |(at, _)| at.max(host_end));
        let (shown, hidden) = rest.split_at(cut);
        self.html.push_str(r#"<a href=""#);
        self.escaped(link.to_uri().as_str());
        self.html
            .push_str(r#"" target="_blank" rel="nofollow noopener noreferrer" translate="no">"#);
        self.span(r#"<span class="invisible">"#, &text[..text.len() - rest.len()]);
        self.span(if hidden.is_empty() { "<span>" } else { r#"<span class="ellipsis">"# }, shown);
        self.span(r#"<span class="invisible">"#, hidden);
        self.html.push_str("</a>");
    }

    fn span(&mut self, start_tag: &str, text: &str) {
        if !text.is_empty() {
            self.html.push_str(start_tag);
            self.escaped(text);
            self.html.push_str("</span>");
        }
    }
}
