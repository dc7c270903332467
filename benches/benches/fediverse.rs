//! Scanning posts beside regex and linkify, a JRD beside serde_json, and the growth of every Fediverse parser.

use benches::{Random, growth};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fediverse_id::webfinger::{HostMeta, Jrd};
use fediverse_id::{AcctUri, FediverseId, Finder, Target};
use linkify::{LinkFinder, LinkKind};
use regex::Regex;
use std::hint::black_box;
use std::ops::Range;

/// The scanner's rules as far as the prose below needs them. Without look-behind, a pattern has to
/// match URLs in order to pass over them.
const PATTERN: &str = r#"(?x)
    ://[^\s<>"]*
    | (?-u:\B) [@!] [\w-] (?:[\w.-]*[\w-])? @ (?:\w[\w-]*\.)+ [A-Za-z][A-Za-z0-9]+"#;

/// Posts in which one word in 30 is a mention, one in 100 a URL and one in 200 an e-mail address.
fn prose(words: usize) -> String {
    let mut random = Random::default();
    let mut text = String::new();
    for _ in 0..words {
        let (name, host) = (random.word(3, 10), random.word(4, 10));
        text += &match random.below(600) {
            0..16 => format!("@{name}@{host}.social"),
            16..18 => format!("!{name}@{host}.org"),
            18..20 => format!("@{name}@mö{host}.exampleです"),
            20..24 => format!("https://{host}.org/{name}"),
            24..26 => format!("https://{host}.org/@{name}@example.org/7"),
            26..29 => format!("{name}@{host}.com"),
            29..32 => format!("@{name}"),
            32..50 => random.pick(&["café", "привет", "こんにちは", "🙂"]).into(),
            _ => random.word(1, 9),
        };
        text += random.pick(&[" ", " ", " ", " ", " ", " ", " ", " ", " ", ", ", ". ", "!\n"]);
    }
    text
}

fn mentions(criterion: &mut Criterion) {
    let text = prose(50_000);
    let pattern = Regex::new(PATTERN).unwrap();
    let ours = || fediverse_id::mentions(black_box(&text)).map(|mention| mention.span());
    let theirs = || {
        let found = pattern.find_iter(black_box(&text));
        found.filter(|found| !found.as_str().starts_with(':')).map(|found| found.range())
    };
    assert!(ours().eq(theirs()), "both sides must find the same mentions");

    let mut group = criterion.benchmark_group("mentions");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| bencher.iter(|| ours().map(black_box).count()));
    group.bench_function("regex", |bencher| bencher.iter(|| theirs().map(black_box).count()));
}

/// The rules for each kind of entity, as far as `post` needs them.
const LINK: &str = r#"https?://[^\s<>"]*[^\s<>".,!]"#;
const MENTION: &str =
    r"(?-u:\B)(?:[@!][\w-](?:[\w.-]*[\w-])?@(?:\w[\w-]*\.)+[A-Za-z][A-Za-z0-9]+|@\w+)";
const HASHTAG: &str = r"(?-u:\B)[#＃]\w*\p{Alphabetic}\w*";

/// The same prose, in which one word in 40 or so has become a hashtag.
fn post(words: usize) -> String {
    prose(words).replace(" q", " #q").replace(" café", " #café").replace("/7", "/7#top")
}

fn entities(criterion: &mut Criterion) {
    let text = post(50_000);
    let finder = Finder::new().local(true);
    let ours = || finder.entities(black_box(&text)).map(|entity| entity.span());

    // A `RegexSet` gives no spans, so the set is one alternation.
    let all = Regex::new(&[LINK, MENTION, HASHTAG].join("|")).unwrap();
    let by_set = || all.find_iter(black_box(&text)).map(|found| found.range());

    let [mention, hashtag] = [MENTION, HASHTAG].map(|pattern| Regex::new(pattern).unwrap());
    let mut links = LinkFinder::new();
    links.kinds(&[LinkKind::Url]);
    let by_linkify = || {
        let text = black_box(&text);
        let mut spans: Vec<Range<usize>> =
            links.links(text).map(|it| it.start()..it.end()).collect();
        spans.extend(mention.find_iter(text).chain(hashtag.find_iter(text)).map(|it| it.range()));
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|later, kept| later.start < kept.end);
        spans
    };
    assert!(ours().count() > 3000 && ours().eq(by_set()), "the set must find the same entities");
    assert!(ours().eq(by_linkify()), "linkify must find the same entities");

    let mut group = criterion.benchmark_group("entities");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| bencher.iter(|| ours().map(black_box).count()));
    group.bench_function("regex set", |bencher| bencher.iter(|| by_set().map(black_box).count()));
    group.bench_function("linkify + regex", |bencher| bencher.iter(by_linkify));
}

