//! Round trips over generated values and arbitrary bytes.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use scorpion_doc::conversion::ConversionFile;
use scorpion_doc::crawl::Policy;
use scorpion_doc::import::Importer;
use scorpion_doc::protocol::{Reply, Request, Status};
use scorpion_doc::{Block, Document, Ulfi};

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1517), failure_persistence: None, ..Config::default() })]

    #[test]
    fn built_documents_parse_and_break_no_rule(document: Document) {
        prop_assert_eq!(Document::parse(document.as_bytes())?, document.as_borrowed());
        prop_assert_eq!(document.check(), []);
    }

    #[test]
    fn text_reads_back(text in "[ -~¡-ɏͰ-ӿ─-♯ぁ-ヿ一-鿿가-힣\t\n]{0,40}", is_rtl: bool) {
        let document = Document::builder().right_to_left(is_rtl).preformatted("", &text).build()?;
        prop_assert_eq!(document.blocks().next().unwrap().plain_text(), text);
    }

    #[test]
    fn any_text_imports_to_a_document_that_breaks_no_rule(text in "(=> |```|[#>*] |\n|\x1B\\[1m|[ -~]|[א-ת]|.){0,40}", keeps: bool) {
        let (document, _) = Importer::new().keep_unicode(keeps).gemtext(text.replace('\0', ""))?;
        prop_assert_eq!(document.check(), []);
    }

    #[test]
    fn kept_text_reads_back(text in "[a-z][ -~א-ת\u{2015}港😀-🙏𠀀-𠂉]{0,40}[a-z]") {
        let (document, _) = Importer::new().keep_unicode(true).gemtext(&text)?;
        prop_assert_eq!(document.blocks().next().unwrap().plain_text(), text);
    }

    #[test]
    fn any_block_writes_back(tag: u8, attribute: Vec<u8>, body: Vec<u8>) {
        let block = Block::new(tag, &attribute, &body)?;
        prop_assert!(Document::parse(&block.to_bytes())?.blocks().eq([block]));
    }

    #[test]
    fn requests_read_back(request: Request) {
        let wire = String::from_utf8(request.to_bytes())?;
        let read = Request::parse(&wire)?;
        let written = Request::new(read.subprotocol(), &read.url())?;
        prop_assert_eq!((written.subprotocol(), written.url()), (request.subprotocol(), request.url()));
    }

    #[test]
    fn statuses_read_back(status: Status) {
        let wire = String::from_utf8(status.to_bytes())?;
        let read = Status::parse(&wire)?;
        // A bad target is refused only when it is followed.
        prop_assume!(!matches!(read.reply(), Reply::Redirect { target } if scorpion_doc::rfc3986_core::UriRef::parse(target).is_err()));
        let written = Status::new(read.code(), read.reply())?;
        prop_assert_eq!((written.code(), written.reply()), (status.code(), status.reply()));
    }

    #[test]
    fn normal_ulfi_parses_and_means_the_same(ulfi: Ulfi) {
        let normal = Ulfi::parse(ulfi.normalize().to_string())?;
        prop_assert!(normal.is_equivalent(&ulfi) && normal.includes(&ulfi));
        prop_assert_eq!(normal.normalize(), normal);
    }

    #[test]
    fn policies_read_back(policy: Policy) {
        prop_assert_eq!(&Policy::parse(policy.to_bytes())?, &policy);
        // The reader passes over lines that the writer refuses.
        prop_assume!(policy.as_str().bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')));
        prop_assert!(Policy::from_commands(policy.commands())?.commands().eq(policy.commands()));
    }

    #[test]
    fn conversion_files_write_back(records in vec(any::<(u8, [Vec<u8>; 4])>(), 0..4)) {
        let mut bytes = Vec::new();
        for (code, fields) in &records {
            bytes.push(*code);
            bytes.extend(fields.iter().flat_map(|field| [&[0, field.len() as u8], &field[..]].concat()));
        }
        let file = ConversionFile::parse(&bytes)?;
        prop_assert_eq!(file.records().count(), records.len());
        prop_assert_eq!(&file.records().flat_map(|record| record.to_bytes()).collect::<Vec<_>>(), &bytes);
    }
}
