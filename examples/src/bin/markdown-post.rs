//! Turns Markdown on standard input into the `content` and `tag` of an ActivityPub note.

use fediverse_id::{Addressee, FediverseId, Finder, FoundMention, Hashtag, Tags};
use pulldown_cmark::{Event, Parser, Tag, TagEnd, TextMergeStream, html};

const HOME: &str = "example.org";

/// In place of a database and a lookup.
fn account(mention: FoundMention<'_>) -> Option<Addressee> {
    let id = FediverseId::new(mention.actor(), mention.host().unwrap_or(HOME)).ok()?;
    Some(Addressee::new(&id, format!("https://{}/users/{}", id.host(), mention.actor())))
}

fn tag_page(tag: Hashtag<'_>) -> Option<String> {
    Some(format!("https://{HOME}/tags/{}", tag.key()))
}

fn main() -> std::io::Result<()> {
    let markdown = std::io::read_to_string(std::io::stdin())?;
    let (finder, mut tags, mut depth) = (Finder::new().local(true), Tags::default(), 0);
    // The parser divides text at `_` and `&`, so the pieces of a handle or a link are joined first.
    let events = TextMergeStream::new(Parser::new(&markdown)).map(|mut event| {
        match &mut event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                depth += 1;
                // Markdown may link to `javascript:`, and hold HTML of its own.
                if !dest_url.starts_with("https://") && !dest_url.starts_with("http://") {
                    *dest_url = "".into();
                }
            }
            Event::Html(text) | Event::InlineHtml(text) => return Event::Text(text.clone()),
            Event::Start(Tag::CodeBlock(_)) => depth += 1,
            Event::End(TagEnd::Link | TagEnd::Image | TagEnd::CodeBlock) => depth -= 1,
            // Nothing is linked in code, or within a link.
            Event::Text(text) if depth == 0 => {
                let piece = finder.render_inline(text, account, tag_page);
                tags.extend(piece.tags());
                return Event::InlineHtml(piece.html().to_owned().into());
            }
            _ => {}
        }
        event
    });
    let mut content = String::new();
    html::push_html(&mut content, events);
    println!("{}", serde_json::json!({"type": "Note", "content": content, "tag": tags}));
    Ok(())
}
