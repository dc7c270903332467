//! The tags of a post that comes in.

use fediverse_id::Tags;
use serde_json::{Value, json};

fn read(member: Value) -> Tags {
    serde_json::from_value(member).unwrap()
}

#[test]
fn tags_are_read_as_servers_write_them() {
    let tags = read(json!([
        {"type": "Mention", "href": "https://a.example/u/1"},
        {"type": ["Link", "as:Mention"], "href": "https://a.example/u/2", "name": "@ash"},
        {"type": "Hashtag", "name": "Tides", "href": "javascript:a"},
        {"name": "#sea", "url": "https://a.example/t/sea"},
        {"type": "Emoji", "name": "cat", "icon": [{"url": {"href": "https://a.example/c.png"}}]},
        {"type": "Hashtag", "name": "#TIDES"}, {"type": "Hashtag", "name": "#!"},
        {"type": "Mention", "name": "@cy", "href": "javascript:a"}, {"type": "Emoji", "name": ":a:"},
        {"type": "Link", "name": "#a", "href": "https://a.example/n/1"}, "https://a.example/x", null, 7, [],
    ]));
    assert_eq!(
        tags.iter().map(|it| [it.kind().as_str(), it.name(), it.href()]).collect::<Vec<_>>(),
        [
            ["Mention", "", "https://a.example/u/1"],
            ["Mention", "@ash", "https://a.example/u/2"],
            ["Hashtag", "#Tides", ""],
            ["Hashtag", "#sea", "https://a.example/t/sea"],
            ["Emoji", ":cat:", "https://a.example/c.png"],
        ]
    );
    assert_eq!(read(json!(tags)), tags);
    assert_eq!(read(json!({"type": "Hashtag", "name": "#a"})).len(), 1);
    assert_eq!(read(Value::Null).len(), 0);
}

#[test]
fn a_link_is_a_mention_by_its_address_and_a_hashtag_by_its_text() {
    let mention = |name, href| json!({"type": "Mention", "name": name, "href": href});
    let tags = read(json!([
        mention("@Wren@example.org", "https://a.example/users/wren"),
        mention("@ash", "https://b.example/users/9f2k"),
        mention("@cy@c.example", "https://c.example/ap/actor/7"),
        mention("@clay@d.example", "https://d.example/c/clay"),
        {"type": "Hashtag", "name": "#Café", "href": "https://a.example/tags/cafe"},
    ]));
    for (href, text, name) in [
        ("HTTPS://A.example:443/users/wren", "anything", Some("@Wren@example.org")),
        ("https://a.example/@wren", "@ash", Some("@Wren@example.org")),
        ("https://a.example/@wren", "#cafe", Some("@Wren@example.org")),
        ("https://b.example/@ash", "@ash", Some("@ash")),
        ("https://c.example/@cy", "", Some("@cy@c.example")),
        ("https://d.example/c/clay", "!clay", Some("@clay@d.example")),
        ("https://d.example/u/clay", "@clay", None),
        ("https://e.example/@wren", "@Wren@example.org", None),
        ("https://a.example/@wren@e.example", "@wren", None),
        ("https://a.example/@wren/1098", "@wren", None),
        ("https://a.example@e.example/@wren", "@wren", None),
        ("https://e.example/search?tag=1", " ＃CAFE ", Some("#Café")),
        ("https://a.example/tags/cafe", "Café", Some("#Café")),
        ("https://e.example/", "cafe", None),
        ("https://e.example/", "#ca fe", None),
        ("", "#tides", None),
    ] {
        assert_eq!(tags.for_link(href, text).map(|tag| tag.name()), name, "{href} {text}");
    }
}
