//! Entities come in order and never overlap. To an HTML tokeniser, a post has only our elements, well
//! nested, links only to safe schemes, and shows all of its text. A search box agrees with `Target`.
//! A key is a hashtag and its own key, and incoming tags read the same once written.
#![no_main]

use fediverse_id::{Addressee, Entity, FediverseId, Finder, Query, Tags, Target, hashtag_key};
use html5gum::{Token, Tokenizer};

const SCHEMES: [&str; 11] =
    ["https", "http", "dat", "dweb", "gemini", "gopher", "ipfs", "ipns", "magnet", "ssb", "xmpp"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (finder, mut end) = (Finder::new().local(true).skip_code(true).emoji(true), 0);
    let mut mentions = finder.find(text);
    for entity in finder.entities(text) {
        assert!(entity.span().start >= end && entity == text[entity.span()]);
        end = entity.span().end;
        if let Entity::Mention(mention) = entity {
            assert!(mentions.any(|found| found == mention));
        } else if let Entity::Hashtag(tag) = entity {
            assert_eq!(hashtag_key(tag.name()), Some(tag.key()));
        }
    }

    // The last line stands for an address that a stranger's server gave.
    let address = text.rsplit('\n').next().unwrap();
    let id = FediverseId::parse("@a@example.org").unwrap();
    let post = finder.render(
        text,
        |_| Some(Addressee::new(&id, "https://example.org/'&").with_profile_page(address)),
        |tag| Some([address, &tag.key()].concat()),
    );
    assert_eq!(visible(&shown(post.html())), visible(text));
    assert!(post.tags().iter().all(|tag| tag.href()[..4].eq_ignore_ascii_case("http")));

    // An account that is looked up once serves each mention of it.
    let mut accounts = finder.accounts(text, "example.org");
    let targets = accounts.targets().to_vec();
    targets.iter().for_each(|it| accounts.insert(it, Addressee::new(&id, "https://example.org/")));
    let known = finder.find(text).filter(|&mention| accounts.get(mention).is_some());
    assert!(known.count() >= targets.len());

    let piece = finder.render_inline(text, |_| None, |_| None);
    assert_eq!(visible(&shown(&format!("<p>{}</p>", piece.html()))), visible(text));
    assert!(finder.length(text) <= 23 * text.len());

    if let Some(key) = hashtag_key(text) {
        let tag = format!("#{key}");
        assert!(
            matches!(finder.entities(&tag).next(), Some(Entity::Hashtag(it)) if it.name() == key && it.key() == key)
        );
    }
    if let Ok(tags) = serde_json::from_str::<Tags>(text) {
        assert_eq!(serde_json::from_value::<Tags>(serde_json::json!(tags)).unwrap(), tags);
        for tag in tags.iter().filter(|tag| tag.kind() == fediverse_id::TagKind::Mention) {
            assert_eq!(tags.for_link(tag.href(), "#a"), Some(tag));
        }
    }

    if let Ok(Query::Handle(target) | Query::Group(target) | Query::Address(target)) =
        Query::parse(text)
    {
        assert_eq!(Target::parse(text), Ok(target));
    }
});

/// Without what the HTML may trim, or write in another way.
fn visible(text: &str) -> String {
    let kept = text.chars().filter(|&c| !smallweb_text::invisible::is_space(c));
    kept.collect::<String>().replace('＃', "#").replace('\0', "\u{FFFD}")
}

fn shown(html: &str) -> String {
    let (mut text, mut open) = (Vec::new(), Vec::new());
    for token in Tokenizer::new(html).flatten() {
        match token {
            Token::StartTag(tag) if &**tag.name == b"br" => assert!(tag.attributes.is_empty()),
            Token::StartTag(tag) => {
                assert!(matches!((&**tag.name, open.len()), (b"p", 0) | (b"a" | b"span", 1..)));
                for (name, value) in &tag.attributes {
                    let value = String::from_utf8_lossy(value).to_ascii_lowercase();
                    match &***name {
                        b"href" => assert!(SCHEMES.contains(&value.split_once(':').unwrap().0)),
                        name => {
                            assert!(matches!(name, b"class" | b"rel" | b"target" | b"translate"))
                        }
                    }
                }
                open.push(tag.name);
            }
            Token::EndTag(tag) => assert_eq!(open.pop(), Some(tag.name)),
            Token::String(piece) => text.extend_from_slice(&piece),
            // Control characters and noncharacters are errors, but stay text.
            Token::Error(error) => {
                assert!(error.as_str().ends_with("in-input-stream"), "{error:?}")
            }
            other => panic!("{other:?}"),
        }
    }
    assert!(open.is_empty());
    String::from_utf8(text).unwrap()
}
