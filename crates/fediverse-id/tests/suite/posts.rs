//! Entities and their HTML.

use fediverse_id::{Addressee, Entity, FediverseId, Finder, Post, TagKind, hashtag_key};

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
        "#1_2",
        "#1·2",
        "#ශ්\u{200D}රී",
        "#ビ～チ",
        "#_a",
        "#a‿b",
        "＃Ａ１",
        "#e\u{301}",
    ] {
        assert_eq!(found(&format!("x\u{3000}{tag}。")), [tag]);
    }
    for text in [
        "#",
        "#_",
        "#1_",
        "#１２",
        "#1·",
        "#·a",
        "&#x27;",
        "x.org/#a",
        "www.x.org/a-#b",
        "#\u{20E3}a",
        "#\u{3164}",
        "é#a",
        "#🙂",
        "#️⃣",
        "#Ⓐ",
    ] {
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
        ("#sea\u{FE0F}", "#sea"),
        ("#ビ～チ", "#ビ〜チ"),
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
        ("#tideshttps:// #aGemini://b.example", &["#tides", "#a", "Gemini://b.example"]),
        ("*#a*/#b ❤️#c 1️⃣#d \u{200E}#e #f〜", &["#a", "#b", "#c", "#d", "#e", "#f"]),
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
    for text in ["ftp://a.example", "file:///etc", "https://a.example@b.example"] {
        assert_eq!((found(text), render(text).html()), (vec![text], &*format!("<p>{text}</p>")));
    }
    for text in ["javascript://a.example/%0Aalert(1)", "data://a"] {
        assert_eq!(render(text).html(), format!("<p>{text}</p>"));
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

#[test]
fn a_key_is_a_name_and_its_own_key() {
    let is_assigned = |c: &char| !matches!(*c, '\u{3500}'..='\u{9F00}' | '\u{20100}'..='\u{2F700}' | '\u{30100}'..='\u{DFFFF}' | '\u{E0200}'..);
    for c in ('\0'..=char::MAX).filter(is_assigned) {
        for name in [format!("{c}"), format!("é{c}\u{301}"), format!("1{c}1")] {
            let tag = format!("#{name}");
            if let Some(Entity::Hashtag(found)) = Finder::new().entities(&tag).next() {
                assert_eq!(Some(found.key()), hashtag_key(found.name()), "{name:?}");
            }
            if let Some(own) = hashtag_key(&name) {
                assert_eq!(key(&format!("#{own}")), own, "{name:?}");
            }
        }
    }
}

#[test]
fn links_are_the_cores_and_nothing_is_found_within_one() {
    let links = [
        "https://a.example",
        "https://a.example/b",
        "https://a.example/?q=(b",
        "at://did:plc:b",
        "xmpp:a@b.example",
    ];
    let befores = ["", "(", "<", "\u{1B}[31m", "\\n", "https://c.example,", "|"];
    let afters = [",", ";", "|", ")", "\\.", "’", "（山）", "?", ".", "/-", "\"", "。"];
    for (link, before, after) in
        links.iter().flat_map(|l| befores.iter().flat_map(move |b| afters.map(|a| (l, b, a))))
    {
        let text = format!("{before}{link}{after}@wren@example.org");
        let cores: Vec<_> = fediverse_id::rfc3986_core::uris(&text).map(|it| it.span()).collect();
        let ours = finder().entities(&text).filter(|it| matches!(it, Entity::Link(_)));
        assert_eq!(ours.map(|it| it.span()).collect::<Vec<_>>(), cores, "{text}");
        let sign = text.len() - "@wren@example.org".len();
        let is_free = !cores.iter().any(|span| span.contains(&sign));
        assert_eq!(fediverse_id::mentions(&text).count(), usize::from(is_free), "{text}");
    }
    let long = format!("https://a.example/{},@a@b.example,{0},@a@b.example", "c".repeat(9000));
    assert_eq!(fediverse_id::mentions(&long).count(), 0);
}

#[test]
fn emoji_are_found_and_listed_on_request() {
    let text = ":a: :ab:c d:ab: :ab::cd: (:blob_cat:):x_1: `:ab:` :blob_cat:";
    assert_eq!(found(text), [""; 0]);
    let finder = finder().emoji(true);
    assert!(finder.entities(text).map(|it| it.as_str()).eq([":blob_cat:", ":x_1:", ":blob_cat:"]));
    let picture =
        |name: &str| Some(if name == "x_1" { "data:," } else { "https://a.example/c.png" }.into());
    let post = finder.render(text, |_| None, |_| None).with_emoji(picture);
    assert_eq!((post.html(), post.tags().len()), (&*format!("<p>{text}</p>"), 1));
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::to_string(post.tags()).unwrap(),
        r#"[{"type":"Emoji","name":":blob_cat:","icon":{"type":"Image","url":"https://a.example/c.png"}}]"#
    );
}

#[cfg(feature = "graphemes")]
#[test]
fn length_counts_what_a_reader_sees() {
    for (text, length) in
        [("e\u{301}👩‍🚀🇳🇴\r\n", 4), ("@a@b.example @c #d", 8), ("http://a.b.", 24), ("urn:a:b", 7)]
    {
        assert_eq!(finder().length(text), length, "{text}");
    }
}

#[test]
fn a_piece_has_the_markup_of_a_post_and_keeps_its_blanks() {
    let page = |tag: fediverse_id::Hashtag<'_>| Some(format!("https://a.example/t/{}", tag.key()));
    let inner = render("#a <http://a.example>").html().replace("<p>", "").replace("</p>", "");
    let piece = finder().render_inline(" #a <http://a.example>\n\n", |_| None, page);
    assert_eq!((piece.html(), piece.tags().len()), (&*format!(" {inner}\n\n"), 1));
}

#[test]
fn each_account_is_looked_up_once() {
    let text = "@wren @WREN @Wren@A.example. !wren@a.example @ash@b.example https://a.example/@cy";
    let mut accounts = finder().accounts(text, "a.example");
    assert_eq!(accounts.targets(), ["@wren@a.example", "!wren@a.example", "@ash@b.example"]);
    let wren = accounts.targets()[0].clone();
    accounts.insert(&wren, Addressee::new(wren.id().unwrap(), "https://a.example/1"));
    let post = finder().render(text, |mention| accounts.get(mention), |_| None);
    assert_eq!((post.html().matches("u-url mention").count(), post.tags().len()), (3, 1));
}

#[test]
fn a_scheme_is_no_name_and_its_link_holds_no_mention() {
    let text = "#t;@as://a.example/?@b@c.netas://a.example/?@d\u{1}@e.net";
    let mentions = finder().entities(text).filter(|it| matches!(it, Entity::Mention(_)));
    assert!(mentions.map(|it| it.as_str()).eq(["@e.net"]));
    assert!(finder().find(text).map(|it| it.as_str()).eq(["@e.net"]));
}
