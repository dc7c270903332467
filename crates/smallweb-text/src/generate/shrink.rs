//! A generator as a strategy of `proptest`, which shrinks a value by cutting its text.

use super::value::varied;
use super::{Dice, Generate, Stored};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::Range;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// More than any generator but the rarest catalogue or document rolls.
const DICE: usize = 1024;

/// A strategy for valid values.
#[derive(Clone)]
#[allow(clippy::type_complexity)]
pub struct Values<T> {
    make: Arc<dyn Fn(&mut Dice<'_>) -> T + Send + Sync>,
    is_wanted: Arc<dyn Fn(&T) -> bool + Send + Sync>,
}

impl<T: Generate + 'static> Values<T> {
    /// Any value.
    pub fn any() -> Self {
        Values { make: Arc::new(T::generate), is_wanted: Arc::new(|_| true) }
    }

    /// Only what `make` gives, and those variations and cuts of it for which `is_wanted` holds.
    pub fn narrowed(
        make: impl Fn(&mut Dice<'_>) -> T + Send + Sync + 'static,
        is_wanted: impl Fn(&T) -> bool + Clone + Send + Sync + 'static,
    ) -> Self {
        let kept = is_wanted.clone();
        Values {
            make: Arc::new(move |dice| varied(make(dice), dice, &kept)),
            is_wanted: Arc::new(is_wanted),
        }
    }
}

impl<T> Debug for Values<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Values").finish_non_exhaustive()
    }
}

impl<T: Stored + Clone + Debug> Strategy for Values<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut source = Vec::with_capacity(DICE);
        while source.len() < DICE {
            source.extend(proptest::num::u64::ANY.new_tree(runner)?.current().to_le_bytes());
        }
        let mut dice = Dice::new(&source);
        let value = (self.make)(&mut dice);
        source.truncate(DICE - dice.remaining());
        let failing = Case { value, source };
        Ok(Shrinking {
            values: self.clone(),
            failing,
            trial: None,
            cuts_dice: true,
            cut: 0,
            has_shrunk: false,
        })
    }
}

#[derive(Debug)]
struct Case<T> {
    value: T,
    /// The dice that gave it, or later its text.
    source: Vec<u8>,
}

/// Shrinks first by cutting the dice, which drops whole parts, and then by cutting the text.
#[derive(Debug)]
pub struct Shrinking<T> {
    values: Values<T>,
    /// The smallest case that is known to fail.
    failing: Case<T>,
    trial: Option<Case<T>>,
    cuts_dice: bool,
    /// Which of the [`cuts`] to try next.
    cut: usize,
    /// Whether this round of cuts has had a success, so that another may too.
    has_shrunk: bool,
}

/// The ranges to try cutting from `source`, largest first.
fn cuts(source: &[u8], is_fine: bool) -> impl Iterator<Item = Range<usize>> {
    let len = source.len();
    // A key or an id must go whole, so short text is also cut from one mark to a later one.
    let is_mark =
        move |&at: &usize| source.get(at).is_none_or(|byte| !byte.is_ascii_alphanumeric());
    let marks =
        move |start: usize| (start..=len).filter(is_mark).filter(move |_| is_fine && len < 512);
    let words = marks(0).flat_map(move |start| {
        marks(start + 13).take(4).flat_map(move |end| [start..end, start + 1..end])
    });
    let halves = core::iter::successors(Some(len), |size| Some(size.div_ceil(2)))
        .take_while(|&size| size > 12);
    let small: &[usize] = if is_fine { &[12, 9, 8, 7, 6, 5, 4, 3, 2, 1] } else { &[8, 4, 2, 1] };
    let sized = move |size: usize| {
        let step = if is_fine && size <= 12 { 1 } else { size.div_ceil(2) };
        (0..len).step_by(step.max(len / 64)).map(move |start| start..len.min(start + size))
    };
    halves.flat_map(sized).chain(words).chain(small.iter().copied().flat_map(sized))
}

impl<T: Stored> Shrinking<T> {
    fn next_trial(&mut self) -> Option<Case<T>> {
        loop {
            let old = &self.failing.source;
            let len = self.failing.value.write().len();
            let found =
                cuts(old, !self.cuts_dice).enumerate().skip(self.cut).find_map(|(index, cut)| {
                    let source = [&old[..cut.start], &old[cut.end..]].concat();
                    let value = match self.cuts_dice {
                        true => Some((self.values.make)(&mut Dice::new(&source)))
                            .filter(|it| it.write().len() < len),
                        false => T::read(&source).ok().filter(&*self.values.is_wanted),
                    };
                    Some((index, Case { value: value?, source }))
                });
            if let Some((index, trial)) = found {
                self.cut = index;
                return Some(trial);
            } else if core::mem::take(&mut self.cuts_dice) {
                self.failing.source = self.failing.value.write();
            } else if !core::mem::take(&mut self.has_shrunk) {
                self.cut = usize::MAX;
                return None;
            }
            self.cut = 0;
        }
    }
}

impl<T: Stored + Clone + Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        self.trial.as_ref().unwrap_or(&self.failing).value.clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            (self.failing, self.has_shrunk) = (trial, true);
        }
        self.trial = self.next_trial();
        self.trial.is_some()
    }

    /// Goes straight on to the next cut, which spares running the known failure again.
    fn complicate(&mut self) -> bool {
        let had_trial = self.trial.is_some();
        if had_trial {
            self.cut += 1;
            self.trial = self.next_trial();
        }
        had_trial
    }
}
