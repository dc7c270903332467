//! IRIs, templates, URIs in prose and file paths, beside the peers.

use benches::{Random, each, generated, growth, typical_url};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use iri_string::spec::UriSpec;
use iri_string::template::UriTemplateStr;
use iri_string::template::simple_context::{SimpleContext, Value};
use iri_string::types::IriStr;
use linkify::{LinkFinder, LinkKind};
use percent_encoding::percent_decode_str;
use rfc3986_core::file::{self, Style};
use rfc3986_core::template::{Template, Variables};
use rfc3986_core::{Iri, Uri, UriFinder, uris};
use std::hint::black_box;

/// A word of the `count` letters from `first` on.
fn word_from(random: &mut Random, first: char, count: usize) -> String {
    let letter =
        |random: &mut Random| char::from_u32(u32::from(first) + random.below(count) as u32);
    (0..2 + random.below(10)).filter_map(|_| letter(random)).collect()
}

fn iris(criterion: &mut Criterion) {
    let ascii = generated(|random| typical_url(random) + random.pick(&["", "", "", "#Köln"]));
    let titled = |first, count| {
        generated(|random| {
            let [section, title] = [(); 2].map(|()| word_from(random, first, count));
            format!("https://{}.org/wiki/{section}/{title}", random.word(4, 14))
        })
    };
    for (name, inputs) in
        [("iri ascii", ascii), ("iri cyrillic", titled('а', 32)), ("iri cjk", titled('一', 20_000))]
    {
        assert!(inputs.iter().all(|text| Iri::parse(text).is_ok() && IriStr::new(text).is_ok()));
        let mut group = criterion.benchmark_group(name);
        each(&mut group, "ours", &inputs, Iri::parse);
        each(&mut group, "fluent-uri", &inputs, fluent_uri::Iri::parse);
        each(&mut group, "oxiri", &inputs, oxiri::Iri::parse);
        each(&mut group, "iri-string", &inputs, |text| IriStr::new(text));
    }
}

/// Both sides have parsed the template and hold the values.
fn templates(criterion: &mut Criterion) {
    let texts = [
        "https://api.example.org/repos/{owner}/{repo}/issues{/number}",
        "https://api.example.org/search{?q,page,per_page}",
        "https://example.org{/path*}{?filter*}{#section}",
        "{+base}users/{owner}/following{/other}",
    ];
    let (mut variables, mut context) = (Variables::new(), SimpleContext::new());
    for (name, value) in [
        ("owner", "harbour"),
        ("repo", "tide-tables"),
        ("number", "1347"),
        ("q", "north pier & café"),
        ("page", "2"),
        ("section", "today"),
        ("base", "https://example.org/v1/"),
    ] {
        variables = variables.text(name, value);
        context.insert(name, value);
    }
    let (path, filter) = (["charts", "north", "2026"], [("depth", "2 m"), ("sort", "name")]);
    let variables = variables.list("path", path).pairs("filter", filter);
    context.insert("path", Value::List(path.map(String::from).into()));
    context.insert(
        "filter",
        Value::Assoc(filter.map(|(key, value)| (key.into(), value.into())).into()),
    );

    let ours = texts.map(|text| Template::parse(text).unwrap());
    let peers = texts.map(|text| UriTemplateStr::new(text).unwrap());
    let ours = || black_box(&ours).map(|template| template.expand(&variables).unwrap());
    let peer = || {
        black_box(&peers)
            .map(|template| template.expand::<UriSpec, _>(&context).unwrap().to_string())
    };
    assert_eq!(ours(), peer());
    let mut group = criterion.benchmark_group("template");
    group.throughput(Throughput::Elements(texts.len() as u64));
    group.bench_function("ours", |bencher| bencher.iter(ours));
    group.bench_function("iri-string", |bencher| bencher.iter(peer));
}

/// A router tries its routes in order, and gets the decoded values of the first that matches.
fn routes(criterion: &mut Criterion) {
    let value = "[A-Za-z0-9._~%-]*";
    let routes = [
        ("/users/{id}", format!("/users/(?<id>{value})")),
        (
            "/repos/{owner}/{repo}/issues{/number}",
            format!("/repos/(?<owner>{value})/(?<repo>{value})/issues(?:/(?<number>{value}))?"),
        ),
        ("/files/{+path}/raw", "/files/(?<path>[A-Za-z0-9._~%/-]*)/raw".into()),
        (
            "file:///logs/{date}{?level}",
            format!(r"file:///logs/(?<date>{value})(?:\?level=(?<level>{value}))?"),
        ),
    ];
    let inputs = generated(|random| {
        let [a, b, c] = [(); 3].map(|()| random.word(2, 10));
        match random.below(5) {
            0 => format!("/users/{a}{}", random.pick(&["", "", "%20b"])),
            1 => format!("/repos/{a}/{b}/issues{}", random.pick(&["", "/1347"])),
            2 => format!("/files/{a}/{b}/{c}.txt/raw"),
            3 => format!("file:///logs/2026-01-02{}", random.pick(&["", "?level=warn"])),
            _ => format!("/users/{a}/{b}"),
        }
    });
    let templates = routes.each_ref().map(|route| Template::parse(route.0).unwrap());
    let patterns =
        routes.each_ref().map(|route| regex::Regex::new(&format!("^{}$", route.1)).unwrap());
    let ours = |uri: &str| templates.iter().find_map(|template| template.matches(uri));
    let peer = |uri: &str| {
        patterns.iter().find_map(|pattern| {
            let found = pattern.captures(uri)?;
            let named =
                pattern.capture_names().zip(found.iter()).filter_map(|(name, text)| name.zip(text));
            let decoded = named
                .map(|(name, text)| (name, percent_decode_str(text.as_str()).decode_utf8_lossy()));
            Some(Variables::from_iter(decoded))
        })
    };
    assert!(inputs.iter().all(|uri| ours(uri) == peer(uri)));
    let mut group = criterion.benchmark_group("routes");
    each(&mut group, "ours", &inputs, ours);
    each(&mut group, "regex", &inputs, peer);
}

