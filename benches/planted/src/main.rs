//! How soon the generators find bugs that were planted in an app, and how small each shrinks.
//!
//! `cargo run --release` prints the tables, and fails if ours miss a bug under any seed.

mod formats;
mod uris;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use rfc3986_core::Uri;
use smallweb_text::generate::Stored;
use std::cell::Cell;
use std::process::ExitCode;

const MAX_CASES: u32 = 10_000;
const SEEDS: u64 = 5;

/// What somebody without our generators would write.
const URI_PATTERN: &str = "[a-z]{1,8}://([a-z0-9]{1,8}(:[a-z0-9]{1,8})?@)?[a-z0-9.-]{1,20}(:[0-9]{1,5})?\
    (/([a-zA-Z0-9._~-]|%[0-9A-F]{2}){0,10}){0,4}(\\?([a-z]{1,5}=([a-zA-Z0-9]|%[0-9A-F]{2}){0,8}&?){0,3})?(#[a-z0-9]{0,8})?";

/// What the app does wrong, and whether a value shows it.
type Bug<T> = (&'static str, fn(&T) -> bool);

/// The number of the first case that shows the bug, and the length in bytes that it shrinks to.
fn search<T: Stored>(
    values: &impl Strategy<Value = T>,
    shows: fn(&T) -> bool,
    seed: u64,
) -> Option<(u32, usize)> {
    let (tried, is_found) = (Cell::new(0), Cell::new(false));
    // Shrinking gets the steps that proptest's default of 256 cases gives it.
    let config = Config {
        cases: MAX_CASES,
        max_shrink_iters: 1024,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        verbose: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(values, |value| {
        tried.set(tried.get() + u32::from(!is_found.get()));
        let is_shown = shows(&value);
        is_found.set(is_found.get() | is_shown);
        if is_shown { Err(TestCaseError::fail("found")) } else { Ok(()) }
    });
    let Err(TestError::Fail(_, smallest)) = outcome else { return None };
    Some((tried.get(), smallest.write().len()))
}

/// The table's cells for the median and the most cases and the median size, unless a seed misses the bug.
fn measured<T: Stored>(values: &impl Strategy<Value = T>, shows: fn(&T) -> bool) -> Option<String> {
    let runs = (0..SEEDS).map(|seed| search(values, shows, seed));
    let (mut cases, mut sizes): (Vec<_>, Vec<_>) =
        runs.collect::<Option<Vec<_>>>()?.into_iter().unzip();
    cases.sort_unstable();
    sizes.sort_unstable();
    Some(format!(
        "{} | {} | {}",
        cases[cases.len() / 2],
        cases[cases.len() - 1],
        sizes[sizes.len() / 2]
    ))
}

/// Prints a row for each bug, and gives how many were missed.
fn report<T: Stored + Arbitrary>(
    bugs: &[Bug<T>],
    baseline: impl Fn(fn(&T) -> bool) -> String,
) -> usize {
    let name = std::any::type_name::<T>()
        .split('<')
        .next()
        .and_then(|path| path.rsplit("::").next())
        .unwrap_or_default();
    let rows = bugs.iter().map(|&(bug, shows)| {
        let ours = measured(&any::<T>(), shows);
        println!(
            "| `{name}` | {bug} | {} | {} |",
            ours.as_deref().unwrap_or("missed | |"),
            baseline(shows)
        );
        ours
    });
    rows.filter(Option::is_none).count()
}

fn main() -> ExitCode {
    println!(
        "| Type | The app | Cases | At most | Bytes | Regex: cases | At most | Bytes |\n|---|---|--:|--:|--:|--:|--:|--:|"
    );
    let by_pattern = URI_PATTERN.prop_map(|text| Uri::parse(text).expect("the pattern gives URIs"));
    let none = || String::from("| |");
    let missed =
        report(uris::BUGS, |shows| measured(&by_pattern, shows).unwrap_or("missed | |".into()))
            + report(formats::CABAL, |_| none())
            + report(formats::RAD, |_| none())
            + report(formats::HANDLES, |_| none())
            + report(formats::HASHED, |_| none())
            + report(formats::CATALOGUES, |_| none())
            + report(formats::DOCUMENTS, |_| none());
    if missed > 0 {
        eprintln!("{missed} bugs were not found within {MAX_CASES} cases");
    }
    ExitCode::from(u8::from(missed > 0))
}
