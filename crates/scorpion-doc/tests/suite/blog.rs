//! Sites that were written for a generator: front matter, published addresses and indexes.

use scorpion_doc::import::{DiagnosticKind, Importer};
use scorpion_doc::site::{ClashKind, DeadLinkKind, Format, Options, Site};

fn read(markdown: &str) -> (String, Vec<DiagnosticKind>) {
    let importer = Importer::new().front_matter(true);
    let (document, found) = importer.markdown(markdown).unwrap();
    assert_eq!(importer.markdown(markdown.replace('\n', "\r\n")).unwrap().0, document);
    (document.to_text().trim_end().into(), found.iter().map(|it| it.kind()).collect())
}

fn site(options: Options, pages: &[(&str, &str)]) -> Site {
    let paths = pages.iter().map(|page| page.0);
    let mut site = Site::with_options(Format::Gemtext, paths, options).unwrap();
    for (path, text) in pages {
        if site.is_page(path) {
            site.add_page(path, text.replace('\n', "\r\n")).unwrap();
        }
    }
    site
}

fn text(site: &Site, path: &str) -> String {
    String::from_utf8(site.convert(path).unwrap().as_bytes().into()).unwrap()
}

#[test]
fn the_title_and_date_open_the_page_once() {
    for markdown in [
        "---\ntitle: 'Tides: high'\ndate: 2020-01-02 23:00:00 -0500\n---\nText",
        "---\nTitle: >\n  Tides:\n  high\ndate: \"January 2nd, 2020\"\n---\n\n# Tides: *high*\nText",
        "+++\ntitle = \"Tides: high\"\ndate = 2020-01-02T10:00:00Z\n+++\nTides: high\n===\nText",
    ] {
        assert_eq!(read(markdown), ("# Tides: high\n\n2020-01-02\n\nText".into(), vec![]));
    }
    let nested = "---\nseo: {title: B}\nx: &x A\ntitle: *x\ntags: [a, [b]]\n---\n## C";
    assert_eq!(read(nested), ("# A\n\n## C".into(), vec![DiagnosticKind::FrontMatter]));
}

#[test]
fn broken_front_matter_is_reported_and_the_page_converts() {
    let deep = format!("---\ntitle: A\nb: {}\n---\nText", "[".repeat(10_000));
    for markdown in
        ["---\ntitle: A\nb: c: d\n---\nText", "+++\ntitle = 'A'\nb = \n+++\nText", &deep]
    {
        assert_eq!(read(markdown), ("# A\n\nText".into(), vec![DiagnosticKind::BrokenFrontMatter]));
    }
    assert!(read("---\ntitle: A\n\nText").1.contains(&DiagnosticKind::BrokenFrontMatter));
}

#[test]
fn aliases_in_yaml_are_not_multiplied() {
    let levels: String = (1..60).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect();
    assert_eq!(read(&format!("---\na0: &a0 [x]\n{levels}title: A\n---\n")).0, "# A");
}

#[test]
fn drafts_are_left_out_unless_asked_for() {
    let pages = [
        ("_drafts/a.md", "A"),
        ("b.md", "---\npublished: false\n---\n"),
        ("c.md", "---\ntitle: a: b\ndraft: true\n---\n"),
        ("d.md", "---\ndraft: false\n---\n[B](b.md)"),
    ];
    let published = site(Options::new(), &pages);
    assert!(published.drafts().eq(["_drafts/a.md", "b.md", "c.md"]));
    assert_eq!(published.output_path("b.md"), None);
    assert_eq!(published.convert("d.md").unwrap().dead_links()[0].kind(), DeadLinkKind::Draft);
    assert_eq!(site(Options::new().drafts(true), &pages).output_path("b.md"), Some("b.gmi"));
}

#[test]
fn links_find_pages_by_their_published_addresses() {
    let follow = |url: &str| {
        let options = Options::new().own_address("https://example.org/blog/").unwrap();
        let link = format!("=> {url}");
        let site = site(
            options.own_address("old.example").unwrap(),
            &[
                ("_posts/2020-01-02-a.md", "---\ncategories: [sea]\n---\n"),
                ("_posts/2020-01-09-a.md", ""),
                ("post/b.md", "+++\nslug = 'bee'\ndate = 2021-03-04\naliases = ['/old/b']\n+++\n"),
                ("c.md", "---\npermalink: /about/me/\n---\n"),
                ("from.gmi", &link),
            ],
        );
        let dead = site.convert("from.gmi").unwrap().dead_links().first().map(|it| it.to_string());
        dead.unwrap_or_else(|| text(&site, "from.gmi")[3..].trim_end().into())
    };
    for (url, expected) in [
        ("/2020/01/02/a/", "/_posts/2020-01-02-a.gmi"),
        ("/sea/2020/01/02/a.html", "/_posts/2020-01-02-a.gmi"),
        ("/2021/03/bee/", "/post/b.gmi"),
        ("/post/bee/index.html", "/post/b.gmi"),
        ("/old/b/", "/post/b.gmi"),
        ("@/post/b.md", "post/b.gmi"),
        ("post%5Cb.md", "post/b.gmi"),
        ("/blog/about/me", "/c.gmi"),
        ("http://EXAMPLE.org/blog/about/me/?q", "/c.gmi?q"),
        ("gemini://old.example/c.md", "/c.gmi"),
        ("https://example.org/blogs/c.md", "https://example.org/blogs/c.md"),
        ("https://example.org/blog/lost", "https://example.org/blog/lost (no such file)"),
        (
            "/2020/01/a/",
            "/2020/01/a/ (it could mean _posts/2020-01-02-a.md or _posts/2020-01-09-a.md)",
        ),
    ] {
        assert_eq!(follow(url), expected);
    }
}

