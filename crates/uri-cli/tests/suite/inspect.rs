//! `uri inspect`.

use crate::uri;
use serde_json::{Value, json};
use smallweb_cli::testing::{Ran, run};
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

const RAD: &str = "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5";
const KEY: &str = "5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63";
const RECORD: &str = "URI: http://example.org/\r\nNAME: Tides\r\nDATE: 01/02/2020 03:04:05\r\n";

fn inspect(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(uri("inspect").args(arguments), input)
}

fn objects(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn prints_parts_for_a_person() {
    let ran = inspect(&[&format!("{RAD}/commit/main?path=src")], "");
    assert_eq!((ran.code, ran.err.as_str()), (Some(0), ""));
    assert!(ran.out.starts_with("format    rad\n"), "{}", ran.out);
    assert!(ran.out.contains("resource  kind      commit\n          revision  main\n"));
    assert!(inspect(&["--help"], "").out.contains("--json"));
}

#[test]
fn works_out_each_format() {
    let cases = [
        ("https://[::1]:80/a.scorp?b=%20", "uri", "/pairs/0/value", json!(" ")),
        ("mailto:wren@example.org", "uri", "/path", json!("wren@example.org")),
        (&format!("CABAL://{KEY}"), "cabal", "/key", json!(KEY)),
        ("cbl://a.example", "uri", "/host", json!("a.example")),
        (RAD, "rad", "/repo", json!(RAD[4..])),
        ("@wren@example.org", "fediverse", "/actor", json!("wren")),
        ("acct:wren@example.org", "fediverse", "/handle", json!("@wren@example.org")),
        ("hashed:0/ab,../a", "hashed", "/target/path", json!("../a")),
    ];
    for (input, format, pointer, part) in cases {
        let object = objects(&inspect(&["--json", input], "")).remove(0);
        assert_eq!((&object["format"], object.pointer(pointer)), (&json!(format), Some(&part)));
    }
    let pasted = format!("{KEY}\n {} \nwren@example.org\n<http://a.example/b c>", &RAD[4..]);
    let read = objects(&inspect(&["--json", "--lenient", "-"], pasted));
    assert_eq!(
        read.iter().map(|one| &one["format"]).collect::<Vec<_>>(),
        ["cabal", "rad", "fediverse", "uri"]
    );
}

#[test]
fn carries_on_past_bad_lines_and_points_at_each_fault() {
    let lines = b"\xEF\xBB\xBFa:1\r\n\r\nrad:z3gq0\na:\xFF\nb:2";
    let ran = inspect(&["--json", "-"], lines);
    let read = objects(&ran);
    assert_eq!((ran.code, read.len()), (Some(1), 4));
    assert_eq!((&read[0]["text"], &read[3]["text"]), (&json!("a:1"), &json!("b:2")));
    assert_eq!((read[1].get("format"), &read[1]["span"]), (None, &json!([8, 9])));
    assert!(ran.err.contains("3 | rad:z3gq0\n  |         ^\n"), "{}", ran.err);
    assert!(!ran.err.contains("--lenient") && inspect(&["a:1 "], "").err.contains("--lenient"));
    assert!(ran.err.contains("byte 2 is not UTF-8"));
    assert!(inspect(&["-"], b"\xFF\xFEa\0:\0").err.contains("UTF-16"));
}

#[test]
fn shows_no_secret_in_an_error_and_no_escape_sequence_anywhere() {
    let lines = format!(
        "cabal://{}\nftp://ann:hunter2@a/ b\nftp://ann:hunter2@a/?%1B[\na:?%1Bc",
        &KEY[1..]
    );
    let ran = inspect(&["-", "a:\x1B[2J", "ftp://ann:hunter2@a/"], lines);
    let shown = ran.out + &ran.err;
    assert!(!["hunter2", &KEY[8..16], "\x1B"].iter().any(|text| shown.contains(text)), "{shown}");
    assert!(shown.contains("\\u{1b}c") && shown.contains("ftp://ann:*******@a/ b"));
}

#[test]
fn reads_every_shared_document() {
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../scorpion-doc/tests/cases/documents");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().unwrap() == "scorp").collect();
    let ran = run(uri("inspect").arg("--json").args(&paths), "");
    assert_eq!((ran.code, objects(&ran).len()), (Some(0), 14), "{}", ran.err);
    for (path, read) in paths.iter().zip(objects(&ran)) {
        let expected: Value =
            serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
        let expected = expected.get("blocks").unwrap_or(&expected).as_array().unwrap();
        assert_eq!(
            (&read["format"], read["blocks"].as_array().unwrap().len()),
            (&json!("scorpion"), expected.len())
        );
    }
}

#[test]
fn names_what_is_wrong_with_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let inspect_file = |name, content: &[u8], options: &[&str]| {
        fs::write(folder.path().join(name), content).unwrap();
        run(uri("inspect").current_dir(&folder).args(options).arg(name), "")
    };
    let ran = inspect_file("A.URIC", RECORD.as_bytes(), &["--json"]);
    assert_eq!((ran.code, &objects(&ran)[0]["records"][0]["NAME"]), (Some(0), &json!("Tides")));
    let unix = RECORD.replace('\r', "");
    assert_eq!(inspect_file("unix.uric", unix.as_bytes(), &["--lenient"]).code, Some(0));
    for (ran, words) in [
        (inspect_file("unix.uric", unix.as_bytes(), &[]), "--lenient"),
        (
            inspect_file("bad.uric", format!("{RECORD}RATING: 9\r\n").as_bytes(), &[]),
            "4 | RATING: 9",
        ),
        (inspect_file("cut.sco", b"\x10\0\0\0\0\x09cut", &[]), "truncated"),
        (inspect_file("list.txt", b"a:1", &[]), "only .uric"),
        (inspect(&["absent.uric"], ""), "absent.uric: No such file"),
    ] {
        assert!(ran.code == Some(1) && ran.err.contains(words), "{ran:?}");
    }
}

