//! The IDs in use.

use crate::Id;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The position of the record that has each ID. IDs mostly come in rising order, and then adding one
/// is a push, or less where it is the next number.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdIndex {
    rising: Vec<Run>,
    unordered: BTreeMap<u64, usize>,
    large: BTreeMap<Id, usize>,
}

/// Consecutive IDs at consecutive positions. It is no larger than one ID and its position.
#[derive(Clone, Copy, Debug)]
struct Run {
    first: u64,
    position: u32,
    /// How many follow the first.
    more: u32,
}

impl Run {
    #[inline]
    fn last(self) -> u64 {
        self.first + u64::from(self.more)
    }
}

impl IdIndex {
    #[inline]
    pub(crate) fn get(&self, id: &Id) -> Option<usize> {
        let Some(number) = id.to_u64() else { return self.large.get(id).copied() };
        match self.find_rising(number) {
            Some((run, step)) => Some((self.rising[run].position + step) as usize),
            None => self.unordered.get(&number).copied(),
        }
    }

    /// `id` must be new.
    #[inline]
    pub(crate) fn insert(&mut self, id: Id, position: usize) {
        match (id.to_u64(), u32::try_from(position)) {
            (Some(number), Ok(position)) if self.is_above_rising(number) => {
                self.push_rising(number, position);
            }
            (Some(number), _) => _ = self.unordered.insert(number, position),
            (None, _) => _ = self.large.insert(id, position),
        }
    }

    pub(crate) fn remove(&mut self, id: &Id) {
        let Some(number) = id.to_u64() else {
            self.large.remove(id);
            return;
        };
        let Some((index, step)) = self.find_rising(number) else {
            self.unordered.remove(&number);
            return;
        };
        let run = self.rising[index];
        let before = step.checked_sub(1).map(|more| Run { more, ..run });
        let after = (run.more - step).checked_sub(1).map(|more| Run {
            first: number + 1,
            position: run.position + step + 1,
            more,
        });
        self.rising.splice(index..=index, before.into_iter().chain(after));
    }

    /// Follows the records after `position` as they close the gap there. No ID may have that position.
    pub(crate) fn close_gap(&mut self, position: usize) {
        for run in &mut self.rising {
            run.position -= u32::from(run.position as usize > position);
        }
        for later in self.unordered.values_mut().chain(self.large.values_mut()) {
            *later -= usize::from(*later > position);
        }
    }

    pub(crate) fn highest(&self) -> Option<Id> {
        let rising = self.rising.last().map(|run| run.last());
        let small = rising.max(self.unordered.keys().next_back().copied());
        self.large.keys().next_back().cloned().or_else(|| Id::new(small?).ok())
    }

    /// The index of the run that has `number`, and how far into it that is.
    #[inline]
    fn find_rising(&self, number: u64) -> Option<(usize, u32)> {
        if self.is_above_rising(number) {
            return None;
        }
        let index = self.rising.partition_point(|run| run.last() < number);
        Some((index, number.checked_sub(self.rising[index].first)? as u32))
    }

    #[inline]
    fn push_rising(&mut self, number: u64, position: u32) {
        match self.rising.last_mut() {
            Some(run)
                if run.last() + 1 == number
                    && position.checked_sub(1) == Some(run.position + run.more) =>
            {
                run.more += 1;
            }
            _ => self.rising.push(Run { first: number, position, more: 0 }),
        }
    }

    #[inline]
    fn is_above_rising(&self, number: u64) -> bool {
        self.rising.last().is_none_or(|run| run.last() < number)
    }
}
