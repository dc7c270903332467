//! Character sets, inline events, the check and the builder.

use scorpion_doc::text::{Direction, Inline, RichText, Style, TronCode};
use scorpion_doc::*;

fn plain(tag: u8, body: &[u8]) -> String {
    Block::new(tag, b"", body).unwrap().plain_text().into()
}

#[test]
fn tron_decodes_as_the_notes_say() {
    for (body, text) in [
        (&b"\xFE\x70\x22\x41 \xFE\x21\x24\x22"[..], "A あ"),
        (b"\x24\x22", "あ"),
        (b"\x21\x41\x24\x77", "\u{301C}か\u{309A}"),
        (b"\xFE\x30\x80\x21\x21\x80\x80\x80\xFE\x31\x21\x21", "\u{2284}\u{50C8}\u{7F0C}\u{BD10}"),
        (b"\xFE\x70\x22\x41\x21\x21\x22\x42", "A B"),
        // The em dash, and the code that the first release wrote for it.
        (b"\xFE\x21\x21\x3D\xFE\x30\x78\x43", "——"),
        // A plane that is selected in a skipped part still holds.
        (b"\x17\x24\x22\x18\xFE\x70\x22\x61\x19\x22\x42", "あB"),
        (b"\x05\x31\xFE\x70\x06\x22\x42\x07", "B"),
        (b"\xFE\xFE\x21\x24\x22\x7F\x24", "\u{FFFD}\u{FFFD}"),
        (b"\x24\x12\x24\x22\xFF\xFE", "\u{FFFD}あ\u{FFFD}\u{FFFD}"),
        // A shift with no plane takes nothing with it.
        (b"\xFE \x24\x22", "\u{FFFD} あ"),
        // U+001B and U+009B, by way of the Unicode plane.
        (b"\xFE\x30\x21\x3C\x22\x5E", "\u{FFFD}\u{FFFD}"),
    ] {
        assert_eq!(plain(0x00, body), text, "{body:02X?}");
    }
}

#[test]
fn iso_2022_decodes_each_set() {
    for (body, text) in [
        (&b"Hello"[..], "Hello"),
        (b"\x1B-Acaf\xE9\xA0\xFF \x1B-B\xA3 \x1B-b\xA4", "café\u{A0}ÿ Ł €"),
        (b"\x1B.F\x1B/L\x8E\xE1\x8F\xD6a", "αжa"),
        (b"\x1B&@\x1B$B\x39\x41 \x21\x3D\x1B(J\\~\x1B(I\x31\x1B(B\\", "港 —¥‾ｱ\\"),
        (b"\x1B$)A\xBA\xBA\x1B$)C\xC7\xD1\x1B$+D\x8F\xB0\xA1", "汉한丂"),
        (b"\x1B$(Q\x24\x77\x1B$(P\x21\x21", "か\u{309A}𠂉"),
        (b"\x1B-A\x1B%G\xF0\x9F\x9A\xA2\x12\xC3\xA9\x1B%@\xE9", "🚢éé"),
        (b"\x051\x1B-A\x06\xE9\x07\x17a\x18b\x19\x1B[1m", "éa"),
        // Rows 3 and 78 of the second plane of JIS X 0213.
        (b"\x1B$(P\x23\x21\x6E\x21", "儈殛"),
        // Only another switch is obeyed in UTF-8.
        (b"\x1B%G\x1B(J\x1B%@\\", "\\"),
        // A designation with more bytes names an unknown set, and its last tells the width.
        (b"\x1B(!Bab\x1B(Bc", "\u{FFFD}\u{FFFD}c"),
        (b"\x1B$(!@abcd\x1B(Be", "\u{FFFD}\u{FFFD}e"),
        (b"\x1B$(!`abcdef\x1B(Bg", "\u{FFFD}\u{FFFD}g"),
        (b"\x1B$(!pabcdefgh\x1B(Bi", "\u{FFFD}\u{FFFD}i"),
        // Unknown sets, an undesignated half, a cut character, and a C1 control in UTF-8.
        (b"\x1B$(G\x44\x21\x1B(Ba\x1B%8b\x1B%@c", "\u{FFFD}a\u{FFFD}c"),
        (b"\xE9\x8E\x1B$B\x39", "\u{FFFD}\u{FFFD}\u{FFFD}"),
        (b"\x1B%G\xC2\x9B\x1B%@\x1B$(D\x7E\x7E", "\u{FFFD}\u{FFFD}"),
    ] {
        assert_eq!(plain(0x20, body), text, "{body:02X?}");
    }
    let hebrew = Block::new(0xA0, b"", b"\x1B-H\xF9\xEC").unwrap();
    assert!(hebrew.encoding().is_right_to_left() && hebrew.plain_text() == "של");
}

