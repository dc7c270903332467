//! The IDs in use.

use crate::Id;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The position of the record that has each ID. IDs mostly come in rising order, and then adding one
/// is a push.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdIndex {
    rising: Vec<(u64, usize)>,
    unordered: BTreeMap<u64, usize>,
    large: BTreeMap<Id, usize>,
}

impl IdIndex {
    #[inline]
    pub(crate) fn get(&self, id: &Id) -> Option<usize> {
        let Some(number) = id.to_u64() else { return self.large.get(id).copied() };
        if self.is_above_rising(number) {
            return self.unordered.get(&number).copied();
        }
        match self.rising.binary_search_by_key(&number, |&(number, _)| number) {
            Ok(found) => Some(self.rising[found].1),
            Err(_) => self.unordered.get(&number).copied(),
        }
    }

    /// `id` must be new.
    #[inline]
    pub(crate) fn insert(&mut self, id: Id, position: usize) {
        match id.to_u64() {
            Some(number) if self.is_above_rising(number) => self.rising.push((number, position)),
            Some(number) => _ = self.unordered.insert(number, position),
            None => _ = self.large.insert(id, position),
        }
    }

    pub(crate) fn remove(&mut self, id: &Id) {
        let Some(number) = id.to_u64() else {
            self.large.remove(id);
            return;
        };
        match self.rising.binary_search_by_key(&number, |&(number, _)| number) {
            Ok(found) => _ = self.rising.remove(found),
            Err(_) => _ = self.unordered.remove(&number),
        }
    }

    /// Follows the records after `position` as they close the gap there.
    pub(crate) fn close_gap(&mut self, position: usize) {
        let rising = self.rising.iter_mut().map(|(_, position)| position);
        for later in rising.chain(self.unordered.values_mut()).chain(self.large.values_mut()) {
            *later -= usize::from(*later > position);
        }
    }

    pub(crate) fn highest(&self) -> Option<Id> {
        let rising = self.rising.last().map(|&(number, _)| number);
        let small = rising.max(self.unordered.keys().next_back().copied());
        self.large.keys().next_back().cloned().or_else(|| Id::new(small?).ok())
    }

    #[inline]
    fn is_above_rising(&self, number: u64) -> bool {
        self.rising.last().is_none_or(|&(last, _)| last < number)
    }
}
