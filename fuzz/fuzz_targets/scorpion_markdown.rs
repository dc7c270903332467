//! Markdown becomes a document that breaks no rule, and a generator's remarks are no part of it.
#![no_main]

#[path = "scorpion/pieces.rs"]
mod pieces;

use scorpion_doc::import::Importer;
use scorpion_site::{Options, convert_page};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let bytes = &*pieces::page(bytes);
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    for reads_front_matter in [false, true] {
        let Ok((document, diagnostics)) =
            Importer::new().front_matter(reads_front_matter).markdown(bytes)
        else {
            return assert_eq!(text, None);
        };
        assert_eq!(document.check(), []);
        assert!(
            text.is_none() || diagnostics.iter().all(|found| bytes.get(found.span()).is_some())
        );
    }
    let convert = |bytes: &[u8]| convert_page("a.md", bytes, &Options::new()).unwrap().0;
    assert_eq!(convert(bytes).check(), []);
    if let Some(text) = text.filter(|text| !text.contains("comment") && !text.contains("{%")) {
        let remark = format!("a {{% comment %}}{text} {{% endcomment %}} b");
        assert_eq!(convert(remark.as_bytes()).to_text(), "a b\n");
    }
});
