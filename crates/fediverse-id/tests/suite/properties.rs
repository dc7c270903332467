//! Round trips over generated values.

use fediverse_id::{AcctUri, BareId, FediverseId, Finder, Target, mentions};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use smallweb_text::wrapping::{sentence_ends, wrappings};

/// A line break in brackets is taken for wrapping, and so are the blanks beside one.
fn surroundings(text: &str) -> impl Iterator<Item = String> {
    let has_blanks = text.contains(char::is_whitespace);
    let is_clear = move |wrapped: &String| !(has_blanks && wrapped.contains('\n'));
    wrappings(text).into_iter().chain(sentence_ends(text)).filter(is_clear)
}

use smallweb_text::properties::accepted;

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::with_cases(1000) })]

    #[test]
    fn handles_round_trip(id in any::<FediverseId>()) {
        let parsed = FediverseId::parse(id.as_str())?;
        prop_assert_eq!((parsed.actor(), parsed.host()), (id.actor(), id.host()));
        prop_assert_eq!(&FediverseId::new(id.actor().unwrap_or(""), id.host())?, &id);
        prop_assert_eq!(id.normalize().key(), id.key());
    }

    #[test]
    fn a_normal_acct_uri_keeps_its_name(acct in any::<AcctUri>()) {
        let normal = acct.normalize();
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert_eq!(normal.user().decode(), acct.user().decode());
    }

    #[test]
    fn a_finder_loses_no_text(text in "(@a|@b\\.org|!c|[ `~<&\\n>é.-]|```){0,24}") {
        let finder = Finder::new().local(true).skip_code(true).dev_hosts(true);
        prop_assert_eq!(&finder.replace(&text, Some), &text);
    }

    #[test]
    fn entities_are_in_order_and_rendering_loses_no_word(
        text in "(@a|@b\\.org|#|t|https://|xmpp:|[ `<&\\n/é.:]){0,24}",
    ) {
        let (finder, mut end) = (Finder::new().local(true).skip_code(true), 0);
        for entity in finder.entities(&text) {
            prop_assert!(entity.span().start >= end && entity == text[entity.span()]);
            end = entity.span().end;
        }
        let post = finder.render(&text, |_| None, |_| Some("https://example.org/".into()));
        let shown: String = post.html().split(['<', '>']).step_by(2).collect();
        let shown = shown.replace("&lt;", "<").replace("&amp;", "&");
        prop_assert_eq!(shown.replace(' ', ""), text.replace([' ', '\n'], ""));
    }

    #[cfg(feature = "idna")]
    #[test]
    fn a_host_in_unicode_is_the_same_host_and_shows_no_delimiter(
        label in "[a-c]{1,3}[öя港ß／⁄∕⧸：＠？＃。․]{1,2}[a-c]{0,3}",
    ) {
        let host = format!("bank.xn--{}.example", idna::punycode::encode_str(&label).unwrap());
        let id = FediverseId::new("a", &host)?;
        let shown = id.to_unicode();
        prop_assert_eq!(shown.key(), id.key());
        let is_harmless = label.chars().all(char::is_alphabetic);
        let expected = if is_harmless { format!("bank.{label}.example") } else { host };
        prop_assert_eq!(shown.host(), expected);
    }

    #[test]
    fn a_planted_mention_is_found(
        before in "([a-zé ]{0,9}[ (]|[あ-ん]{0,3})",
        handle in "[@!][a-z_]([a-z.-]{0,5}[a-z0-9])?@([a-zö][a-z0-9]{0,5}\\.){1,3}[a-z]{2,5}",
        after in "([.,!?)]? [a-z ]{0,9}|[あ-ん]{0,3})",
    ) {
        let text = format!("{before}{handle}{after}");
        let spans: Vec<_> = mentions(&text).map(|mention| mention.span()).collect();
        let is_exclamation = handle.starts_with('!') && before.ends_with(char::is_alphabetic);
        let planted = (!is_exclamation).then(|| before.len()..before.len() + handle.len());
        prop_assert_eq!(spans, Vec::from_iter(planted));
    }
}