fn jrd(criterion: &mut Criterion) {
    let bytes = include_bytes!("../../crates/fediverse-id/tests/cases/webfinger/mastodon.json");
    let ours = || Jrd::parse(black_box(bytes)).unwrap();
    let theirs = || serde_json::from_slice::<serde_json::Value>(black_box(bytes)).unwrap();
    let written: serde_json::Value = serde_json::from_slice(&ours().to_bytes()).unwrap();
    assert_eq!(written, theirs(), "both sides must read the same members");

    let mut group = criterion.benchmark_group("jrd");
    group.throughput(Throughput::Bytes(bytes.len() as u64));
    group.bench_function("ours", |bencher| bencher.iter(ours));
    group.bench_function("serde_json", |bencher| bencher.iter(theirs));
}

fn growths(criterion: &mut Criterion) {
    let handle = |factor: usize| format!("@{}@example.org", "wren".repeat(2 * factor));
    let escapes = |factor: usize| format!("a{}@example.org/", "%C3%A9".repeat(1000 * factor));
    growth(
        criterion,
        "FediverseId",
        handle,
        |factor| format!("@{}@", escapes(factor)),
        |text| FediverseId::parse(text).is_ok(),
    );
    growth(
        criterion,
        "FediverseId lenient",
        handle,
        |factor| format!("acct:{}", escapes(factor)),
        |text| FediverseId::parse_lenient(text),
    );
    growth(
        criterion,
        "AcctUri",
        |factor| format!("acct:{}", &handle(factor)[1..]),
        |factor| format!("acct:{}", escapes(factor)),
        |text| AcctUri::parse(text).is_ok(),
    );
    growth(
        criterion,
        "mentions",
        |factor| prose(1000 * factor),
        |factor| format!("https://{}", "(,@é@é.éé,!a@b.cd".repeat(500 * factor)),
        |text| fediverse_id::mentions(text).count(),
    );
    growth(
        criterion,
        "Target",
        |factor| format!("https://example.org/@{}/media", "wren".repeat(2 * factor)),
        |factor| format!("((https://example.org/@a{}))", "%C3%A9é\n".repeat(500 * factor)),
        |text| Target::parse(text),
    );
    let finder = Finder::new().local(true).skip_code(true).dev_hosts(true);
    growth(
        criterion,
        "Finder",
        |factor| prose(1000 * factor).replace(". ", " `@a`. "),
        |factor| {
            (0..500 * factor).map(|run| format!("{}あ@あ", "`".repeat(1 + run % 40))).collect()
        },
        |text| finder.replace(text, |_| Some("a")),
    );
    growth(
        criterion,
        "Finder render",
        |factor| post(1000 * factor),
        |factor| " #éhttps://a.b/(@xmpp:a,`\n".repeat(300 * factor),
        |text| finder.render(text, |_| None, |_| Some("https://example.org/".into())),
    );
    let link =
        r#"{"rel":"self","type":"application/activity+json","href":"https://example.org/1"},"#;
    growth(
        criterion,
        "Jrd",
        |factor| format!(r#"{{"links":[{}null]}}"#, link.repeat(4 * factor)),
        |factor| format!(r#"{{"links":[{}null]}}"#, r#"{"rel":""},"#.repeat(500 * factor)),
        |text| Jrd::parse(text),
    );
    let link = r#"<Link rel="lrdd" template="https://example.org/f?r={uri}"/>"#;
    growth(
        criterion,
        "HostMeta",
        |factor| format!("<XRD>{}</XRD>", link.repeat(factor)),
        |factor| format!("<XRD>{}", "<a b='&#38;&'>".repeat(500 * factor)),
        |text| HostMeta::parse(text),
    );
}

criterion_group! { name = fediverse; config = benches::config(); targets = mentions, entities, jrd, growths }
criterion_main!(fediverse);
