//! What people paste and type, and what they are told when it cannot be read.

use rfc3986_core::{Authority, Component, ErrorKind, Iri, IriRef, Uri, UriRef};

#[test]
fn wrappings_go_and_wrapped_lines_join() {
    for (text, read) in [
        ("“s:a”", "s:a"),
        ("(s:a_(b)).", "s:a_(b)"),
        ("'s:it's'", "s:it's"),
        ("``s:a``", "s:a"),
        ("「s:a」。", "s:a"),
        ("<Url: s://h/a-\r\n\t b c>", "s://h/a-b%20c"),
        ("<s://h.\n example/>", "s://h.example/"),
        ("<s:a。>", "s:a%E3%80%82"),
        ("s:a.", "s:a."),
        ("s:?q=\"a\"", "s:?q=%22a%22"),
        ("url:a", "url:a"),
        ("'s:l'a'", "s:l'a"),
    ] {
        assert_eq!(Uri::parse_lenient(text).unwrap(), read, "{text}");
    }
    for (text, read) in [("(a)", "(a)"), ("'a'", "'a'"), ("(s:a)", "s:a"), ("\"a\"", "a")] {
        assert_eq!(UriRef::parse_lenient(text).unwrap(), read);
    }
}

#[test]
fn what_is_not_one_pair_around_one_uri_is_refused() {
    for text in
        ["(s:a) or (s:b)", "\"s:a\" \"s:b\"", "<s:a>, <s:b>", "(s:a", "[s:a](s:b)", "<s:a\n> b>"]
    {
        assert!(Uri::parse_lenient(text).is_err(), "{text}");
    }
    for (text, span) in [(" s:a。", 4..7), ("s:a\"", 3..4), ("s:a>.", 3..4), ("“s:a…”", 6..9)]
    {
        let error = Uri::parse_lenient(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::SentencePunctuation, span), "{text}");
    }
}

#[test]
fn a_fault_on_a_later_line_is_placed_in_the_original() {
    let text = "<s://exam\n   ple^.org/>";
    assert_eq!(&text[Uri::parse_lenient(text).unwrap_err().span()], "^");
    let text = "<s://exam\n   ^ple.org/>";
    assert_eq!(&text[Uri::parse_lenient(text).unwrap_err().span()], "^");
    assert_eq!(Uri::parse_lenient("s://a@b:ß@h").unwrap_err().span(), 8..10);
}

#[test]
fn user_information_is_encoded_unless_it_could_hide_the_host() {
    assert_eq!(Uri::parse_lenient("s://ü:ß／@h").unwrap(), "s://%C3%BC:%C3%9F%EF%BC%8F@h");
    assert_eq!(Iri::parse_lenient("s://ü:ß@é/ ä").unwrap(), "s://ü:ß@é/%20ä");
    for text in ["s://a.example／@h", "s://a.example\\@h", "s://a.example\u{A0}me@h"] {
        let kind = Uri::parse_lenient(text).unwrap_err().kind();
        assert_eq!(kind, ErrorKind::InvalidCharacter(Component::Userinfo), "{text}");
    }
}

#[test]
fn no_error_shows_a_character_of_a_password() {
    let mut refused = 0;
    for start in ["s://app:", "s://jü:", "s://:", "s://me@x.example:", "jdbc:s://app:"] {
        for before in ["", "Z", "12", "Z@Z", "Ж"] {
            for delimiter in ["#", "/", "?", "@", "[", " ", "%"] {
                for after in ["", "Z", "^Z", "Ж#Z", "%Z"] {
                    let text = format!("{start}{before}{delimiter}{after}@db.example/x");
                    let errors = [
                        Uri::parse(&text).err(),
                        Iri::parse(&text).err(),
                        Uri::parse_lenient(&text).err(),
                        UriRef::parse_lenient(&text).err(),
                        Uri::parse_with_scheme(&text, "s").err(),
                    ];
                    for error in
                        errors.into_iter().flatten().filter(|it| it.span().start >= start.len())
                    {
                        let shown = format!("{error:?}");
                        let quoted = format!("'{delimiter}' at");
                        assert!(
                            !shown.contains(['Ж', '\n'])
                                && !shown.contains("' at")
                                && !shown.contains(&quoted),
                            "{text}: {shown}"
                        );
                        assert!(
                            shown.contains("password") && shown.contains("%23"),
                            "{text}: {shown}"
                        );
                        refused += 1;
                    }
                }
            }
        }
    }
    assert!(refused > 2000, "{refused}");
    assert!(!Authority::parse("app:Z#@h").unwrap_err().to_string().contains("'Z'"));
    assert!(!Uri::parse("s://[::1]/ @").unwrap_err().to_string().contains("password"));
}