/// Posts in which about one word in thirty is a URL, and as many end in a colon.
fn prose(criterion: &mut Criterion) {
    let mut random = Random::default();
    let mut word = || match random.below(30) {
        0 => typical_url(&mut random) + random.pick(&[" ", ". ", ",\n"]),
        1 => random.word(2, 9) + ": ",
        _ => random.word(1, 9) + random.pick(&[" ", " ", " ", " ", ", ", ". "]),
    };
    let text: String = (0..100_000).map(|_| word()).collect();
    let mut finder = LinkFinder::new();
    finder.kinds(&[LinkKind::Url]);
    assert!(
        uris(&text).map(|found| found.as_str()).eq(finder.links(&text).map(|link| link.as_str()))
    );
    prose_without_schemes(criterion, &text.replace("https://www.", "www."));
    let mut group = criterion.benchmark_group("prose");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| uris(black_box(&text)).map(black_box).count())
    });
    group.bench_function("linkify", |bencher| {
        bencher.iter(|| finder.links(black_box(&text)).map(black_box).count())
    });
}

fn prose_without_schemes(criterion: &mut Criterion, text: &str) {
    let (ours, mut peer) = (UriFinder::new().www(true), LinkFinder::new());
    peer.kinds(&[LinkKind::Url]).url_must_have_scheme(false);
    assert!(
        ours.find(text).map(|found| found.as_str()).eq(peer.links(text).map(|link| link.as_str()))
    );
    let mut group = criterion.benchmark_group("prose www");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| ours.find(black_box(text)).map(black_box).count())
    });
    group.bench_function("linkify", |bencher| {
        bencher.iter(|| peer.links(black_box(text)).map(black_box).count())
    });
}

fn files(criterion: &mut Criterion) {
    let paths = generated(|random| {
        format!(
            "/home/{}/{} {}/{}.txt",
            random.word(3, 8),
            random.word(2, 9),
            random.word(2, 9),
            random.word(3, 12)
        )
    });
    let mut group = criterion.benchmark_group("file paths");
    each(&mut group, "ours", &paths, |path| {
        Uri::from_file_path(path).map(|uri| uri.to_file_path())
    });
    each(&mut group, "url", &paths, |path| {
        url::Url::from_file_path(path).map(|url| url.to_file_path())
    });
    drop(group);

    let uris: Vec<_> = paths
        .iter()
        .map(|path| {
            file::to_uri(path, Style::Unix).unwrap().as_str().replacen(
                "/home",
                "localhost/%68ome",
                1,
            )
        })
        .collect();
    let mut group = criterion.benchmark_group("file normalize");
    each(&mut group, "ours", &uris, |text| {
        file::normalize(&Uri::parse(text).unwrap(), Style::Unix)
    });
    each(&mut group, "url", &uris, |text| {
        url::Url::parse(text).unwrap().to_file_path().map(url::Url::from_file_path)
    });
}

fn growing(criterion: &mut Criterion) {
    let repeated = |start: &'static str, piece: &'static str, len: usize| {
        move |scale| start.to_owned() + &piece.repeat(len / piece.len() * scale)
    };
    let usual = repeated("https://example.org", "/häfen/nord", 30);
    growth(criterion, "Iri::parse", usual, repeated("s:", "ａ🌊", 100_000), |text| {
        Iri::parse(text).is_ok()
    });
    growth(criterion, "uris", usual, repeated("", "'s://h/(", 100_000), |text| uris(text).count());
    growth(criterion, "Uri::parse_with_scheme", usual, repeated("((((h/", "a)", 100_000), |text| {
        Uri::parse_with_scheme(text, "https")
    });
    let finder = UriFinder::new().www(true).endings(|ending| ending == "org");
    growth(criterion, "UriFinder", usual, repeated("", "a.org!", 100_000), |text| {
        finder.find(text).count()
    });
    let route = Template::parse("{+a}x{b}{c:9999}{.d*}/{e}").unwrap();
    growth(criterion, "Template::matches", usual, repeated("", "x./", 100_000), |text| {
        route.matches(text)
    });
    let variables = Variables::new().text("a", "b");
    let (usual, worst) = (repeated("", "/piers{/a}", 30), repeated("", "é{a,a:1}", 100_000));
    growth(criterion, "Template", usual, worst, |text| {
        Template::parse(text).unwrap().expand(&variables)
    });
    let (usual, worst) =
        (repeated("file:///c:", "/a%20b", 30), repeated("file:///c:", "/a/%2e.", 100_000));
    growth(criterion, "file::to_path", usual, worst, |text| {
        file::to_path(&Uri::parse(text).unwrap(), Style::Windows)
    });
}

criterion_group! { name = all; config = benches::config(); targets = iris, templates, routes, prose, files, growing }
criterion_main!(all);
