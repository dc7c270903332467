//! The `catalogue` example.

use examples::example;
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
    let output = example("catalogue").args(args.split(' ')).current_dir(folder).output().unwrap();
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
fn repair_leaves_no_file_when_text_would_be_lost() {
    for (content, message) in
        [(&*CLEAN.replace("A\r", "é\r"), "NAME of record 1"), ("Dear Wren,", "is it a")]
    {
        let folder = folder(content);
        let (code, _, errors) = run(&folder, "repair in.uric -o out.uric");
        assert!(code == 1 && errors.contains(message), "{errors}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
    let folder = folder(&CLEAN.replace("A\r", "é\r"));
    assert_eq!(run(&folder, "repair --escape in.uric -o out.uric").0, 0);
    assert!(fs::read_to_string(folder.path().join("out.uric")).unwrap().contains("NAME: %C3%A9"));
}