#[test]
fn a_cut_password_is_not_repaired_into_another_server() {
    for text in
        ["s://app:12#a#b@db.example/x", "s://app:/a b@db.example/x", "s://app:a@b?^@db.example"]
    {
        assert!(Uri::parse_lenient(text).unwrap_err().to_string().contains("password"), "{text}");
    }
    assert_eq!(Uri::parse_lenient("s://h:80/a b@2x").unwrap(), "s://h:80/a%20b@2x");
    assert_eq!(Uri::parse_lenient("s://h:80?q=a b@c").unwrap(), "s://h:80?q=a%20b@c");
}

#[test]
fn what_is_not_rfc_3986_is_named() {
    for (text, words) in [
        ("http://[fe80::1%25eth0]/", "zone id"),
        ("git@example.org:ann/tides.git", "scp-style"),
        ("ssh://git@example.org:ann/tides.git", "scp-style"),
        ("mongodb://a.example:1,b.example:2/db", "list of hosts"),
        ("mongodb://u:p@[::1],[::2]/db", "list of hosts"),
        ("s://a,[::1]", "list of hosts"),
    ] {
        for error in [
            Uri::parse(text).unwrap_err(),
            UriRef::parse(text).unwrap_err(),
            Iri::parse(text).unwrap_err(),
            Uri::parse_lenient(text).unwrap_err(),
            Uri::parse_with_scheme(text, "https").unwrap_err(),
        ] {
            assert!(error.to_string().contains(words), "{text}: {error}");
        }
    }
}

#[test]
fn a_missing_scheme_is_supplied() {
    for (text, read) in [
        (" “example.org/a b” ", "https://example.org/a%20b"),
        ("//example.org", "https://example.org"),
        ("nas:8080", "https://nas:8080"),
        ("192.0.2.1:80?a", "https://192.0.2.1:80?a"),
        ("[::1]", "https://[::1]"),
        ("[::1]:80/a", "https://[::1]:80/a"),
        ("(::1)", "https://[::1]"),
        ("[example.org]", "https://example.org"),
        ("example.org//a", "https://example.org//a"),
        ("ftp/a", "https://ftp/a"),
        ("fe80::1", "https://[fe80::1]"),
        ("ann:pw@example.org:1", "https://ann:pw@example.org:1"),
        ("example.org/?to=http://a", "https://example.org/?to=http://a"),
        ("TEL:911", "TEL:911"),
        ("sip:ann@example.org", "sip:ann@example.org"),
        ("demo:a", "demo:a"),
        ("a.b://c", "a.b://c"),
    ] {
        assert_eq!(Uri::parse_with_scheme(text, "https").unwrap(), read);
    }
    for (text, words) in [
        ("", "missing host"),
        ("/etc/hosts", "missing host"),
        ("../a", "missing host"),
        ("C:\\a", "missing host"),
        ("http//example.org", "missing scheme"),
        ("note: hello", "port"),
        ("a=b.example", "missing host"),
        ("ann@example.org:", "missing port"),
        ("localhost:80a", "'a' at byte 12"),
        ("localhost:65536", "too large"),
        ("example.org:ann/tides", "scp-style"),
        ("a:1,b:2", "list of hosts"),
        ("a.example,b.example", "list of hosts"),
        ("example.org,", "punctuation"),
        ("fe80::1%eth0", "zone id"),
        ("ann:a#b@example.org", "password"),
    ] {
        let error = Uri::parse_with_scheme(text, "https").unwrap_err();
        assert!(
            error.to_string().contains(words) && text.get(error.span()).is_some(),
            "{text}: {error}"
        );
    }
    assert!(Uri::parse_with_scheme("example.org", "https://").is_err());
}

