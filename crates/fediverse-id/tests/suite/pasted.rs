//! Profile addresses, stray text and groups, through `parse_lenient` and `Target`.

use fediverse_id::ErrorKind::*;
use fediverse_id::{AcctUri, FediverseId, Target};

#[test]
fn every_person_shape_gives_its_handle() {
    let own = "/@wren /@wren/ /web/@wren /deck/@wren/with_replies /@wren/media /@wren/followers/ \
               /@wren/following /u/wren /a/wren /a/wren/videos /accounts/wren/video-channels \
               /profile/wren /~wren /%7Ewren /channel/wren /user/wren /users/wren /author/wren/ /@/wren/";
    let remote = "/@wren@example.org /web/@wren@example.org/media /u/wren@example.org \
                  /u/@wren@example.org /a/wren@example.org/videos /example.org/@wren \
                  /example.org/@wren/following /example.com/@wren@example.org /@/wren@example.org/";
    for (host, paths) in [("example.org", own), ("example.net", remote)] {
        for path in paths.split(' ') {
            for scheme in ["https://", "http://", "WEB+AP://", ""] {
                let text = format!("{scheme}{host}{path}");
                assert_eq!(FediverseId::parse_lenient(&text).expect(&text), "@wren@example.org");
                assert_eq!(AcctUri::parse_lenient(&text).unwrap(), "acct:wren@example.org");
                let target = Target::parse(&text).unwrap();
                assert_eq!(target.id().unwrap(), "@wren@example.org", "{text}");
                assert!(target.is_guess() && !target.is_group(), "{text}");
            }
        }
    }
}

#[test]
fn a_group_is_a_target_and_no_handle() {
    for (text, mark, is_guess) in [
        ("!pottery@example.org", "!", false),
        ("！pottery＠example.org", "！", false),
        ("“@!pottery@example.org”", "!", false),
        ("acct:!pottery@example.org", "!", false),
        ("Group:pottery@example.org", "Group:", false),
        ("c/pottery@example.org", "c/", false),
        ("/c/pottery@example.org", "c/", false),
        ("/M/pottery@example.org", "M/", false),
        ("@m/pottery@example.org", "m/", false),
        ("https://example.org/c/pottery/videos", "/c/", true),
        ("https://example.net/m/pottery@example.org", "/m/", true),
        ("https://example.net/@!pottery@example.org", "!", true),
        ("example.org/video-channels/pottery", "/video-channels/", true),
        ("https://example.org/~/pottery/", "/~/", true),
    ] {
        let error = FediverseId::parse_lenient(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (GroupMention, mark), "{text}");
        assert_eq!(AcctUri::parse_lenient(text), Err(error));
        let target = Target::parse(text).unwrap();
        assert_eq!(target.id().unwrap(), "@pottery@example.org", "{text}");
        assert_eq!((target.is_group(), target.is_guess()), (true, is_guess), "{text}");
        assert_eq!(target.to_string().parse(), Ok(target));
    }
    for text in ["acct:%21pottery@example.org", "acct:c%2Fpottery@example.org", "!!a@example.org"] {
        assert_eq!(FediverseId::parse_lenient(text).unwrap_err().kind(), GroupMention, "{text}");
    }
}

#[test]
fn some_addresses_show_no_handle() {
    let paths = "/ /wren /ap/users/1154 /users/0B9C6F0E-52a1-4c3d-9e7a-1f2b3c4d5e6f \
                 /u/0b9c6f0e52a14c3d9e7a1f2b3c4d5e6f /@wren/109 /@wren/videos /@wren.RSS /@wren/feed.rss \
                 /@wren@example.net.atom /users/wren.json /web/accounts/7 /v1.2/@wren /c/pottery/7 /@";
    for path in paths.split(' ') {
        let text = format!("https://example.org{path}");
        assert_eq!(FediverseId::parse_lenient(&text).expect_err(&text).kind(), NotAProfileUrl);
        let target = Target::parse(&text).unwrap();
        assert_eq!((target.id(), target.url().unwrap().as_str()), (None, &*text));
        assert!(!target.is_guess() && !target.is_group());
    }
}