#[test]
fn every_character_with_a_code_reads_back() {
    let mut beyond_bmp = 0;
    for c in '\0'..=char::MAX {
        match TronCode::from_char(c) {
            Some(code) => {
                let read = if c == '\u{2015}' { '\u{2014}' } else { c };
                assert!(code.to_chars().unwrap().eq([read]), "{c:?} {code:?}");
                beyond_bmp += usize::from(c > '\u{FFFF}');
            }
            None => assert!(c.is_control() || c == ' ' || c > '\u{FFFF}', "{c:?}"),
        }
    }
    assert_eq!(beyond_bmp, 303, "as many as JIS X 0213 has");
}

#[test]
fn events_are_balanced_even_where_the_body_is_not() {
    let events = |body| {
        let names = Block::new(0x10, b"", body).unwrap().inlines().map(|inline| match inline {
            Inline::Text(text) => text.to_string(),
            Inline::DataStart(data) => format!("Data:{}", data.as_bytes().escape_ascii()),
            Inline::Style(Style::Fixed) => "Fixed".into(),
            Inline::Direction(Direction::Reverse) => "Reverse".into(),
            other => format!("{other:?}").replace("Furigana", ""),
        });
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        events(b"1\x02\x14\x16\t\n\x1B[1;2m\x10\x41"),
        "1 ItemMarker Fixed Reverse Tab LineBreak Sgr(\"1;2\") ☺"
    );
    assert_eq!(events(b"\x054en\x06\x17a\x18b\x19\x07"), "Data:4en Start a Reading b End DataEnd");
    assert_eq!(events(b"\x050\x06\x17a"), "Data:0 Start a End DataEnd");
    assert_eq!(events(b"a\x18b\x19\x19\x07"), "a Start Reading b End Ignored([25]) Ignored([7])");
    assert_eq!(events(b"\x1B[2J\x10a\x05b"), "Ignored([27]) [2J Ignored([16]) a Ignored([5, 98])");
}

#[test]
fn the_check_finds_each_breach_at_its_place() {
    use DiagnosticKind::*;
    let finds = |tag, attribute: &[u8], body: &[u8], kind, span: std::ops::Range<usize>| {
        let first = Block::new(0x10, b"", b"").unwrap();
        let document = Document::from_iter([first, Block::new(tag, attribute, body).unwrap()]);
        let found: Vec<_> =
            document.check().iter().map(|d| (d.kind(), d.block(), d.span())).collect();
        assert_eq!(found, [(kind, 1, 6 + span.start..6 + span.end)], "{attribute:?} {body:?}");
    };
    finds(0x1E, b"", b"\x01", UnknownType, 0..1);
    finds(0x30, b"", b"\x01", UnknownEncoding, 0..1);
    finds(0x1C, b"ab", b"", UnexpectedAttribute, 3..5);
    finds(0x11, b"a b", b"", InvalidAnchor, 3..6);
    finds(0x18, b"a\n", b"", InvalidUrl, 3..5);
    finds(0x1A, b"a\0 7", b"", InvalidLinkAttribute, 5..7);
    finds(0x18, b"a\0r\x01\0IL", b"", InvalidLinkAttribute, 8..10);
    finds(0x19, b"gopher://h", b"", GopherInput, 3..13);
    finds(0x1B, b"a", b"", MisplacedAlternate, 0..1);
    finds(0x1F, b"\xC0\x01", b"", InvalidMetadata, 3..5);
    finds(0x1F, b"\x80en", b"\x12", ControlInLanguageName, 9..10);
    finds(0x10, b"", b"a\r", UnknownControl, 7..8);
    finds(0x10, b"", b"\x1B[1m", OnlyInPreformatted, 6..10);
    finds(0x1D, b"", b"\x12", NotInPreformatted, 6..7);
    finds(0x1D, b"", b"\x1B[2J", InvalidEscape, 6..7);
    finds(0x00, b"", b"\x10", InvalidEscape, 6..7);
    finds(0x10, b"", b"\x17a\x19", UnbalancedFurigana, 8..9);
    finds(0x10, b"", b"\x17a\x18", UnbalancedFurigana, 9..9);
    finds(0x10, b"", b"\x17\x12\x18\x19", ControlInFurigana, 7..8);
    finds(0x10, b"", b"\x050\x06\x050\x06\x07", UnbalancedData, 9..12);
    finds(0x10, b"", b"\x050\x06", UnbalancedData, 9..9);
    finds(0x10, b"", b"\x05\x12\x06\x07", InvalidData, 6..9);
    finds(0x10, b"", b"\x050\x06\x12\x07", FormattingNotReset, 10..11);
    finds(0x00, b"", b" \x24\x22", MissingPlane, 7..7);
    finds(0x00, b"", b"\xFE\x21\x17\x18\xFE\x70\x19\x22\x41", MissingPlane, 13..13);
    finds(0x00, b"", b"\xFE\x21\x050\x06\xFE\x70\x07\x22\x41", MissingPlane, 14..14);
    finds(0x00, b"", b"\xFE\x21\x24", BrokenCharacter, 8..9);
    finds(0x00, b"", b"\xFE\x22 \x24\x22", UnmappedCharacter, 9..11);
    finds(0x20, b"", b"a\x1B(0qq\x1B(Bb", UnknownCharacterSet, 7..10);
    finds(0x20, b"", b"a\xE9", InvalidCharacter, 7..8);
    finds(0xA0, b"", b"\x1B%G\xF0\x9F", InvalidCharacter, 9..11);
    finds(0x20, b"", b"\x1B~", InvalidEscape, 6..8);
}