#[test]
fn a_handle_keeps_its_account_as_an_acct_uri() {
    let count = accepted(1000, any::<FediverseId>(), |id| {
        let Ok(acct) = id.to_acct() else { return Ok(0) };
        prop_assert_eq!(AcctUri::parse(acct.as_str())?.to_id()?.key(), id.key());
        Ok(1)
    });
    assert!(count > 600, "{count}");
}

#[test]
fn a_pasted_handle_reads_the_same_again() {
    let count = accepted(1000, any::<FediverseId>(), |id| {
        let Ok(lenient) = FediverseId::parse_lenient(id.as_str()) else { return Ok(0) };
        prop_assert_eq!(FediverseId::parse_lenient(lenient.as_str())?, lenient.normalize());
        Ok(1)
    });
    assert!(count > 500, "{count}");
}

#[test]
fn an_acct_uri_keeps_its_name_as_a_handle() {
    let count = accepted(1000, any::<AcctUri>(), |acct| {
        let Ok(back) = acct.to_id().and_then(|id| id.to_acct()) else { return Ok(0) };
        prop_assert_eq!(back.user().decode(), acct.user().decode());
        Ok(1)
    });
    assert!(count > 700, "{count}");
}

// From here on, each case is tried in some ninety surroundings.

#[test]
fn a_wrapped_handle_is_itself_or_refused() {
    let count = accepted(200, any::<FediverseId>(), |id| {
        // Lines inside a pair are joined, without the blanks at their ends.
        prop_assume!(
            id.as_str().trim_end() == id.as_str()
                && !id.as_str().contains(|c| c != ' ' && smallweb_text::invisible::is_blank(c))
        );
        let mut count = 0;
        for text in surroundings(id.as_str()) {
            let Ok(read) = FediverseId::parse_lenient(&text) else { continue };
            prop_assert_eq!((read.actor(), read.key()), (id.actor(), id.key()), "{:?}", text);
            count += 1;
        }
        Ok(count)
    });
    assert!(count > 7_000, "{count}");
}

#[test]
fn a_wrapped_acct_uri_is_itself_or_refused() {
    let parts = |acct: &AcctUri| {
        (
            acct.user().decode().into_owned(),
            acct.normalize().host().trim_end_matches('.').to_owned(),
        )
    };
    let count = accepted(200, any::<AcctUri>(), |acct| {
        let (expected, mut count) = (parts(&acct), 0);
        for text in surroundings(acct.as_str()) {
            let Ok(read) = AcctUri::parse_lenient(&text) else { continue };
            prop_assert_eq!(&parts(&read), &expected, "{:?}", text);
            count += 1;
        }
        Ok(count)
    });
    assert!(count > 9_000, "{count}");
}

#[test]
fn an_everyday_handle_survives_every_wrapping() {
    let names = "[a-zé_]([a-z.-]{0,5}[a-z0-9])?";
    let hosts = "[a-z][a-z0-9]{0,5}\\.(org|example)(:8443)?";
    let forms = &[
        "@N@H",
        "N@H",
        "acct:N@H",
        "u/N@H",
        "/u/N@H",
        "https://H/@N",
        "H/u/N",
        "https://a.example/@N@H",
    ];
    let count =
        accepted(200, (names, hosts, prop::sample::select(&forms[..])), |(name, host, form)| {
            let id = FediverseId::new(&name, &host)?;
            let written = form.replace('N', &name).replace('H', &host);
            for text in wrappings(&written) {
                prop_assert_eq!(&FediverseId::parse_lenient(&text)?, &id);
                let target = Target::parse(&text)?;
                prop_assert_eq!(target.id(), Some(&id));
            }
            let mut count = 0;
            for text in sentence_ends(&written) {
                let Ok(read) = FediverseId::parse_lenient(&text) else { continue };
                prop_assert_eq!(&read, &id, "{}", text);
                count += 1;
            }
            prop_assert_eq!(
                BareId::parse(id.as_bare().unwrap().as_str())?.to_id(),
                id.as_borrowed()
            );
            Ok(count)
        });
    assert!(count > 400, "{count}");
}
