//! What users may rely on: auto traits, no allocation, and stored forms.

use scorpion_doc::protocol::*;
use scorpion_doc::text::{RichText, Style};
use scorpion_doc::*;
use std::hint::black_box;

#[test]
fn public_types_are_send_and_sync() {
    fn pin<T: Send + Sync + Unpin>() {}
    pin::<(
        Document,
        Block,
        Blocks,
        BlockReader,
        DocumentBuilder,
        Diagnostic,
        Error,
        Link,
        Alternates,
    )>();
    pin::<(import::Importer, import::Diagnostic)>();
    pin::<(RichText, text::Inlines, text::Inline, Ulfi, FileType, crawl::Policy, crawl::Rules)>();
    pin::<(
        Request,
        Status,
        LineReader,
        Redirects,
        CertificateScope,
        UploadSequence,
        conversion::Record,
    )>();
}

#[test]
fn borrowed_parsing_and_its_errors_allocate_nothing() {
    let handbook = include_bytes!("../cases/documents/20-handbook.scorp");
    let counted = allocation_counter::measure(|| {
        for block in Document::parse(handbook).unwrap().blocks() {
            black_box((block.kind(), block.inlines().count()));
        }
        black_box(Block::new(0x10, b"", b"Plain ASCII").unwrap().plain_text());
        black_box(Document::parse(b"\x10\0\0\xFF\xFF\xFF").unwrap_err());
        black_box(conversion::ConversionFile::parse(b"\x01\xFF\xFF").unwrap_err());
        black_box(Request::parse("R3-9 scorpion://h/a").unwrap().subprotocol());
        black_box(Status::parse("20 26 text:plain v1").unwrap().reply());
        black_box((Request::parse("R /a").unwrap_err(), Status::parse("20 x").unwrap_err()));
        black_box((Ulfi::parse("a+b<c>").unwrap(), Ulfi::parse("a..").unwrap_err()));
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn a_declared_length_reserves_nothing() {
    let counted = allocation_counter::measure(|| {
        let mut reader = BlockReader::new();
        reader.push(b"\x10\0\0\xFF\xFF\xFF");
        assert_eq!(reader.next_block(), None);
    });
    assert!(counted.bytes_total < 100);
}

#[test]
fn the_builder_still_writes_the_stored_document() {
    let document = Document::builder()
        .metadata(Metadata::Modified(Timestamp::from_seconds(1_262_304_000)), "")
        .heading(1, "top", "Café ☺")
        .paragraph(RichText::new().furigana("港", "みなと").styled(Style::Strong, " A"))
        .link_with(LinkKind::Normal, "b.scorp", &[LinkAttribute::Relations(&[1])], "Next")
        .preformatted("sh", "a\tb\n")
        .build()
        .unwrap();
    assert_eq!(document.as_bytes(), include_bytes!("../stored/built.scorp"));
}

#[cfg(feature = "serde")]
#[test]
fn serde_forms_are_pinned_and_checked() {
    use serde_json::{from_str, to_string};
    let stored = include_str!("../stored/values.json").trim_end();
    let values: (Document, Request, Status, Ulfi, crawl::Policy) = from_str(stored).unwrap();
    assert_eq!((values.0.to_text().as_str(), values.2.code()), ("Hi\n", Code::OK));
    assert_eq!(to_string(&values).unwrap(), stored);
    assert!(from_str::<Document>("[16,0]").is_err() && from_str::<Status>("\"OK\"").is_err());
}

#[test]
fn a_stored_import_still_reads_whole() {
    let document = Document::parse(include_bytes!("../stored/imported.scorp")).unwrap();
    assert_eq!(document.to_gemtext(), "# Ahoy 🚢\n\na —\nb\n\nשלום 12\n");
    assert_eq!(document.check(), []);
}

#[test]
fn both_kinds_of_diagnostic_read_alike() {
    macro_rules! summary {
        ($found:expr) => {
            Vec::from_iter($found.iter().map(|found| {
                assert_eq!(found.to_string(), format!("{}: {}", found.place(), found.message()));
                assert!(found.message().contains(&format!(" at byte {} in ", found.span().start)));
                let cause = found.cause().map(|cause| format!(": {cause}"));
                let tells_cause = cause.is_some_and(|cause| found.message().ends_with(&cause));
                (found.place(), found.is_drop(), tells_cause)
            }))
        };
    }
    let long = "a".repeat(70_000);
    let gemtext = format!("🚢\n\x07\n=> hashed:x b\n=> data:,{long} c");
    let (_, imported) = scorpion_doc::import::Importer::new().gemtext(gemtext).unwrap();
    let expected = [(1, false, false), (2, true, false), (3, false, true), (4, true, true)];
    assert_eq!(summary!(imported), expected.map(|(at, a, b)| (format!("line {at}"), a, b)));

    let bytes = b"\x10\0\0\0\0\x01\t\x18\0\x03a b\0\0\0\x30\0\0\0\0\x01a";
    let checked = Document::parse(bytes).unwrap().check();
    let expected = [(0, false, false), (1, false, true), (2, true, false)];
    assert_eq!(summary!(checked), expected.map(|(at, a, b)| (format!("block {at}"), a, b)));
}
