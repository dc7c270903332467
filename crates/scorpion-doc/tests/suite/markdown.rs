//! Importing Markdown.

use scorpion_doc::Document;
use scorpion_doc::import::DiagnosticKind::{self, *};
use scorpion_doc::import::Importer;

fn import(text: &str) -> (Document, Vec<DiagnosticKind>) {
    let (document, found) = Importer::new().markdown(text).unwrap();
    assert_eq!(document.check(), []);
    (document, found.iter().map(|found| found.kind()).collect())
}

#[track_caller]
fn reads(markdown: &str, text: &str, kinds: &[DiagnosticKind]) {
    for saved in [
        markdown.into(),
        markdown.replace('\n', "\r\n"),
        format!("\u{FEFF}{}", markdown.replace('\n', "\r")),
    ] {
        let (document, found) = import(&saved);
        assert_eq!((document.to_text().trim_end(), &found[..]), (text, kinds), "{saved:?}");
    }
}

#[test]
fn headings_have_anchors() {
    let (document, _) =
        import("# The `a.b` *way*\nFares\n---\n###### Fares\n## Tides {#sea}\n# Set {a, b}");
    let headings: Vec<_> = document
        .headings()
        .map(|h| format!("{} {} {}", h.level(), h.anchor().unwrap(), h.text()))
        .collect();
    assert_eq!(
        headings,
        [
            "1 the-ab-way The a.b way",
            "2 fares Fares",
            "6 fares-1 Fares",
            "2 sea Tides",
            "1 set-a-b Set {a, b}"
        ]
    );
}

#[test]
fn styles_return_to_the_one_around_them() {
    assert_eq!(
        import("**a *b* c** `d`\ne").0.to_html_fragment(),
        "<p><strong>a </strong><em>b</em><strong> c</strong> <code>d</code> e</p>\n"
    );
}

#[test]
fn lists_quotes_and_code_keep_their_shape() {
    reads(
        "- a\n  1. b\n  1. c\n- [x] d\n\n7. e\n\n   f",
        "• a\n  1. b\n  2. c\n• [x] d\n\n7. e\n\nf",
        &[],
    );
    reads("> a\n>\n> - b\n>> c\n\n> d", "> a\n> • b\n> > c\n\n> d", &[]);
    reads("a  \nb\n\nc\nd", "a\nb\n\nc d", &[]);
    reads("a[^1]\n\n[^1]: b", "a[1]\n\n[1] b", &[]);
    reads("- a\n  ```\n  b\n   c\n  ```\n\nd\n\n    e\n", "• a\n\nb\n c\n\nd\n\ne", &[]);
    assert_eq!(import("```sh\n\ta\n\n```").0.to_gemtext(), "```sh\n\ta\n\n```\n");
}

#[test]
fn links_follow_their_paragraph_or_replace_it() {
    reads(
        "See [a *b*](<c d.md>) and ![e][f].\n\n[f]: g.png",
        "See a b and e.\n\na b <c%20d.md>\ne <g.png>",
        &[],
    );
    reads(
        "- [a](b)\n- [![c](d)](e)\n\n1. <f@g.example>",
        "a <b>\nc <e>\nc <d>\n\n1. f@g.example <mailto:f@g.example>",
        &[],
    );
    reads("# [a](b)", "# a\n\na <b>", &[]);
    reads("[a](http://host:port/)", "a <http://host:port/>", &[InvalidUrl]);
}

#[test]
fn a_table_lines_up() {
    reads(
        "| Pier | Fare |\n|---|--:|\n| 港 | 2 |\n| [🚢](a) |",
        "Pier   | Fare\n-------+-----\n港     |    2\n[ship] |\n\n[ship] <a>",
        &[StandIn],
    );
}

#[test]
fn an_escaped_anchor_is_text() {
    reads(r"# A \{\#x\}", "# A {#x}", &[]);
    reads(r"# A \{#x}", "# A {#x}", &[]);
}

#[test]
fn front_matter_is_only_at_the_front() {
    reads("---\ntitle: A\ntags:\n- b\n---\nc", "c", &[FrontMatter]);
    reads("+++\ntitle = 'A'\n+++\nc", "c", &[FrontMatter]);
    reads("a\n\n---\nb: c\n---", "a\n\n────────────────\n\n## b: c", &[Rule]);
    reads("---\nno setting\n---", "────────────────\n\n## no setting", &[Rule]);
}

#[test]
fn what_has_no_equivalent_is_reported() {
    reads("~~a~~ [b](c 'd')", "~~a~~ b\n\nb <c>", &[Strikethrough, LinkTitle]);
    reads("\x1B[32ma\x1B[0m", "a", &[ControlCharacter; 2]);
    reads("> # a", "# a", &[QuotedBlock]);
    reads("a<br>b <kbd>c</kbd><!-- d -->", "a\nb c", &[Html; 3]);
    reads(
        "<h1 align=center>Caf&eacute;</h1>\n<script>a<b</script><p>c\n  d <a title='>' href=\"e?f&amp;g\"><img\nsrc=h alt=i></a></p>",
        "# Café\n\nc d i\n\ni <e?f&g>\ni <h>",
        &[Html],
    );
}

#[test]
fn a_place_that_html_names_leads_to_its_heading() {
    let (document, _) = import(
        "[a](#old) [b](#note)\n\n<a name=\"old\"></a>\n## New\n\n<span id=note>c</span>\n\n# End",
    );
    assert!(document.links().map(|(link, _)| link.url()).eq(["#new", "#new"]));
}

