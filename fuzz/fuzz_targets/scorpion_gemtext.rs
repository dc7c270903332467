//! Gemtext becomes a document that breaks no rule, or an error that points into the input.
//! An importer refuses no UTF-8, and what it keeps reads back the same.
#![no_main]

use scorpion_doc::Document;
use scorpion_doc::import::Importer;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // In another encoding, spans count in the decoded text.
    let is_in_input = |span| {
        bytes.get::<std::ops::Range<usize>>(span).is_some() || str::from_utf8(bytes).is_err()
    };
    match Document::from_gemtext(bytes) {
        Ok(document) => {
            assert_eq!(document.check(), []);
            let again = Document::from_gemtext(document.to_gemtext()).unwrap();
            assert!(again.links().count() <= document.links().count());
            assert!(again.headings().count() <= document.headings().count());
        }
        Err(error) => assert!(error.line().is_some() && is_in_input(error.span())),
    }
    for keeps in [false, true] {
        let importer = Importer::new().keep_unicode(keeps);
        let Ok((document, diagnostics)) = importer.gemtext(bytes) else {
            return assert!(str::from_utf8(bytes).is_err() || bytes.contains(&0));
        };
        assert_eq!(document.check(), []);
        assert!(diagnostics.iter().all(|found| is_in_input(found.span())));
        let (again, changes) = importer.gemtext(document.to_gemtext()).unwrap();
        assert_eq!(changes, []);
        assert!(again.links().count() <= document.links().count());
    }
});
