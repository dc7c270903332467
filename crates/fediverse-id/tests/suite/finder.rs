//! `Finder`'s options and its writers. In each text, `⟦` and `⟧` mark what must be found.

use fediverse_id::Finder;

fn check(finder: Finder, texts: &[&str]) {
    for marked in texts {
        let text = marked.replace(['⟦', '⟧'], "");
        assert_eq!(finder.replace(&text, |found| Some(format!("⟦{found}⟧"))), *marked);
    }
}

#[test]
fn every_option_is_off_at_first() {
    check(Finder::new(), &["@a `⟦@a@b.org⟧` @a@localhost:4000 ⟦!a@192.0.2.1:80⟧"]);
}

#[test]
fn local_mentions() {
    check(
        Finder::new().local(true),
        &[
            "⟦@a⟧,⟦@b.c⟧. (⟦@d-e⟧) ⟦@f⟧- ⟦@g⟧...so ⟦@h⟧--so ⟦@i⟧'s **⟦@j⟧** .⟦@k⟧ ⟦@l⟧/⟦@m⟧ ⟦@n@o.org⟧",
            "⟦@zoë⟧! こんにちは⟦@wren⟧さん、⟦@太郎⟧。⟦@دورود⟧، ⟦@a⟧さんと⟦@b⟧さん ⟦@a⟧🙂",
            "⟦@alice⟧请发邮件到bob@example.org",
            "@ @. @-a @@a a@b x=@a /@a https://x.org/?q=,@a @a\u{AD}b !a",
        ],
    );
}

#[test]
fn a_part_of_an_address_is_no_local_mention() {
    check(
        Finder::new().local(true),
        &[
            "a@b.org a_@b.org a+@b.org 太郎@example.jp иван@почта",
            "@a@ @a@b @a@localhost:4000 @太郎@localhost @a@b.org@c @a＠b.org @a.@b.org",
            "@wren(b)@b.org @wren[b]@b.org @wren{b}c@b.org @wren（b）@b.org",
            "@joe+tech@b.org @joe+@b.org @joe/tech@b.org @o'brien@b.org",
        ],
    );
}

#[test]
fn the_start_of_an_odd_name_is_no_local_mention() {
    let finder = Finder::new().local(true);
    let odd = "\\_ \\- \\. \\* ~ ~~ % %3A : = $ * & ! ? # ^ , ; ( ) ' ’ · ＿ 🙂 \u{200B} +a+ /a/ :plc: .~";
    for mark in odd.split(' ') {
        for rest in
            ["b@example.org", "b@localhost", "b＠example.org", "太郎@example.jp", "б@пример.рф"]
        {
            let text = format!("hi @wren{mark}{rest}, @ash");
            assert!(finder.find(&text).map(|found| found.as_str()).eq(["@ash"]), "{text}");
        }
    }
    check(
        finder,
        &["@wren~@b.org @wren\\@b.org @wren\\_@b.org @wren🙂@b.org @wren\\_b @did%3Aplc"],
    );
}

#[test]
fn a_local_mention_may_touch_other_text() {
    check(
        Finder::new().local(true),
        &[
            "⟦@a⟧,⟦@b.c⟧;⟦@d⟧:⟦@e⟧&⟦@f.g⟧ ⟦@a⟧~⟦@b⟧ ⟦@a⟧🙂⟦@b⟧ ~~⟦@a⟧~~ ⟦@a⟧~ ⟦@a⟧% ⟦@a⟧\\. ⟦@a⟧\\",
            "⟦@a⟧,⟦!b@c.org⟧ ⟦@a⟧~⟦@b.c@d.org⟧ ⟦@a⟧(⟦@b.c⟧) ⟦@a⟧(b@c.org) ⟦@a⟧<b@c.org> |⟦@a⟧|b@c.org|",
            "⟦@a⟧: b@c.org ⟦@a⟧—b@c.org ⟦@a⟧，b@c.org ⟦@a⟧!请发邮件到b@c.org ⟦@a⟧!こんにちは⟦@b⟧",
            "https://a@b.org\u{F}⟦@c.d⟧",
            "[⟦@a⟧](https://b.org/@a) ⟦@a⟧(https://b.org/@a.c)",
        ],
    );
}

