//! Mentions are handles, come in order, and do not depend on the line before them.
#![no_main]

use fediverse_id::{FediverseId, mentions};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut end = 0;
    for mention in mentions(text) {
        assert!(mention.span().start >= end);
        end = mention.span().end;
        assert_eq!(mention, &text[mention.span()]);
        let id = FediverseId::parse(format!("@{}", &mention.as_str()[1..])).unwrap();
        assert_eq!((id.actor(), id.host()), (Some(mention.actor()), mention.host()));
        assert!(!id.as_str().contains([' ', '/', '?', '#']));
    }
    let longer = format!("https://example.org/(\n{text}");
    assert!(
        mentions(&longer)
            .map(|found| found.as_str())
            .eq(mentions(text).map(|found| found.as_str()))
    );
});