#[test]
fn the_builder_writes_the_bytes_that_the_notes_give() {
    let body = |text: RichText| {
        Document::builder().paragraph(text).build().unwrap().to_bytes().split_off(6)
    };
    assert_eq!(body("A あ".into()), b"\xFE\x70\x22\x41 \xFE\x21\x24\x22");
    assert_eq!(body("\u{2014}\u{2015}".into()), b"\xFE\x21\x21\x3D\x21\x3D");
    assert_eq!(body("é☺⌂".into()), b"\x82\x10\x41\x7F");
    assert_eq!(body("か\u{309A}".into()), b"\xFE\x21\x24\x77");
    let inner = RichText::from("a").styled(Style::Fixed, "b").text("c");
    assert_eq!(body(RichText::new().styled(Style::Strong, inner)), b"\x12a\x14b\x12c\x11");
    assert_eq!(
        body(RichText::new().reversed(RichText::from("a").reversed("b"))),
        b"\x16a\x15b\x16\x15"
    );
}

#[test]
fn the_builder_refuses_rather_than_cuts() {
    use ErrorKind::*;
    let new = Document::builder;
    let nested = RichText::new().described("0", RichText::new().described("0", ""));
    let file = LinkAttribute::File { size: None, file_type: None };
    for (builder, kind) in [
        (new().paragraph("🚢"), Unencodable),
        (new().paragraph("a\x12b"), ControlCharacter),
        (new().paragraph("a\nb"), ControlCharacter),
        (new().quote("\u{9B}"), ControlCharacter),
        (new().preformatted("", "\x1B[1m"), ControlCharacter),
        (new().preformatted("", RichText::new().sgr("2J")), InvalidMarkup),
        (new().paragraph(RichText::new().described("4\x06", "")), InvalidMarkup),
        (new().preformatted("", RichText::new().item_marker()), MisplacedMarkup),
        (new().paragraph(RichText::new().sgr("1")), MisplacedMarkup),
        (new().paragraph(nested), MisplacedMarkup),
        (new().heading(7, "", ""), InvalidHeadingLevel),
        (new().heading(1, &"a".repeat(MAX_ATTRIBUTE_LEN + 1), ""), AttributeTooLong),
        (new().paragraph("a".repeat(MAX_BODY_LEN - 1) + "☺"), BodyTooLong),
        (new().link_with(LinkKind::Interactive, "", &[file], ""), InvalidAttribute),
        (
            new().link_with(LinkKind::Normal, "", &[LinkAttribute::Unknown(b"a\0b")], ""),
            InvalidAttribute,
        ),
        (new().metadata(Metadata::Language("é"), ""), InvalidAttribute),
        (new().paragraph("").link_with(LinkKind::Alternate, "a", &[], ""), MisplacedAlternate),
    ] {
        assert_eq!(builder.paragraph("fine").build().unwrap_err().kind(), kind);
    }
    assert!(matches!(new().link("a\0 7", "").build().unwrap_err().kind(), Syntax(_)));
    let (attribute, body) = (vec![1; MAX_ATTRIBUTE_LEN], vec![2; MAX_BODY_LEN]);
    let largest = Block::new(0, &attribute, &body).unwrap();
    assert!(Document::parse(&largest.to_bytes()).unwrap().blocks().eq([largest]));
}

#[test]
fn a_revision_of_a_set_breaks_no_rule() {
    let block = Block::new(0x20, b"", b"\x1B&@\x1B$B\x39\x41").unwrap();
    assert_eq!(Document::from_iter([block]).check(), []);
}
