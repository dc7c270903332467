//! The `mentions` example.

use examples::example;
use std::io::{Seek, Write};

#[test]
fn lists_mentions_with_their_place_and_url() {
    let output = example("mentions").arg("hi\n(!a@möwe.example.) b@example.org").output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "4..20\t!a@möwe.example\thttps://xn--mwe-sna.example/.well-known/webfinger\
         ?resource=acct%3Aa%40xn--mwe-sna.example\n"
    );
}

#[test]
fn names_input_that_is_not_utf8() {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(b"ok\ncaf\xE9\n").unwrap();
    input.rewind().unwrap();
    let output = example("mentions").stdin(input).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("byte 3 is not UTF-8"));
}
