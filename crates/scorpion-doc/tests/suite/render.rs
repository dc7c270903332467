//! Text, HTML and gemtext.

use scorpion_doc::text::RichText;
use scorpion_doc::{Block, Document, ErrorKind, LinkKind};

fn one(tag: u8, attribute: &[u8], body: &[u8]) -> Document {
    Document::from_iter([Block::new(tag, attribute, body).unwrap()])
}

#[test]
fn html_nests_what_overlaps() {
    for (tag, body, html) in [
        (
            0x10,
            &b"\x12a\x16b\x13c\x15d"[..],
            "<p><strong>a</strong><bdo dir=\"rtl\"><strong>b</strong><em>c</em></bdo><em>d</em></p>",
        ),
        (0x10, b"\x17a\x12\x18b", "<p><ruby>a<rp>(</rp><rt>b</rt><rp>)</rp></ruby></p>"),
        (0x10, b"\x054fr\x06a\x07\x054\"\x06b\x07", "<p><span lang=\"fr\">a</span>b</p>"),
        (
            0x11,
            b"\x121\x02A",
            "<h1 id=\"1a\"><span class=\"marker\"><strong>1</strong></span> <strong>A</strong></h1>",
        ),
        (
            0x80,
            b"\x24\x22\x16\x24\x24",
            "<p dir=\"rtl\"><bdo dir=\"rtl\">あ</bdo><bdo dir=\"ltr\">い</bdo></p>",
        ),
        (0x1D, b"\n\x1B[1m</pre>&'\"", "<pre>\n\n&lt;/pre&gt;&amp;&#39;&quot;</pre>"),
    ] {
        assert_eq!(one(tag, b"", body).to_html_fragment().trim_end(), html);
    }
    assert_eq!(one(0x11, b"\"><b", b"").to_html_fragment(), "<h1 id=\"%22%3E%3Cb\"></h1>\n");
}

#[test]
fn no_link_runs_code() {
    for url in [
        "javascript:a",
        "JaVaScRiPt:a",
        " javascript:a",
        "java\tscript:a",
        "\x01javascript:a",
        "data:text/html,a",
        "vbscript:a",
        "hashed:0/ab,data:,a",
        "view-source:javascript:a",
    ] {
        let document = one(0x18, url.as_bytes(), b"Click");
        assert_eq!(document.to_html_fragment(), "<p class=\"link\"><a>Click</a></p>\n", "{url}");
        assert_eq!(document.to_gemtext(), "Click\n");
    }
    let html = one(0x18, b"/a\" onclick='b&c", b"").to_html_fragment();
    assert!(html.contains("href=\"/a%22%20onclick=&#39;b&amp;c\""), "{html}");
}

#[test]
fn no_escape_sequence_reaches_a_terminal() {
    let all_bytes: Vec<u8> = (1..=255).filter(|byte| ![0x05, 0x18].contains(byte)).collect();
    let unicode_plane = [
        &b"\xFE\x30"[..],
        &(0x21..=0x7E).flat_map(|low| [0x21, low, 0x22, low, 0x78, low]).collect::<Vec<_>>(),
    ]
    .concat();
    for tag in 0..=255 {
        for body in [&all_bytes[..], &unicode_plane, b"\x1B[31m\x1B]0;title\x07"] {
            let document = one(tag, &all_bytes, body);
            for output in [document.to_text(), document.to_gemtext(), document.to_html()] {
                assert!(
                    !output.contains(
                        |c: char| c.is_control() && !"\t\n".contains(c) || c == '\u{202E}'
                    )
                );
            }
        }
    }
}

const GEMTEXT: &str = "# Ferry\n\nBoats to 港.\n\n* one\n* two\n\n=> a.gmi First link\n=> gemini://h/\n\n> Tide\n\n```sh\n# a\n\n\tb\n```\n\n### End\n";

#[test]
fn gemtext_reads_back_however_it_was_saved() {
    let document = Document::from_gemtext(GEMTEXT).unwrap();
    assert_eq!(document.to_gemtext(), GEMTEXT);
    assert_eq!(document.check(), []);
    let windows = format!("\u{FEFF}{}", GEMTEXT.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [
        windows.as_bytes(),
        &utf16,
        GEMTEXT.replace('\n', "\r").as_bytes(),
        GEMTEXT.trim_end().as_bytes(),
    ] {
        assert_eq!(Document::from_gemtext(saved).unwrap(), document);
    }
    let loose = Document::from_gemtext("#A\n=>\tb\tc\td\n=>\n```港\nopen").unwrap();
    assert_eq!(loose.to_text(), "# A\n\nc d <b>\n\n=>\n\n港\n\nopen\n");
}

#[test]
fn gemtext_errors_point_into_the_file() {
    for (text, line) in [
        ("a\n* 🚢", 2),
        ("\u{FEFF}=> é \tb🚢", 1),
        ("```\na\r\n🚢\n```", 3),
        ("``` 🚢", 1),
        ("## 🚢", 1),
    ] {
        let error = Document::from_gemtext(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.line(), &text[error.span()]),
            (ErrorKind::Unencodable, Some(line), "🚢")
        );
    }
    let error = Document::from_gemtext(b"a\ncaf\xE9").unwrap_err();
    assert_eq!((error.kind(), error.line(), error.span()), (ErrorKind::NotUnicode, Some(2), 5..6));
}

