//! Percent-encoding, beside the `percent-encoding` crate, on names and phrases of which about a
//! quarter need no escape.

use benches::{Random, each, growth};
use criterion::{Criterion, criterion_group, criterion_main};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use rfc3986_core::percent::{self, Set};
use std::borrow::Cow;

const UNRESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

fn phrase(random: &mut Random) -> String {
    let mut text = random.word(3, 12);
    for _ in 0..random.pick(&[0, 1, 3, 8]) {
        text += random.pick(&[" ", " ", ", ", "/", " & ", "é", "港の"]);
        text += &random.word(1, 9);
    }
    text
}

fn coding(criterion: &mut Criterion) {
    let mut random = Random::default();
    let raw: Vec<_> = (0..20_000).map(|_| phrase(&mut random)).collect();
    let encoded: Vec<_> =
        raw.iter().map(|text| utf8_percent_encode(text, UNRESERVED).to_string()).collect();
    assert!(
        raw.iter()
            .zip(&encoded)
            .all(|(raw, encoded)| percent::encode(raw, Set::Unreserved) == *encoded)
    );

    let mut group = criterion.benchmark_group("percent encode");
    each(&mut group, "ours", &raw, |text| percent::encode(text, Set::Unreserved));
    each(&mut group, "ours without AVX2", &raw, |text| {
        portable_core::percent::encode(text, portable_core::percent::Set::Unreserved)
    });
    each(&mut group, "percent-encoding", &raw, |text| {
        Cow::<str>::from(utf8_percent_encode(text, UNRESERVED))
    });
    group.finish();

    let mut group = criterion.benchmark_group("percent decode");
    each(&mut group, "ours", &encoded, percent::decode);
    each(&mut group, "ours without AVX2", &encoded, portable_core::percent::decode);
    each(&mut group, "percent-encoding", &encoded, |text| {
        Cow::<[u8]>::from(percent_decode_str(text))
    });
    group.finish();

    let (usual, worst) =
        (|scale| "north%20pier".repeat(scale), |scale| "%41".repeat(33_333 * scale));
    growth(criterion, "percent::decode", usual, worst, |text| percent::decode(text).len());
}

criterion_group! { name = all; config = benches::config(); targets = coding }
criterion_main!(all);
