//! Searches for input whose time grows faster than its length.
//!
//! `cargo run --release --bin superlinear [--features network] [SECONDS-PER-READER [READER]]`
//!
//! It repeats a few words of a reader's fuzzing dictionary at two sizes, and compares the time per byte.

#[cfg(feature = "network")]
mod network;
mod readers;

use benches::Random;
use readers::{READERS, Reader};
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// A first look is cheap, and is confirmed where a quadratic term has no constant to hide behind.
const FIRST_SIZES: [usize; 2] = [1_000, 8_000];
const CONFIRMING_SIZES: [usize; 2] = [16_000, 256_000];
/// Quadratic time gives 8 and 16. Caches and allocation give up to about 2.
const FIRST_LIMIT: f64 = 2.5;
const CONFIRMING_LIMIT: f64 = 5.0;

/// Besides its dictionary's words, every reader gets these.
const COMMON: [&str; 22] = [
    "a", "1", " ", "\n", "\r\n", "é", ".", ",", ":", "/", "(", ")", "[", "]", "<", ">", "\"", "'",
    "`", "*", "_", "%",
];

/// The text is `start`, many of `first`, as many of `second`, and `end`, so that nesting is tried too.
#[derive(Debug)]
struct Pattern {
    start: String,
    first: String,
    second: String,
    end: String,
}

impl Pattern {
    fn new(random: &mut Random, reader: &Reader, words: &[String]) -> Self {
        let start = random.pick(reader.starts).to_owned();
        let mut some = |min: usize, max: usize| -> String {
            (0..min + random.below(max - min + 1))
                .map(|_| &*words[random.below(words.len())])
                .collect()
        };
        Pattern {
            start: start + &some(0, 1),
            first: some(1, 3),
            second: some(0, 1),
            end: some(0, 1),
        }
    }

    fn text(&self, len: usize) -> String {
        // Both sizes must be whole UTF-16 or UTF-32, or neither: a refusal is quicker than a reading.
        let count = len.div_ceil(self.first.len() + self.second.len()).next_multiple_of(4);
        [&*self.start, &self.first.repeat(count), &self.second.repeat(count), &self.end].concat()
    }

    /// By what factor the time per byte rises from one size to the other, by the fastest of `runs`.
    fn growth(&self, read: fn(&str), sizes: [usize; 2], runs: usize) -> f64 {
        let [small, large] = sizes.map(|len| {
            let text = self.text(len);
            let time = |_| {
                let start = Instant::now();
                read(black_box(&text));
                start.elapsed()
            };
            // A reader that stops at once is timed by the clock's own noise.
            (0..runs).map(time).min().unwrap().max(Duration::from_micros(2)).as_secs_f64()
                / text.len() as f64
        });
        large / small
    }
}

/// The words of a libFuzzer dictionary, as far as they are UTF-8.
fn dictionary(name: &str) -> Vec<String> {
    let path = format!("{}/../fuzz/dictionaries/{name}.dict", env!("CARGO_MANIFEST_DIR"));
    let word = |line: &str| {
        let quoted = line.split_once('"')?.1.strip_suffix('"')?;
        let escaped = quoted
            .replace('%', "%25")
            .replace("\\\\", "%5C")
            .replace("\\\"", "\"")
            .replace("\\x", "%");
        Some(rfc3986_core::percent::decode_utf8(&escaped).ok()?.into_owned())
            .filter(|word| !word.is_empty())
    };
    std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .filter_map(word)
        .chain(COMMON.map(String::from))
        .collect()
}

/// How many patterns were tried, and the first that is superlinear.
fn search(reader: &Reader, time: Duration) -> (usize, Option<Pattern>) {
    let (mut random, words, start) =
        (Random::default(), dictionary(reader.dictionary), Instant::now());
    let mut tried = 0;
    while start.elapsed() < time {
        let pattern = Pattern::new(&mut random, reader, &words);
        tried += 1;
        let looks = [
            (FIRST_SIZES, 1, FIRST_LIMIT),
            (FIRST_SIZES, 3, FIRST_LIMIT),
            (CONFIRMING_SIZES, 3, CONFIRMING_LIMIT),
        ];
        if looks
            .iter()
            .all(|&(sizes, runs, limit)| pattern.growth(reader.read, sizes, runs) > limit)
        {
            return (tried, Some(pattern));
        }
    }
    (tried, None)
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let time = Duration::from_secs_f64(
        arguments.next().map_or(2.0, |it| it.parse().expect("a number of seconds")),
    );
    let wanted = arguments.next().unwrap_or_default();
    assert!(
        search(&readers::QUADRATIC, Duration::from_secs(10)).1.is_some(),
        "the search misses a quadratic reader"
    );
    let mut outcome = ExitCode::SUCCESS;
    let readers = READERS.iter();
    #[cfg(feature = "network")]
    let readers = readers.chain(network::READERS);
    for reader in readers.filter(|reader| reader.name.contains(&wanted)) {
        match search(reader, time) {
            (tried, None) => println!("{}: linear on {tried} patterns", reader.name),
            (_, Some(pattern)) => {
                println!("{}: SUPERLINEAR on {pattern:?}", reader.name);
                outcome = ExitCode::FAILURE;
            }
        }
    }
    outcome
}
