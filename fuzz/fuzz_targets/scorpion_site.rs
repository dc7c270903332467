//! Whatever its pages say, a site publishes nothing private, and its indexes lead to every page.
#![no_main]

#[path = "scorpion/pieces.rs"]
mod pieces;

use scorpion_site::{Kind, Options, Outcome};
use std::fs;
use std::sync::LazyLock;

const PAGES: [&str; 3] = ["SUMMARY.md", "_posts/2020-01-02-b.md", "log/a.md"];
const DATA: [&str; 2] = ["e/e.json", "e/a.11tydata.js"];
const PRIVATE: [(&str, &str); 6] = [
    (".gitignore", "c.*"),
    ("log/c.png", ""),
    ("_n/a.md", ""),
    ("d/index.md", "---\ndraft: true\n---"),
    ("d/e.png", ""),
    ("log/k", "-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----"),
];

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in PRIVATE
        .into_iter()
        .chain(PAGES.map(|path| (path, "")))
        .chain([("map.png", ""), ("e/a.md", "")])
    {
        let path = folder.path().join("site").join(path);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let bytes = &*pieces::page(bytes);
    let site = FOLDER.path().join("site");
    PAGES.iter().chain(&DATA).for_each(|path| fs::write(site.join(path), bytes).unwrap());
    let options =
        Options::new().own_address("https://example.org/").unwrap().indexes(true).dry_run(true);
    let report = scorpion_site::convert(site, FOLDER.path().join("out"), &options).unwrap();
    assert!(
        report.with(Outcome::Published).all(|entry| PRIVATE.iter().all(|it| it.0 != entry.path()))
    );
    for entry in report.entries() {
        assert!(!entry.to_string().contains(char::is_control));
        assert_ne!(entry.kind(), Kind::Unreachable);
        assert!(entry.kind() != Kind::DeadLink || PAGES.contains(&entry.path()), "{entry}");
    }
});
