//! Finding URIs in prose.

use rfc3986_core::{UriFinder, uris};

/// What is expected stands between `⟦` and `⟧`.
fn check(marked: &str) {
    // The vector paths need a window of text after the colon, and the search crosses several.
    for (before, after) in [(0, 0), (1, 70), (20, 70), (40, 70), (55, 70), (130, 70)] {
        check_in_place(&[&" ".repeat(before), marked, &" ".repeat(after)].concat());
    }
}

fn expected(marked: &str) -> Vec<&str> {
    marked.split('⟦').skip(1).map(|rest| rest.split('⟧').next().unwrap()).collect()
}

fn check_in_place(marked: &str) {
    let text = marked.replace(['⟦', '⟧'], "");
    assert_eq!(
        uris(&text).map(|found| &text[found.span()]).collect::<Vec<_>>(),
        expected(marked),
        "{text}"
    );
    for found in uris(&text) {
        assert_eq!(found.as_str(), &text[found.span()]);
        assert!(found.to_iri().as_str().len() >= found.as_str().len());
    }
}

#[test]
fn punctuation_and_unpaired_brackets_are_left_out() {
    [
        "⟦https://a.example⟧. ⟦https://a.example/⟧?! ⟦https://a.example:80⟧: ⟦https://a.example/x?y=1⟧...",
        "(⟦s://h/a_(b)⟧) [⟦s://h/?a[]=1⟧] {⟦s://h/{id}⟧} ⟦s://h/a⟧(see this)",
        "[⟦s://h/a⟧](⟦s://h/b⟧), <a href=\"⟦s://h/c⟧\">⟦s://h/d⟧</a>",
        "['⟦s://h/it's⟧','⟦s://h/b⟧'] `⟦s://h/c⟧` **⟦s://h/d⟧** _⟦s://h/e⟧_ ⟦s://h/f_⟧",
        "'⟦s://h/a⟧' '⟦s://h/a/'b⟧' ⟦s://h/((((((((a))))))))⟧ ⟦s://h/⟧(((((((((a)))))))))",
        "|⟦s://h/a⟧|⟦s://h/?a⟧|b|\n⟦s://h/?a|b⟧|",
        "⟦s://h⟧,⟦s://i⟧;and ⟦s://h⟧'s see.⟦https://h⟧ 1.⟦http://h⟧ so...⟦demo://h⟧ ⟦a.b+c://h⟧",
        "“⟦s://h/a⟧” «⟦s://h/b⟧» ⟦s://h/c⟧—yes ⟦s://h/d⟧… ⟦s://h/e⟧’s ⟦s://h/L’Été–Fin⟧",
    ]
    .into_iter().for_each(check);
}

#[test]
fn every_script_ends_a_uri_with_its_own_marks() {
    [
        "「⟦s://h/港⟧」、⟦s://h/a⟧（注）⟦s://h/人々・ー⟧！",
        "⟦s://h/مرفأ⟧، ⟦s://h/a⟧؟ ⟦s://h/भारत⟧। ⟦s://h/a⟧\u{200F}b ⟦s://h/a⟧\u{A0}b",
        "⟦https://example.org⟧を見て⟦https://example.net⟧です.次",
        "⟦https://пример.рф/порт⟧, ⟦https://möwe.example⟧. ⟦https://a.bü例.example/⟧ ⟦https://a.example⟧🎉",
        "⟦https://example.org⟧に@wren@example.net",
        "⟦s://é.example⟧–⟦s://é.example⟧。⟦s://h/Ａ１〜々⟧＃ ⟦s://a例.example⟧ ⟦s://a例⟧ ⟦s://a.例⟧",
    ]
    .into_iter().for_each(check);
}

#[test]
fn authorities_and_schemes_without_one() {
    [
        "⟦s://jü:p,w@h:1/a⟧ ⟦http://[::1]:80/⟧ ⟦file:///a/b⟧ ⟦s://h./a⟧ ⟦s://h.:80/a⟧ ⟦s://%41/50%⟧",
        "https:// https://. s://[::g] file:/// ://h s://:80 10:30 a:b std::fmt",
        "⟦mailto:a@b.example⟧, ⟦tel:+1-555-0100⟧. ⟦urn:isbn:1⟧ ⟦did:key:z6⟧ ⟦magnet:?xt=a⟧",
        "I did:nothing, tel: 5, hotel:5, the urn:broke",
        // Hangul's fillers are letters, and also blanks.
        "mailto:\u{115F}a mailto:\u{FFA0}",
        "⟦matrix:r/a:b.example⟧ ⟦hashed:sha1/00,s:a⟧ ⟦rad:z3gq⟧ matrix:rows matrix:/a urn::a rad:ical",
        "⟦s://a%40b:%23@h⟧ ⟦s://h⟧%@i ⟦s://h⟧,ann@i ⟦s://h⟧(ann@i) ⟦s://h⟧[::1] s://./a",
    ]
    .into_iter()
    .for_each(check);
}

