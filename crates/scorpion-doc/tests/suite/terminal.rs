//! Text for a terminal.
#![cfg(feature = "terminal")]

use scorpion_doc::text::RichText;
use scorpion_doc::{Block, Document, DocumentBuilder, LinkKind, Terminal};

fn lines(builder: DocumentBuilder, width: usize) -> Vec<String> {
    builder.build().unwrap().to_terminal(Terminal::new(width)).lines().map(Into::into).collect()
}

#[test]
fn lines_break_by_display_columns() {
    for (text, width, expected) in [
        ("Boats leave on the hour", 11, &["Boats leave", "on the hour"][..]),
        ("café café café", 9, &["café café", "café"]),
        ("北の港から船が出ます", 9, &["北の港か", "ら船が出", "ます"]),
        // A full stop starts no line, and an opening bracket ends none.
        ("船が出る。次は「北」", 8, &["船が出", "る。次は", "「北」"]),
        ("ｱｲｳｴｵ Pier 港", 7, &["ｱｲｳｴｵ", "Pier 港"]),
        ("a Llanfairpwllgwyngyll b", 8, &["a", "Llanfair", "pwllgwyn", "gyll b"]),
        ("ten\u{A0}km to go", 6, &["ten\u{A0}km", "to go"]),
        ("港港", 0, &["港", "港"]),
        ("a b", usize::MAX, &["a b"]),
    ] {
        assert_eq!(lines(Document::builder().paragraph(text), width), expected);
    }
    let accents = "\x1B%Ge\u{301}e\u{301}e\u{301}";
    let block = Block::new(0x20, b"", accents.as_bytes()).unwrap();
    assert_eq!(lines(Document::builder().block(block), 2), ["e\u{301}e\u{301}", "e\u{301}"]);
}

#[test]
fn margins_hang_and_preformatted_text_is_untouched() {
    let table = "a very long row\t|  kept   as it is  ";
    let document = Document::builder()
        .heading(2, "", "North pier times")
        .paragraph(RichText::new().text("10.").item_marker().text("Buy a ticket first"))
        .preformatted("", table);
    let expected =
        ["## North pier", "   times", "", "10. Buy a", "    ticket", "    first", "", table];
    assert_eq!(lines(document, 14), expected);
}

#[test]
fn links_are_numbered_and_listed() {
    let document = Document::builder()
        .link("scorpion://example.org/a/long/address", "Fares")
        .link_with(LinkKind::Alternate, "/mirror", &[], "")
        .link_with(LinkKind::Input, "", &[], "Find")
        .link("/map", "");
    let labels = ["[1] Fares", "[2] Find (asks for text)", "[3] /map", ""];
    let addresses = ["[1] scorpion://example.org/a/long/address", "[2] #", "[3] /map"];
    assert_eq!(lines(document, 24), [&labels[..], &addresses].concat());
}

#[test]
fn no_escape_code_but_a_colour_passes() {
    let shown = |kind, body: &str| {
        let document = Document::from_iter([Block::new(kind, b"", body.as_bytes()).unwrap()]);
        document.to_terminal(Terminal::new(80).colours(true))
    };
    for (body, expected) in [
        ("\x1B[1;8;38;5;8ma\n", "\x1B[1;38;5;8ma\x1B[0m\n"),
        ("\x1B[48;2;1;2;3;5;11ma\x1B[mb", "\x1B[48;2;1;2;3ma\x1B[0mb\x1B[0m\n"),
        ("\x1B[8ma\x1B[38;5mb\x1B[999999999999mc\x1B[58;5;1md", "abcd\n"),
    ] {
        assert_eq!(shown(0x1D, body), expected);
    }
    assert_eq!(shown(0x10, "\x1B[31ma"), "a\n");
    for kind in [0x10, 0x1D, 0x20, 0x2D] {
        let text = shown(kind, "\x1B[2J\x1B]0;title\x07\x1Bc\r\x08\x1B%G\u{9B}2J\u{202E}");
        assert!(!text.trim_end().contains(|c: char| c.is_control() || c == '\u{202E}'), "{text:?}");
    }
}
