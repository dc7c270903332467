//! The crawl policy, the conversion file and ULFI.

use scorpion_doc::conversion::{Action, ConversionFile, Program, Record, Subject};
use scorpion_doc::crawl::{Command, MIRROR, Policy, Rules};
use scorpion_doc::protocol::Capabilities;
use scorpion_doc::{ErrorKind, FileType, MAX_ULFI_CHAIN, Ulfi, Uri};
use std::time::Duration;

fn rules(policy: impl AsRef<[u8]>) -> Result<Rules, scorpion_doc::Error> {
    Policy::parse(policy)?.rules_for(["bot", MIRROR])
}

#[test]
fn only_the_start_and_the_first_matching_section_count() {
    let found = rules("c/a\n@other\nZ\nc/b\n@<MIRROR>\nc/c\n@bot\nc/d\n@\nZ\nc/e\n").unwrap();
    assert_eq!(
        ["/a", "/b", "/c", "/d", "/e"].map(|path| found.may_fetch(path)),
        [true, false, true, false, false]
    );
    assert!(rules("@other\nC/\n@\nc/\n@bot\nC/").unwrap().may_fetch("/"));
    assert!(!rules("").unwrap().may_fetch("/"));
}

#[test]
fn the_first_prefix_decides_in_any_spelling() {
    let found = rules("c/a/open\nC/a\nC/.\nC/café\nC/q?x\ni/b/1\nv/b\nd/now\nc/\n").unwrap();
    for path in
        ["/a", "/ab", "/%61", "/b/../a", "/b/%2E%2E/a", "/.special/x", "/caf%c3%a9", "/q?x=1", "b"]
    {
        assert!(
            !found.may_fetch(path) && !found.may_index(path) && !found.may_mirror(path),
            "{path}"
        );
    }
    assert!(["/a/open/1", "/q?y", "/b/2", "//b", ""].iter().all(|path| found.may_fetch(path)));
    assert!(found.may_index("/b/1") && !found.may_index("/b/2"));
    assert!(found.may_mirror("/b/2") && !found.may_mirror("/now"));
}

#[test]
fn bit_5_decides_whether_a_line_may_be_skipped() {
    assert!(rules("a\nzebra\n#note\nnmany\ncrelative\nc/").unwrap().may_fetch("/"));
    for line in ["Zebra", "D-1", "D", "D1.5", "Crelative", "[", "User-agent: *", "\tC/"] {
        let error = rules(format!("c/\n{line}\n")).unwrap_err();
        assert_eq!(
            (error.kind(), error.line()),
            (ErrorKind::PolicyNotUnderstood, Some(2)),
            "{line}"
        );
    }
}

#[test]
fn the_stricter_limit_holds() {
    let found =
        rules("D5\nP4\nN9\nn7\nt8\nw60\nR1\n@bot\nD60\nP1\nN99\nR99999999999999999999999").unwrap();
    assert_eq!(
        (found.delay(), found.refresh()),
        (Some(Duration::from_secs(60)), Some(Duration::from_secs(60)))
    );
    assert_eq!((found.max_parallel(), found.max_files()), (Some(1), Some(9)));
    assert_eq!((found.estimated_files(), found.estimated_size()), (Some(7), Some(8)));
    assert_eq!(found.restart_delay(), Some(Duration::from_secs(u64::MAX)));
}

#[test]
fn a_policy_means_the_same_however_it_was_saved() {
    let clean = rules("C/a\nD2\n@bot\nc/\n");
    let windows = "\u{FEFF}C/a \r\n\r\nD2\t\r\n@bot \r\nc/";
    for saved in [windows.as_bytes(), b"C/a\rD2\r@bot\rc/\r", b"`caf\xE9\nC/a\nD2\nc/"] {
        assert_eq!(rules(saved), clean);
    }
    assert_eq!(rules(b"C/caf\xE9\nc/").unwrap_err().kind(), ErrorKind::PolicyNotUnderstood);
    for command in [
        Command::Comment("a\nc/"),
        Command::Allow("a"),
        Command::Unknown("c/"),
        Command::Unknown(""),
    ] {
        assert_eq!(Policy::from_commands([command]).unwrap_err().kind(), ErrorKind::InvalidCommand);
    }
}

#[test]
fn a_policy_in_utf16_is_refused() {
    let utf16: Vec<u8> = "\u{FEFF}C/".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(Policy::parse(utf16).unwrap_err().kind(), ErrorKind::NotText);
}

