//! Generic URIs, beside the peers. Set `BENCH_URLS` to a file with one URL a line to use real ones.

use benches::{BASE, each, generated, growth, page_links, short_reference, typical_url, urls};
use criterion::{Criterion, criterion_group, criterion_main};
use iri_string::format::ToDedicatedString;
use iri_string::types::{UriAbsoluteStr, UriReferenceStr, UriStr};
use rfc3986_core::{Uri, UriRef};
use std::cell::RefCell;

fn compare_parsing(criterion: &mut Criterion, name: &str, inputs: &[String]) {
    for text in inputs {
        assert_eq!(Uri::parse(text).is_ok(), fluent_uri::Uri::parse(&**text).is_ok(), "{text}");
    }
    let mut group = criterion.benchmark_group(name);
    each(&mut group, "ours", inputs, Uri::parse);
    each(&mut group, "ours without AVX2", inputs, portable_core::Uri::parse);
    each(&mut group, "fluent-uri", inputs, fluent_uri::Uri::parse);
    each(&mut group, "oxiri", inputs, oxiri::Iri::parse);
    each(&mut group, "iri-string", inputs, |text| UriStr::new(text));
    each(&mut group, "url", inputs, url::Url::parse);
    each(&mut group, "ada-url", inputs, |text| ada_url::Url::parse(text, None));
    each(&mut group, "sorug", inputs, sorug::Url::parse);
    each(&mut group, "urly", inputs, urly::Url::parse_ref);
    each(&mut group, "http", inputs, |text| text.parse::<http::Uri>());
    each(&mut group, "read every byte", inputs, read_every_byte);
}

/// The least that a validator can do: eight bytes a step, and no decision.
fn read_every_byte(text: &str) -> u64 {
    let (words, rest) = text.as_bytes().as_chunks();
    let last = text.as_bytes().last_chunk().map_or_else(
        || rest.iter().copied().map(u64::from).sum(),
        |&word| u64::from_le_bytes(word),
    );
    words.iter().fold(last, |seen, &word| seen | u64::from_le_bytes(word))
}

fn parsing(criterion: &mut Criterion) {
    compare_parsing(criterion, "uri parse", &urls());
    let escape_heavy = generated(|random| {
        let escapes: String = (0..6 + random.below(30))
            .map(|_| format!("%{:02X}", 128 + random.below(128)))
            .collect();
        format!(
            "https://{}.org/wiki/{escapes}?q={}%20{}",
            random.word(2, 9),
            random.word(2, 6),
            random.word(2, 6)
        )
    });
    compare_parsing(criterion, "uri escapes", &escape_heavy);
    let ipv6 = generated(|random| {
        let groups =
            [(); 6].map(|()| if random.below(2) == 0 { 0 } else { random.below(0x1_0000) as u16 });
        let address = std::net::Ipv6Addr::new(
            0x2001, 0xDB8, groups[0], groups[1], groups[2], groups[3], groups[4], groups[5],
        );
        format!("https://[{address}]{}/{}", random.pick(&["", ":8443"]), random.word(0, 12))
    });
    compare_parsing(criterion, "uri ipv6", &ipv6);
    let invalid = generated(|random| {
        let mut url = typical_url(random);
        url.insert(random.below(url.len()), random.pick(&[' ', '<', '\\', '|', '"']));
        url
    });
    compare_parsing(criterion, "uri invalid", &invalid);

    let relative = generated(short_reference);
    let mut group = criterion.benchmark_group("uri relative");
    each(&mut group, "ours", &relative, UriRef::parse);
    each(&mut group, "ours without AVX2", &relative, portable_core::UriRef::parse);
    each(&mut group, "fluent-uri", &relative, fluent_uri::UriRef::parse);
    each(&mut group, "oxiri", &relative, oxiri::IriRef::parse);
    each(&mut group, "iri-string", &relative, |text| UriReferenceStr::new(text));
    each(&mut group, "read every byte", &relative, read_every_byte);
}