#[test]
fn shown_forms_honour_width_and_alignment() {
    let uri = Uri::parse("s://u:p@h/%C3%A9").unwrap();
    assert_eq!(format!("{:>20}|", uri.masked()), "  s://u:***@h/%C3%A9|");
    assert_eq!(format!("{:-^13}|{:.3}", uri.readable(), uri.readable()), "s://u:***@h/é|s:/");
    assert_eq!(format!("{:12}|", uri.masked_userinfo().readable()), "s://***@h/é |");
}

#[cfg(feature = "url")]
#[test]
fn a_conversion_that_would_change_the_host_fails() {
    let convert = |text| url::Url::try_from(&Uri::parse(text).unwrap());
    for text in [
        "https:///a.example/x",
        "https:/a.example/x",
        "https:a.example",
        "http://0x7f.1",
        "ws://1.2.3.4.",
        "file://h/C:/a",
    ] {
        assert!(convert(text).ok().is_none_or(|url| url.host_str() == Some("h")), "{text}");
    }
    for text in [
        "https://A%2Eexample",
        "http://m%C3%B6we.example",
        "s://0x7f.1",
        "s://%41",
        "s:///a",
        "file://localhost/a",
        "http://[::0:1]",
        "http://1.2.3.4",
        "s://1.2.3.4",
        "mailto:a@b",
    ] {
        assert!(convert(text).is_ok(), "{text}");
    }
}

#[test]
fn a_mistake_is_not_named_after_one_that_it_only_resembles() {
    for text in [
        "s://a[::1]",
        "s://a,^",
        "a b@h:c",
        "a@:c",
        "@h:c",
        "a@h://c",
        "a@h:22/c",
        "1:c",
        "//a@h:c",
        "a@h/b:^",
    ] {
        let message = UriRef::parse(text).unwrap_err().to_string();
        assert!(!message.contains("looks like"), "{text}: {message}");
    }
    for text in ["example.org:80a/b", "example.org:ann", "nas:80a.b/c", "a.b^c/d"] {
        let message = Uri::parse_with_scheme(&format!("//{text}"), "s").unwrap_err().to_string();
        assert!(!message.contains("looks like"), "{text}: {message}");
    }
    for text in ["git@h:/srv/a", "git@h:2026a/b", "git@h:"] {
        assert!(UriRef::parse(text).unwrap_err().to_string().contains("scp-style"), "{text}");
    }
}

#[test]
fn a_fault_is_placed_in_the_text_as_typed_without_its_scheme() {
    for (text, blamed) in [("ab^c/d", "^"), ("//ab^c/d", "^"), ("//a,b.example/c", "a,b.example")] {
        assert_eq!(&text[Uri::parse_with_scheme(text, "https").unwrap_err().span()], blamed);
    }
}

#[test]
fn an_iri_keeps_only_what_it_may_hold() {
    assert_eq!(IriRef::parse_lenient("<../ä ö>").unwrap(), "../ä%20ö");
    assert_eq!(Iri::parse_lenient("s://\u{E000}@h").unwrap(), "s://%EE%80%80@h");
    for text in ["s://a／b/", "s://a\u{A0}b/"] {
        let mut iri: Iri = "s://h".parse().unwrap();
        assert!(iri.set_host(&text[4..text.len() - 1]).is_err(), "{text}");
        assert!(Iri::parse_lenient(text).is_err(), "{text}");
    }
}

#[test]
fn a_quote_that_is_not_inside_a_word_ends_the_pair() {
    for text in ["'s:a' or s:b'", "'s:a or 's:b'"] {
        assert!(Uri::parse_lenient(text).is_err(), "{text}");
    }
}