#[test]
fn text_does_not_become_gemtext_markup() {
    let builder = ["=> a", "# b", "* c", "> d", "```"]
        .iter()
        .fold(Document::builder(), |b, text| b.paragraph(text));
    let document = builder.preformatted("", RichText::from("```\n=> e")).build().unwrap();
    let types =
        |document: &Document| document.blocks().map(|block| block.type_code()).collect::<Vec<_>>();
    assert_eq!(types(&Document::from_gemtext(document.to_gemtext()).unwrap()), types(&document));
    assert_eq!(one(0x10, b"", b"a\n=> b").to_gemtext(), "a => b\n");
}

#[test]
fn gemtext_keeps_its_breaks_and_empty_lines() {
    for text in [
        "a\nb\n\nc\nd\n",
        "a\n\nb\nc\n\n# d\n\ne\nf\n\n# g\n\nh\n\ni\n",
        "> a\n>\n> b\n\n> c\n",
        "* a\n* b\n\n* c\n\n=> d\n=> e\n\n=> f\n",
        "```\na\n\n```\n\n```\n\n```\n\n```\n```\n\n```\n\n\n```\n",
    ] {
        assert_eq!(Document::from_gemtext(text).unwrap().to_gemtext(), text);
    }
    assert_eq!(Document::from_gemtext("a\n\nb\n\n# c\nd\ne").unwrap().blocks().len(), 5);
}

#[test]
fn html_has_lists_whole_quotations_and_stanzas() {
    let item = |marker, text| RichText::from(marker).item_marker().text(text);
    let items =
        [("•", " a"), ("  3.", "b"), ("  4.", "c"), ("  9)", "d"), ("*", "e"), ("Pier", "f")];
    let list = items
        .into_iter()
        .fold(Document::builder(), |list, (marker, text)| list.paragraph(item(marker, text)));
    assert_eq!(
        list.build().unwrap().to_html_fragment().replace('\n', ""),
        "<ul><li>a<ol start=\"3\"><li>b</li><li>c</li><li value=\"9\">d</li></ol></li><li>e</li></ul>\
         <p><span class=\"marker\">Pier</span> f</p>"
    );
    assert_eq!(
        Document::from_gemtext("> a\n> b\n\n> c\nd\ne\n\nf")
            .unwrap()
            .to_html_fragment()
            .replace('\n', ""),
        "<blockquote><p>a</p><p>b</p></blockquote><p></p><blockquote>c</blockquote>\
         <p>d</p><p class=\"line\">e</p><p></p><p>f</p>"
    );
}

#[test]
fn every_heading_has_an_id_of_its_own_and_the_first_is_the_title() {
    let headings =
        [(1, "", ""), (3, "", "Tea & Cake"), (1, "", "Tea & cake"), (2, "tea--cake-1", "B")];
    let builder = headings
        .into_iter()
        .fold(Document::builder(), |b, (level, anchor, text)| b.heading(level, anchor, text));
    let html = builder.build().unwrap().to_html_named("unused");
    let ids: Vec<_> =
        html.split(" id=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(ids, ["section", "tea--cake", "tea--cake-2", "tea--cake-1"]);
    assert!(html.contains("<title>Tea &amp; Cake</title>"));
    assert!(one(0x10, b"", b"a").to_html_named("<b>\x1B").contains("<title>&lt;b&gt;</title>"));
}

#[test]
fn input_and_interactive_links_say_so() {
    let builder = Document::builder().link_with(LinkKind::Input, "find", &[], "Search");
    let document = builder.link_with(LinkKind::Interactive, "desk", &[], "").build().unwrap();
    assert_eq!(document.to_text(), "Search <find> (asks for text)\n<desk> (interactive)\n");
    assert_eq!(
        document.to_gemtext(),
        "=> find Search (asks for text)\n=> desk desk (interactive)\n"
    );
}

#[test]
fn only_a_bullet_or_a_number_makes_a_list() {
    for (body, gemtext, html_start) in [
        (&b"\x12*\x02a"[..], "* a\n", "<ul>"),
        (b"2.\x02a", "2. a\n", "<ol start=\"2\">"),
        (b"+2\x02a", "+2 a\n", "<p"),
    ] {
        let document = one(0x10, b"", body);
        assert_eq!(document.to_gemtext(), gemtext);
        assert!(document.to_html_fragment().starts_with(html_start), "{gemtext}");
    }
}

#[test]
fn only_the_first_item_marker_counts() {
    let html = one(0x10, b"", b"*\x02a\x02b").to_html_fragment();
    assert!(html.contains("<li>ab"), "{html}");
    // In a data field, this byte is no marker.
    let paragraphs = [&b"a"[..], b"\x05\x02\x06b\x07", b"c"];
    let document = Document::from_iter(paragraphs.map(|body| Block::new(0x10, b"", body).unwrap()));
    assert_eq!(document.to_text(), "a\n\nb\n\nc\n");
}

#[test]
fn metadata_does_not_part_a_list() {
    let item = Block::new(0x10, b"", b"*\x02a").unwrap();
    let document = Document::from_iter([item, Block::new(0x1F, b"\x80en", b"").unwrap(), item]);
    assert_eq!(document.to_gemtext(), "* a\n* a\n");
    assert_eq!(document.to_html_fragment().matches("<ul").count(), 1);
}

#[test]
fn html_tells_the_kinds_of_link_apart() {
    for (kind, class) in [(LinkKind::Input, "input"), (LinkKind::Interactive, "interactive")] {
        let html = Document::builder().link_with(kind, "a", &[], "b").build().unwrap().to_html();
        assert!(html.contains(&format!("<p class=\"{class}\">")), "{html}");
        assert!(html.contains("<title>Untitled</title>"), "{html}");
    }
}