fn resolving(criterion: &mut Criterion) {
    let links = page_links();
    let mut group = criterion.benchmark_group("uri resolve");
    let base = Uri::parse(BASE).unwrap();
    each(&mut group, "ours", &links, |text| UriRef::parse(text).map(|link| base.resolve(link)));
    let base = fluent_uri::Uri::parse(BASE).unwrap();
    each(&mut group, "fluent-uri", &links, |text| {
        fluent_uri::UriRef::parse(text).map(|link| link.resolve_against(&base))
    });
    let base = oxiri::Iri::parse(BASE).unwrap();
    each(&mut group, "oxiri", &links, |text| {
        oxiri::IriRef::parse(text).map(|link| base.resolve(&link))
    });
    let base = UriAbsoluteStr::new(BASE).unwrap();
    each(&mut group, "iri-string", &links, |text| {
        UriReferenceStr::new(text).map(|link| link.resolve_against(base).to_dedicated_string())
    });
    let base = url::Url::parse(BASE).unwrap();
    each(&mut group, "url", &links, |text| base.join(text));
    each(&mut group, "ada-url", &links, |text| ada_url::Url::parse(text, Some(BASE)));
    drop(group);

    let mut group = criterion.benchmark_group("resolve into");
    let (base, buffer) = (Uri::parse(BASE).unwrap(), RefCell::new(String::new()));
    each(&mut group, "ours", &links, |text| {
        UriRef::parse(text)
            .map(|link| base.resolve_into(link, &mut buffer.borrow_mut()).as_str().len())
    });
    let base = oxiri::Iri::parse(BASE).unwrap();
    each(&mut group, "oxiri", &links, |text| {
        let buffer = &mut *buffer.borrow_mut();
        buffer.clear();
        oxiri::IriRef::parse(text)
            .map(|link| base.resolve_into(&link, buffer).map(|()| buffer.len()))
    });
}

/// Both sides give a value that owns its text.
fn pasting(criterion: &mut Criterion) {
    let clean: Vec<_> = urls().into_iter().filter(|text| Uri::parse(text).is_ok()).collect();
    let mut group = criterion.benchmark_group("lenient");
    each(&mut group, "ours", &clean, Uri::parse_lenient);
    each(&mut group, "our owned parse", &clean, |text| text.parse::<Uri>());
    each(&mut group, "our borrowed parse", &clean, Uri::parse);
}

fn normalizing(criterion: &mut Criterion) {
    let untidy = generated(|random| {
        let url = typical_url(random).replacen("www", "WWW", 1);
        url.replacen(".org/", ".org/a/../", 1)
            .replacen(".com/", ".com/%7e%2f/", 1)
            .replacen(".uk/", ".UK:/./", 1)
    });
    for (name, inputs) in [("uri normalize", urls()), ("uri normalize untidy", untidy)] {
        let mut group = criterion.benchmark_group(name);
        each(&mut group, "ours", &inputs, |text| Uri::parse(text).map(|uri| uri.normalize()));
        each(&mut group, "fluent-uri", &inputs, |text| {
            fluent_uri::Uri::parse(text).map(|uri| uri.normalize())
        });
        each(&mut group, "iri-string", &inputs, |text| {
            UriStr::new(text).map(|uri| uri.normalize().to_dedicated_string())
        });
        each(&mut group, "url", &inputs, url::Url::parse);
        each(&mut group, "sorug", &inputs, sorug::Url::parse);
        each(&mut group, "urly", &inputs, urly::Url::parse_ref);
        each(&mut group, "ada-url", &inputs, |text| ada_url::Url::parse(text, None));
    }
}

fn growing(criterion: &mut Criterion) {
    let usual = |scale| format!("https://example.org{}", "/charts/north-pier.html".repeat(scale));
    let repeated = |piece: &'static str| {
        move |scale| format!("s://h/{}", piece.repeat(100_000 / piece.len() * scale))
    };
    let base = Uri::parse(BASE).unwrap();
    growth(criterion, "Uri::parse", usual, repeated("%41:"), |text| Uri::parse(text).is_ok());
    growth(criterion, "Uri::parse_lenient", usual, repeated("é%"), |text| {
        Uri::parse_lenient(text)
    });
    growth(criterion, "Uri::resolve", usual, repeated("a/../../"), |text| {
        base.resolve(Uri::parse(text).unwrap())
    });
    growth(criterion, "Uri::normalize", usual, repeated("/%41/../"), |text| {
        Uri::parse(text).unwrap().normalize()
    });
    growth(criterion, "Uri::relativize", usual, repeated("/"), |text| {
        Uri::parse(text).unwrap().relativize(&base)
    });
}

criterion_group! { name = all; config = benches::config(); targets = parsing, resolving, pasting, normalizing, growing }
criterion_main!(all);
