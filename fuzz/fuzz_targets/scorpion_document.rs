//! Framing writes back and agrees with the incremental reader; built documents break no rule.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use scorpion_doc::{BlockReader, Document};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (document, error) = Document::parse_partial(bytes);
    let end = error.as_ref().map_or(bytes.len(), |error| error.span().start);
    assert_eq!(Document::from_iter(document.blocks()).to_bytes(), bytes[..end]);

    let (mut reader, mut blocks) = (BlockReader::new(), document.blocks());
    for piece in bytes.chunks(1 + bytes.len() % 13) {
        reader.push(piece);
        while let Some(block) = reader.next_block() {
            assert_eq!(Some(block), blocks.next());
        }
    }
    assert_eq!((blocks.next(), reader.finish().err()), (None, error));

    for (link, _) in document.links() {
        if let Ok(url) = link.resolve("hashed:0/ab,scorpion://example.org/a/b") {
            assert!(url.target().scheme().is_some());
        }
    }
    assert!(document.check().iter().all(|breach| breach.span().end <= end));
    assert_eq!(Document::arbitrary(&mut Unstructured::new(bytes)).unwrap().check(), []);
});