#[test]
fn ends_quietly_on_a_closed_pipe() {
    let many = vec![RAD; 5000];
    let mut child =
        uri("inspect").args(many).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn recognises_nodes_links_iris_and_file_paths() {
    let node = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
    let cases = [
        (node.into(), "/kind", "node"),
        (format!("did:key:{node}"), "/node", node),
        (format!("{node}@seed.example:8776"), "/host", "seed.example"),
        (format!("https://app.example/nodes/s/{RAD}/tree"), "/names/text", RAD),
        (format!("https://app.example/nodes/s/{RAD}/tree/a"), "/repo", &RAD[4..]),
        ("https://example.org/é".into(), "/uri", "https://example.org/%C3%A9"),
        ("file:///srv/a%20b".into(), "/file_path", "/srv/a b"),
        ("file:///c%3A/a".into(), "/file_path", "c:\\a"),
    ];
    for (input, pointer, part) in cases {
        for arguments in [vec![input.clone()], vec!["--lenient".into(), format!("“{input}”.")]]
        {
            let ran = run(uri("inspect").arg("--json").args(&arguments), "");
            let found = objects(&ran)[0].pointer(pointer).cloned();
            assert!(
                found == Some(json!(part)) || pointer == "/uri" && arguments.len() == 2,
                "{ran:?}"
            );
            assert_eq!(ran.code, Some(0));
        }
    }
}

#[test]
fn a_pipe_holds_a_list_or_a_catalogue() {
    let formats = |input: &str| {
        let read = objects(&inspect(&["--json", "--lenient"], input));
        read.iter().map(|one| one["format"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(formats(&format!("rad clone {RAD}\na:1\n")), ["rad", "uri"]);
    assert_eq!(formats("a:1\ra:2\r"), ["uri", "uri"]);
    assert_eq!(formats(RECORD), ["catalogue"]);
    assert_eq!(formats(&format!("\u{FEFF}Links\n\n{RECORD}")), ["catalogue"]);
}

#[test]
fn says_what_went_wrong_and_what_would_work() {
    for (input, words) in [
        (format!("cabal://{KEY}?admin=abc"), "wrong length".into()),
        (format!("`{RAD}`"), format!("--lenient reads this as {RAD}\n")),
        (format!("{KEY}."), "--lenient reads this as cabal://****".into()),
        ("C:\\links.uric".into(), "links.uric: No such file".into()),
        ("./absent".into(), "absent: No such file".into()),
        ("postgres://app:hunter#2@db.example/x".into(), "app:********@db".into()),
    ] {
        let ran = inspect(&[&input], "");
        assert!(ran.code == Some(1) && ran.err.contains(&words), "{ran:?}");
        assert!(!ran.err.contains(&KEY[..16]) && !ran.err.contains("hunter"), "{ran:?}");
    }
}

#[test]
fn only_a_program_sees_a_token_among_the_parts() {
    let (rad, web) = (format!("{RAD}?sig=hunter2"), "https://hunter2@a/?token=hunter2#pwd=hunter2");
    let ran = inspect(&[&rad, web, "s://ann:1#hunter2@db"], "");
    assert!(
        !ran.out.contains("hunter2") && ran.out.contains("token") && ran.out.contains("db"),
        "{}",
        ran.out
    );
    assert_eq!(objects(&inspect(&["--json", web], ""))[0]["user"], "hunter2");
}
