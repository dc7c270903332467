//! The scanner's rules. In each text, `⟦` and `⟧` mark what must be found.

fn check(texts: &[&str]) {
    for marked in texts {
        let text = marked.replace(['⟦', '⟧'], "");
        let mut found = text.clone();
        for mention in fediverse_id::mentions(&text).collect::<Vec<_>>().iter().rev() {
            found.replace_range(mention.span(), &format!("⟦{mention}⟧"));
        }
        assert_eq!(found, *marked);
    }
}

#[test]
fn punctuation_stays_outside() {
    check(&[
        "⟦@a@b.org⟧,⟦@c@d.org⟧;⟦!e@f.org⟧/⟦@g@h.org⟧",
        "(⟦@a@b.org⟧) [⟦@a@b.org⟧] \"⟦@a@b.org⟧\" «⟦@a@b.org⟧» <⟦@a@b.org⟧>",
        "⟦@a@b.org⟧'s ⟦@a@b.org⟧’s ⟦@a@b.org⟧?! ⟦@a@b.org⟧...and ⟦@a@b.org⟧… ⟦@a@b.org⟧: hi",
        "_⟦@a@b.org⟧_ **⟦@a@b.org⟧** ⟦@a@b.org⟧- ⟦@a@b.org⟧--so ⟦@a@b.org⟧—so ⟦@a@b.org⟧-Konto",
        ".⟦@a@b.org⟧ cc:⟦@a@b.org⟧ Hi!⟦@a@b.org⟧ 🙂⟦@a@b.org⟧❤️⟦@a@b.org⟧ ⟦@a@b.org⟧.1",
        "\u{200F}⟦@a@b.org⟧\u{200F}\n⟦!a@b.org⟧\u{A0}x",
    ]);
}

#[test]
fn names_and_hosts() {
    check(&[
        "⟦@a.b-c_d@e-f.g_h.co.uk⟧ ⟦@_a_@1.example⟧ ⟦@7@b.xn--p1ai⟧- ⟦@A@B.ORG⟧",
        "⟦@a@192.0.2.1⟧. ⟦@a@b.org:8443⟧. ⟦@a@b.org⟧:3 ⟦@a@b.org⟧:10:30 ⟦@a@b.org⟧:100x",
        "⟦@a@b.org⟧:2024年 ⟦@a@b.org⟧:10시 ⟦@a@b.org⟧:100% ⟦@a@b.org⟧:2024-02-29 ⟦@a@b.org:8443⟧です",
        "@a @a@ @@b.org @a@b @a@b. @a@.org @a@-b.org @.a@b.org @a.@b.org @a@b.c @pkg@7.1.0",
        "@a@b.org@c.org @@a@b.org",
    ]);
}

#[test]
fn every_script() {
    check(&[
        "⟦@دورود@example.com⟧، ⟦@renée@mo\u{308}we.example⟧ ⟦@हिन्दी@उदाहरण.भारत⟧। ⟦@太郎@例え.テスト⟧。",
        "⟦@a@пример.рф⟧, ⟦@a@пример.рф⟧です ⟦@a@example.рф⟧ ⟦@a@b.vermögensberater⟧",
        "こんにちは⟦@a@b.org⟧さんと⟦@c@例え.jp⟧です。⟦@a@b.org⟧・⟦@a@b.org⟧",
        "⟦@a@b.org⟧님 ⟦@a@b.org⟧ครับ ⟦@a@b.org⟧привет ⟦@a@b.org⟧你好 ל⟦@a@b.org⟧",
        "⟦@a@b.org⟧です.よろしく ⟦@a@b.org⟧.감사합니다 ⟦@a@b.org⟧とexample.net ⟦@a@b.org⟧.これはNode.js",
        "⟦@a@sub.example.рф⟧ ⟦@a@b.cd.中国⟧ ⟦@a@b.cd.한국⟧. ⟦@a@b.org⟧.Привет",
        "@a@social.col·legi.cat @a@b.exam\u{AD}ple.org @a\u{3164}@b.org",
        "⟦@a@www.abc日本.jp⟧ ⟦@a@abc日本.jp⟧ ⟦@a@social.möwe.example⟧ ⟦@a@b.cd.例え.jp⟧",
    ]);
}

