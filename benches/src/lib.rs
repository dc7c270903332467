//! What the benchmarks share.
//!
//! A comparison is a criterion group in which one function is named `ours` and the others after
//! the peers. `report.py` turns the results into `docs/performance.md`.

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use std::hint::black_box;
use std::time::Duration;

/// Short runs: `report.py` repeats them in rounds, so that no side meets all of a noisy spell.
pub fn config() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(20)
        .nresamples(1001)
}

/// A seeded xorshift generator, so that every run measures the same input.
#[derive(Debug)]
pub struct Random(u64);

impl Default for Random {
    fn default() -> Self {
        Random(0x9E37_79B9_7F4A_7C15)
    }
}

impl Random {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 11) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn bytes<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.below(256) as u8)
    }

    /// From `min` to `max` lower-case letters.
    pub fn word(&mut self, min: usize, max: usize) -> String {
        (0..min + self.below(max - min + 1))
            .map(|_| char::from(b'a' + self.below(26) as u8))
            .collect()
    }
}

/// 20,000 inputs, the same in every run.
pub fn generated(make: impl Fn(&mut Random) -> String) -> Vec<String> {
    let mut random = Random::default();
    (0..20_000).map(|_| make(&mut random)).collect()
}

pub fn typical_url(random: &mut Random) -> String {
    let start = random.pick(&["https://www.", "https://", "http://"]);
    let mut url =
        format!("{start}{}.{}/", random.word(4, 14), random.pick(&["com", "org", "co.uk"]));
    for _ in 0..random.below(3) {
        url += &(random.word(2, 10) + "/");
    }
    match random.below(10) {
        0 => url + &format!("?{}={}", random.word(1, 6), random.below(9999)),
        1..5 => url + &random.word(3, 10) + ".html",
        _ => url,
    }
}

pub const BASE: &str = "https://www.example.org/charts/north/index.html?scale=500";

pub fn short_reference(random: &mut Random) -> String {
    let start = random.pick(&["", "", "/", "/", "./", "../", "../../", "#", "?p="]);
    [start, &random.word(1, 8), random.pick(&["", "/", ".html", "/a.png"])].concat()
}

/// The lines of the file that `BENCH_URLS` names, or else generated ones.
pub fn urls() -> Vec<String> {
    match std::env::var("BENCH_URLS") {
        Ok(path) => std::fs::read_to_string(path)
            .expect("BENCH_URLS names a text file")
            .lines()
            .map(String::from)
            .collect(),
        Err(_) => generated(typical_url),
    }
}

/// The links of a page: three short relative ones for each absolute one.
pub fn page_links() -> Vec<String> {
    generated(
        |random| if random.below(4) == 0 { typical_url(random) } else { short_reference(random) },
    )
}

/// Measures `work` over all the `inputs`, and consumes each result.
pub fn each<'a, T>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    inputs: &'a [String],
    work: impl Fn(&'a str) -> T,
) {
    group.throughput(Throughput::Elements(inputs.len() as u64));
    group.bench_function(name, |bencher| {
        bencher.iter(|| {
            for input in inputs {
                black_box(&work(black_box(input)));
            }
        })
    });
}

/// Measures `parse` on its usual and its worst input, each at one and at ten times the size. The
/// two generators take that factor. Time per byte stays level where growth is linear.
pub fn growth<I: AsRef<[u8]>, T>(
    criterion: &mut Criterion,
    parser: &str,
    usual: impl Fn(usize) -> I,
    worst: impl Fn(usize) -> I,
    parse: impl Fn(&I) -> T,
) {
    let mut group = criterion.benchmark_group(format!("growth {parser}"));
    group
        .warm_up_time(Duration::from_millis(30))
        .measurement_time(Duration::from_millis(100))
        .sample_size(10);
    let inputs = [
        ("usual", usual(1)),
        ("usual x10", usual(10)),
        ("worst", worst(1)),
        ("worst x10", worst(10)),
    ];
    for (name, input) in inputs {
        group.throughput(Throughput::Bytes(input.as_ref().len() as u64));
        group.bench_function(name, |bencher| bencher.iter(|| parse(black_box(&input))));
    }
}

/// Catalogue records with the required fields and an ID, and each other field two times in three.
pub fn catalogue_records(count: usize) -> impl Iterator<Item = String> {
    let mut random = Random::default();
    (1..=count).map(move |id| {
        let [host, page, name] = [(); 3].map(|()| random.word(4, 12));
        let [day, month, hour, minute] = [28, 12, 23, 59].map(|most| 1 + random.below(most));
        let description: Vec<_> = (0..4 + random.below(10)).map(|_| random.word(2, 9)).collect();
        let optional = [
            ("CATEGORY", random.word(4, 12)),
            ("DESCRIPTION", description.join(" ")),
            ("RATING", (1 + random.below(5)).to_string()),
            ("LANGUAGE", random.pick(&["en", "en-GB", "fr"]).into()),
            (
                "TYPE",
                random.pick(&["text/html", "application/pdf", "text/plain; charset=utf-8"]).into(),
            ),
            ("X-Shelf", random.word(2, 6)),
        ];
        let mut record =
            format!("URI: https://{host}.org/{page}\r\nNAME: {name} {page}\r\nID: {id}\r\n");
        record += &format!("DATE: {day:02}/{month:02}/2024 {hour:02}:{minute:02}:00\r\n");
        for (name, value) in optional.iter().filter(|_| random.below(3) > 0) {
            record += &format!("{name}: {value}\r\n");
        }
        record + "\r\n"
    })
}