#[test]
fn finding_allocates_nothing_and_debug_hides_a_password() {
    let text = "see s://ann:hunter2@möwe.example/(a), and mailto:a@b. ".repeat(20);
    assert_eq!(allocation_counter::measure(|| assert_eq!(uris(&text).count(), 40)).count_total, 0);
    let shown = format!("{:?}", uris(&text).next());
    assert!(shown.contains("s://ann:***@möwe") && !shown.contains("hunter2"), "{shown}");
}

#[test]
fn debug_of_the_iterator_keeps_a_password_secret() {
    let found = uris("see https://ann:hunter2@example.org/");
    assert_eq!(format!("{found:?}"), "Uris { position: 0, .. }");
}

#[test]
fn what_follows_the_authority_is_encoded_and_the_authority_is_not() {
    for (text, iri) in [
        ("s://[::1]/a[b]", "s://[::1]/a%5Bb%5D"),
        ("s:///50%", "s:///50%25"),
        ("mailto:é?a[]", "mailto:é?a%5B%5D"),
        ("https://h/50%a", "https://h/50%25a"),
    ] {
        let text = format!("as you see at {text:90}");
        assert_eq!(uris(&text).next().unwrap().to_iri(), iri);
    }
}

#[test]
fn marks_that_close_emphasis_are_left_out() {
    [
        "~~see ⟦s://h/a⟧~~ _see ⟦s://h/a⟧_. ==⟦s://h/?t=YQ==⟧== __a ⟦s://h/b⟧.__ ~~a ⟦s://é.example⟧~~",
        "~~_both ⟦s://h/a⟧_~~ ⟦s://h/a~~⟧ 見て~~旧 ⟦s://h/a⟧~~",
        "_one ⟦s://h/a_b⟧ two\n⟦s://h/c⟧_ ⟦s://h/d_⟧",
        "_closed_ snake_case x==y a == b ~5 ⟦s://h/a_⟧ ⟦s://h/a==⟧ ⟦s://h/a~⟧",
        "_open\n\n⟦s://h/a_⟧",
    ]
    .into_iter()
    .for_each(check);
}

#[test]
fn a_link_that_is_broken_inside_angle_brackets_is_not_found_in_part() {
    [
        "<https://a.example/charts/\n  north.html> ⟦s://h⟧",
        "<URL: https://exam\r\n ple.org/a-\n b>, < s://h/a.\nb>",
        "> <https://a.example/2020/\n> http://b.example/a>",
        "<⟦https://a.example/a⟧\n> <⟦s://h⟧> a\nb>",
        "<⟦s://h/a⟧\n\nb> <⟦s://h/b⟧ and\nc> <⟦s://h/c⟧\nd",
    ]
    .into_iter()
    .for_each(check);
}

/// What is expected stands between `⟦` and `⟧`.
fn check_with<E: Fn(&str) -> bool + Clone>(finder: &UriFinder<E>, marked: &str) {
    let text = marked.replace(['⟦', '⟧'], "");
    let found: Vec<_> = finder.find(&text).map(|found| &text[found.span()]).collect();
    assert_eq!(found, expected(marked), "{text}");
    for found in finder.find(&text) {
        let iri = found.to_iri();
        assert!(
            found.has_scheme()
                || iri.scheme() == "https"
                    && found.as_str().starts_with(iri.authority().unwrap().as_str())
        );
    }
}

