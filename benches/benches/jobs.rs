//! What an app does with a URL, each with the parse included, beside the peers that offer it.

use benches::{BASE, each, page_links, urls};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use rfc3986_core::Uri;
use std::fmt::Write;
use std::hint::black_box;

/// For a peer whose result borrows from the parsed value.
fn keep<T>(result: T) {
    black_box(&result);
}

fn parts(criterion: &mut Criterion) {
    let (urls, mut group) = (urls(), criterion.benchmark_group("job parts"));
    // A peer that refused the input would seem fast.
    let is_taken =
        |text: &&String| sorug::Url::parse(text).is_ok() && urly::Url::parse_ref(text).is_ok();
    assert!(urls.iter().filter(is_taken).count() * 100 > urls.len() * 99);
    each(&mut group, "ours", &urls, |text| {
        Uri::parse(text).map(|it| keep((it.host(), it.port().ok(), it.path(), it.query())))
    });
    each(&mut group, "fluent-uri", &urls, |text| {
        fluent_uri::Uri::parse(text).map(|it| {
            keep((
                it.authority().map(|it| (it.host_parsed(), it.port_to_u16().ok())),
                it.path(),
                it.query(),
            ))
        })
    });
    each(&mut group, "sorug", &urls, |text| {
        sorug::Url::parse(text).map(|it| keep((it.host_parsed(), it.port(), it.path(), it.query())))
    });
    each(&mut group, "urly", &urls, |text| {
        urly::Url::parse_ref(text)
            .map(|it| keep((it.host_parsed(), it.port_u16(), it.path(), it.query())))
    });
    each(&mut group, "url", &urls, |text| {
        url::Url::parse(text).map(|it| keep((it.host(), it.port(), it.path(), it.query())))
    });
}

fn endpoints(criterion: &mut Criterion) {
    let (urls, mut group) = (urls(), criterion.benchmark_group("job endpoint"));
    each(&mut group, "ours", &urls, |text| Uri::parse(text).map(|it| keep(it.host_and_port())));
    each(&mut group, "sorug", &urls, |text| {
        sorug::Url::parse(text).map(|it| keep((it.host_str(), it.port_or_known_default())))
    });
    each(&mut group, "urly", &urls, |text| {
        urly::Url::parse_ref(text).map(|it| keep((it.host(), it.port_or_known_default())))
    });
    each(&mut group, "url", &urls, |text| {
        url::Url::parse(text).map(|it| keep((it.host_str(), it.port_or_known_default())))
    });
}

fn origins(criterion: &mut Criterion) {
    let (urls, mut group) = (urls(), criterion.benchmark_group("job origin"));
    each(&mut group, "ours", &urls, |text| Uri::parse(text).map(|it| it.origin()));
    each(&mut group, "sorug", &urls, |text| sorug::Url::parse(text).map(|it| it.origin()));
    each(&mut group, "urly", &urls, |text| urly::Url::parse_ref(text).map(|it| it.origin()));
    each(&mut group, "url", &urls, |text| url::Url::parse(text).map(|it| it.origin()));
}

/// The peers that follow the WHATWG normalise as they parse.
fn normal_forms(criterion: &mut Criterion) {
    let (urls, mut group) = (urls(), criterion.benchmark_group("job normal"));
    each(&mut group, "ours", &urls, |text| Uri::parse(text).map(|it| it.normalize_for_scheme()));
    each(&mut group, "fluent-uri", &urls, |text| {
        fluent_uri::Uri::parse(text).map(|it| it.normalize())
    });
    each(&mut group, "sorug", &urls, sorug::Url::parse);
    each(&mut group, "urly", &urls, urly::Url::parse_ref);
    each(&mut group, "url", &urls, url::Url::parse);
    each(&mut group, "ada-url", &urls, |text| ada_url::Url::parse(text, None));
}

fn joining(criterion: &mut Criterion) {
    let (links, mut group) = (page_links(), criterion.benchmark_group("job join"));
    let (ours, theirs) = (Uri::parse(BASE).unwrap(), url::Url::parse(BASE).unwrap());
    assert!(
        links.iter().all(|link| ours.join(link).unwrap() == theirs.join(link).unwrap().as_str())
    );
    each(&mut group, "ours", &links, |link| ours.join(link));
    each(&mut group, "url", &links, |link| theirs.join(link));
    let base = sorug::Url::parse(BASE).unwrap();
    each(&mut group, "sorug", &links, |link| base.join(link));
    let base = urly::Url::parse_ref(BASE).unwrap();
    each(&mut group, "urly", &links, |link| base.join(link));
}

/// Parsed URLs that have no secret, each written into a buffer that is used again.
fn logging(criterion: &mut Criterion) {
    let urls = urls();
    let parsed = urls.iter().filter_map(|text| Uri::parse(text).ok());
    let uris: Vec<_> = parsed.filter(|it| *it == it.masked().to_string()).collect();
    let (mut line, mut group) = (String::new(), criterion.benchmark_group("job masked"));
    group.throughput(Throughput::Elements(uris.len() as u64));
    for (name, is_masked) in [("ours", true), ("our Display", false)] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                for uri in black_box(&uris) {
                    line.clear();
                    keep(if is_masked {
                        write!(line, "{}", uri.masked())
                    } else {
                        write!(line, "{uri}")
                    });
                }
            })
        });
    }
}

criterion_group! { name = all; config = benches::config(); targets = parts, endpoints, origins, normal_forms, joining, logging }
criterion_main!(all);
