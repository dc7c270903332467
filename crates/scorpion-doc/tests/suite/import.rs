//! Importing gemtext, and what all importers share.

use scorpion_doc::import::DiagnosticKind::{self, *};
use scorpion_doc::import::Importer;
use scorpion_doc::{Document, Encoding, ErrorKind};

/// The document, and each diagnostic's kind and the input that it points to.
fn import(text: &str) -> (Document, Vec<(DiagnosticKind, &str)>) {
    let (document, found) = Importer::new().gemtext(text).unwrap();
    assert_eq!(document.check(), []);
    (document, found.iter().map(|found| (found.kind(), &text[found.span()])).collect())
}

#[test]
fn a_character_with_no_code_is_named_or_kept() {
    for (original, written) in [
        ("🚢", "[ship]"),
        ("👍🏽", "[+1]"),
        ("🇩🇪", "[flag DE]"),
        ("🏳\u{FE0F}\u{200D}🌈", "[flag white, rainbow]"),
        ("𝐇", "H"),
        ("🄰", "A"),
        ("🇩", "D"),
        ("\u{E0100}", ""),
        ("𠀀", "[U+20000]"),
        ("\u{F0001}", "[U+F0001]"),
    ] {
        let text = format!("a{original}b\n");
        let (document, found) = import(&text);
        assert_eq!(
            (document.to_text(), found),
            (format!("a{written}b\n"), vec![(StandIn, original)])
        );

        let (kept, found) = Importer::new().keep_unicode(true).gemtext(&text).unwrap();
        assert_eq!((kept.to_gemtext(), found, kept.check()), (text, vec![], vec![]));
    }
}

#[test]
fn only_a_block_that_needs_utf8_gets_it() {
    let text = "café\n\n港 ❤\n\n🚢\n\n\u{2015}\n\nש🚢\n";
    let (document, _) = Importer::new().keep_unicode(true).gemtext(text).unwrap();
    use Encoding::*;
    assert!(
        document
            .blocks()
            .map(|block| block.encoding())
            .eq([Pc, Tron8, Iso2022, Iso2022, Iso2022Rtl])
    );
    assert_eq!(document.blocks().nth(2).unwrap().body(), "\x1B%G🚢".as_bytes());
    assert_eq!(document.to_gemtext(), text);
}

#[test]
fn no_line_refuses_a_page() {
    for (line, written, kind, blamed) in [
        ("=> http://host:port/ Ours", "Ours <http://host:port/>", InvalidUrl, "http://host:port/"),
        ("=> hashed:zz", "<hashed:zz>", InvalidUrl, "hashed:zz"),
        ("=> hashed:é", "<hashed:é>", InvalidUrl, "hashed:é"),
        ("=> 10:30.gmi Next", "=> ./10:30.gmi Next", AmbiguousLink, "10:30.gmi"),
        ("a\x0Cb", "a b", ControlCharacter, "\x0C"),
        ("a\n\x0C\nb", "a\n\nb", ControlCharacter, "\x0C"),
        ("# a\x1B[1;31mb", "# ab", ControlCharacter, "\x1B[1;31m"),
        ("```\n\x1B[2Ja\n```", "```\na\n```", ControlCharacter, "\x1B[2J"),
        ("a\x1B]0;b\x1B\\c", "ac", ControlCharacter, "\x1B]0;b\x1B\\"),
        ("a\x1B(Bc", "ac", ControlCharacter, "\x1B(B"),
        ("> \x1B]0;é\x07a", "> a", ControlCharacter, "\x1B]0;é\x07"),
    ] {
        let (document, found) = import(line);
        assert_eq!((document.to_gemtext().trim_end(), found), (written, vec![(kind, blamed)]));
        assert!(Document::from_gemtext(line).is_err(), "{line:?}");
    }
    let embedded = format!("=> data:,{} Map", "a".repeat(70_000));
    assert_eq!(import(&embedded).0.to_text(), "Map <...>\n");
}

#[test]
fn colour_codes_stay_in_a_fence() {
    let (document, found) = import("```\n\x1B[1;31mred\x1B[0m\n```");
    assert_eq!(
        (document.blocks().next().unwrap().body(), found),
        (&b"\x1B[1;31mred\x1B[0m"[..], vec![])
    );
}

