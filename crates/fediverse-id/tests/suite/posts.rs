//! Entities and their HTML.

use fediverse_id::{Addressee, Entity, FediverseId, Finder, Post, TagKind};

fn finder() -> Finder {
    Finder::new().local(true).skip_code(true)
}

fn found(text: &str) -> Vec<&str> {
    finder().entities(text).map(|entity| &text[entity.span()]).collect()
}

fn key(text: &str) -> String {
    let Some(Entity::Hashtag(tag)) = finder().entities(text).next() else { panic!("{text}") };
    assert_eq!(tag, text);
    tag.key()
}

fn render(text: &str) -> Post {
    finder().render(
        text,
        |found| {
            let name = Some(found.actor().to_lowercase()).filter(|name| name != "nobody")?;
            let id = FediverseId::new(&name, found.host().unwrap_or("a.example")).ok()?;
            let addressee = Addressee::new(&id, format!("https://{}/u/{name}", id.host()));
            Some(addressee.with_profile_page(format!("https://{}/@{name}", id.host())))
        },
        |tag| Some(format!("https://a.example/t/{}", tag.key())),
    )
}

#[test]
fn hashtags_follow_mastodon_in_every_script() {
    for tag in [
        "#हिन्दी",
        "#می\u{200C}روم",
        "#ジョン・ドゥ",
        "#ภาษาไทย",
        "#m²",
        "#_a",
        "#a‿b",
        "＃Ａ１",
        "#e\u{301}",
    ] {
        assert_eq!(found(&format!("x\u{3000}{tag}。")), [tag]);
    }
    for text in
        ["#", "#_", "#1_2", "#１２", "#1·2", "#·a", "##a", "(#a)", "x/#a", "é#a", "#🙂", "#️⃣", "#Ⓐ"]
    {
        assert_eq!(found(text), [""; 0], "{text}");
    }
    for next in '\0'..='é' {
        // Only the longer text takes the fast path.
        assert_eq!(found(&format!("#a{next}b{:20}", "")), found(&format!("#a{next}b")));
    }
    assert_eq!(found("\u{FEFF}#a· #b-c #d's #e#f\u{A0}#g🙂"), ["#a", "#b", "#d", "#e", "#g"]);
}

#[test]
fn keys_ignore_case_width_and_latin_accents() {
    for (one, other) in [
        ("#Tides", "＃ｔｉｄｅｓ"),
        ("#ｶﾞｲﾄﾞ", "#ガイド"),
        ("#CAFE\u{301}", "#cafe"),
        ("#ŁÓDŹ", "#lodz"),
        ("#İzmir", "#izmir"),
        ("#ΟΔΟΣ", "#οδος"),
        ("#и\u{306}", "#Й"),
    ] {
        assert_eq!(key(one), key(other));
    }
    for (one, other) in [("#й", "#и"), ("#カ", "#ガ"), ("#a_b", "#ab"), ("#mạ", "#mả")] {
        assert_ne!(key(one), key(other));
    }
}

#[test]
fn overlaps_have_one_winner() {
    for (text, expected) in [
        ("https://a.example/@wren#top", &["https://a.example/@wren#top"][..]),
        ("xmpp:a,@b@c.example", &["xmpp:a,@b@c.example"]),
        ("#tideshttps://a.example/ #b", &["#tides", "https://a.example/", "#b"]),
        (
            "#港http://a.example gemini://b.example",
            &["#港", "http://a.example", "gemini://b.example"],
        ),
        ("#https://a.example", &["https://a.example"]),
        ("@https://a.example", &["https://a.example"]),
        ("#tel:5550100", &["#tel"]),
        ("@wren@a.example#top", &["@wren@a.example"]),
        ("@wren:https://a.example", &["@wren", "https://a.example"]),
        ("```\n#a https://a.example\n```\n` #b` `https://b.example` #c", &["#c"]),
    ] {
        assert_eq!(found(text), expected, "{text}");
    }
    assert_eq!(Finder::new().entities("` #a @b`").count(), 1);
}