#[test]
fn development_hosts() {
    check(
        Finder::new().dev_hosts(true),
        &[
            "⟦@a@localhost⟧. ⟦@a@localhost:4000⟧, ⟦!a@lemmy-alpha:8540⟧: ⟦@a@lemmy_b⟧- ⟦@a@b.test:3000⟧",
            "⟦@a@127.0.0.1:3000⟧ ⟦@a@[::1]⟧ (⟦@a@[2001:db8::1]:8443⟧) ⟦@a@localhost⟧です",
            "@a@b.c @pkg@7 @pkg@v7.1 @a@[::g] @a@[::1 @a@möwe @a@localhost@b a@localhost",
        ],
    );
}

#[test]
fn code_spans() {
    check(
        Finder::new().local(true).skip_code(true),
        &[
            "`@a` ⟦@b⟧ `` @c ` @d `` ⟦@e⟧ ```@f``` ⟦@g⟧",
            "`one\n@a` ⟦@b⟧",
            "a ` alone ⟦@a⟧ `` @b `` ⟦@c⟧",
            "\\`⟦@a⟧\\` ⟦@b⟧",
            "\\\\`@a` `\\` ⟦@b⟧ \\``@c`",
            "`⟦@a⟧\r\n\r\n⟦@b⟧`",
            "- `⟦@a⟧\n- ⟦@b⟧`",
            "# `⟦@a⟧\n⟦@b⟧`",
            "> `@a\n> @b` ⟦@c⟧",
        ],
    );
}

#[test]
fn fenced_blocks() {
    check(
        Finder::new().local(true).skip_code(true),
        &[
            "⟦@a⟧\r\n```py @b\r\n@c\r\n\r\n@d\r\n```  \r\n⟦@e⟧",
            "~~~ `\n@a\n```\n@b\n~~~~\n⟦@c⟧ ~~⟦@d⟧~~",
            "````\n```\n@a\n```` x\n    ````\n> ````\n@b\n````\n⟦@c⟧",
            "⟦@a⟧ `\n```\nnever closed ` @b",
            "> ```\n> @a\n> ```\n> ⟦@b⟧\n> ```\n> @c\n⟦@d⟧",
            "1. ```\n   @a\n\n   - @b\n   ```\n   ⟦@c⟧\n2. ```\n   @d\n3. ⟦@e⟧",
            "- ```\n  @a\n-   ⟦@b⟧\n- ```\n>  ⟦@c⟧",
            "> - ```\n>   @a\n>\n>   @b\n> - ⟦@c⟧",
            "- item\n\n    ```\n    @a\n    ```\n⟦@b⟧",
        ],
    );
}

#[test]
fn a_mention_without_a_replacement_stays() {
    let text = "<@a@b.org> & !c@d.org";
    let replaced = Finder::new().replace(text, |found| found.to_id().filter(|_| found.is_group()));
    assert_eq!(replaced, "<@a@b.org> & @c@d.org");
}

#[test]
fn debug_of_the_iterator_keeps_a_password_secret() {
    let found = Finder::new().find("@wren@example.org https://ann:hunter2@example.org/");
    assert_eq!(format!("{found:?}"), "FoundMentions { .. }");
}

#[test]
fn a_code_span_ends_with_its_paragraph() {
    check(
        Finder::new().skip_code(true),
        &[
            "`a\n> ⟦@b@c.example⟧ `",
            "> `a\n@b@c.example `",
            "`a\n# ⟦@b@c.example⟧ `",
            "`a\n#tag @b@c.example `",
        ],
    );
}

#[test]
fn a_block_in_a_quoted_item_ends_with_that_item() {
    check(
        Finder::new().skip_code(true),
        &["> - ```\n>\n>   @a@c.example\n> ⟦@b@c.example⟧", "- ```\n-\n  ⟦@b@c.example⟧"],
    );
}

#[test]
fn a_local_name_after_a_mark_is_no_host() {
    check(Finder::new().local(true), &["so-⟦@ann⟧", " -⟦@ann.b⟧", "ann-@mail.example"]);
}

#[test]
fn only_an_exclamation_mark_makes_a_group() {
    let found = Finder::new().find("@a@c.example !b@c.example");
    assert!(found.map(|found| found.is_group()).eq([false, true]));
}
