//! Cabal URIs, beside a generic URL parser and a hex decoder.

use benches::{Random, each, growth};
use cabal_uri::{CabalUri, Key, TxtRecord, WellKnown};
use criterion::{Criterion, criterion_group, criterion_main};

fn with_url_and_hex(text: &str) -> Option<[u8; 32]> {
    let url = url::Url::parse(text).ok().filter(|url| url.scheme() == "cabal")?;
    let mut key = [0; 32];
    hex::decode_to_slice(url.host_str()?, &mut key).ok()?;
    Some(key)
}

fn parsing(criterion: &mut Criterion) {
    let mut random = Random::default();
    let mut uri = || {
        let builder = CabalUri::builder(Key::from_bytes(random.bytes()));
        if random.below(3) == 0 { builder.admin(Key::from_bytes(random.bytes())) } else { builder }
            .build()
            .to_string()
    };
    let inputs: Vec<_> = (0..5000).map(|_| uri()).collect();
    let ours = |text: &str| CabalUri::parse(text).ok()?.key().map(Key::to_bytes);
    assert!(inputs.iter().all(|text| ours(text).is_some() && ours(text) == with_url_and_hex(text)));

    let mut group = criterion.benchmark_group("cabal parse");
    each(&mut group, "ours", &inputs, ours);
    each(&mut group, "url + hex", &inputs, with_url_and_hex);
}

fn growing(criterion: &mut Criterion) {
    let key = "ab".repeat(32);
    let with_admins = |scale| format!("cabal://{key}?{}", format!("admin={key}&").repeat(scale));
    let endless_domain = |scale| format!("cabal://{}", "a.".repeat(50_000 * scale));
    growth(criterion, "CabalUri::parse", with_admins, endless_domain, |text| {
        CabalUri::parse(text).is_ok()
    });
    let entries = |count| format!("cabal://{key}\nttl=3600\n{}", "a=b\n".repeat(count));
    growth(
        criterion,
        "WellKnown::parse",
        with_admins,
        |scale| entries(25_000 * scale),
        |text| WellKnown::parse(text).unwrap(),
    );
    let strings = |scale| format!("\"cabalkey={key}?\"{}", " \"\\097\"".repeat(14_000 * scale));
    growth(criterion, "TxtRecord::parse", with_admins, strings, |text| {
        TxtRecord::parse(text).unwrap()
    });
}

criterion_group! { name = all; config = benches::config(); targets = parsing, growing }
criterion_main!(all);
