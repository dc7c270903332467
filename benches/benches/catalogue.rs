//! Reading a catalogue, beside merely splitting the same bytes into lines and fields.

use benches::{catalogue_records, growth};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use std::cell::LazyCell;
use std::hint::black_box;
use uri_catalogue::{Catalogue, Reader};

fn file(records: usize) -> String {
    catalogue_records(records).collect()
}

/// It checks nothing but UTF-8, and keeps nothing.
fn split(bytes: &[u8]) -> usize {
    let lines = str::from_utf8(bytes).unwrap().lines();
    lines.filter_map(|line| line.split_once(": ")).map(black_box).count()
}

fn reading(criterion: &mut Criterion) {
    let (sample, diagnostics) = Catalogue::parse(file(1000)).unwrap();
    assert_eq!((sample.len(), diagnostics.len()), (1000, 0));
    for records in [100_000, 1_000_000] {
        // Only made if a filter leaves this group in.
        let file = LazyCell::new(|| file(records).into_bytes());
        let mut group = criterion.benchmark_group(format!("catalogue {records}"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.throughput(Throughput::Elements(records as u64));
        group.bench_function("ours", |bencher| {
            let bytes = &file[..];
            bencher.iter(|| Catalogue::parse(black_box(bytes)).unwrap());
        });
        group.bench_function("std split", |bencher| {
            let bytes = &file[..];
            bencher.iter(|| split(black_box(bytes)));
        });
    }
}

fn growths(criterion: &mut Criterion) {
    let usual = |factor: usize| file(100 * factor);
    // One record, every field of which must be checked against all the others.
    let worst = |factor: usize| (0..2000 * factor).map(|n| format!("X-{}: a\r\n", n / 2)).collect();
    growth(criterion, "Catalogue", usual, worst, |file| Catalogue::parse(file));
    growth(criterion, "Catalogue lenient", usual, worst, |file| Catalogue::parse_lenient(file));
    growth(criterion, "catalogue Reader", usual, worst, |file| {
        Reader::new(file.as_bytes()).map(black_box).count()
    });
}

criterion_group! { name = catalogue; config = benches::config(); targets = reading, growths }
criterion_main!(catalogue);