#[test]
fn www_starts_an_address_unless_it_is_part_of_something_else() {
    for marked in [
        "⟦www.a.example⟧. (⟦WWW.a.example:80/b_(c)?d#e⟧) ⟦s://www.b.example⟧, so...⟦www.a.example⟧...on ⟦www.a.example./b⟧",
        "_⟦www.a.example⟧_ ~~see ⟦www.a.example/b⟧~~ see:⟦www.a.example⟧? 見て⟦www.a.example⟧です ⟦www.möwe.рф/é⟧",
        "⟦www.a.example/?to=https://b.example/c⟧ ⟦https://b.example/?to=www.a.example⟧  --⟦www.a.example⟧",
        "ash@www.a.example www.a.example@b.example www.a.example+c@d /var/www.a.example C:\\www.a.example",
        "awww.a.example a.www.b.example www.example www.1.2 www..example www.-a.example main.rs a.example",
        "<www.a.example/b\n c>",
    ] {
        check_with(&UriFinder::new().www(true), marked);
    }
    check_with(&UriFinder::new(), "www.a.example ⟦s://h⟧");
}

#[test]
fn a_bare_name_is_an_address_where_its_ending_is_accepted() {
    let finder =
        UriFinder::new().endings(|ending| ["org", "рф", "xn--p1ai", "3"].contains(&ending));
    for marked in [
        "⟦example.org⟧, ⟦a.b.ORG/c⟧! ⟦пример.рф⟧ ⟦a.xn--p1ai:1⟧ 見て⟦a-b.org⟧を⟦c.org⟧ [⟦a.org⟧](⟦b.org/c⟧)",
        "main.rs README.md 1.2.3 a.org.rs .org www.a.example @ash@a.org ash@mail.a.org a.org@b src/a.org #a.org",
    ] {
        check_with(&finder, marked);
    }
    let text = "see a.org/b and ash@a.org, ".repeat(20);
    let used = allocation_counter::measure(|| assert_eq!(finder.find(&text).count(), 20));
    assert_eq!(used.count_total, 0);
}

#[test]
fn a_link_is_found_whole_or_not_at_all() {
    for marked in [
        "\u{1b}[1;31m⟦https://example.org/a⟧\u{1b}[0m \u{1b}[K⟦s://h⟧ \u{1b}(B⟦s://h⟧ \\e[4m⟦mailto:a@h⟧",
        r"a\n⟦ssh://h/a⟧\t⟦https://h⟧\u003c⟦s://h⟧ \⟦tel:1⟧ \n⟦rad:z3⟧ %0A⟦https://h⟧",
        "\u{1b}[32m⟦www.example.org/a⟧\u{1b}[m and\\n⟦www.example.net⟧",
        "JavaScript://example.org/%0Aalert(1) data://h/,a",
        "at://did:web:example.org/a ssh://h:a/b http://h:80a/ http://h:$PORT/a https://api.{region}.example.org",
        r"http://www\.example\.org https://example[.]org mongodb://a:1,b:2/db redis://a,b/0 http://a:1,b:2",
        "⟦https://example.org⟧,and ⟦https://example.org⟧: ⟦https://example.org⟧,@wren@example.org",
        "⟦https://example.org/a’s.html⟧ ⟦https://example.org/don’t⟧ ⟦https://example.org/a⟧’s page",
        "‘⟦https://example.org/a⟧’を見て ⟦https://example.org/a⟧（注） ⟦https://example.org/a（b）/c⟧",
        "（⟦https://example.org/海（山）⟧） ⟦https://example.org/海⟧（閉じない",
        r#"⟦https://h/?f={"a":["b"]}&q="c"⟧ https://h/?f={"a": 1} "⟦https://h/?a=⟧","b":"c""#,
        "| ⟦https://h/?a=1⟧|b|\n⟦https://h/?family=A|B⟧ [[⟦https://h/?a⟧|b]]\n|a|see ⟦https://h/#a⟧|c|",
        "⟦https://a/x⟧,⟦https://b/y?z⟧;⟦mailto:c@h⟧,⟦mailto:d@h⟧ ⟦https://a⟧,⟦https://b⟧",
        "⟦hashed:0/ab,hashed:1/cd,https://a/x⟧,⟦https://b⟧ ⟦https://a/?u=https://b,https://c⟧",
    ] {
        // The fast path needs a window of text after the link.
        let text = marked.replace(['⟦', '⟧'], "") + &" ".repeat(80);
        let expected: Vec<_> = marked.split(['⟦', '⟧']).skip(1).step_by(2).collect();
        let found: Vec<_> = UriFinder::new().www(true).find(&text).map(|it| it.as_str()).collect();
        assert_eq!(found, expected, "{text}");
    }
}