#[test]
fn e_mail_addresses_are_left_out() {
    check(&[
        "a@b.org a.b+c@d.org Hello!a@b.org wow!!a@b.org x@a@b.org café@a@b.org",
        "やった!taro@example.jp Привет!a@b.org (thanks)!a@b.org (⟦!a@b.org⟧) Hi!!⟦@a@b.org⟧",
        "你好!请联系wren@example.org @alice请发邮件到bob@example.org",
    ]);
}

#[test]
fn urls_are_left_out() {
    check(&[
        "https://x.org/?q=a,@a@b.org&r=(!a@b.org) ⟦@a@b.org⟧",
        "x.org/@a@b.org x.org/#@a@b.org www.x.org?@a@b.org gemini://x/~@a@b.org mailto:a,!b@c.org",
        "https://x.org/wiki/日本_(a),@a@b.org https://@a@b.org",
        "[⟦@a@b.org⟧](https://b.org/@a)⟦@c@d.org⟧ <https://x.org>⟦@a@b.org⟧",
        "https://x.org/a、⟦@a@b.org⟧ https://x.org/a\u{3000}⟦@a@b.org⟧ and/or,⟦@a@b.org⟧",
    ]);
}

#[test]
fn a_short_code_is_no_port() {
    check(&[
        "⟦@a@b.org⟧:100: ⟦@a@b.org⟧:1234::100: ⟦@a@b.org⟧:404:🙂 ⟦@a@b.org⟧:100_a:",
        "⟦@a@b.org:8443⟧: hi ⟦@a@b.org:3000⟧::100: ⟦@a@b.org:100⟧ hi",
    ]);
}

#[test]
fn an_emoji_in_an_inner_label_is_part_of_the_host() {
    check(&[
        "⟦@a@b.cd🌈.st⟧ ⟦@a@b.cd🌈ef.st⟧. ⟦@a@b.cd.🌈.st⟧ ⟦@a@b.cd.🌈e.f🌈.ST⟧ ⟦@a@i❤️.ws⟧ ⟦@a@🏳️‍🌈.рф⟧",
        "⟦@a@b.org⟧🌈 ⟦@a@b.org⟧🌈. ⟦@a@b.org⟧🌈.Thanks ⟦@a@b.org⟧🌈...so ⟦@a@b.org⟧.🌈 ⟦@a@b.org⟧🌈.ありがとう",
    ]);
}

#[test]
fn a_mention_starts_only_where_the_core_finds_no_uri() {
    for between in ["", "/", "(", "_(b)", ")", "|", "?a|", "`", "。", "—", "।", "港", "’"] {
        let text = format!("https://example.org/a{between},@wren@example.net");
        let is_in_uri = rfc3986_core::uris(&text).any(|uri| uri.span().end == text.len());
        assert_eq!(fediverse_id::mentions(&text).count(), usize::from(!is_in_uri), "{text}");
    }
}

#[test]
fn no_error_shows_a_character_of_a_password() {
    for password in ["Ж", "Ж#Ж", "1/Ж", "a@Ж Ж", "Ж?", "^"] {
        let text = format!("https://ann:{password}@example.org/@wren");
        let errors = [
            fediverse_id::FediverseId::parse_lenient(&text).err(),
            fediverse_id::Target::parse(&text).err(),
        ];
        assert!(errors[0].is_some() && !format!("{errors:?}").contains(['Ж', '^']), "{errors:?}");
    }
}

#[test]
fn a_port_does_not_start_with_zero() {
    check(&["⟦@a@c.example⟧:080", "⟦@a@c.example:80⟧"]);
}

#[test]
fn only_a_slash_after_a_host_starts_a_path() {
    check(&[
        "a-b.cd/?@a@c.example",
        "a.cd?⟦@a@c.example⟧",
        "a.b,c/?⟦@a@c.example⟧",
        "so ./?⟦@a@c.example⟧",
        "so .b/?⟦@a@c.example⟧",
        "a./?⟦@a@c.example⟧",
    ]);
}
