//! Runs the small examples for identifiers.

use smallweb_cli::testing::{Ran, run};
use std::fs;

const KEY: &str = "5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63";

fn call(mut program: std::process::Command, arguments: &[&str]) -> Ran {
    run(program.args(arguments), "")
}

#[test]
fn cabal_record_reads_what_it_writes() {
    assert_eq!(
        call(example!("cabal-record"), &["txt", KEY]).out,
        format!("@ IN TXT \"cabalkey=cabal://{KEY}\"\n")
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, call(example!("cabal-record"), &["well-known", KEY, "--ttl", "60"]).out)
        .unwrap();
    assert_eq!(
        call(example!("cabal-record"), &["read", file.path().to_str().unwrap()]).out,
        format!("cabal://{KEY}\nttl: 60ms by the specification, 60s as deployed\n")
    );
    assert_eq!(call(example!("cabal-record"), &["txt", "example.org"]).code, Some(1));
}

#[test]
fn rad_forms_takes_a_bare_id() {
    let ran = call(example!("rad-forms"), &["z3gqcJUoA1n9HaHKufZs5FCSGazv5"]);
    assert!(ran.out.contains("git remote  rad://z3gqcJUoA1n9HaHKufZs5FCSGazv5\n"), "{ran:?}");
}

#[test]
fn rad_forms_writes_web_links() {
    let repo = "z3gqcJUoA1n9HaHKufZs5FCSGazv5";
    let ran = run(
        example!("rad-forms").args([repo, "--seed", "s.example", "--explorer", "e.example"]),
        "",
    );
    assert!(ran.out.contains(&format!("clone URL   https://s.example/{repo}.git\n")), "{ran:?}");
    assert!(
        ran.out.contains(&format!("explorer    https://e.example/nodes/s.example/rad:{repo}\n"))
    );
}
