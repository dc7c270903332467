//! The three forms, strict and lenient.

use cabal_uri::{CabalUri, CabalUriBuilder, Error, ErrorKind, Key, TxtRecord, WellKnown};
use std::hint::black_box;

const KEY: &str = "1eef9ad64e284691b7c6f6310e39204b5f92765e36102046caaa6a7ff8c02d74";
const ADMIN: &str = "1211400f1aa2e3076a3f17f4521b2cc41e258c446cdaa44742afe6e1b9fd5f82";

#[test]
fn examples_of_the_specification() {
    let basic = CabalUri::parse(format!("cabal://{KEY}")).unwrap();
    assert_eq!(basic.key().unwrap().as_ref(), hex::decode(KEY).unwrap());
    assert_eq!((basic.domain(), basic.query(), basic.well_known_url()), (None, None, None));

    let extended = CabalUri::parse(format!("cabal://{KEY}?admin={ADMIN}")).unwrap();
    assert_eq!(extended.admins().collect::<Vec<_>>(), [Key::parse(ADMIN)]);
    assert_eq!(basic.to_builder().unwrap().admin(ADMIN.parse().unwrap()).build(), extended);

    let dns = CabalUri::parse("cabal://example.com").unwrap();
    assert_eq!((dns.key(), dns.domain(), dns.admins().count()), (None, Some("example.com"), 0));
}

#[test]
fn a_long_domain_has_no_key_or_query() {
    let uri = CabalUri::from_domain(&format!("{0}.{0}.org", "x".repeat(63))).unwrap();
    assert_eq!((uri.key(), uri.query()), (None, None));
    assert!(
        CabalUri::from_domain(&format!("{}.example.org", &KEY[..40])).is_ok(),
        "a hash may be a label"
    );
}

#[test]
fn the_query_keeps_order_repeats_and_unknown_names() {
    let text = format!("cabal://{KEY}?mod={ADMIN}&x&%6dod=%31{}&mod=12&Mod=1&mod", &KEY[1..]);
    let uri = CabalUri::parse(&text).unwrap();
    assert_eq!(uri.query().unwrap().pairs().count(), 6);
    let mods: Vec<_> = uri.mods().map(|key| key.map_err(|error| &text[error.span()])).collect();
    assert_eq!(mods, [Ok(ADMIN.parse().unwrap()), Ok(KEY.parse().unwrap()), Err("12"), Err("")]);
}

#[test]
fn a_mistyped_key_is_a_key_error_that_shows_no_key() {
    for at in 0..KEY.len() {
        for typed in ["", "00", "g", ".", "-", " ", "о", "。", "/", "?", ".com"] {
            let mistyped = [&KEY[..at], typed, &KEY[at + 1..]].concat();
            let strict = CabalUri::parse(format!("cabal://{mistyped}"));
            for error in [strict, CabalUri::parse_lenient(&mistyped)].map(Result::unwrap_err) {
                assert!(
                    matches!(error.kind(), ErrorKind::KeyLength | ErrorKind::InvalidKeyDigit),
                    "{mistyped}: {error}"
                );
                assert!(!format!("{error:?}").contains(&KEY[20..26]));
            }
        }
    }
    assert_eq!(CabalUri::parse_lenient(&KEY[..20]).unwrap_err().kind(), ErrorKind::KeyLength);
    assert!(CabalUri::from_domain(KEY).is_err());
    assert!(CabalUri::from_domain(&format!("www.{}.example.org", &KEY[1..])).is_err());
}

#[test]
fn errors_name_the_cause_and_place() {
    use ErrorKind::*;
    for (rest, kind, blamed) in [
        ("", MissingAddress, ""),
        ("localhost", SingleLabel, "localhost"),
        ("a..org", InvalidLabel, ""),
        ("example.org.", InvalidLabel, ""),
        ("-a.org", InvalidLabel, "-a"),
        ("a.org-", InvalidLabel, "org-"),
        (&format!("{}.org", "x".repeat(64)), InvalidLabel, &"x".repeat(64)),
        (&["x"; 128].join("."), DomainTooLong, &["x"; 128].join(".")),
        ("a_b.org", InvalidDomainCharacter, "_"),
        ("ann@a.org", InvalidDomainCharacter, "@"),
        ("192.0.2.44", NumericDomain, "44"),
        ("a.org?x", DomainWithQuery, "?x"),
        ("a.org:1", UnexpectedPart, ":"),
        (&format!("{KEY}#a"), UnexpectedPart, "#"),
        (&format!("{KEY}?a#b"), UnexpectedPart, "#"),
    ] {
        let text = format!("cabal://{rest}");
        let error = CabalUri::parse(&text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, blamed), "{rest}");
    }
    assert!(CabalUri::from_domain(&["x"; 127].join(".")).is_ok());
    assert!(
        CabalUri::parse(format!("cabal://{KEY}?a b"))
            .unwrap_err()
            .to_string()
            .contains("at byte 74 in query")
    );
}

#[test]
fn lenient_takes_what_people_paste() {
    let (upper_key, upper_admin) = (KEY.to_uppercase(), ADMIN.to_uppercase());
    for (text, expected) in [
        (
            format!("<CBL://{upper_key}/?admin={upper_admin}&X=%7eÉ>"),
            format!("cabal://{KEY}?admin={ADMIN}&X=~%C3%89"),
        ),
        (format!("Cabal:{KEY}?"), format!("cabal://{KEY}")),
        ("\u{FEFF}Example.ORG./".into(), "cabal://example.org".into()),
    ] {
        assert_eq!(CabalUri::parse_lenient(&text).unwrap().as_str(), expected);
    }
    for (text, kind, blamed) in [
        (" https://example.org".into(), ErrorKind::WrongScheme, "https"),
        (" example.org?a".into(), ErrorKind::DomainWithQuery, "?a"),
        (format!(" cbl://{KEY}/general"), ErrorKind::UnexpectedPart, "/"),
        (format!("{KEY}?a#b"), ErrorKind::UnexpectedPart, "#"),
    ] {
        let error = CabalUri::parse_lenient(&text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, blamed));
    }
}

