//! Verifying a megabyte, beside the hash crate alone. SHA2-256 is the fastest of the ten here, so
//! it shows any overhead best.

use benches::growth;
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use hashed_uri::{Algorithm, HashedUri, UriRef};
use sha2::{Digest, Sha256};
use std::hint::black_box;

fn verifying(criterion: &mut Criterion) {
    let content = vec![0x5A; 1 << 20];
    let uri =
        HashedUri::from_content(Algorithm::Sha256, &content, UriRef::parse("a").unwrap()).unwrap();
    let digest = Sha256::digest(&content);

    let mut group = criterion.benchmark_group("hashed verify");
    group.throughput(Throughput::Bytes(content.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| uri.verify(black_box(&content)).unwrap())
    });
    group.bench_function("sha2", |bencher| {
        bencher.iter(|| assert!(Sha256::digest(black_box(&content)) == digest))
    });
    group.finish();

    let usual = |scale| {
        format!("hashed:12/{},", "ab".repeat(32)).repeat(scale) + "scorpion://example.org/a"
    };
    let worst = |scale| format!("hashed:0/{},", "ab".repeat(1600 * scale)).repeat(32);
    growth(criterion, "HashedUri::parse", usual, worst, |text| {
        HashedUri::parse(text).unwrap().as_str().len()
    });
}

criterion_group! { name = all; config = benches::config(); targets = verifying }
criterion_main!(all);
