//! Running property tests the same way every time.

use crate::generate::{Generate, Values};
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt::Debug;
use proptest::prelude::any;
use proptest::sample::Index;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
use proptest::{prop_assert, prop_assert_eq};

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

/// Holds a type's `Arbitrary` to its promises. `take_rest` and `arbitrary` are its two functions, and the second also
/// says how many bytes it used.
///
/// # Panics
///
/// If one does not hold.
pub fn check_generator<T: Generate + Clone + Debug + PartialEq + 'static>(
    take_rest: fn(&[u8]) -> T,
    arbitrary: fn(&[u8]) -> (T, usize),
    size_hint: (usize, Option<usize>),
) {
    const CASES: u32 = 300;
    let is_valid = |value: &T| T::read(&value.write()).as_ref() == Ok(value);
    let inputs = (Values::<T>::any(), any::<(Vec<u8>, Index, u8)>());
    let near = accepted(CASES, inputs, |(value, (noise, place, byte))| {
        let text = value.write();
        prop_assert_eq!(&take_rest(&text), &value);
        if T::MAX_BYTES.is_none() {
            let spelled = [&[63][..], &(text.len() as u32).to_le_bytes(), &text].concat();
            prop_assert_eq!(&arbitrary(&spelled).0, &value);
        }
        let (chosen, used) = arbitrary(&noise);
        prop_assert!(is_valid(&chosen) && is_valid(&take_rest(&noise)));
        prop_assert!((size_hint.0..=size_hint.1.unwrap_or(usize::MAX)).contains(&used));

        let mut mutated = text.clone();
        mutated.insert(place.index(text.len() + 1), byte);
        let changed = take_rest(&mutated);
        prop_assert!(is_valid(&changed));
        Ok(usize::from(changed_len(&text, &changed.write()) <= 8.max(text.len() / 2)))
    });
    assert!(
        near > CASES as usize / 2,
        "{near} mutations of {} made a small change",
        core::any::type_name::<T>()
    );
}

/// How many bytes of the longer lie between what the two have in common at their ends.
fn changed_len(old: &[u8], new: &[u8]) -> usize {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    old.len().max(new.len()).saturating_sub(start + end)
}

/// Checks that a narrowed strategy gives only what is wanted, while it shrinks too.
///
/// # Panics
///
/// If it gives anything else.
pub fn check_narrowed<T: Debug>(values: impl Strategy<Value = T>, is_wanted: impl Fn(&T) -> bool) {
    let mut runner = TestRunner::new(seeded(1));
    for case in 0..300 {
        let mut tree = values.new_tree(&mut runner).unwrap();
        loop {
            assert!(is_wanted(&tree.current()), "{:?}", tree.current());
            if case >= 20 || !tree.simplify() {
                break;
            }
        }
    }
}