#[test]
fn deep_nesting_gives_output_in_step_with_input() {
    for text in
        [">".repeat(5000) + "a", "- ".repeat(5000) + "a", "![a".repeat(5000) + &"](b)".repeat(5000)]
    {
        assert!(import(&text).0.as_bytes().len() < 30 * text.len());
    }
}

#[test]
fn a_cell_may_be_centred_and_holds_no_blocks() {
    reads("| Harbour | b |\n|:-:|-|\n| a | c |", "Harbour | b\n--------+--\n   a    | c", &[]);
    assert_eq!(import("| a |\n|-|\n| b<p>c</p> d |").0.to_text(), "a\n-----\nb c d\n");
}

#[test]
fn html_blocks_start_and_end_with_their_tags() {
    for (html, text) in [
        ("<h3>a</h3>b", "### a\n\nb"),
        ("<div>a<p>b</p>c<i>d</i>e</div>", "a\n\nb\n\ncde"),
        ("<pre>a\n  b</pre>", "a\n  b"),
        ("<table><tr><td>a</td><td>b</td></tr></table>", "a b"),
        ("<p><a href=a>b</a> c</p>", "b c\n\nb <a>"),
        ("<p>&#233; &a *b*; &amp</p>", "é &a *b*; &"),
    ] {
        reads(html, text, &[Html]);
    }
}

#[test]
fn a_hard_break_is_a_space_within_an_item_a_link_or_a_heading() {
    for (markdown, first_block) in
        [("- a\\\nb", "• a b"), ("x [a\\\nb](c)", "x a b"), ("a\\\nb\n===", "a b")]
    {
        assert_eq!(import(markdown).0.blocks().next().unwrap().plain_text(), first_block);
    }
    reads("[a](b)\\\nc", "a <b>\n\nc", &[]);
}

#[test]
fn an_item_ends_before_the_block_in_it() {
    reads("- a\n  > b", "• a\n\n> b", &[]);
    reads("- ![](a)\n  > b", "<a>\n\n> b", &[]);
    reads("- a\n\n  b", "• a\n\nb", &[]);
    assert!(import(">> *a*").0.to_html_fragment().contains("&gt; <em>a</em>"));
}

#[test]
fn braces_hold_an_anchor_only_if_it_is_one_word() {
    reads("# a {#b c}", "# a {#b c}", &[]);
    reads("# a {#}", "# a {#}", &[]);
}

#[test]
fn only_toml_front_matter_starts_with_a_table() {
    reads("+++\n[extra]\n+++\nc", "c", &[FrontMatter]);
    reads("+++\nno setting\n+++", "+++ no setting +++", &[]);
    reads("---\n[a]\n---", "────────────────\n\n## [a]", &[Rule]);
}

#[test]
fn a_diagnostic_points_into_the_file() {
    for text in ["---\na: b\n---\nc 🚢 d", "x `y ` 🚢 d", "![](a) 🚢 d"] {
        let (_, found) = Importer::new().markdown(text).unwrap();
        assert_eq!(&text[found.last().unwrap().span()], "🚢");
    }
}

#[test]
fn attributes_are_read_as_browsers_read_them() {
    for tag in [
        r#"<a title = "a>b" href="c">"#,
        "<A TITLE =\n'a>b' HREF = c>",
        r#"<a download title="href=d" href=c href=e>"#,
        r#"<a title="a" href="&#99;">"#,
    ] {
        reads(&format!("x {tag}y</a>"), "x y\n\ny <c>", &[Html]);
        reads(&format!("<p>x {tag}y</a></p>"), "x y\n\ny <c>", &[Html]);
    }
    reads("<p><a href='?a&copy=1'>b</a></p>", "b <?a&copy=1>", &[Html]);
    reads("<p><a-b href=c>d</a-b></p>", "d", &[Html]);
}

#[test]
fn only_comments_scripts_and_styles_are_hidden() {
    for (html, text) in [
        ("<p>a<!-- <b> -->b<!-->c</p>", "abc"),
        ("<p>a<script>'</scripts><p>'</SCRIPT >b<style media=c>p>i{}</style>c</p>", "abc"),
        ("<p>a<script>b<c", "a"),
        ("<p>a<noscript><i>b</i></noscript></p>", "ab"),
        ("<p>a < b <i title='c", "a < b <i title='c"),
        ("<p>a</p>b </i", "a\n\nb </i"),
    ] {
        reads(html, text, &[Html]);
    }
}

#[test]
fn long_html_gives_output_in_step_with_input() {
    let attributes: String = (0..5000).map(|number| format!(" a{number}=b")).collect();
    for html in [
        format!("<a{attributes} href=c>d"),
        "<a ".repeat(5000),
        "&a".repeat(5000),
        "<a href=b>c".repeat(2000),
    ] {
        let len = import(&format!("<p>{html}")).0.as_bytes().len();
        assert!((1..3 * html.len()).contains(&len), "{len}");
    }
}

/// Versions of the tokeniser differ on whether it is a comment.
#[test]
fn a_processing_instruction_is_no_text() {
    let (document, _) = Importer::new().markdown("<div>Ti<?marker name=x?>des</div>").unwrap();
    assert_eq!(document.to_text().trim(), "Tides");
}
