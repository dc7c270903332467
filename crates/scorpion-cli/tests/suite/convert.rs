//! Runs `scorpion convert`.

use crate::scorpion;
use scorpion_doc::Document;
use smallweb_cli::testing::{names_in, run};
use std::fs;
use std::path::Path;

/// Whether it succeeded, its output and its messages.
fn convert(folder: &Path, arguments: &[&str]) -> (bool, String, String) {
    let ran = run(scorpion("convert").current_dir(folder).args(arguments), "");
    (ran.code == Some(0), ran.out, ran.err)
}

#[test]
fn converts_by_file_name_and_by_option() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, gemtext) = (folder.path(), "# 港\n\n=> a.gmi Tea & cake\n");
    fs::write(folder.join("a.gmi"), gemtext).unwrap();
    assert!(convert(folder, &["a.gmi", "-o", "a.scorp"]).0);
    fs::copy(folder.join("a.scorp"), folder.join("unnamed")).unwrap();
    assert_eq!(convert(folder, &["unnamed", "--to", "gemtext"]).1, gemtext);
    assert_eq!(convert(folder, &["a.scorp"]).1, "# 港\n\nTea & cake <a.gmi>\n");
    assert!(
        convert(folder, &["a.scorp", "--to", "html"])
            .1
            .contains("<a href=\"a.gmi\">Tea &amp; cake</a>")
    );
}

#[test]
fn explains_bad_input_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (name, bytes, cause) in [
        ("cut.scorp", &b"\x10\0\0\0\0\x09cut"[..], "block 0: truncated block"),
        ("bell.scorp", b"\x10\0\0\0\0\x01\x01", "undefined control code at byte 6"),
        ("ship.gmi", "a\n🚢".as_bytes(), "line 2: no code for '🚢'"),
    ] {
        fs::write(folder.join(name), bytes).unwrap();
        let (succeeded, _, messages) = convert(folder, &[name, "--strict", "-o", "out.scorp"]);
        assert!(!succeeded && messages.contains(cause), "{messages}");
        assert!(!folder.join("out.scorp").exists());
    }
}

#[test]
fn an_emoji_is_named_only_on_the_way_to_scorpion() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("log.md"), "Ahoy *there* 🚢").unwrap();
    let (succeeded, html, messages) = convert(folder, &["log.md", "--to", "html", "--strict"]);
    assert!(succeeded && messages.is_empty(), "{messages}");
    assert!(html.contains("<title>log</title>") && html.contains("<em>there</em> 🚢"), "{html}");
    assert!(convert(folder, &["log.md", "-o", "a.scorp"]).2.contains("line 1: no code for '🚢'"));
    assert_eq!(convert(folder, &["a.scorp"]).1, "Ahoy there [ship]\n");
    assert!(convert(folder, &["log.md", "-o", "a.scorp", "--keep-unicode", "--strict"]).0);
    assert_eq!(convert(folder, &["a.scorp"]).1, "Ahoy there 🚢\n");
}

