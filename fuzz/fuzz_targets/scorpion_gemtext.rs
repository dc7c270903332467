//! Gemtext becomes a document that breaks no rule, or an error that points into the input.
#![no_main]

use scorpion_doc::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Document::from_gemtext(bytes) {
        Ok(document) => {
            assert_eq!(document.check(), []);
            let again = Document::from_gemtext(document.to_gemtext()).unwrap();
            assert!(again.links().count() <= document.links().count());
            assert!(again.headings().count() <= document.headings().count());
        }
        Err(error) => assert!(error.line().is_some() && bytes.get(error.span()).is_some()),
    }
});
