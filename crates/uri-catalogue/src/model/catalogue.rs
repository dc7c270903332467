//! A whole catalogue in memory.

use super::ids::IdIndex;
use crate::{Error, ErrorKind, Id, Record};
use alloc::vec::{self, Vec};
use core::num::NonZeroU64;
use core::{fmt, slice};

/// Records in order, no two with the same ID.
///
/// ```
/// use uri_catalogue::{Catalogue, Id};
///
/// let file = "URI: demo:a\r\nNAME: A\r\nDATE: 29/02/2024 08:31:32\r\nID: 007\r\n";
/// let (mut catalogue, _) = Catalogue::parse(file)?;
/// let id = Id::new(7)?;
/// let renamed = catalogue.get(&id).unwrap().to_builder().name("B").build()?;
/// assert!(catalogue.push(renamed.clone()).is_err()); // the ID is taken
///
/// let old = catalogue.replace(catalogue.position(&id).unwrap(), renamed)?;
/// assert_eq!((old.name(), catalogue.get(&id).unwrap().name()), ("A", "B"));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Catalogue {
    pub(crate) records: Vec<Record>,
    pub(crate) ids: IdIndex,
}

impl Catalogue {
    /// An empty catalogue.
    pub fn new() -> Self {
        Self::default()
    }

    /// A catalogue of these records.
    ///
    /// # Errors
    ///
    /// If two have the same ID.
    pub fn from_records(records: impl IntoIterator<Item = Record>) -> Result<Self, Error> {
        let mut catalogue = Catalogue::new();
        records.into_iter().try_for_each(|record| catalogue.push(record))?;
        Ok(catalogue)
    }

    /// The records, in order.
    pub fn records(&self) -> slice::Iter<'_, Record> {
        self.records.iter()
    }

    /// How many records there are.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Whether there are no records.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// The record with this ID.
    pub fn get(&self, id: &Id) -> Option<&Record> {
        self.records.get(self.position(id)?)
    }

    /// Where the record with this ID stands, counted from 0.
    pub fn position(&self, id: &Id) -> Option<usize> {
        self.ids.get(id)
    }

    /// One more than the highest ID in use, or 1. So it can be the ID of a record that was removed.
    pub fn next_id(&self) -> Id {
        self.ids.highest().map_or(NonZeroU64::MIN.into(), |id| id.successor())
    }

    /// Adds a record at the end.
    ///
    /// # Errors
    ///
    /// If another record has its ID.
    pub fn push(&mut self, record: Record) -> Result<(), Error> {
        if let Some(id) = self.free_id(&record, self.len())? {
            self.ids.insert(id, self.len());
        }
        self.records.push(record);
        Ok(())
    }

    /// Puts `record` at `position`, and gives the one that stood there.
    ///
    /// # Errors
    ///
    /// If there is no such position, or another record has its ID. Nothing is changed then.
    pub fn replace(&mut self, position: usize, record: Record) -> Result<Record, Error> {
        let old = self.records.get(position).ok_or(Error::new(ErrorKind::NoSuchRecord, 0..0))?;
        let (old_id, new_id) = (old.id(), self.free_id(&record, position)?);
        if old_id != new_id {
            if let Some(id) = old_id {
                self.ids.remove(&id);
            }
            if let Some(id) = new_id {
                self.ids.insert(id, position);
            }
        }
        Ok(core::mem::replace(&mut self.records[position], record))
    }

    /// Takes out the record at `position`, if there is one. To remove many, use
    /// [`retain`](Self::retain): each call here moves all later records.
    pub fn remove(&mut self, position: usize) -> Option<Record> {
        if let Some(id) = self.records.get(position)?.id() {
            self.ids.remove(&id);
        }
        self.ids.close_gap(position);
        Some(self.records.remove(position))
    }

    /// Keeps only the records for which `keep` holds.
    pub fn retain(&mut self, keep: impl FnMut(&Record) -> bool) {
        self.records.retain(keep);
        self.reindex();
    }

    pub(crate) fn reindex(&mut self) {
        self.ids = IdIndex::default();
        for (position, record) in self.records.iter().enumerate() {
            if let Some(id) = record.id() {
                self.ids.insert(id, position);
            }
        }
    }

    /// The ID of `record`, unless a record at another position has it.
    fn free_id(&self, record: &Record, position: usize) -> Result<Option<Id>, Error> {
        match record.id() {
            Some(id) if self.position(&id).is_some_and(|holder| holder != position) => {
                Err(Error::new(ErrorKind::DuplicateId, 0..0))
            }
            id => Ok(id),
        }
    }
}

impl PartialEq for Catalogue {
    fn eq(&self, other: &Self) -> bool {
        self.records == other.records
    }
}

impl Eq for Catalogue {}

impl fmt::Debug for Catalogue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Catalogue").field(&self.records).finish()
    }
}

/// The record at a position. It panics if there is none.
impl core::ops::Index<usize> for Catalogue {
    type Output = Record;

    fn index(&self, position: usize) -> &Record {
        &self.records[position]
    }
}

impl IntoIterator for Catalogue {
    type Item = Record;
    type IntoIter = vec::IntoIter<Record>;

    fn into_iter(self) -> Self::IntoIter {
        self.records.into_iter()
    }
}

impl<'a> IntoIterator for &'a Catalogue {
    type Item = &'a Record;
    type IntoIter = slice::Iter<'a, Record>;

    fn into_iter(self) -> Self::IntoIter {
        self.records()
    }
}
