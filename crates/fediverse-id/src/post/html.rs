//! A post as the HTML that Mastodon writes.

use super::{Addressee, Entities, Entity, FoundLink, Hashtag, Tag, TagKind, Tags};
use crate::web_address::is_web_address;
use crate::{Finder, FoundMention};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::invisible::{is_line_break, is_space};
use smallweb_text::markup::push_as_markup_text;
use smallweb_text::slices::offset_in;

/// How many characters of a link Mastodon shows.
const SHOWN_LEN: usize = 30;

/// What [`Finder::render`] makes of a text: the `content` and `tag` of an ActivityPub object.
#[derive(Clone, PartialEq, Eq)]
pub struct Post {
    html: String,
    tags: Tags,
    /// The name of each emoji in the text.
    emoji: Vec<String>,
}

crate::masked::masked_debug!(Post, masked: [], plain: [tags]);

impl Post {
    /// The HTML. It is empty if the text was blank.
    pub fn html(&self) -> &str {
        &self.html
    }

    /// Each actor and each hashtag that the HTML links to, once, in the order of the text, and then any emoji.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// Adds a tag for each custom emoji for whose name `picture` gives an `https:` or `http:` address. They must
    /// have been found, with [`Finder::emoji`]. In the HTML they stay text, which each server replaces.
    ///
    /// ```
    /// let post = fediverse_id::Finder::new().emoji(true).render(":blob_cat: :none:", |_| None, |_| None);
    /// let post = post.with_emoji(|name| (name == "blob_cat").then(|| "https://example.org/cat.png".into()));
    /// assert_eq!((post.html(), post.tags()[0].name()), ("<p>:blob_cat: :none:</p>", ":blob_cat:"));
    /// ```
    #[must_use]
    pub fn with_emoji(mut self, mut picture: impl FnMut(&str) -> Option<String>) -> Self {
        let mut asked = BTreeSet::new();
        for name in self.emoji.iter().filter(|name| asked.insert(*name)) {
            if let Some(href) = picture(name).filter(|href| is_web_address(href)) {
                self.tags.add(Tag { kind: TagKind::Emoji, name: [":", name, ":"].concat(), href });
            }
        }
        self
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
    /// Lookups take time, so make them first. [`accounts`](Self::accounts) lists them and keeps the answers:
    ///
    /// ```
    /// use fediverse_id::{Addressee, Finder, Post, Target};
    ///
    /// # async fn look_up(target: &Target) -> Option<Addressee> { Some(Addressee::new(target.id()?, "https://example.net/1")) }
    /// async fn publish(text: &str) -> Post {
    ///     let finder = Finder::new().local(true);
    ///     let mut accounts = finder.accounts(text, "example.org");
    ///     for target in accounts.targets().to_vec() {
    ///         if let Some(addressee) = look_up(&target).await {
    ///             accounts.insert(&target, addressee);
    ///         }
    ///     }
    ///     let tag_page = |tag: fediverse_id::Hashtag| Some(format!("https://example.org/tags/{}", tag.key()));
    ///     finder.render(text, |mention| accounts.get(mention), tag_page)
    /// }
    /// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    /// # let std::task::Poll::Ready(post) = std::pin::pin!(publish("@ash@example.net #tides")).poll(&mut context) else { panic!() };
    /// # assert_eq!(post.tags().len(), 2);
    /// ```
    pub fn render<'a>(
        &self,
        text: &'a str,
        account: impl FnMut(FoundMention<'a>) -> Option<Addressee>,
        tag_page: impl FnMut(Hashtag<'a>) -> Option<String>,
    ) -> Post {
        let (content, mut post) = (text.trim_matches(is_space), Post::new());
        if !content.is_empty() {
            let start = offset_in(text, content);
            post.html.push_str("<p>");
            post.write(
                self.entities(text),
                text,
                start..start + content.len(),
                Post::lines,
                account,
                tag_page,
            );
            post.html.push_str("</p>");
        }
        post
    }

    /// Gives the markup and tags of [`render`](Self::render) for a piece of a post, such as a text node of
    /// Markdown. It makes no paragraph or line break, and trims nothing. The repository's `markdown-post` example
    /// uses it with pulldown-cmark.
    ///
    /// ```
    /// let piece = fediverse_id::Finder::new().render_inline(" #a <\n", |_| None, |_| Some("https://example.org/a".into()));
    /// assert!(piece.html().starts_with(" <a ") && piece.html().ends_with("</a> &lt;\n"));
    /// ```
    pub fn render_inline<'a>(
        &self,
        text: &'a str,
        account: impl FnMut(FoundMention<'a>) -> Option<Addressee>,
        tag_page: impl FnMut(Hashtag<'a>) -> Option<String>,
    ) -> Post {
        let mut post = Post::new();
        post.write(self.entities(text), text, 0..text.len(), Post::escaped, account, tag_page);
        post
    }
}

impl Post {
    fn new() -> Self {
        Post { html: String::new(), tags: Tags::default(), emoji: Vec::new() }
    }

    /// Writes the `part` of `text`, with `between` for all but its entities.
    fn write<'a>(
        &mut self,
        entities: Entities<'a>,
        text: &'a str,
        part: Range<usize>,
        between: fn(&mut Self, &str),
        mut account: impl FnMut(FoundMention<'a>) -> Option<Addressee>,
        mut tag_page: impl FnMut(Hashtag<'a>) -> Option<String>,
    ) {
        let mut written = part.start;
        for entity in entities {
            between(self, &text[written..entity.span().start]);
            match entity {
                Entity::Mention(mention) => self.mention(mention, account(mention)),
                Entity::Hashtag(tag) => self.hashtag(tag, tag_page(tag)),
                Entity::Link(link) => self.link(link),
                Entity::Emoji(emoji) => {
                    self.escaped(emoji.as_str());
                    self.emoji.push(emoji.name().into());
                }
            }
            written = entity.span().end;
        }
        between(self, &text[written.min(part.end)..part.end]);
    }

    fn lines(&mut self, mut text: &str) {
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
        self.tags.add(Tag { kind: TagKind::Mention, name: id.into(), href: actor });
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
        self.tags.add(Tag { kind: TagKind::Hashtag, name: ["#", tag.name()].concat(), href });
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
