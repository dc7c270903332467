//! `uri catalogue`.

use crate::uri;
use std::fs;
use tempfile::TempDir;

const CLEAN: &str = "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\n";

/// A folder with `in.uric` in it.
fn folder(content: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.uric"), content).unwrap();
    folder
}

fn run(folder: &TempDir, args: &str) -> (i32, String, String) {
    let output = uri("catalogue").args(args.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn check_shows_each_drop_under_its_line() {
    let (code, out, errors) =
        run(&folder(&format!("{CLEAN}RATING: 6\r\nX-a: \x1B[2J")), "check in.uric");
    assert_eq!((code, &*out), (1, "records: 1, drops: 2, repairs: 0\n"));
    assert!(
        errors.contains("4 | RATING: 6\n  |         ^") && !errors.contains('\x1B'),
        "{errors}"
    );
    assert_eq!(run(&folder(CLEAN), "check in.uric").0, 0);
}

#[test]
fn json_needs_the_flag_for_other_line_endings() {
    let folder = folder(&CLEAN.replace('\r', ""));
    let (code, out, errors) = run(&folder, "json in.uric");
    assert!(code == 1 && out.is_empty() && errors.contains("--lenient"), "{errors}");
    let records: serde_json::Value =
        serde_json::from_str(&run(&folder, "json --lenient in.uric").1).unwrap();
    assert_eq!(
        records,
        serde_json::json!([{"URI": "demo:a", "NAME": "A", "DATE": "29/02/2024 08:31:32"}])
    );
}

#[test]
fn repair_writes_a_copy_and_overwrites_nothing() {
    let typed = "My links\nuri:demo:a\nname:A\ndate:2024-02-29T08:31:32";
    let folder = folder(typed);
    assert_eq!(run(&folder, "repair in.uric -o out.uric").0, 0);
    assert_eq!(fs::read_to_string(folder.path().join("out.uric")).unwrap(), CLEAN);
    assert_eq!(run(&folder, "repair in.uric -o ./in.uric").0, 1);
    assert_eq!(fs::read_to_string(folder.path().join("in.uric")).unwrap(), typed);
}

#[test]
fn repair_leaves_no_file_when_no_record_is_left() {
    let folder = folder("Dear Wren,");
    for command in ["repair in.uric -o out", "export in.uric -o out", "import in.uric -o out"] {
        let (code, _, errors) = run(&folder, command);
        assert!(
            code == 1 && (errors.contains("is it a") || errors.contains("as HTML")),
            "{errors}"
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn repair_keeps_text_outside_ascii() {
    let folder = folder(&CLEAN.replace("A\r", "é\r"));
    assert_eq!(run(&folder, "repair in.uric -o exact.uric").0, 0);
    let (catalogue, drops) = uri_catalogue::Catalogue::parse(read(&folder, "exact.uric")).unwrap();
    assert_eq!((catalogue[0].name(), &*catalogue[0].exact_name(), drops.len()), ("e", "é", 0));
    assert_eq!(run(&folder, "repair --escape in.uric -o out.uric").0, 0);
    assert!(read(&folder, "out.uric").contains("NAME: %C3%A9"));
}

#[test]
fn a_file_may_be_month_first() {
    let folder = folder("URI: a:\nNAME: A\nDATE: 3/4/2024\n\nURI: b:\nNAME: B\nDATE: 12/25/2024\n");
    let (code, _, errors) = run(&folder, "check --lenient in.uric");
    assert!(code == 1 && errors.contains("line 3: read a date day first"), "{errors}");
    assert!(errors.contains("--month-first") && !errors.contains("parse_month"), "{errors}");
    assert_eq!(run(&folder, "repair --month-first in.uric -o out.uric").0, 0);
    assert!(read(&folder, "out.uric").contains("DATE: 04/03/2024"));
}

#[test]
fn bookmarks_go_in_and_come_out() {
    let link = r#"<DT><A HREF="a:&#27;[2J">Café &lt;b&gt;</A>"#;
    let folder = folder(&format!("<DL>\n{}\n</DL>", link.replace("<A", "<A ICON=x")));
    let (code, out, errors) = run(&folder, "import in.uric -o out.uric");
    assert_eq!((code, &*out), (0, "records: 1, drops: 0, repairs: 2\nleft out: ICON (1)\n"));
    assert!(errors.contains("line 2: no date") && !errors.contains('\x1B'), "{errors}");
    assert_eq!(run(&folder, "check out.uric").0, 0);
    assert_eq!(run(&folder, "export out.uric -o out.html").0, 0);
    assert!(read(&folder, "out.html").contains(link));
    assert_eq!(run(&folder, "export out.uric -o in.uric").0, 1);
}

#[test]
fn an_overlong_field_gets_advice_that_a_user_can_follow() {
    let folder = folder(&format!("{CLEAN}\r\nURI: demo:b\r\nNAME: {}\r\n", "x".repeat(17 << 20)));
    let (code, _, errors) = run(&folder, "check in.uric");
    assert!(code == 1 && errors.contains(&format!("at byte {}", CLEAN.len() + 2)), "{errors}");
    assert!(errors.contains("up to 16 MiB; shorten or remove"), "{errors}");
    assert!(!errors.contains("max_record_len") && !errors.contains("blank line"), "{errors}");
}

#[cfg(unix)]
#[test]
fn a_failed_or_interrupted_write_leaves_no_file() {
    let folder = folder(CLEAN);
    let mut full = smallweb_cli::testing::under("-f 0", &uri("catalogue"));
    let ran = smallweb_cli::testing::run(
        full.args(["repair", "in.uric", "-o", "out"]).current_dir(&folder),
        "",
    );
    assert!(ran.code == Some(1) && ran.err.contains("out: "), "{ran:?}");
    for verb in ["repair", "import", "export"] {
        let mut waiting = uri("catalogue");
        waiting.args([verb, "-", "-o", "out"]).current_dir(&folder);
        assert_eq!(smallweb_cli::testing::interrupt_draft(&mut waiting, folder.path()), Some(2));
    }
    assert_eq!(smallweb_cli::testing::names_in(folder.path()), ["in.uric"]);
}

#[test]
fn csv_is_exported_by_its_name_and_another_file_is_refused_by_its_kind() {
    let (links, archive) = (folder(CLEAN), folder("PK\x03\x04"));
    assert_eq!(run(&links, "export in.uric -o out.CSV").0, 0);
    assert!(fs::read_to_string(links.path().join("out.CSV")).unwrap().contains("\"demo:a\",\"A\""));
    assert_eq!(run(&links, "import out.CSV -o back.uric").0, 0);
    assert_eq!(fs::read_to_string(links.path().join("back.uric")).unwrap(), CLEAN);

    let (code, _, errors) = run(&archive, "import in.uric -o out");
    assert!(code == 1 && errors.contains("in.uric: this is a ZIP archive"), "{errors}");
    assert_eq!(smallweb_cli::testing::names_in(archive.path()), ["in.uric"]);
}

#[test]
fn a_diagnostic_shows_no_password() {
    let folder = folder("URI: https://ann:hunter2@example.org/a b\r\nNAME: A\r\n");
    fs::write(folder.path().join("list"), "https://ann:hunter2@example.org/").unwrap();
    for command in ["check in.uric", "import list -o out"] {
        let errors = run(&folder, command).2;
        assert!(errors.contains("https://ann:*******@") && !errors.contains("hunter"), "{errors}");
    }
}

#[test]
fn merge_takes_catalogues_and_exports_and_names_what_gave_way() {
    let folder = folder(&CLEAN.replace("A\r", "É\r"));
    fs::write(folder.path().join("page.md"), "- [Other](demo:a) - note\n- [B](demo:b)").unwrap();
    let (code, out, errors) = run(&folder, "merge in.uric page.md -o all.uric");
    assert_eq!((code, &*out), (0, "records: 2, duplicates: 1, differences: 1, drops: 0\n"));
    assert!(errors.contains("page.md: demo:a: not kept: NAME: Other"), "{errors}");
    assert_eq!(run(&folder, "check all.uric").0, 0);
    assert_eq!(run(&folder, "export all.uric -o all.gmi").0, 0);
    assert_eq!(read(&folder, "all.gmi"), "=> demo:a É\n> note\n=> demo:b B\n");
    assert_eq!(run(&folder, "merge in.uric absent -o none.uric").0, 1);
    assert!(!folder.path().join("none.uric").exists());
}

#[test]
fn search_needs_all_that_is_asked() {
    let folder = folder(&format!(
        "{CLEAN}\r\nURI: demo:b\nNAME: Île\nDATE: 2020-01-01\nRATING: 4\nCATEGORY: Sea"
    ));
    for (asked, found) in [
        ("îLE sea", "demo:b\tÎle\n"),
        ("--rating 3 --before 2021-01-01", "demo:b\tÎle\n"),
        ("--since 2024-02-29", "demo:a\tA\n"),
        ("sea --name a", ""),
        ("nothing --json", "[]\n"),
    ] {
        assert_eq!(run(&folder, &format!("search in.uric {asked}")).1, found, "{asked}");
    }
}

#[test]
fn add_keeps_every_byte_of_the_file() {
    let typed = "# mine\nuri: demo:a\nNAME: Café\nDATE: 2024-02-29\nID: 7\nRATING: 9";
    let folder = folder(typed);
    assert_eq!(run(&folder, "add in.uric demo:b --name Île --rating 3").1, "records: 2\n");
    let added = read(&folder, "in.uric");
    let record = added.strip_prefix(typed).unwrap();
    assert!(
        record.starts_with("\n\nURI: demo:b\nNAME: Ile\n")
            && record.ends_with("RATING: 3\nID: 8\n"),
        "{added}"
    );
    assert!(run(&folder, "add in.uric DEMO:b").2.contains("already"));
    assert_eq!(read(&folder, "in.uric"), added);

    fs::write(folder.path().join("letter"), "Dear Wren,").unwrap();
    assert!(run(&folder, "add letter demo:a").2.contains("is it a catalogue?"));
    assert_eq!(read(&folder, "letter"), "Dear Wren,");
}

#[test]
fn no_writer_loses_the_link_of_another() {
    let folder = TempDir::new().unwrap();
    std::thread::scope(|scope| {
        for number in 0..12 {
            let folder = &folder;
            scope.spawn(move || {
                assert_eq!(run(folder, &format!("add new.uric demo:{number}")).0, 0)
            });
        }
    });
    assert_eq!(run(&folder, "check new.uric").1, "records: 12, drops: 0, repairs: 0\n");
}
