//! Handles and `acct:` URIs.

use fediverse_id::ErrorKind::*;
use fediverse_id::{AcctUri, BareId, FediverseId};

fn id(text: &str) -> FediverseId<&str> {
    FediverseId::parse(text).unwrap()
}

#[test]
fn maximal_errors_name_the_place() {
    for (text, kind, span) in [
        ("", MissingAtSign, 0..0),
        ("a@b", MissingAtSign, 0..0),
        ("@é", MissingHost, 3..3),
        ("@a@", MissingHost, 3..3),
        ("@a@@b", ExtraAtSign, 3..4),
        ("@a@b@", ExtraAtSign, 4..5),
    ] {
        let error = FediverseId::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
}

#[test]
fn minimal_syntax() {
    for text in ["@a%2f@b", "@!$&'()*+,;=@b", "@a@[::1]", "@a@[v1.x]", "@a@192.0.2.1", "@a@b%41"] {
        assert!(FediverseId::parse_minimal(text).is_ok() && id(text).is_minimal(), "{text}");
    }
    for (text, kind, span) in [
        ("@%41@b", LeadingEscape, 1..4),
        ("@a%4@b", InvalidEscape, 2..3),
        ("@a:b@c", InvalidActor, 2..3),
        ("@@b", MissingActor, 1..1),
        ("@a@b:80", UnexpectedPort, 4..7),
    ] {
        let error = FediverseId::parse_minimal(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        assert!(!id(text).is_minimal());
    }
    for text in ["@a@", "@a@é", "@a@[::g]", "@a@b/c", "@a@[::1]x"] {
        assert!(FediverseId::parse_minimal(text).is_err(), "{text}");
    }
}

#[test]
fn handles_and_acct_uris_convert_both_ways() {
    for (handle, acct) in [
        ("@joeblow@example.com", "acct:joeblow@example.com"),
        ("@دو@example.com", "acct:%D8%AF%D9%88@example.com"),
        ("@a b:c@[::1]", "acct:a%20b%3Ac@[::1]"),
        ("@a%40b@h", "acct:a%40b@h"),
        ("@%41@h", "acct:%2541@h"),
        ("@a%2541@h", "acct:a%2541@h"),
        ("@é%41@h", "acct:%C3%A9%2541@h"),
        ("@a%FF@h", "acct:a%FF@h"),
        ("@a%0A@h", "acct:a%0A@h"),
    ] {
        assert_eq!(id(handle).to_acct().unwrap(), acct);
        assert_eq!(AcctUri::parse(acct).unwrap().to_id().unwrap(), handle);
    }
    for acct in ["acct:%40a@h", "acct:%FF@h"] {
        assert_eq!(AcctUri::parse(acct).unwrap().to_id().unwrap_err().kind(), UnwritableActor);
        assert_eq!(AcctUri::parse_lenient(acct).unwrap(), acct);
    }
}

#[test]
fn acct_syntax() {
    let acct = AcctUri::parse("acct:juliet%40capulet.example@shoppingsite.example").unwrap();
    assert_eq!(acct.user().decode_utf8_lossy(), "juliet@capulet.example");
    for text in ["a@b", "acct:@b", "acct:a", "acct:a@", "acct:a@b:1", "acct:a@b@c", "acct://a@b"] {
        assert!(AcctUri::parse(text).is_err(), "{text}");
    }
}

#[test]
fn a_host_cannot_steer_a_request() {
    for host in [
        "a/b",
        "a?b",
        "a#b",
        "a b",
        "a\\b",
        "a:",
        "a:1",
        ":1",
        "[::1]:1",
        "[::1",
        "a%2Fb",
        "a%40b",
        "a%3A1",
        "a%252F",
        "%5B%3A%3A1%5D",
        "a%00",
        "a\n",
        "a／b",
        "a＠b",
        "a：1",
        "é/b",
        "\u{AD}",
    ] {
        let text = format!("@wren@{host}");
        let error = id(&text).to_acct().unwrap_err();
        assert!(error.span().start >= 6 && text.get(error.span()).is_some(), "{host}");
    }
    assert_eq!(id("@a@ex%41mple.org").to_acct().unwrap(), "acct:a@example.org");
}

#[test]
fn keys_ignore_spelling_but_not_the_account() {
    for (a, b) in
        [("@Wren@A.org", "@wren@a.ORG"), ("@RENÉE@a", "@ren%c3%a9e@a"), ("@a@Ö.x", "@a@ö.x")]
    {
        assert!(id(a).eq_ignore_case(&id(b)) && id(a) != id(b), "{a}");
    }
    for (a, b) in
        [("@a@b", "@a@b:8443"), ("@e@b", "@é@b"), ("@a%FE@b", "@a%FF@b"), ("@%41@b", "@A@b")]
    {
        assert_ne!(id(a).key(), id(b).key());
    }
    let same_host = id("@a@MÖWE.example").eq_ignore_case(&id("@a@xn--mwe-sna.example"));
    assert_eq!(same_host, cfg!(feature = "idna"));
}

#[test]
fn lenient_reads_what_people_paste() {
    for text in [
        "\u{FEFF} <@Wren@example.org>\u{200E}\r\n",
        "＠Wren＠EXAMPLE.org",
        "@Wren@example.org.",
        "ACCT:Wren@example.org",
        "acct:@Wren@example.org",
        "acct:%57ren@example.org",
        "HTTPS://Example.org:443/@Wren/",
        "http://example.org/users/Wren?utm=a@b",
        "https://example.org/%40Wren",
        "https://example.net/u/Wren@example.org",
        "https://example.net:8443/@Wren%40example.org",
        "example.org/@Wren",
    ] {
        assert_eq!(FediverseId::parse_lenient(text).unwrap(), "@Wren@example.org", "{text}");
        assert_eq!(AcctUri::parse_lenient(text).unwrap(), "acct:Wren@example.org", "{text}");
    }
    for text in ["@a b@c.d", "@@c.d", "@a/b@c.d", "@é@möwe.example", "@a@[::1]:8443", "@😈❤️@c.d"]
    {
        assert_eq!(FediverseId::parse_lenient(text).unwrap(), text);
    }
    assert_eq!(FediverseId::parse_lenient("https://a.b:8443/@%C3%A9").unwrap(), "@é@a.b:8443");
}

#[test]
fn lenient_refuses_to_guess_or_lose() {
    for (text, kind, blamed) in [
        (" @wren ", MissingHost, ""),
        ("example.org", MissingHost, ""),
        ("!pottery@example.org", GroupMention, "!"),
        ("mailto:wren@example.org", StrayCharacter, ":"),
        ("Wren <wren@example.org>", StrayCharacter, " "),
        ("@wren@example.org, hello", StrayCharacter, ","),
        ("@wr\u{200B}en@example.org", StrayCharacter, "\u{200B}"),
        ("@a@b.c ＠d@e.f", ExtraAtSign, "＠"),
        ("@wren@example.org:http", InvalidPort, "http"),
        ("https://example.org/@wren/109", NotAProfileUrl, "/@wren/109"),
        ("https://example.org/c/pottery", GroupMention, "/c/"),
        ("https://example.org", NotAProfileUrl, ""),
        ("https://example.org@example.net/@wren", StrayCharacter, "@"),
        ("ftp://wren@example.org", NotAProfileUrl, "ftp://wren@example.org"),
    ] {
        let error = FediverseId::parse_lenient(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, blamed), "{text}");
    }
}

#[test]
fn borrowed_parsing_and_scanning_allocate_nothing() {
    let counted = allocation_counter::measure(|| {
        assert!(id("@wren@example.org").is_minimal());
        assert!(FediverseId::parse("@a@b@c").is_err());
        assert!(FediverseId::parse_minimal("@é@[::1").is_err());
        assert_eq!(AcctUri::parse("acct:a%40b@[::1]").unwrap().user(), "a%40b");
        assert!(AcctUri::parse("acct:a@b:1").is_err());
        assert_eq!(
            fediverse_id::mentions("@é@möwe.example x://a/,@b@c.de !g@192.0.2.1").count(),
            2
        );
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn types_are_send_and_sync() {
    fn shared<T: Send + Sync>() {}
    fn copied<T: Copy + Send + Sync>() {}
    shared::<(FediverseId, AcctUri, fediverse_id::HandleKey, fediverse_id::Error)>();
    shared::<(fediverse_id::Target, fediverse_id::FoundMentions<'_>)>();
    copied::<(BareId<&str>, fediverse_id::Finder, fediverse_id::FoundMention<'_>)>();
    copied::<(FediverseId<&str>, AcctUri<&str>, fediverse_id::FoundMention<'_>)>();
    #[cfg(feature = "webfinger")]
    {
        use fediverse_id::webfinger::*;
        shared::<(Lookup, Step, Account, LookupError, Jrd, HostMeta, Request, Params, Reply<'_>)>();
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_forms_are_checked_strings() {
    let stored = include_str!("../stored/identifiers.json").trim_end();
    let values: (FediverseId, AcctUri) = serde_json::from_str(stored).unwrap();
    assert_eq!(values.0.to_acct().unwrap(), values.1);
    assert_eq!(serde_json::to_string(&values).unwrap(), stored);
    assert!(serde_json::from_str::<FediverseId>(r#""@wren""#).is_err());
}

#[test]
fn lenient_refuses_a_handle_with_other_text_stuck_to_it() {
    use fediverse_id::ErrorKind::{NotAProfileUrl, StrayCharacter};
    let urls = "a.org/x/g@b.org /x/w@a.org acct://w@a.org acct:a.org/@w @https://a.org/@w a.org/users/w.json";
    let strays = "https://a.org/@w, https://a.org/@w. a.org/users/.. w@a.org🙂 w@a.orgです w@a.org\u{200D} \
                  @w\u{3164}@a.org @w\u{E0041}@a.org w@- w@.a.org w@a..org";
    for (texts, kind) in [(urls, NotAProfileUrl), (strays, StrayCharacter)] {
        for text in texts.split(' ') {
            assert_eq!(FediverseId::parse_lenient(text).unwrap_err().kind(), kind, "{text}");
        }
    }
    assert_eq!(FediverseId::parse_lenient("w/notes＠例え．jp").unwrap(), "@w/notes@例え.jp");
    assert_eq!(AcctUri::parse_lenient("acct:a@m%c3%b6.org").unwrap(), "acct:a@m%C3%B6.org");
    assert_eq!(AcctUri::parse_lenient(" acct:a@x.org:80").unwrap_err().span(), 13..16);
}

#[test]
fn a_key_ignores_a_final_dot_and_keeps_its_stored_form() {
    let key = |text| FediverseId::parse(text).unwrap().key();
    assert_eq!(key("@É@Example.org.:8443"), "%C3%A9@example.org:8443");
    assert_ne!(key("@\u{212A}im@example.org"), key("@kim@example.org"));
    assert_eq!("%C3%A9@example.org".parse(), Ok(key("@É@example.org")));
    assert!("@wren@example.org".parse::<fediverse_id::HandleKey>().is_err());
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_string(&key("@Wren@example.org")).unwrap(), "\"wren@example.org\"");
}

#[test]
fn a_host_that_was_lower_cased_reads_the_same_again() {
    let mut accepted = 0;
    for capital in ('\0'..=char::MAX).filter(|&c| !c.to_lowercase().eq([c])) {
        for top_level in [format!("a{capital}"), format!("{capital}a"), format!("{capital}港")] {
            if let Ok(id) = FediverseId::parse_lenient(&format!("@wren@example.{top_level}")) {
                assert_eq!(FediverseId::parse_lenient(id.as_str()), Ok(id), "{top_level}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > 2000, "{accepted}");
}

#[test]
fn a_bare_handle_is_borrowed() {
    let counted = allocation_counter::measure(|| {
        let row = BareId::parse("zoë@example.org:8443").unwrap();
        assert_eq!((row.actor(), row.host()), ("zoë", "example.org:8443"));
        assert_eq!(id("@zoë@example.org:8443").as_bare().unwrap().host(), row.host());
        assert_eq!(id("@@example.org").as_bare(), None);
        for (text, kind, span) in [
            ("@a@b", MissingActor, 0..0),
            ("a", MissingHost, 1..1),
            ("a@", MissingHost, 2..2),
            ("a@b@c", ExtraAtSign, 3..4),
        ] {
            let error = BareId::parse(text).unwrap_err();
            assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        }
    });
    assert_eq!(counted.count_total, 0);
    assert_eq!(BareId::parse("Wren@Example.org").unwrap().key(), id("@wren@example.org").key());
}

#[cfg(feature = "idna")]
#[test]
fn only_sound_punycode_is_shown_in_unicode() {
    assert_eq!(id("@Xn--a@A.XN--P1AI").to_unicode(), "@Xn--a@a.рф");
    for text in [
        "@a@Example.ORG",
        "@a@xn--a.example",
        "@a@xn--.example",
        "@a@[::1]:1",
        "@a@xn--p1ai/x",
        "@a@Ö.x",
        // It would show as `bank.example⁄login.evil.example`.
        "@a@bank.xn--examplelogin-xk0g.evil.example",
    ] {
        assert_eq!(id(text).to_unicode(), text);
    }
}

#[test]
fn a_bare_id_converts_to_a_handle() {
    let bare = fediverse_id::BareId::parse("ann@c.example").unwrap();
    assert_eq!(format!("{bare:?}"), r#"BareId("ann@c.example")"#);
    assert_eq!(FediverseId::from(bare), "@ann@c.example");
}

#[test]
fn an_acct_uri_is_a_uri() {
    let uri = |text| fediverse_id::Uri::from(fediverse_id::AcctUri::parse(text).unwrap());
    assert_eq!(uri("acct:ren%C3%A9e@example.org"), "acct:ren%C3%A9e@example.org");
    assert_eq!(uri("acct:wren@[::1]"), "acct:wren@%5B::1%5D");
}
