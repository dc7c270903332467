//! What a search box is given.

use fediverse_id::{Query, Target};

fn kind(text: &str) -> String {
    match Query::parse(text).unwrap() {
        Query::Handle(target) => format!("handle {target}"),
        Query::Group(target) => format!("group {target}"),
        Query::Address(target) => format!("address {target}"),
        Query::Local(name) => format!("local {name}"),
        Query::Hashtag { name, key, .. } => format!("tag {name} {key}"),
        Query::Words(words) => format!("words {words}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_kind_is_told_from_the_others() {
    for (text, expected) in [
        ("<acct:wren@Example.org>", "handle @wren@example.org"),
        ("wren@example.org", "handle @wren@example.org"),
        ("wren@localhost:4000", "handle @wren@localhost:4000"),
        ("@wren@devbox", "handle @wren@devbox"),
        ("@wren@9.8.7.6", "handle @wren@9.8.7.6"),
        ("wren@a.i2p", "handle @wren@a.i2p"),
        ("c/clay@example.org", "group !clay@example.org"),
        ("https://example.org/c/clay", "address https://example.org/c/clay"),
        ("example.org/@wren", "address https://example.org/@wren"),
        ("\u{FEFF}“@wren.b”\n", "local wren.b"),
        ("＠wren,", "local wren"),
        (" ＃Café ", "tag Café cafe"),
        ("#a_b_", "tag a_b_ a_b_"),
    ] {
        assert_eq!(kind(text), expected);
    }
    for text in [
        "",
        "wren",
        "@",
        "#2024",
        "C#",
        "#a-b",
        "# a",
        "#a #b",
        "#a\nb",
        "@wren ash@example.org",
        "!important",
        "\"spring tide\"",
        "example.org",
        "react@18.2.0",
        "react@18",
        "react@18.x",
        "react@latest",
        "react@19.0.0-rc.1",
        "@react@18.2.0",
        "@types/node@18.2.0",
        "log4net@2.0.8.1",
        "https://example.org/a is down",
        "@wren\n@example.org x",
    ] {
        assert_eq!(kind(&format!(" {text} ")), format!("words {text}"));
    }
}

#[test]
fn a_broken_handle_or_address_gets_the_error_of_target() {
    for text in ["@wren@", "!clay@a@b", "https://", "https://a:b@example.org/"] {
        assert_eq!(Query::parse(text).unwrap_err(), Target::parse(text).unwrap_err());
    }
}

#[test]
fn a_doubled_scheme_is_refused() {
    for text in [
        "https://https://example.org/@a",
        "http://HTTPS://example.org/x",
        "https://https//example.org",
        "https://http://example.org/é@a",
    ] {
        let error = Target::parse(text).unwrap_err();
        assert!(error.to_string().contains("second scheme at byte"), "{error}");
        assert_eq!(Query::parse(text), Err(error));
    }
}