#[test]
fn finding_entities_allocates_nothing() {
    let runs: String = (1..200).step_by(20).take(5).map(|len| "`".repeat(len) + " ").collect();
    let text = format!("@wren `#a` https://a.example/é ＃港\n\n~~~\n@b\n~~~\n{runs} !c@d.example");
    let counted = allocation_counter::measure(|| assert_eq!(finder().entities(&text).count(), 4));
    assert_eq!(counted.count_total, 0);
}

#[test]
fn long_runs_of_backticks_pair_as_short_ones_do() {
    let [a, b, c] = [81, 82, 83].map(|len| "`".repeat(len));
    assert_eq!(found(&format!("x {a} #a {b} #b {b} #c {c} #d")), ["#a", "#c", "#d"]);
}

#[test]
fn lines_and_paragraphs() {
    for (text, html) in [
        (" \n", ""),
        ("\na\r\nb\r\n\r\nc\n \n\n  d\re\n", "<p>a<br />b</p><p>c</p><p>  d<br />e</p>"),
        ("<b>&'\"\0", "<p>&lt;b&gt;&amp;&#39;&quot;\u{FFFD}</p>"),
    ] {
        assert_eq!(render(text).html(), html);
    }
}

#[test]
fn each_entity_has_mastodons_markup() {
    assert_eq!(
        render("@Wren @nobody ＃Café http://a.example/?a&b").html(),
        "<p><span class=\"h-card\" translate=\"no\"><a href=\"https://a.example/@wren\" class=\"u-url mention\">\
         @<span>Wren</span></a></span> @nobody \
         <a href=\"https://a.example/t/cafe\" class=\"mention hashtag\" rel=\"tag\">#<span>Café</span></a> \
         <a href=\"http://a.example/?a&amp;b\" target=\"_blank\" rel=\"nofollow noopener noreferrer\" translate=\"no\">\
         <span class=\"invisible\">http://</span><span>a.example/?a&amp;b</span></a></p>"
    );
    let long = render("https://bank.example.aaaaaaaaaaaaaaaaaaaa.evil.example/x");
    assert!(long.html().contains(r#".evil.example</span><span class="invisible">/x<"#), "{long:?}");
}

#[test]
fn only_safe_addresses_become_links() {
    for text in [
        "javascript://a.example/%0Aalert(1)",
        "data://a",
        "file:///etc",
        "https://a.example@b.example",
    ] {
        assert_eq!((found(text), render(text).html()), (vec![text], &*format!("<p>{text}</p>")));
    }
    let (id, bad) = (FediverseId::parse("@a@b.example").unwrap(), "javascript:alert(1)");
    let post = finder().render("@a #b", |_| Some(Addressee::new(&id, bad)), |_| Some(bad.into()));
    assert_eq!((post.html(), post.tags()), ("<p>@a #b</p>", &[][..]));
    let addressee = Addressee::new(&id, "https://b.example/1").with_profile_page(bad);
    let post = finder().render("@a", |_| Some(addressee.clone()), |_| None);
    assert!(post.html().contains(r#"href="https://b.example/1""#));
}

#[test]
fn each_tag_is_listed_once() {
    let post = render("＃Tides @wren @Wren@a.example #tides !clay@b.example @nobody");
    let tags: Vec<_> = post.tags().iter().map(|tag| (tag.kind(), tag.name(), tag.href())).collect();
    assert_eq!(
        tags,
        [
            (TagKind::Hashtag, "#Tides", "https://a.example/t/tides"),
            (TagKind::Mention, "@wren@a.example", "https://a.example/u/wren"),
            (TagKind::Mention, "@clay@b.example", "https://b.example/u/clay"),
        ]
    );
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::to_string(&post.tags()[0]).unwrap(),
        r##"{"type":"Hashtag","name":"#Tides","href":"https://a.example/t/tides"}"##
    );
}
