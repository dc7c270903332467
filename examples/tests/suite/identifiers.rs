//! Runs the small examples for identifiers.

use examples::{Ran, example, run};
use std::fs;

const KEY: &str = "5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63";

fn call(name: &str, arguments: &[&str]) -> Ran {
    run(example(name).args(arguments), "")
}

#[test]
fn resolve_follows_links_and_shortens_them() {
    let ran = call("resolve", &["HTTP://example.org:80/a/b", "../a/c d", "//other.example"]);
    assert_eq!(
        ran.out,
        "http://example.org/a/c%20d\tc%20d\nhttp://other.example/\t//other.example/\n"
    );
    assert!(call("resolve", &["a/b", "c"]).err.contains("base: missing scheme"));
}

#[test]
fn cabal_record_reads_what_it_writes() {
    assert_eq!(
        call("cabal-record", &["txt", KEY]).out,
        format!("@ IN TXT \"cabalkey=cabal://{KEY}\"\n")
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, call("cabal-record", &["well-known", KEY, "--ttl", "60"]).out).unwrap();
    assert_eq!(
        call("cabal-record", &["read", file.path().to_str().unwrap()]).out,
        format!("cabal://{KEY}\nttl: 60ms by the specification, 60s as deployed\n")
    );
    assert_eq!(call("cabal-record", &["txt", "example.org"]).code, Some(1));
}

#[test]
fn rad_forms_takes_a_bare_id() {
    let ran = call("rad-forms", &["z3gqcJUoA1n9HaHKufZs5FCSGazv5"]);
    assert!(ran.out.contains("git remote  rad://z3gqcJUoA1n9HaHKufZs5FCSGazv5\n"), "{ran:?}");
}

#[test]
fn hashed_file_verifies_only_what_it_signed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    fs::write(path, "abc").unwrap();
    let strong = call("hashed-file", &["sign", path, "scorpion://example.org/a"]).out;
    assert!(strong.starts_with("hashed:12/ba7816bf8f01cfea"));
    assert_eq!(call("hashed-file", &["verify", path, &strong]).code, Some(0));

    let weak = call("hashed-file", &["sign", path, "a", "--algorithm", "md5"]).out;
    assert!(call("hashed-file", &["verify", path, &weak]).err.contains("--allow-weak"));
    assert_eq!(call("hashed-file", &["verify", path, &weak, "--allow-weak"]).code, Some(0));

    fs::write(path, "abd").unwrap();
    assert_eq!(call("hashed-file", &["verify", path, &strong]).code, Some(1));
}

#[test]
fn links_lists_what_prose_holds() {
    let ran = run(&mut example("links"), "see (s://u:p@h/é), mailto:a@b.");
    assert_eq!((ran.code, &*ran.out), (Some(0), "5..17\ts://u:***@h/%C3%A9\n20..30\tmailto:a@b\n"));
    assert!(run(&mut example("links"), "s\0:\0").err.contains("UTF-8"));
}

#[test]
fn expand_takes_text_and_lists_and_refuses_a_stray_name() {
    let expand = |arguments: &[&str]| run(example("expand").args(arguments), "");
    assert_eq!(expand(&["{/a*}{?b,c}", "a=1", "b=x y", "a=2"]).out, "/1/2?b=x%20y\n");
    assert!(expand(&["{a}", "b=1"]).err.contains("no variable b"));
    assert_eq!(expand(&["{/a}{?b}", "a=1", "--partial"]).out, "/1{?b}\n");
    assert_eq!(
        expand(&["{/a*}{?b}", "--match", "/1/2?b=x%20y"]).out,
        "{\"a\":[\"1\",\"2\"],\"b\":\"x y\"}\n"
    );
    assert!(expand(&["{a}", "--match", "/"]).err.contains("does not match"));
}

#[test]
fn rad_forms_writes_web_links() {
    let repo = "z3gqcJUoA1n9HaHKufZs5FCSGazv5";
    let ran = run(
        example("rad-forms").args([repo, "--seed", "s.example", "--explorer", "e.example"]),
        "",
    );
    assert!(ran.out.contains(&format!("clone URL   https://s.example/{repo}.git\n")), "{ran:?}");
    assert!(
        ran.out.contains(&format!("explorer    https://e.example/nodes/s.example/rad:{repo}\n"))
    );
}
