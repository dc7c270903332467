//! Running property tests the same way every time.

use core::cell::Cell;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};

/// The same `cases` on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Runs a property that passes over refusals and tells how many inputs it checked. Assert on their
/// sum, or the test would pass if every input were refused.
///
/// # Panics
///
/// If the property fails.
pub fn accepted<S: Strategy>(
    cases: u32,
    values: S,
    property: impl Fn(S::Value) -> Result<usize, TestCaseError>,
) -> usize {
    let sum = Cell::new(0);
    let count = |value| property(value).map(|count| sum.set(sum.get() + count));
    TestRunner::new(seeded(cases)).run(&values, count).unwrap();
    sum.get()
}
