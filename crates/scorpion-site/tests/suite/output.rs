//! What leaves the output, and what stays.

use crate::folders::{Folders, gemtext, paths};
use proptest::prelude::*;
use scorpion_site::{ErrorKind, Kind::*};
use std::fs;

const DRAFT: &str = "---\ndraft: true\n---\n";
const STORED: &str = include_str!("../stored/record-1");

#[test]
fn the_stored_record_is_written_and_read() {
    let folders =
        Folders::with(&[("index.gmi", "=> img/north%20pier.png"), ("img/north pier.png", "x")]);
    folders.convert(&gemtext());
    assert_eq!(folders.text(".scorpion-site"), STORED.replace('\r', ""));
    fs::remove_dir_all(folders.at("site"))
        .and_then(|()| fs::create_dir(folders.at("site")))
        .unwrap();
    folders.write(
        "out/.scorpion-site",
        format!("\u{FEFF}{}", STORED.replace('\r', "").replace('\n', "\r\n")),
    );
    assert_eq!(paths(&folders.convert(&gemtext()), Stale), ["img/north pier.png", "index.gmi"]);
    assert!(!folders.at("out/img").exists());
}

#[test]
fn a_record_that_cannot_be_trusted_changes_nothing() {
    let folders = Folders::with(&[("a.md", "")]);
    folders.write("mine", "x");
    for (record, words) in [
        ("scorpion-site record 2\n", "later release"),
        ("", "line 1"),
        ("scorpion-site record 1\n8cdc1683 1 ../mine\n", "line 2"),
        ("scorpion-site record 1\n8cdc1683 1 /mine\n", "line 2"),
    ] {
        folders.write("out/.scorpion-site", record);
        let error = folders.try_convert(&gemtext()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidRecord && error.to_string().contains(words),
            "{error}"
        );
        assert!(folders.names().is_empty() && folders.at("mine").exists());
    }
}

#[test]
fn only_what_was_written_is_removed_or_touched() {
    let folders = Folders::with(&[("a.md", "A"), ("b.md", "B"), ("c.md", "C")]);
    folders.convert(&gemtext());
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    fs::File::options()
        .write(true)
        .open(folders.at("out/c.gmi"))
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    folders.write("out/b.gmi", "b\n");
    folders.write("out/uploaded.gmi", "");
    ["site/a.md", "site/b.md"].iter().for_each(|path| fs::remove_file(folders.at(path)).unwrap());
    let report = folders.convert(&gemtext());
    assert_eq!(
        (paths(&report, Stale), paths(&report, Foreign)),
        (vec!["a.gmi"], vec!["b.gmi", "uploaded.gmi"])
    );
    assert_eq!(folders.names(), "b.gmi c.gmi uploaded.gmi");
    assert_eq!(folders.at("out/c.gmi").metadata().unwrap().modified().unwrap(), long_ago);
}

#[test]
fn without_a_record_withheld_pages_go_and_other_files_are_named() {
    let folders = Folders::with(&[
        ("a.md", DRAFT),
        ("_n/index.md", ""),
        ("e.gmi", ""),
        ("e.md", DRAFT),
        ("prod.env", ""),
    ]);
    for path in ["a.gmi", "_n/index.gmi", "e.md", "prod.env", "gone.gmi"] {
        folders.write(&format!("out/{path}"), "old");
    }
    let (dry, before) = (folders.convert(&gemtext().dry_run(true)), folders.names());
    assert!(before.contains("a.gmi") && !folders.at("out/.scorpion-site").exists());
    let report = folders.convert(&gemtext());
    assert_eq!(
        (paths(&report, Foreign), dry.entries()),
        (vec!["gone.gmi", "prod.env"], report.entries())
    );
    assert_eq!(folders.names(), "e.gmi gone.gmi prod.env");
}

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(24))]

    /// Each round gives every page a state, and may be cut short after some files.
    #[test]
    fn after_any_history_the_output_is_that_of_a_first_run(rounds in prop::collection::vec(([0..4u8, 0..4, 0..4], 1..5usize), 1..4)) {
        let folders = Folders::with(&[]);
        for (states, cut) in rounds {
            for (path, state) in ["site/a.md", "site/x/b c.md", "site/x/y/é.md"].into_iter().zip(states) {
                folders.write(path, ["one", "two", DRAFT, ""][usize::from(state)]);
                (state == 3).then(|| fs::remove_file(folders.at(path)).unwrap());
            }
            let interrupted = gemtext().on_progress(move |it| {
                if it.is_writing && it.done == cut {
                    std::panic::resume_unwind(Box::new(()));
                }
            });
            let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| folders.convert(&interrupted)));
        }
        folders.convert(&gemtext());
        let (output, record) = (folders.output(), folders.text(".scorpion-site"));
        fs::remove_dir_all(folders.at("out")).unwrap();
        folders.convert(&gemtext());
        prop_assert_eq!((output, record), (folders.output(), folders.text(".scorpion-site")));
    }
}
