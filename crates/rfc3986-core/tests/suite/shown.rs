//! What a person or a log is shown.

use rfc3986_core::template::Template;
use rfc3986_core::{Iri, Uri, mask_password};

#[test]
fn a_password_that_parses_as_a_port_is_masked() {
    for (text, shown) in [
        ("postgres://app:12#ab@db/x", "postgres://app:***@db/x"),
        ("redis://:/ab?c@db", "redis://:***@db"),
        ("mysql+async://app:a@b#c@db:1/x", "mysql+async://app:***@db:1/x"),
        ("amqp://app:1?a=b@db/x?c", "amqp://app:***@db/x?c"),
        ("postgres://app:12/a?b=c@db/x", "postgres://app:***@db/x"),
        ("postgres://app:/a?b=c@db.example:1", "postgres://app:***@db.example:1"),
        ("jdbc:postgresql://app:ab@db/x", "jdbc:postgresql://app:***@db/x"),
        ("http://app:12#ab@proxy", "http://app:***@proxy"),
        ("postgres://app:ab@db:1/x?user=a@b", "postgres://app:***@db:1/x?user=a@b"),
    ] {
        let uri = Uri::parse(text).unwrap();
        assert_eq!(uri.masked().to_string(), shown);
        assert_eq!(format!("{uri:?}"), format!("Uri({shown:?})"));
        assert!(!uri.masked_userinfo().to_string().contains("app"));
        assert_eq!(format!("{:?}", Template::parse(text).unwrap()), format!("Template({shown:?})"));
        assert_eq!(uri.readable().to_string(), text);
    }
    for text in [
        "https://example.org:8443/@wren",
        "http://localhost:3000?a@b",
        "http://nas:80/a@2x.png",
        "https://a.example:1#b@c",
        "postgres://db:1/x?user=a@b",
        "postgres://db:1/x?user=a@b&sslcert=/etc/a",
        "s://[::1]/a@b",
        "s://h/a:b@c",
        "mailto:a@b",
        "rad://n@seed:1/a?b@c",
    ] {
        assert_eq!(Uri::parse(text).unwrap().masked().to_string(), text);
    }
}

#[test]
fn text_that_did_not_parse_keeps_its_offsets_when_masked() {
    assert_eq!(mask_password("s://app:é@ ^@db"), "s://app:*****@db");
    for text in ["s://app@db:1", "a:b@c", "s://db"] {
        assert_eq!(mask_password(text), text);
    }
}

#[test]
fn a_shown_host_is_the_same_host_and_has_no_false_delimiter() {
    let mut hosts = vec!["bank.xn--examplelogin-xk0g.evil.example".to_string()];
    hosts.extend(
        "／＠？＃：＼⁄∕℀⧸։ʔノ\u{338}\u{202E}"
            .chars()
            .map(|c| format!("bänk.example{c}a.evil.example")),
    );
    for host in hosts {
        let text = format!("https://{host}/a");
        let iri = Iri::parse(&text).unwrap();
        let forms = [
            iri.masked(),
            iri.readable(),
            #[cfg(feature = "idna")]
            iri.masked().unicode_host(),
            #[cfg(feature = "idna")]
            iri.readable().unicode_host(),
        ];
        for shown in forms {
            assert!(Uri::parse(shown.to_string()).unwrap().is_equivalent(&iri.to_uri()), "{shown}");
        }
    }
}

#[cfg(feature = "idna")]
#[test]
fn an_honest_host_is_shown_in_unicode() {
    for host in
        ["bücher.example", "ノート.example", "пример.рф", "می\u{200C}خواهم.example", "☃.example"]
    {
        let text = format!("https://{host}/");
        let uri = Uri::parse_lenient(&text).unwrap();
        assert!(uri.as_str().contains("xn--"));
        assert_eq!(uri.readable().unicode_host().to_string(), text);
    }
}