#[test]
fn indexes_list_the_newest_first_and_reach_every_page() {
    let mut site = site(
        Options::new(),
        &[
            ("_index.md", "---\ntitle: Home\n---\n"),
            ("log/2020/a.md", "---\ntitle: Old\ndate: 2020-01-02\n---\n"),
            ("log/2020/b/index.md", "---\ntitle: New\ndate: 2020-11-02\n---\nB"),
            ("log/2020/c.md", "# Undated"),
        ],
    );
    assert_eq!(site.unreachable().len(), 3);
    assert_eq!(site.add_indexes().unwrap(), ["log/2020/index.gmi", "log/index.gmi"]);
    let list = "=> b/index.gmi 2020-11-02 New\n=> a.gmi 2020-01-02 Old\n=> c.gmi Undated\n";
    assert!(text(&site, "log/2020/index.gmi").ends_with(list));
    assert!(site.unreachable().is_empty());
}

#[test]
fn a_summary_gives_the_order_even_with_the_paths_of_windows() {
    let summary = "# Summary\n\n[Z](z.md)\n- [B](part/b.md)\n  - [A](./part/a.md)\n- [Soon]()\n";
    let pages =
        [("SUMMARY.md", summary), ("part\\a.md", "# A"), ("part\\b.md", "# B"), ("z.md", "# Z")];
    let mut site = site(Options::new().backslashes(true), &pages);
    site.add_indexes().unwrap();
    assert_eq!(site.output_path("part\\a.md"), Some("part/a.gmi"));
    assert!(text(&site, "part/index.gmi").ends_with("=> b.gmi B\n=> a.gmi A\n"));
    assert!(text(&site, "index.gmi").contains("=> z.gmi Z\n=> part/index.gmi part\n"));
}

#[test]
fn clashes_are_reported_and_the_rest_converts() {
    let site = site(Options::new(), &[("e.gmi", "G"), ("e.md", "M"), ("A.md", ""), ("a.gmi", "")]);
    let clashes = site.clashes();
    let found: Vec<_> = clashes.iter().map(|it| (it.kind(), it.sources())).collect();
    assert_eq!(
        found,
        [(ClashKind::OnePage, ["e.gmi", "e.md"]), (ClashKind::Case, ["A.md", "a.gmi"])]
    );
    assert_eq!((&*text(&site, "e.gmi"), site.output_path("e.md")), ("G\n", Some("e.md")));
}

#[test]
fn each_template_tag_outside_code_is_reported() {
    let markdown = "{{ a }} {% b *c* %}\n{{< d >}} [e]({{f}}) `{{ g }}` <code>{{ h }}</code>\n\n    {% i %}\n\n{{";
    assert_eq!(read(markdown).1.iter().filter(|it| **it == DiagnosticKind::Template).count(), 4);
}

#[test]
fn scripts_and_deletions_keep_their_meaning() {
    let markdown = "2<sup>7</sup> H<sub>2</sub>O 2<sup>n+1</sup> 10<sup>*-3*</sup> <del>no</del>";
    assert_eq!(read(markdown).0, "2^7 H_2O 2^(n+1) 10^-3 ~~no~~");
    assert_eq!(read("[2<sup>7</sup>](a)").0, "2^7 <a>");
}

#[cfg(feature = "proptest")]
proptest::proptest! {
    #![proptest_config(smallweb_text::properties::seeded(48))]

    #[test]
    fn a_title_comes_back_from_front_matter(title in "[a-zé:#*'\"\\\\\\[{-]{1,12}") {
        let quoted = serde_json::to_string(&title).unwrap();
        for markdown in [format!("---\ntitle: {quoted}\n---\n"), format!("+++\ntitle = {quoted}\n+++\n")] {
            let (document, _) = Importer::new().front_matter(true).markdown(markdown).unwrap();
            assert_eq!(document.headings().next().unwrap().text(), title);
        }
    }

    #[test]
    fn an_index_has_the_order_of_its_summary(
        names in proptest::strategy::Strategy::prop_shuffle(proptest::strategy::Just(["a", "b", "c", "d"])),
    ) {
        let summary = names.map(|name| format!("- [{name}]({name}.md)\n")).concat();
        let pages = [("SUMMARY.md", &*summary), ("a.md", ""), ("b.md", ""), ("c.md", ""), ("d.md", "")];
        let mut site = site(Options::new(), &pages);
        site.add_indexes().unwrap();
        let list = names.map(|name| format!("=> {name}.gmi {name}\n")).concat();
        assert!(text(&site, "index.gmi").contains(&list));
    }
}