#[test]
fn a_unicode_domain_is_converted_or_names_the_feature() {
    match CabalUri::parse_lenient("Möwe.example") {
        Ok(uri) => assert_eq!(uri, "cabal://xn--mwe-sna.example"),
        Err(error) => assert!(!cfg!(feature = "idna") && error.to_string().contains("`idna`")),
    }
}

#[test]
fn debug_masks_every_key() {
    let uri = CabalUri::parse(format!("cabal://{KEY}?admin={KEY}")).unwrap();
    let records = (WellKnown::parse(format!("{uri}\nold={KEY}")), TxtRecord::new(uri.clone()));
    let shown = format!("{uri:?} {:?} {:?} {records:?}", uri.key(), uri.to_builder());
    assert!(
        shown.starts_with("CabalUri(\"cabal://***?***\")") && !shown.contains(&KEY[..6]),
        "{shown}"
    );
}

#[test]
fn values_are_shareable_and_parsing_allocates_nothing() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(CabalUri, CabalUriBuilder, Key, WellKnown, TxtRecord, Error)>();

    let texts = [&format!("{KEY}?admin={ADMIN}&mod=1"), "example.org", &KEY[1..]]
        .map(|rest| format!("cabal://{rest}"));
    let used = allocation_counter::measure(|| {
        for text in &texts {
            black_box(
                CabalUri::parse(text)
                    .map(|uri| (uri.key(), uri.admins().chain(uri.mods()).count()))
                    .is_ok(),
            );
        }
    });
    assert_eq!(used.count_total, 0);
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_text() {
    let stored = format!(r#"["cabal://{KEY}?x","{ADMIN}","cabal://{KEY}\nttl=60\na=b\n"]"#);
    let values: (CabalUri, Key, WellKnown) = serde_json::from_str(&stored).unwrap();
    assert_eq!(serde_json::to_string(&values).unwrap(), stored);
    assert!(serde_json::from_str::<CabalUri>(r#""cabal://localhost""#).is_err());
}

#[test]
fn other_schemes_and_the_end_of_a_sentence() {
    let key = "7c".repeat(32);
    let read = |text: &str| CabalUri::parse_lenient(&text.replace("KEY", &key));
    for (text, normal) in [
        ("DAT://KEY/", "cabal://KEY"),
        ("cabal://cbl://example.org,", "cabal://example.org"),
        ("cabal://KEY?admin=KEY).", "cabal://KEY?admin=KEY"),
        ("<cabal://KEY?name=a.>", "cabal://KEY?name=a."),
    ] {
        assert_eq!(read(text).unwrap(), normal.replace("KEY", &key));
    }
    for (text, words) in [
        ("Whisper://tide-4f2a", "whisper link"),
        ("dat://example.org", "wrong start"),
        ("cabal://KEY?name=a.", "sentence"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(words), "{text}");
    }
}

#[test]
fn another_programs_scheme_is_pointed_at() {
    for start in ["", "cabal://", " <cbl:"] {
        for (scheme, kind) in [("whisper", ErrorKind::WhisperLink), ("dat", ErrorKind::WrongScheme)]
        {
            let end = if start.contains('<') { ">" } else { "" };
            let text = format!("{start}{scheme}://example.org{end}");
            let error = CabalUri::parse_lenient(&text).unwrap_err();
            assert_eq!((error.kind(), &text[error.span()]), (kind, scheme), "{text}");
        }
    }
}

#[test]
fn text_is_told_from_other_formats_and_its_keys_are_masked_in_place() {
    let mistyped = KEY.replace('e', "g");
    for text in
        [&format!("“CABAL://{KEY}”."), &format!("{KEY}."), &mistyped, &format!("dat://{KEY}")]
    {
        assert!(CabalUri::resembles(text), "{text}");
    }
    for end in [":", ":。", ".)", "):"] {
        assert!(CabalUri::resembles(&format!("{KEY}{end}")), "{end}");
        assert!(CabalUri::resembles(&format!("{mistyped}{end}")), "{end}");
    }
    assert!(CabalUri::resembles(&format!("$ cabal --nick wren cabal://{KEY}")));
    let node = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
    for text in
        ["", "word", "a.org", "dat://a.org", node, &format!("{KEY}@a.org"), &format!("a:{KEY}")]
    {
        assert!(!CabalUri::resembles(text), "{text}");
    }
    let hidden = "*".repeat(64);
    assert_eq!(
        cabal_uri::mask_keys(&format!("é CBL://{KEY}?mod=cafe")),
        format!("é CBL://{hidden}?mod=cafe")
    );
    assert_eq!(cabal_uri::mask_keys(KEY), hidden);
}

#[test]
fn markdown_and_a_prompt_go_and_a_line_break_is_named() {
    let plain = "cabal://example.org";
    for text in [
        format!("**{plain}**"),
        format!("[a b]({plain})"),
        format!("$ cabal --nick a {plain} -n 1"),
    ] {
        assert_eq!(CabalUri::parse_lenient(&text).unwrap().as_str(), plain, "{text}");
    }
    let message = CabalUri::parse_lenient(&format!("{plain}\n{plain}")).unwrap_err().to_string();
    assert!(message.contains("line break"), "{message}");
}
