//! The `mentions` example.

use examples::{example, run};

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
    let ran = run(&mut example("mentions"), b"ok\ncaf\xE9\n");
    assert_eq!(ran.code, Some(1));
    assert!(ran.err.contains("byte 3 is not UTF-8"));
}
