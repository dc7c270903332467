//! The toolkit, through the `magnet` example, which is built on it alone.
#![cfg(feature = "winnow")]

#[allow(dead_code)]
#[path = "../../examples/magnet.rs"]
mod magnet;

use magnet::{Kind, Magnet};
use rfc3986_core::ErrorKind;
use rfc3986_core::toolkit::CharSet;

const LINK: &str = "magnet:?xt=urn:btih:0123456789abcdef0123456789abcdef01234567";

#[test]
fn a_pasted_link_reads_and_a_fault_is_placed_in_the_paste() {
    let magnet =
        Magnet::parse_lenient(&format!("<{LINK}&dn=Tide+tables é\n &tr=udp%3A//a>.")).unwrap();
    assert_eq!(magnet.to_string(), format!("{LINK}&dn=Tide%20tables%20%C3%A9&tr=udp://a"));
    assert_eq!(Magnet::parse_lenient(&format!("{LINK}.")).unwrap().pairs, []);
    for (end, kind, blamed) in [
        ("0", Kind::HashLength, "0123456789abcdef0123456789abcdef012345670"),
        ("&dn;a", Kind::Stray, ";"),
        ("&dn=%FF", Kind::Syntax(ErrorKind::InvalidUtf8), "%FF"),
        ("&dn=a.", Kind::Syntax(ErrorKind::SentencePunctuation), "."),
        ("&dn=a\tb", Kind::Syntax(ErrorKind::LineBreak), "\t"),
    ] {
        let text = format!(" **{LINK}{end}**");
        let fault = Magnet::parse_lenient(&text).unwrap_err();
        assert_eq!((fault.kind(), &text[fault.span()]), (kind, blamed));
    }
    assert_eq!(
        Magnet::parse(&LINK[..30]).unwrap_err().to_string(),
        "invalid hash (10 characters) at byte 20 in magnet link: write 40 hex digits, or 32 in base32"
    );
}

#[test]
fn a_set_borrows_what_it_need_not_change() {
    use std::borrow::Cow::Borrowed;
    assert!(matches!(CharSet::QUERY.repair("a%41"), Borrowed("a%41")));
    assert!(matches!(CharSet::QUERY.encode("a/?"), Borrowed("a/?")));
    assert_eq!(CharSet::QUERY.repair(b"%4\xFF%41\xC3\xA9"), "%254%FF%41%C3%A9");
}

#[test]
#[should_panic = "only ASCII"]
fn a_set_holds_only_ascii() {
    let _ = CharSet::QUERY.with("é");
}

#[cfg(feature = "proptest")]
proptest::proptest! {
    #![proptest_config(smallweb_text::properties::seeded(300))]

    #[test]
    fn a_link_survives_as_text(hash in "[0-9a-f]{40}|[A-Z2-7]{32}", pairs in proptest::collection::vec(("dn|tr|x\\.pe", "(?s).{0,8}"), 0..4)) {
        let magnet = Magnet { hash, pairs };
        let text = magnet.to_string();
        assert!(rfc3986_core::Uri::parse(&text).is_ok());
        assert_eq!(Magnet::parse(&text).unwrap().to_string(), text);
        assert_eq!(Magnet::parse_lenient(&format!("(`{text}`).")).unwrap(), magnet);
    }
}