#[test]
fn punctuation_of_any_script_is_never_part_of_a_handle() {
    let mut accepted = 0;
    for mark in "，。、！？…—–·・‿»«”“’‘」「）（】؟،؛।።·¡¿❩)(][}{<>\"'`*,;:|".chars()
    {
        let encoded: String = mark.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
        for text in [
            format!("{mark}wren@example.org"),
            format!("{mark}@wren@example.org"),
            format!("@wren@example.org{mark}"),
            format!("@wren@пример.рф{mark}"),
            format!("acct:wren@example.org{mark}"),
            format!("https://example.org/@wren{mark}"),
            format!("https://example.org/@wren{encoded}"),
            format!("https://example.net/@wren@example.org{mark}"),
        ] {
            if let Ok(id) = FediverseId::parse_lenient(&text) {
                assert!(
                    mark == '。' && (id == "@wren@example.org" || id == "@wren@пример.рф"),
                    "{text}"
                );
                accepted += 1;
            }
        }
    }
    assert_eq!(accepted, 4, "a full stop after each of the hosts");
}

#[test]
fn a_link_as_lemmy_writes_it_is_a_handle() {
    for text in ["/u/ash@example.com", "</U/ash@Example.com>", "/u/@ash＠example.com."] {
        assert_eq!(FediverseId::parse_lenient(text).unwrap(), "@ash@example.com", "{text}");
        assert_eq!(AcctUri::parse_lenient(text).unwrap(), "acct:ash@example.com", "{text}");
        assert_eq!(Target::parse(text).unwrap(), "@ash@example.com", "{text}");
    }
    for text in ["/u/ash", "/x/ash@example.com", "//u/ash@example.com"] {
        assert_eq!(FediverseId::parse_lenient(text).unwrap_err().kind(), NotAProfileUrl, "{text}");
    }
    assert_eq!(FediverseId::parse_lenient("/u/ash@example.com!").unwrap_err().span(), 18..19);
}

#[test]
fn an_activity_on_an_actors_id_is_no_profile() {
    for start in ["https://example.org/users/wren", "example.org/@wren?a=b"] {
        for fragment in
            "votes/387 accepts/follows/ likes%2F1 /notes/a follow-12 Updates_3 delete".split(' ')
        {
            let text = format!("{start}#{fragment}");
            let error = FediverseId::parse_lenient(&text).expect_err(&text);
            assert_eq!((error.kind(), &text[error.span()]), (NotAProfileUrl, fragment));
            assert_eq!(Target::parse(&text).unwrap().id(), None, "{text}");
        }
        for fragment in
            ["", "/", "main-key", "ed25519-key", "about-me", "follow", "likes", "section-2"]
        {
            let id = FediverseId::parse_lenient(&format!("{start}#{fragment}"));
            assert_eq!(id.unwrap(), "@wren@example.org", "{fragment}");
        }
    }
}

#[test]
fn stray_text_is_blamed() {
    for (text, blamed) in [
        ("https://example.org/@wren’s", "’"),
        ("https://example.org/@wren🙂", "🙂"),
        ("👉wren@example.org", "👉"),
        ("Hello!wren@example.org", "!"),
        ("...wren@example.org", "."),
        ("_wren@example.org_", "_"),
        ("@wren@example.org-", "-"),
        ("@wren@example.org。よろしく", "。"),
        ("@wren@example.org.rss", ".rss"),
        ("@ash, wren@example.org", ","),
        ("<URL:@wren@exa\r\n  mple.org;>", ";"),
    ] {
        let error = FediverseId::parse_lenient(text).expect_err(text);
        assert_eq!((error.kind(), &text[error.span()]), (StrayCharacter, blamed), "{text}");
    }
    assert_eq!(AcctUri::parse_lenient("acct:a@m%C3%B6.org),").unwrap_err().span(), 18..19);
}

#[test]
fn unusual_names_are_still_read() {
    for name in [
        "o'brien",
        ".reiver",
        "joeblow+tech",
        "_a-b_",
        "🙂",
        "دورود",
        "हिन्दी",
        "col·legi",
        "9abcdefghi",
    ] {
        for text in [format!("{name}@example.org"), format!("https://example.org/users/{name}")] {
            assert_eq!(FediverseId::parse_lenient(&text).expect(&text).actor(), Some(name));
        }
    }
    for text in
        ["@hello world :-)@a.example", "@(╯°□°)╯︵ ┻━┻@a.example", "@a@i❤️.ws", "@a@b_c.example"]
    {
        assert_eq!(FediverseId::parse_lenient(text).unwrap(), text);
    }
    assert_eq!(FediverseId::parse_lenient("@a@b.org:8443.").unwrap(), "@a@b.org:8443");
}

