//! `uri mask`.

use crate::uri;
use smallweb_cli::testing::run;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

#[test]
fn only_the_secrets_change_whatever_the_bytes() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let kept = b"caf\xE9 \xEF\x9E\x80 \0 GET https://example.org/@wren\r\n\xFF ";
    std::fs::write(&file, [&kept[..], b"https://ann:hun\xE4ter@example.org/ failed"].concat())
        .unwrap();
    let out = uri("mask").arg(file.path()).output().unwrap().stdout;
    let masked = str::from_utf8(out.strip_prefix(kept).unwrap()).unwrap();
    assert_eq!(masked.replace('*', ""), "https://ann:@example.org/ failed");
}

#[test]
fn a_line_comes_out_before_the_next_goes_in() {
    let mut child = uri("mask").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"GET https://ann:hunter2@example.org/\nhalf a").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert!(line.starts_with("GET https://ann:*"), "{line}");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_key_can_be_added() {
    let ran =
        run(uri("mask").args(["--key", "pin"]), "GET /door?PIN=12&floor=2&access_token=ab 200");
    assert_eq!(ran.out, "GET /door?PIN=***&floor=2&access_token=*** 200");
}

#[test]
fn utf16_is_refused_and_not_passed_through() {
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let log: Vec<u8> = "ftp://ann:pw@example.org/".encode_utf16().flat_map(unit).collect();
        let ran = run(&mut uri("mask"), log);
        assert!(ran.code == Some(1) && ran.out.is_empty() && ran.err.contains("UTF-16"), "{ran:?}");
    }
}