#[test]
fn a_legacy_encoding_is_guessed_and_a_damaged_file_refused() {
    let (document, found) =
        Importer::new().gemtext(b"\xD0\xE0\xF1\xEF\xE8\xF1\xE0\xED\xE8\xE5").unwrap();
    assert_eq!((&*document.to_text(), found[0].kind()), ("Расписание\n", GuessedEncoding));
    assert!(found[0].to_string().contains("windows-1251"));
    for (file, kind) in [
        (&b"\xEF\xBB\xBFa\ncaf\xE9"[..], ErrorKind::NotUnicode),
        (b"caf\xC3\xA9\ncaf\xE9", ErrorKind::NotUnicode),
        (b"a\nb\0", ErrorKind::NotText),
    ] {
        let error = Importer::new().gemtext(file).unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, Some(2)));
    }
}

#[test]
fn diagnostics_point_into_the_text_of_a_utf16_file() {
    let file: Vec<u8> = "\u{FEFF}é\r🚢".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (_, found) = Importer::new().gemtext(file).unwrap();
    assert_eq!(found[0].span(), 3..7);
    assert_eq!(
        found[0].to_string(),
        "line 2: no code for '🚢' at byte 3 in text: it is written as a stand-in, \"[ship]\""
    );
}

#[test]
fn hebrew_and_arabic_run_from_right_to_left() {
    for (line, is_rtl) in [
        ("# שלום", true),
        ("* 12 مرحبا", true),
        ("=> a.gmi 🚢 שלום", true),
        ("```\nשלום\n```", true),
        ("Say שלום", false),
        ("```\nשלום = 1\n```", false),
        ("```\n\\_(ـ)_/\n```", false),
    ] {
        assert_eq!(
            import(line).0.blocks().next().unwrap().encoding().is_right_to_left(),
            is_rtl,
            "{line}"
        );
    }
    let html = |text| Document::from_gemtext(text).unwrap().to_html_fragment();
    assert_eq!(
        html("א Pier 12 ב"),
        "<p dir=\"rtl\"><bdo dir=\"rtl\">א </bdo><bdo dir=\"ltr\">Pier 12</bdo><bdo dir=\"rtl\"> ב</bdo></p>\n"
    );
    assert_eq!(html("a אב b"), "<p>a <bdo dir=\"rtl\">אב</bdo> b</p>\n");
}

#[test]
fn headings_get_anchors_and_a_lone_stanza_keeps_its_lines() {
    let text = "# Café 🚢 times\n\n## Fares\n\n## Fares\n\na\nb\n";
    let (document, _) = Importer::new().keep_unicode(true).gemtext(text).unwrap();
    assert!(document.headings().map(|heading| heading.anchor().unwrap()).eq([
        "caf%C3%A9--times",
        "fares",
        "fares-1"
    ]));
    assert_eq!(document.to_gemtext(), text);
}

#[test]
fn brackets_and_quotes_belong_to_a_files_name() {
    let (document, found) = import("=> (café)\n=> 'é'\n=> [1]\n=> <é>");
    assert!(document.links().map(|(link, _)| link.url()).eq([
        "(caf%C3%A9)",
        "'%C3%A9'",
        "%5B1%5D",
        "%C3%A9"
    ]));
    assert_eq!(found, []);
}

#[test]
fn a_diagnostic_has_its_stand_in_or_its_cause() {
    let (document, found) = Importer::new().gemtext("🚢🚢🇩🚢\n=> http://h:x/").unwrap();
    assert!(document.to_text().starts_with("[ship][ship]D[ship]\n"));
    assert_eq!(found[0].stand_in(), Some(("🚢", "[ship]")));
    let last = found.last().unwrap();
    assert_eq!(last.stand_in(), None);
    assert!(last.to_string().contains("a port has only digits"), "{last}");
}

#[test]
fn a_block_runs_as_its_first_letter_and_a_fence_as_most_of_its_marks() {
    for (text, is_rtl) in [
        ("é שלום", false),
        ("```\nשש--\n```", false),
        ("```\nששש--\n```", true),
        ("```\nששששש----\n```", true),
    ] {
        let document = import(text).0;
        assert_eq!(
            document.blocks().next().unwrap().encoding().is_right_to_left(),
            is_rtl,
            "{text}"
        );
    }
}

#[test]
fn blanks_after_a_fence_are_no_part_of_its_caption() {
    assert_eq!(import("```sh \t\na\n```").0.blocks().next().unwrap().attribute(), b"sh");
}

#[test]
fn a_caption_too_long_for_an_attribute_becomes_a_paragraph() {
    let text = format!("```{}\nb\n```", "a".repeat(65_536));
    assert_eq!(import(&text).0.blocks().len(), 2);
    assert!(Document::from_gemtext(&text).is_err());
}
