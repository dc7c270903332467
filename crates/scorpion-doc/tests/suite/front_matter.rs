//! Pages that were written for a generator.

use scorpion_doc::import::{DiagnosticKind, Importer};

fn read(markdown: &str) -> (String, Vec<DiagnosticKind>) {
    let importer = Importer::new().front_matter(true);
    let (document, found) = importer.markdown(markdown).unwrap();
    assert_eq!(importer.markdown(markdown.replace('\n', "\r\n")).unwrap().0, document);
    (document.to_text().trim_end().into(), found.iter().map(|it| it.kind()).collect())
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
fn json_and_bare_headers_are_front_matter_too() {
    for markdown in [
        "\n\n---\ntitle: A {b}\n---\nText",
        "{\n\t\"title\": \"A {b}\"\n}\nText",
        "---toml\ntitle = 'A {b}'\n---\nText",
        "Title: A {b}\nSlug: a\n\nText",
    ] {
        assert_eq!(read(markdown), ("# A {b}\n\nText".into(), vec![]));
    }
    for prose in ["Note: this stays", "{{ a }}", "{a}"] {
        assert_eq!(read(prose).0, prose);
    }
}

#[test]
fn a_shortcode_is_never_html() {
    for (start, end) in [("", ""), ("<div>\n", "\n</div>")] {
        let text = r#"{{<note kind="tide">}} High {{</note>}}"#;
        assert_eq!(read(&[start, text, end].concat()).0, text);
    }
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
}