/// A folder with these files in `site`.
fn site(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join("site").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

#[test]
fn a_site_is_converted_whole_although_one_page_is_bad() {
    let folder = site(&[
        ("index.gmi", "# 🚢\n=> log/ Log\n=> lost.gmi\n=> old.gmi\n=> map.png".as_bytes()),
        ("log/index.md", b"[Home](../index.gmi)"),
        ("old.gmi", b"caf\xE9\nth\xC3\xA9"),
        ("map.png", b"\x89PNG"),
        (".git/config", b""),
        (".special/crawl", b"c/"),
    ]);
    let (succeeded, _, messages) =
        convert(folder.path(), &["site", "-o", "out", "--to", "scorpion"]);
    assert!(!succeeded);
    for words in [
        "index.gmi, line 1: 🚢 as \"[ship]\"",
        "2  a dead link: index.gmi: lost.gmi (no such file)",
        "old.gmi: invalid text: damage or a change of encoding",
        "2 pages converted, 2 files copied; 1 replacement, 2 dead links, 0 other warnings, 1 failure",
    ] {
        assert!(messages.contains(words), "{messages}");
    }
    let read = |name| fs::read(folder.path().join("out").join(name));
    let text = |name| Document::try_from(read(name).unwrap()).unwrap().to_text();
    assert_eq!(text("default.scorp"), "# [ship]\n\nLog <log/>\n<lost.gmi>\n<old.gmi>\n<map.png>\n");
    assert_eq!(text("log/default.scorp"), "Home <../default.scorp>\n");
    assert_eq!(read("map.png").unwrap(), b"\x89PNG");
    assert!(
        read("old.gmi").is_err() && read(".special/crawl").is_ok() && read(".git/config").is_err()
    );
}

#[test]
fn a_summary_fits_a_screen_and_the_whole_list_comes_on_request() {
    let page = "---\nlayout: post\n---\n<b>[lost](lost.md)</b> {{ a }} 🚢\n";
    let names: Vec<_> = (0..200).map(|number| format!("{number}.md")).collect();
    let folder = site(&names.iter().map(|name| (&**name, page.as_bytes())).collect::<Vec<_>>());
    let (_, _, summary) = convert(folder.path(), &["site", "-o", "out"]);
    assert!(summary.lines().count() < 20 && !summary.contains('\r'), "{summary}");
    assert!(
        summary.contains("200  a template's tag is not filled in: 0.md, line 4: {{ a }}"),
        "{summary}"
    );
    let (_, _, all) = convert(folder.path(), &["site", "-o", "out", "--verbose"]);
    assert_eq!(all.matches("lost.md (no such file)").count(), 200);
}

#[test]
fn a_dry_run_gives_each_reason_and_changes_nothing() {
    let folder = site(&[("a.md", b"A"), ("b.md", b"B"), ("c.pdf", b""), ("d.env", b"")]);
    assert!(convert(folder.path(), &["site", "-o", "out"]).0);
    let arguments = ["site", "-o", "out", "--dry-run", "--exclude", "b.md", "--include", "*.pdf"];
    let lines = [
        "publish a.md (a page)",
        "publish c.pdf (a glob includes it)",
        "withhold b.md (a glob excludes it)",
        "withhold d.env (no published page links to it)",
        "remove b.scorp: b.md is withheld (it is no longer published)",
    ];
    assert_eq!(convert(folder.path(), &arguments).1.lines().collect::<Vec<_>>(), lines);
    let names = smallweb_cli::testing::names_in(&folder.path().join("out"));
    assert_eq!(names, [".scorpion-site", "a.scorp", "b.scorp"]);
}

#[test]
fn a_single_page_keeps_its_remarks_too() {
    let folder = site(&[("a.md", b"High %%or so%% water")]);
    assert_eq!(convert(folder.path(), &["site/a.md"]).1, "High water\n");
}

#[test]
fn a_dead_link_fails_only_a_strict_run() {
    let folder = site(&[("a.gmi", b"=> b.gmi")]);
    assert!(convert(folder.path(), &["site", "-o", "out"]).0);
    assert!(!convert(folder.path(), &["site", "-o", "out", "--strict"]).0);
}

#[test]
fn nothing_is_written_into_the_source() {
    let folder = site(&[("a.gmi", b"A"), ("site/b.gmi", b"B")]);
    for output in ["site", "site/out", "new/../site/out", "."] {
        let (succeeded, _, messages) = convert(folder.path(), &["site", "-o", output]);
        assert!(!succeeded && messages.contains("in the source folder"), "{output}: {messages}");
    }
    let count = |name| fs::read_dir(folder.path().join(name)).unwrap().count();
    assert_eq!((count("."), count("site")), (1, 2));
}

#[test]
fn a_blog_keeps_its_titles_and_links_and_not_its_drafts() {
    let folder = site(&[
        ("_posts/2020-01-02-tides.md", b"---\r\ntitle: Tides\r\n---\r\nHigh"),
        ("about.md", b"[Tides](https://example.org/2020/01/02/tides/)"),
        ("soon.md", b"+++\ndraft = true\n+++\n"),
    ]);
    let arguments =
        ["site", "-o", "out", "--to", "gemtext", "--own-address", "https://example.org"];
    let (_, _, messages) = convert(folder.path(), &arguments);
    assert!(messages.contains("1  a draft") && messages.contains("2  no links lead there"));
    let read = |name| fs::read_to_string(folder.path().join("out").join(name));
    assert_eq!(read("about.gmi").unwrap(), "=> /_posts/2020-01-02-tides.gmi Tides\n");
    assert!(read("soon.gmi").is_err() && read("soon.md").is_err());

    let more = [&arguments[..], &["--index", "--drafts", "--strict"]].concat();
    let (succeeded, _, messages) = convert(folder.path(), &more);
    assert!(succeeded && !messages.contains("no links lead there"), "{messages}");
    assert!(read("soon.gmi").is_ok() && read("_posts/index.gmi").unwrap().contains("Tides"));
}

#[test]
fn two_sources_for_a_page_fail_only_a_strict_run() {
    let folder = site(&[("a.gmi", b"A"), ("a.md", b"B")]);
    assert!(convert(folder.path(), &["site", "-o", "out"]).0);
    assert_eq!(
        smallweb_cli::testing::names_in(&folder.path().join("out")),
        [".scorpion-site", "a.scorp"]
    );
    assert!(!convert(folder.path(), &["site", "-o", "out", "--strict"]).0);
}

#[cfg(unix)]
#[test]
fn symbolic_links_lead_neither_out_of_the_source_nor_into_it() {
    use std::os::unix::fs::symlink;
    let folder = site(&[("a.gmi", b"A"), ("../private", b""), ("../out/kept", b"")]);
    let at = |name| folder.path().join(name);
    for (target, link) in [
        ("a.gmi", "site/b.gmi"),
        ("../private", "site/leak"),
        (".", "site/loop"),
        ("../site/a.gmi", "out/a.scorp"),
        ("site", "alias"),
    ] {
        symlink(target, at(link)).unwrap();
    }
    assert!(!convert(folder.path(), &["site", "-o", "alias/out"]).0);
    let (succeeded, _, messages) = convert(folder.path(), &["site", "-o", "out"]);
    assert!(succeeded && messages.contains("leak: it links"), "{messages}");
    assert!(at("out/b.scorp").exists() && !at("out/leak").exists());
    assert_eq!(fs::read(at("site/a.gmi")).unwrap(), b"A");
}

#[cfg(unix)]
#[test]
fn a_failed_write_keeps_the_old_file_and_leaves_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let (site, out) = (folder.path().join("site"), folder.path().join("out"));
    for (folder, name, content) in [(&site, "a.gmi", "new"), (&out, "a.scorp", "old")] {
        fs::create_dir(folder).unwrap();
        fs::write(folder.join(name), content).unwrap();
    }
    for arguments in [["site/a.gmi", "-o", "out/a.scorp"], ["site", "-o", "out"]] {
        let mut full = smallweb_cli::testing::under("-f 0", &scorpion("convert"));
        let ran = run(full.current_dir(&folder).args(arguments), "");
        assert!(ran.code == Some(1) && ran.err.contains("too large"), "{ran:?}");
        assert_eq!(fs::read_to_string(out.join("a.scorp")).unwrap(), "old");
        assert_eq!(smallweb_cli::testing::names_in(&out), ["a.scorp"]);
    }
}

