//! Mentions are handles, come in order, and do not depend on the line before them. A `Finder`
//! loses no text.
#![no_main]

use fediverse_id::{FediverseId, Finder, mentions};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut end = 0;
    for mention in mentions(text) {
        assert!(mention.span().start >= end);
        end = mention.span().end;
        assert_eq!(mention, &text[mention.span()]);
        let id = FediverseId::parse(format!("@{}", &mention.as_str()[1..])).unwrap();
        assert_eq!((id.actor(), id.host()), (Some(mention.actor()), mention.host().unwrap()));
        assert!(!id.as_str().contains([' ', '/', '?', '#']));
    }
    let finder = Finder::new().local(true).skip_code(true).dev_hosts(true);
    assert_eq!(finder.replace(text, Some), text);
    assert!(finder.find(text).all(|found| !found.actor().is_empty() && found.host() != Some("")));
    for found in finder.find(text).filter(|found| found.host().is_none()) {
        let after = &text[found.span().end..];
        assert!(!["@", "\\_", "%3A", "~b@"].iter().any(|more| after.starts_with(more)), "{found}");
    }

    let longer = format!("https://example.org/(\n{text}");
    assert!(
        mentions(&longer)
            .map(|found| found.as_str())
            .eq(mentions(text).map(|found| found.as_str()))
    );
});
