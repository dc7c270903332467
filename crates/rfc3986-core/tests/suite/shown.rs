//! What a person is shown.

use rfc3986_core::{Iri, Uri};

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
