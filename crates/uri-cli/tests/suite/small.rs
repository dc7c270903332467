//! The subcommands of one file each, and what all of them share.

use crate::uri;
use smallweb_cli::testing::{Ran, run};
use std::fs;
use std::process::Stdio;

fn call(name: &str, arguments: &[&str]) -> Ran {
    run(uri(name).args(arguments), "")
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
fn hash_verifies_only_what_it_signed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    fs::write(path, "abc").unwrap();
    let strong = call("hash", &["sign", path, "scorpion://example.org/a"]).out;
    assert!(strong.starts_with("hashed:12/ba7816bf8f01cfea"));
    assert_eq!(call("hash", &["verify", path, &strong]).code, Some(0));

    let weak = call("hash", &["sign", path, "a", "--algorithm", "md5"]).out;
    assert!(call("hash", &["verify", path, &weak]).err.contains("--allow-weak"));
    assert_eq!(call("hash", &["verify", path, &weak, "--allow-weak"]).code, Some(0));

    fs::write(path, "abd").unwrap();
    assert_eq!(call("hash", &["verify", path, &strong]).code, Some(1));
}

#[test]
fn links_lists_what_prose_holds() {
    let ran = run(&mut uri("links"), "see (s://u:p@h/é), mailto:a@b.");
    assert_eq!((ran.code, &*ran.out), (Some(0), "5..17\ts://u:***@h/%C3%A9\n20..30\tmailto:a@b\n"));
    assert!(run(&mut uri("links"), "s\0:\0").err.contains("UTF-8"));
}

#[test]
fn expand_takes_text_and_lists_and_refuses_a_stray_name() {
    let expand = |arguments: &[&str]| run(uri("expand").args(arguments), "");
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
fn it_has_a_version_and_completions() {
    assert_eq!(call("--version", &[]).out, format!("uri {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(call("completions", &[shell]).out.contains("allow-weak"), "{shell}");
    }
}

#[test]
fn each_subcommand_ends_quietly_on_a_closed_pipe() {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    for words in [
        &["resolve", "a:/", "b"][..],
        &["links", "https://example.org"],
        &["expand", "a"],
        &["mask", manifest],
        &["hash", "sign", manifest, "a"],
        &["completions", "bash"],
        &["--help"],
    ] {
        let closed = std::io::pipe().unwrap().1;
        let mut command = uri(words[0]);
        let ran = command.args(&words[1..]).stdout(closed).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((ran.status.code(), ran.stderr.len()), (Some(0), 0), "{words:?}");
    }
}