#[test]
fn conversion_records_read_back() {
    let program = Program { url: "/gif.rom", settings: &[Program::UXN, 0b1101] };
    let actions = [
        ("b", Action::Rewrite { suffix: ".a", replacement: ".b" }),
        ("b", Action::Convert(program)),
        ("", Action::Interactive(Capabilities::parse("1L").unwrap())),
        ("", Action::Display(program)),
        ("", Action::Documentation("scorpion://h/a")),
    ];
    let mut bytes = Vec::new();
    for subject in [Subject::Format, Subject::Scheme] {
        for (output, action) in actions {
            bytes.extend(Record::new(subject, "a", output, action).unwrap().to_bytes());
        }
    }
    bytes.extend(b"\x41\0\x01a\0\0\0\0\0\x01\xFF");
    let file = ConversionFile::parse(&bytes).unwrap();
    assert!(
        file.records()
            .map(|record| record.code())
            .eq([1, 2, 3, 4, 5, 0x81, 0x82, 0x83, 0x84, 0x85, 0x41])
    );
    assert_eq!(file.records().flat_map(|record| record.to_bytes()).collect::<Vec<_>>(), bytes);
    let expected = actions.map(|(_, action)| Some(action));
    assert!(
        file.for_format(FileType::parse("x:a").unwrap()).map(|record| record.action()).eq(expected)
    );
    assert!(file.for_scheme("A").map(|record| record.action()).eq(expected));
    assert_eq!(file.records().last().unwrap().action(), None);
    let flags = program.uxn_flags().unwrap();
    assert!(
        flags.uses_file_devices
            && !flags.input_is_seekable
            && flags.output_is_seekable
            && flags.takes_picture_size
    );

    let error = ConversionFile::parse(&bytes[..bytes.len() - 1]).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::TruncatedRecord, bytes.len() - 11));
    let long = "a".repeat(65_536);
    for (input, output) in [(&long[..], ""), ("a", "b")] {
        let error = Record::new(Subject::Format, input, output, actions[4].1).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidField);
    }
}

#[test]
fn a_rewrite_changes_only_the_end_of_the_path() {
    let rewrite = |subject, suffix, url| {
        let record =
            Record::new(subject, "finger", "gopher", Action::Rewrite { suffix, replacement: ".b" });
        record.unwrap().rewrite(&Uri::parse(url).unwrap()).map(String::from)
    };
    assert_eq!(
        rewrite(Subject::Format, ".a", "scorpion://h/x.a?y.a#z").unwrap(),
        "scorpion://h/x.b?y.a#z"
    );
    assert_eq!(rewrite(Subject::Format, ".a", "scorpion://h.a?y.a"), None);
    assert_eq!(rewrite(Subject::Format, "", "scorpion://h").unwrap(), "scorpion://h/.b");
    assert_eq!(rewrite(Subject::Scheme, "", "finger://h/x").unwrap(), "gopher://h/x.b");
    assert_eq!(rewrite(Subject::Scheme, "", "other://h/x"), None);
}

#[test]
fn ulfi_expands_and_compares() {
    let ulfi = |text| Ulfi::parse(text).unwrap();
    assert_eq!(ulfi("a+b+c").labels(), ["a", "a.b", "a.b.c"]);
    assert_eq!(ulfi("z[b:a]:gzip<t+x:t>:z[b:a]").normalize(), "gzip<t:t.x>:z[b:a]");
    assert!(ulfi("b:a:a").is_equivalent(&ulfi("a:b")) && !ulfi("a.b").is_equivalent(&ulfi("a+b")));
    assert!(ulfi(":").labels().is_empty());
    let zipped = ulfi("gzip<text>:a+b[1]");
    assert!(
        zipped.has("gzip")
            && zipped.has("gzip<text>")
            && !zipped.has("text")
            && !zipped.has("a.b[2]")
    );
    assert!(zipped.parameters("gzip").eq(["text"]) && zipped.parameters("a.b").eq(["1"]));
    for text in [
        "",
        "1a",
        "a.",
        "a..b",
        "a+",
        "a b",
        "text/plain",
        "a[[]]",
        "a[(]",
        "a[\"]",
        "a<b<c>>",
        "a<>",
        "a<b",
        "a[]b",
        "é",
    ] {
        assert_eq!(Ulfi::parse(text).unwrap_err().kind(), ErrorKind::InvalidUlfi, "{text}");
    }
    assert!(Ulfi::parse(["a"; MAX_ULFI_CHAIN].join("+")).is_ok());
    assert_eq!(
        Ulfi::parse(["a"; MAX_ULFI_CHAIN + 1].join("+")).unwrap_err().kind(),
        ErrorKind::UlfiChainTooLong
    );
}

#[test]
fn a_file_type_may_be_mime() {
    let parse = |text| FileType::parse(text).unwrap();
    assert!(
        parse("Text/Plain;charset=x").is(parse("text/plain"))
            && !parse("text/plain").is(parse("text"))
    );
    assert_eq!(parse("a/b;x=\"1;y=2\";y=3").mime_parameter("y"), Some("3"));
    assert!(
        parse("scorpion:x:document").is_document()
            && !parse("gzip<document:scorpion>").is_document()
    );
    assert!(FileType::parse("text/plain; charset=x").is_err());
}

#[test]
fn a_url_or_doubled_slashes_get_the_answer_of_the_path() {
    let rules = Policy::parse("C/crew/rota\nC/?x\nc/\n\x1A").unwrap().rules_for(["bot"]).unwrap();
    for denied in [
        "//crew/rota",
        "/crew//rota",
        "/a//../crew/rota",
        "scorpion://h/crew/rota",
        "scorpion://h?x",
    ] {
        assert!(!rules.may_fetch(denied), "{denied}");
    }
    assert!(
        ["scorpion://h", "scorpion://h/crew#rota", "//a?//"].iter().all(|url| rules.may_fetch(url))
    );
}
