//! What is published, and what is not.

use crate::folders::{Folders, gemtext, paths};
use scorpion_site::{ErrorKind, Kind::*};

#[test]
fn front_matter_withholds_a_page() {
    for (matter, kind) in [
        ("---\ndraft: yes\n---", Draft),
        ("---\nDraft: 'True' # soon\n---", Draft),
        ("---\ndraft: maybe\n---", Draft),
        ("---\npublished: false\n---", Draft),
        ("---\npublish: false\n---", Draft),
        ("---\ntitle: a: b\ndraft: true\n---", Draft),
        ("---\ndraft: true\ndraft: false\n---", Draft),
        ("---\ntitle: Open\ndraft: true\n", Draft),
        ("Title: A\nStatus: draft\n", Draft),
        ("{\"title\": \"}\", \"draft\": true}", Draft),
        ("---json\n{\"draft\": true}\n---", Draft),
        ("---\npublishDate: 2999-01-01T10:00:00+02:00\n---", NotYet),
        ("---\ndate: 12/31/2999\n---", NotYet),
        ("+++\nexpiryDate = 2001-01-01\n+++", Expired),
        ("+++\nrender = false\n+++", NotRendered),
        ("+++\n[build]\nrender = 'never'\n+++", NotRendered),
        ("---\nheadless: true\n---", NotRendered),
        ("---\npermalink: false\n---", NotRendered),
        ("---\nexpiryDate: soon\n---", InDoubt),
        ("---\ndraft: {{ .Draft }}\n---", InDoubt),
        ("---\na: b: c\nbuild:\n  render: never\n---", InDoubt),
        ("---\na: &a {draft: true}\n<<: *a\n---", InDoubt),
        ("---\ntitle: Open\n\ndraft: true\n", InDoubt),
        ("+++\ndraft = True\n+++", InDoubt),
        ("---js\n{ title: 'A', draft: isDraft() }\n---", InDoubt),
        ("---\ndraft: false\npublished: true\nstatus: published\n---", Page),
        ("---\ntitle: My draft: one\ndate: 2020-01-02\n---", Page),
        ("---\ndate: Spring 2020\nexpiryDate: 2999-01-01\npublished: 2020-01-02\n---", Page),
        ("+++\n[extra]\ndraft = true\n+++", Page),
        ("A\n\n---\ndraft: true\n---", Page),
    ] {
        for name in ["a.md", "a.gmi"] {
            let folders = Folders::with(&[(name, &format!("{matter}\nText"))]);
            let report = folders.convert(&gemtext());
            assert_eq!(
                (paths(&report, kind), folders.names().is_empty()),
                (vec![name], kind != Page),
                "{matter}"
            );
            folders.convert(&gemtext().drafts(true));
            assert_eq!(
                folders.names().is_empty(),
                matches!(kind, Expired | NotRendered),
                "{matter}"
            );
        }
    }
}

#[test]
fn a_date_counts_in_its_own_zone() {
    let at = |hours: i64, zone| {
        let time = jiff::Timestamp::now() + jiff::SignedDuration::from_hours(hours);
        format!("---\ndate: {} {zone}\n---\n", time.strftime("%F %T"))
    };
    let folders = Folders::with(&[
        ("a.md", &at(4, "+0500")),
        ("b.md", &at(-4, "-05:00")),
        ("c.md", &at(1, "")),
    ]);
    assert_eq!(paths(&folders.convert(&gemtext()), NotYet), ["b.md", "c.md"]);
}

#[test]
fn a_section_withholds_what_is_below_it_only_if_it_says_so() {
    let folders = Folders::with(&[
        ("index.md", "---\ndraft: true\n---\n"),
        ("open.md", "![](wip/deep/a.png)"),
        ("list/_index.md", "+++\nrender = false\n+++\n"),
        ("list/a.md", ""),
        ("wip/_index.md", "+++\n[[cascade]]\n[cascade.build]\nrender = 'never'\n+++\n"),
        ("wip/deep/a.md", ""),
        ("wip/deep/a.png", ""),
        ("damaged/a.md", ""),
    ]);
    folders.write("site/damaged/_index.md", b"\0");
    let report = folders.convert(&gemtext().include("*").unwrap());
    assert_eq!(paths(&report, InSection), ["damaged/a.md", "wip/deep/a.md", "wip/deep/a.png"]);
    assert_eq!(
        (&*folders.names(), paths(&report, DeadLink)),
        ("list/a.gmi open.gmi", vec!["open.md"])
    );
}

#[test]
fn a_generator_s_settings_say_what_is_private() {
    let config = "collections:\n  docs: {output: true}\n  notes: {output: false}\ninclude: [_pages]\nexclude: [TODO.md, inner/]\n\
                  defaults:\n- scope: {path: later}\n  values: {published: false}\n";
    let pages = [
        "_docs/a.md",
        "_notes/a.md",
        "_pages/a.md",
        "TODO.md",
        "inner/a.md",
        "later/a.md",
        "a/TODO.md",
    ];
    let jekyll =
        Folders::with(&[&pages.map(|path| (path, ""))[..], &[("_config.yml", config)]].concat());
    jekyll.convert(&gemtext());
    assert_eq!(jekyll.names(), "_docs/a.gmi _pages/a.gmi a/TODO.gmi");
    let hugo = Folders::with(
        &["hugo.toml", "content/a.md", "README.md", "themes/t/a.md"].map(|path| (path, "")),
    );
    hugo.convert(&gemtext());
    assert_eq!(hugo.names(), "content/a.gmi");
}