#[test]
fn markdown_and_commands_give_their_address() {
    for text in [
        "***s://h/a_b***",
        "__s://h/a_b__.",
        "_s://h/a_b_",
        "==s://h/a_b==",
        "||s://h/a_b||",
        "(**<s://h/a_b>**)",
        "[two\nlines](s://h/a_b)",
        "![a](s://h/a_b 'b (c)')",
        "[s://h/a…](s://h/a_b)",
        "[**a**](<s://h/a_b>).",
        "$ curl -L -H 'Accept: a/b' \"s://h/a_b\" | less",
        "```\n$ get \\\n  s://h/a_b -p 80:80\n```",
    ] {
        assert_eq!(Uri::parse_lenient(text).unwrap(), "s://h/a_b", "{text}");
        assert_eq!(Uri::parse_with_scheme(text, "s").unwrap(), "s://h/a_b", "{text}");
    }
    assert_eq!(Uri::parse_lenient("[a](s://h/a_(b))").unwrap(), "s://h/a_(b)");
    assert_eq!(Uri::parse_lenient("==s:?t=YQ====").unwrap(), "s:?t=YQ==");
    for text in [
        "**s:a** or **s:b**",
        "_s:a_ _s:b_",
        "[a](s:a) [b](s:b)",
        "[a](s:a\\_b)",
        "[s://bank](s://evil)",
        "[a]()",
        "$ cp s://a s://b",
        "$ get s://h/$HOME",
        "$ get s://h/a|sh",
        "$ get s://h/a\n b",
        "$ get 's://h",
        "$ s://h",
    ] {
        assert!(Uri::parse_lenient(text).is_err(), "{text}");
    }
    for text in ["**a**", "_a_", "~~a/b~~", "==a=="] {
        assert_eq!(UriRef::parse_lenient(text).unwrap(), text);
    }
}

#[test]
fn a_line_break_or_tab_outside_brackets_is_refused_by_name() {
    for (text, mark) in [
        ("s://h/a\n  b", "\n"),
        (" s://h/a\r\ns://h/b", "\r"),
        ("s://h/a\tTides", "\t"),
        ("\"s://h/a\tb\"", "\t"),
        ("s://h/a\u{2028}b", "\u{2028}"),
        ("**s://h/a\nb**", "\n"),
        ("```\ns://h/a/\nt://h/b\n```", "\n"),
        ("\"mailto:a@b\nmailto:c@d\"", "\n"),
        ("(s://h/a\nwww.example.org/b)", "\n"),
    ] {
        for error in [
            Uri::parse_lenient(text).err(),
            IriRef::parse_lenient(text).err(),
            Uri::parse_with_scheme(text, "s").err(),
        ] {
            let error = error.unwrap_or_else(|| panic!("{text:?}"));
            assert_eq!(
                (error.kind(), &text[error.span()]),
                (ErrorKind::LineBreak, mark),
                "{text:?}"
            );
        }
    }
    let in_host = Uri::parse_lenient("s://a\ns://b").unwrap_err();
    assert_eq!(in_host.kind(), ErrorKind::InvalidCharacter(Component::Host));
    assert!(in_host.to_string().contains("line break"));
    assert_eq!(Uri::parse_lenient("<s://h/?to=\n t://i>").unwrap(), "s://h/?to=t://i");
    assert_eq!(Uri::parse_lenient("<s://\n www.example.org>").unwrap(), "s://www.example.org");
    assert_eq!(Uri::parse_lenient("<s://a.\nwww.example>").unwrap(), "s://a.www.example");
    let typed = Uri::parse_with_scheme("\"www.example.org/a\nWWW.example.net\"", "s");
    assert_eq!(typed.unwrap_err().kind(), ErrorKind::LineBreak);
}

#[test]
fn a_doubled_scheme_and_a_lost_slash_are_refused_by_name() {
    for text in [
        "http://http://a",
        "HTTPS://http://a",
        "https://https//a",
        "http://https:/a",
        "http:http://a",
        "s://s://a",
        "https://gemini://a",
    ] {
        let error = Uri::parse_lenient(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DoubledScheme, "{text}");
        assert_eq!(Uri::parse_with_scheme(text, "https"), Err(error));
    }
    for text in [
        "http://http/a",
        "http://http:80//a",
        "ftp://ftp//a",
        "blob:https://a/b",
        "view-source:http://a",
        "s://h://a",
    ] {
        assert_eq!(Uri::parse_lenient(text).unwrap(), text);
    }
    for (text, blamed) in
        [("https:/a.example/b", "/"), ("http:///a.example", "///"), ("https:a.example", "")]
    {
        let error = Uri::parse_with_scheme(text, "https").unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::WrongSlashes, blamed));
    }
    assert_eq!(Uri::parse_with_scheme("https://", "https").unwrap_err().kind(), ErrorKind::NoHost);
    assert_eq!(Uri::parse_with_scheme("file:/a", "https").unwrap(), "file:/a");
}
