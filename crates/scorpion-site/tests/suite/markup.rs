//! What becomes of a generator's own markup.

use proptest::prelude::*;
use scorpion_site::{Kind, Options, convert_page};

fn read(markdown: &str) -> (String, Vec<(Kind, usize)>) {
    let read = |text: &str| convert_page("a.md", text.as_bytes(), &Options::new()).unwrap();
    let (document, report) = read(markdown);
    assert_eq!(read(&markdown.replace('\n', "\r\n")).0, document);
    let notes = report.entries().iter().map(|entry| (entry.kind(), entry.line().unwrap()));
    (document.to_text().trim_end().into(), notes.collect())
}

const REMARKS: [(&str, &str); 10] = [
    ("{% comment %}", "{% endcomment %}"),
    ("{%- comment -%}{% comment %}{% endcomment %}", "{%- endcomment -%}"),
    ("{% # ", " %}"),
    ("{{% comment %}}", "{{% /comment %}}"),
    ("{{/* ", " */}}"),
    ("{::comment}", "{:/comment}"),
    ("{::comment}", "{:/}"),
    ("{# ", " #}"),
    ("%%", "%%"),
    ("%% `", " %%"),
];

#[test]
fn remarks_go_and_in_code_are_text() {
    for (open, close) in REMARKS {
        let remark = format!("{open}private{close}");
        assert_eq!(read(&format!("a {remark} b")), ("a b".into(), vec![]));
        assert_eq!(read(&format!("a\n{open}\n\n# private\n\n{close}\nb")), ("a b".into(), vec![]));
        assert_eq!(read(&format!("{open}\n```\n{close}\n\na {remark}\n")).0, "a");
        assert_eq!(read(&format!("a\n\n{open}private")), ("a".into(), vec![(Kind::OpenRemark, 3)]));
        for (start, end) in [
            ("`` ", " ``"),
            ("```\n", "\n```"),
            ("<code>", "</code>"),
            ("{% raw %}", "{% endraw %}"),
        ] {
            assert_eq!(read(&[start, &remark, end].concat()).0, remark);
        }
    }
    assert_eq!(
        read("# A {#a}\n\n100%% of ${#b[@]} and {:ok, 1}").0,
        "# A\n\n100%% of ${#b[@]} and {:ok, 1}"
    );
}

#[test]
fn a_warning_names_the_line_of_the_file() {
    let markdown =
        "---\ntitle: A\n---\n%%\nprivate\n%%\n{{<img src=a\nalt=b>}}\n{: .wide}\n{{ c }}";
    assert_eq!(read(markdown).1, [(Kind::TemplateTag, 10)]);
}

#[test]
fn tags_become_what_they_stand_for() {
    for (markdown, text) in [
        (
            r#"{{<img src="a b.jpg" caption="The \"Wren\" > *all*">}}"#,
            r#"The "Wren" > all <a%20b.jpg>"#,
        ),
        ("<div>\n{{< figure\n  src=\"a.jpg\"\n  alt=\"Pier\" >}}\n</div>", "Pier <a.jpg>"),
        (r#"{{ image(src="a.jpg", alt="Pier") }}"#, "Pier <a.jpg>"),
        (r#"{% include figure.html src='a.jpg' caption='Pier' %}"#, "Pier <a.jpg>"),
        ("{{<youtube id=x>}}", "{{<youtube id=x>}}"),
        ("{{</* ref a */>}}", "{{< ref a >}}"),
        (r#"[a]({{< relref path="b c.md#d" >}})"#, "a <b%20c.md#d>"),
        ("[a]({{ site.baseurl }}{% link _docs/b.md %}#c)", "a </_docs/b.md#c>"),
        ("[a]({{site.url}}/{% post_url 2020-01-02-b %})", "a </2020-01-02-b>"),
        ("![a]({{ 'img/b.png' | relative_url }})", "a </img/b.png>"),
        ("[a]\n\n[a]: {{ \"/b/\" | prepend: site.baseurl }}", "a </b/>"),
        ("[[A b#C d|e]]", "e <A%20b#C%20d>"),
        ("![[a.png|300]]", "a.png <a.png>"),
        ("[[1]](a)", "[1] <a>"),
        ("[[ -f a ]] `[[b]]`", "[[ -f a ]] [[b]]"),
        (
            "{% highlight ruby %}\n# a *b* {{ c }}\n\nd\n{% endhighlight %}\ne",
            "# a *b* {{ c }}\n\nd\n\ne",
        ),
        ("* TOC\n{:toc}\n\na\n{: .note}\n\n[b](c){:target=\"_blank\"}", "a\n\nb <c>"),
        ("# A\n{: #b .c}\n\n[d](#b)", "# A\n\nd <#a>"),
    ] {
        assert_eq!(read(markdown).0, text);
    }
}

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(256))]

    #[test]
    fn no_remark_survives_among_other_markup(
        pieces in prop::collection::vec((0..REMARKS.len() - 1, "(a|\n\n|\n|\n# |\n> |\n- |\\*|é|\\[\\[a]]|\\{\\{ a }}|\\{: \\.a}){0,4}"), 1..6),
    ) {
        let text: String = pieces.iter().map(|(at, text)| format!("{text}{}Z{text}Z{}", REMARKS[*at].0, REMARKS[*at].1)).collect();
        let (document, _) = convert_page("a.md", text.as_bytes(), &Options::new())?;
        prop_assert!(!document.as_bytes().contains(&b'Z') && document.check().is_empty(), "{}", document.to_text());
    }
}