#[cfg(unix)]
#[test]
fn an_output_keeps_its_link_and_permissions_and_may_be_a_pipe() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (folder, real) = (folder.path(), folder.path().join("real"));
    fs::write(folder.join("a.gmi"), "new").unwrap();
    symlink("real", folder.join("link")).unwrap();
    assert!(convert(folder, &["a.gmi", "-o", "link"]).0);
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    assert!(convert(folder, &["a.gmi", "-o", "link"]).0 && folder.join("link").is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), "new\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(convert(folder, &["a.gmi", "-o", "/dev/stdout"]).1, "new\n");
}

#[test]
fn a_repository_keeps_to_the_user_s_global_excludes() {
    let home = tempfile::tempdir().unwrap();
    let settings = home.path().join(".config");
    for (name, text) in [
        (".config/git/ignore", "notes.md\n/site/plan.md\n"),
        ("blog/.git/HEAD", ""),
        ("blog/site/notes.md", ""),
        ("blog/site/plan.md", ""),
        ("blog/site/tides.md", ""),
    ] {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }
    let mut command = scorpion("convert");
    command.current_dir(&home).env("HOME", home.path()).env("XDG_CONFIG_HOME", settings);
    let ran = run(command.args(["blog/site", "-o", "out"]), "");
    assert_eq!(names_in(&home.path().join("out")), [".scorpion-site", "tides.scorp"], "{ran:?}");
}