#[test]
fn a_target_needs_a_name_or_a_plain_address() {
    for (text, kind, blamed) in [
        ("wren", MissingHost, ""),
        ("@@example.org", MissingActor, "@@example.org"),
        ("ftp://example.org/a", NotAProfileUrl, "ftp://example.org/a"),
        (" https:///a", MissingHost, ""),
        ("web+ap://example.org:65536/a", InvalidPort, "example.org:65536"),
        ("https://example.org@example.net/a", StrayCharacter, "@"),
        ("https://example.org/@wren is nice", StrayCharacter, " "),
    ] {
        let error = Target::parse(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, blamed), "{text}");
    }
}

#[test]
fn a_target_has_one_text() {
    for (pasted, text) in [
        ("`u/Wren@Example.org`", "@Wren@example.org"),
        ("group:pottery@example.org", "!pottery@example.org"),
        ("/c/pottery@example.org", "!pottery@example.org"),
        ("!a.b/%40c@example.org", "!a.b/%40c@example.org"),
        ("https://example.org/my page", "https://example.org/my%20page"),
        ("web+ap://example.org/@zoë", "https://example.org/@zo%C3%AB"),
    ] {
        let target = Target::parse(pasted).unwrap();
        assert_eq!((target.as_str(), Target::parse(text)), (text, Ok(target.clone())));
        #[cfg(feature = "serde")]
        assert_eq!(serde_json::from_value::<Target>(serde_json::json!(target)).unwrap(), text);
    }
    #[cfg(feature = "idna")]
    {
        let target = Target::parse("https://möwe.example/@wren").unwrap();
        assert_eq!(target.id().unwrap(), "@wren@möwe.example");
        assert_eq!(target.url().unwrap(), "https://xn--mwe-sna.example/@wren");
    }
}

#[test]
fn a_fault_in_an_address_is_pointed_at() {
    for (text, blamed) in [
        ("https://c.example/@ann,b", ","),
        ("https://c.example/@ann%2Cb", "ann%2Cb"),
        ("@ann@c\u{200D}d.example", "\u{200D}"),
    ] {
        let error = FediverseId::parse_lenient(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (StrayCharacter, blamed), "{text}");
    }
    let text = "https://c.example:8a/notes/1";
    assert_eq!(&text[Target::parse(text).unwrap_err().span()], "a");
}

#[test]
fn a_profile_address_has_one_word_for_its_account() {
    for text in ["https://c.example/@/", "https://c.example/@ann lee"] {
        assert_eq!(FediverseId::parse_lenient(text).unwrap_err().kind(), NotAProfileUrl, "{text}");
    }
}

#[test]
fn a_name_as_long_as_a_uuid_is_still_a_name() {
    let name = "z".repeat(32);
    let id = FediverseId::parse_lenient(&format!("https://c.example/@{name}")).unwrap();
    assert_eq!(id.actor(), Some(&*name));
}

#[test]
fn a_host_may_start_in_another_script_than_it_ends() {
    let kind = FediverseId::parse_lenient("@ann@港港港港.org").err().map(|error| error.kind());
    assert_ne!(kind, Some(StrayCharacter));
    assert_eq!(FediverseId::parse_lenient("@ann@c.org港").unwrap_err().kind(), StrayCharacter);
}

#[test]
fn markdown_and_a_prompt_go_and_a_line_break_is_named() {
    let plain = "@wren@example.org";
    for text in
        [format!("**{plain}**"), format!("[a b]({plain})"), format!("$ toot follow {plain} -n 1")]
    {
        assert_eq!(FediverseId::parse_lenient(&text).unwrap().as_str(), plain, "{text}");
    }
    let message = FediverseId::parse_lenient(&format!("{plain}\n{plain}")).unwrap_err().to_string();
    assert!(message.contains("line break"), "{message}");
}
