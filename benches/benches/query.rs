//! Reading, editing and sorting queries, beside `url` and its `form_urlencoded`.

use benches::{each, generated, growth};
use criterion::{Criterion, criterion_group, criterion_main};
use rfc3986_core::Uri;
use url::{Url, form_urlencoded};

fn queries(criterion: &mut Criterion) {
    let urls = generated(|random| {
        let mut pairs: Vec<_> = (0..1 + random.below(6))
            .map(|_| {
                let (key, value) = (random.word(1, 8), random.word(1, 12));
                format!("{key}={value}{}", random.pick(&["", "", "", "+pier", "%C3%A9"]))
            })
            .collect();
        pairs.insert(random.below(pairs.len()), "page=1".into());
        format!("https://example.org/search?{}", pairs.join("&"))
    });

    let queries: Vec<String> =
        urls.iter().map(|url| url.split_once('?').unwrap().1.into()).collect();
    let ours = |text: &str| -> usize {
        let pairs = rfc3986_core::Query::parse(text).unwrap().form_pairs();
        pairs
            .map(|(key, value)| {
                key.decode_utf8_lossy().len() + value.unwrap_or_default().decode_utf8_lossy().len()
            })
            .sum()
    };
    let peer = |text: &str| -> usize {
        form_urlencoded::parse(text.as_bytes()).map(|(key, value)| key.len() + value.len()).sum()
    };
    compare(criterion, "query read", "form_urlencoded", &queries, ours, peer);

    let ours = |text: &str| {
        let mut uri: Uri = text.parse().unwrap();
        uri.set_query_pair("page", "2");
        uri.append_query_pair("sort", "name");
        String::from(uri)
    };
    let peer = |text: &str| {
        let mut url = Url::parse(text).unwrap();
        let old = url.query().unwrap().to_owned();
        let pairs = form_urlencoded::parse(old.as_bytes())
            .map(|(key, value)| if key == "page" { (key, "2".into()) } else { (key, value) });
        url.query_pairs_mut().clear().extend_pairs(pairs).append_pair("sort", "name");
        String::from(url)
    };
    compare(criterion, "query edit", "url", &urls, ours, peer);

    let ours = |text: &str| {
        let mut uri: Uri = text.parse().unwrap();
        uri.sort_query_pairs();
        String::from(uri)
    };
    let peer = |text: &str| {
        let mut url = Url::parse(text).unwrap();
        let old = url.query().unwrap().to_owned();
        let mut pairs: Vec<_> = form_urlencoded::parse(old.as_bytes()).collect();
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        url.query_pairs_mut().clear().extend_pairs(pairs);
        String::from(url)
    };
    compare(criterion, "query sort", "url", &urls, ours, peer);

    let pairs = |count: usize| {
        move |scale| {
            (0..count * scale)
                .fold(String::from("s:?"), |all, at| all + &format!("k{}=1&", at * 7919 % 1000))
        }
    };
    growth(criterion, "sort_query_pairs", pairs(5), pairs(10_000), |text| ours(text));
}

fn compare<T: PartialEq>(
    criterion: &mut Criterion,
    name: &str,
    peer_name: &str,
    inputs: &[String],
    ours: impl Fn(&str) -> T,
    peer: impl Fn(&str) -> T,
) {
    assert!(inputs.iter().all(|text| ours(text) == peer(text)));
    let mut group = criterion.benchmark_group(name);
    each(&mut group, "ours", inputs, ours);
    each(&mut group, peer_name, inputs, peer);
}

criterion_group! { name = all; config = benches::config(); targets = queries }
criterion_main!(all);
