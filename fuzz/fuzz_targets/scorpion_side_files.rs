//! Crawl policies, conversion files and ULFI write back with the same meaning.
#![no_main]

use scorpion_doc::conversion::ConversionFile;
use scorpion_doc::crawl::Policy;
use scorpion_doc::{Ulfi, Uri};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(policy) = Policy::parse(bytes) {
        if let Ok(written) = Policy::from_commands(policy.commands()) {
            assert!(Policy::parse(written.to_bytes()).unwrap().commands().eq(policy.commands()));
        }
        assert!(policy.to_string().parse::<Policy>().unwrap().commands().eq(policy.commands()));
        if let Ok(rules) = policy.rules_for(["bot"]) {
            assert_eq!(rules.may_fetch("/a"), rules.may_fetch("/b/../%61"));
            let path = text.lines().last().unwrap_or("");
            assert!(rules.may_fetch(path) || !rules.may_index(path));
        }
    }
    if let Ok(file) = ConversionFile::parse(bytes) {
        assert_eq!(file.records().flat_map(|record| record.to_bytes()).collect::<Vec<_>>(), bytes);
        let url = Uri::parse("scorpion://example.org/a.svg?q").unwrap();
        for rewritten in file.records().filter_map(|record| record.rewrite(&url)) {
            assert_eq!((rewritten.authority(), rewritten.query()), (url.authority(), url.query()));
        }
    }
    if let Ok(ulfi) = Ulfi::parse(&*text) {
        let normal = Ulfi::parse(ulfi.normalize().to_string()).unwrap();
        assert!(normal.is_equivalent(&ulfi) && normal.includes(&ulfi));
        assert_eq!(normal.normalize(), normal);
    }
});