#[test]
fn git_s_rules_hold_from_above_and_must_be_readable() {
    let folders = Folders::with(&[
        ("a.md", "[b](b.log)"),
        ("b.log", ""),
        ("c.md", ""),
        ("d/e.md", ""),
        ("d/f.md", ""),
    ]);
    folders.write(".gitignore", "*.log\n/site/c.md\n");
    folders.write("site/d/.gitignore", "*\n!e.md\n");
    folders.write(".git/HEAD", "");
    assert_eq!(paths(&folders.convert(&gemtext()), Ignored), ["b.log", "c.md", "d/f.md"]);
    assert_eq!(folders.names(), "a.gmi d/e.gmi");
    for unreadable in [&b"# caf\xE9\nf.md"[..], b"\xFF\xFEf\0"] {
        folders.write("site/d/.gitignore", unreadable);
        assert_eq!(folders.try_convert(&gemtext()).unwrap_err().kind(), ErrorKind::Unreadable);
    }
}

#[test]
fn a_glob_lets_in_what_is_private_only_by_its_name() {
    let names = [
        "a.pdf",
        "x/b.pdf",
        "_n/c.md",
        "_n/d.md",
        "_n/e.pdf",
        "build/f.pdf",
        "build/g.md",
        ".env",
        "_drafts/h.md",
    ];
    for (include, exclude, published) in [
        ("*", "none", "a.pdf x/b.pdf"),
        ("*.pdf", "x", "a.pdf"),
        ("_n/c.md", "none", "_n/c.gmi"),
        ("./_n", "d.md", "_n/c.gmi _n/e.pdf"),
        ("build/*.pdf", "none", "build/f.pdf"),
        (".env", "none", ""),
        ("_drafts", "none", ""),
    ] {
        let folders = Folders::with(
            &[&names.map(|path| (path, ""))[..], &[(".gitignore", "build/")]].concat(),
        );
        folders.convert(&gemtext().include(include).unwrap().exclude(exclude).unwrap());
        assert_eq!(folders.names(), published, "{include}");
    }
    assert_eq!(gemtext().exclude("[a").unwrap_err().kind(), ErrorKind::InvalidOption);
}

#[test]
fn a_link_to_a_folder_publishes_only_what_a_listing_would_show() {
    let folders = Folders::with(&[
        ("a.md", "[](/) [](maps/) [](blog/) [](notes.txt) [](/key.env)"),
        ("root.env", ""),
        ("maps/a.png", ""),
        ("maps/a.png~", ""),
        ("maps/old.md.bak", "Draft"),
        ("maps/soon.txt", "---\npublished: false\n---\n"),
        ("maps/deep/b.png", ""),
        ("blog/index.html", "---\nlayout: list\n---\n{% comment %}"),
        ("blog/data.json", ""),
        ("x/notes.txt", ""),
        ("x/key.env", ""),
        (".well-known/acme-challenge/_a", ""),
    ]);
    folders.convert(&gemtext());
    assert_eq!(folders.names(), ".well-known/acme-challenge/_a a.gmi maps/a.png");
}

#[test]
fn a_private_key_is_never_published() {
    let key = format!(
        "-----BEGIN EC PRIVATE KEY-----\n{}\n-----END EC PRIVATE KEY-----\n",
        "A".repeat(64)
    );
    let buried = format!("{}{key}{}", " ".repeat((1 << 20) - 9), " ".repeat(1 << 20));
    let folders = Folders::with(&[
        (".well-known/a", &key),
        ("b.log", &buried),
        ("c.md", &format!("```\n{key}```")),
    ]);
    let report = folders.convert(&gemtext().include("b.log").unwrap());
    assert_eq!((paths(&report, PrivateKey).len(), &*folders.names()), (3, ""));
}

#[cfg(unix)]
#[test]
fn symbolic_links_neither_multiply_nor_leak() {
    let folders = Folders::with(&[
        ("a.md", "[](0/to-1/to-2/a.md)"),
        ("draft.md", "---\ndraft: true\n---\n"),
        ("_n/a.md", ""),
        ("../secret.md", ""),
    ]);
    let link = |target: &str, path: &str| {
        std::os::unix::fs::symlink(target, folders.at(&format!("site/{path}"))).unwrap()
    };
    for from in 0..8 {
        folders.write(&format!("site/{from}/a.md"), "");
        (0..8).for_each(|to| link(&format!("../{to}"), &format!("{from}/to-{to}")));
    }
    for (target, path) in [
        ("../secret.md", "b.md"),
        ("..", "up"),
        ("draft.md", "c.txt"),
        ("draft.md", "d.md"),
        ("_n", "n"),
        ("_n/a.md", "e.md"),
    ] {
        link(target, path);
    }
    let report = folders.convert(&gemtext().include("*").unwrap());
    assert_eq!((folders.output().len(), paths(&report, Skipped).len()), (9, 6));
    assert_eq!(folders.text("a.gmi"), "=> 2/a.gmi\n");
}

#[test]
fn a_report_shows_no_secret() {
    use smallweb_text::planted::{MARK, addresses};
    for (address, _) in addresses(&["a", "b"]) {
        let page = format!("---\ndraft: {address}\n---\n");
        let folders = Folders::with(&[
            ("a.md", &page),
            ("b.md", &format!("{{{{ a {address} }}}} [](a?token={MARK})")),
        ]);
        let options = gemtext().own_address(&address);
        let shown = format!("{:?} {options:?}", folders.convert(&gemtext()));
        assert!(shown.contains("DeadLink") && !shown.contains(MARK), "{shown}");
    }
}
