//! One catalogue from many.

use super::draft::Draft;
use super::exact::{PREFIX, STAND_IN_PREFIX};
use super::ids::IdIndex;
use super::record::line_len;
use crate::{Catalogue, Field, Id, Record};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::hash::BuildHasher;
use std::collections::{HashMap, HashSet};

const TAGS: &str = "X-Tags";
const FOLDER: &str = "X-Folder-";
/// The most fields and bytes of a record that is still joined with another. That keeps a merge linear.
const JOINED_SIZE: (usize, usize) = (64, 64 << 10);

/// What [`Catalogue::merge`] did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// How many records were added.
    pub added: usize,
    /// How many had a link that was there already.
    pub duplicates: usize,
    /// Each value that the catalogue does not hold, in the order of the input.
    pub differences: Vec<Difference>,
}

/// A value that gave way in a merge: to another of the same link, or as an ID that was taken.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// Where the record of that link stands in the catalogue.
    pub position: usize,
    /// The name of the field.
    pub field: String,
    /// The exact text that was not kept.
    pub value: String,
}

impl Catalogue {
    /// Adds `records` at the end, in their order, but for those whose link is there already. Two URIs are one link
    /// if they are equal once [normalised](crate::Uri::normalize_for_scheme).
    ///
    /// The earlier record of a link stays. From a later one it gains the fields that it lacks, further tags, and
    /// a real name or date for a stand-in. Any other value that differs is reported. So is an ID that is taken,
    /// and its record gets a new one. A folder that is listed already is not listed again. Where a record has more than 64 fields
    /// or 64 KiB, nothing is gained, and all of the later one is reported.
    ///
    /// ```
    /// use uri_catalogue::Catalogue;
    ///
    /// let (mut ours, _) = Catalogue::parse_lenient("URI: https://example.org\nNAME: Tides\nDATE: 2024-02-29")?;
    /// let (theirs, _) =
    ///     Catalogue::parse_lenient("URI: https://example.org\nNAME: Ebb\nDATE: 2024-02-29\nRATING: 4")?;
    /// let merged = ours.merge(theirs);
    /// assert_eq!((ours.len(), ours[0].name(), ours[0].get("RATING")), (1, "Tides", Some("4")));
    /// assert_eq!((&*merged.differences[0].field, &*merged.differences[0].value), ("NAME", "Ebb"));
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    pub fn merge(&mut self, records: impl IntoIterator<Item = Record>) -> Merged {
        let records = records.into_iter();
        let mut links = Links::with_capacity(self.len() + records.size_hint().0);
        for (position, record) in self.records().enumerate() {
            links.find_or_add(record, position, &self.records);
        }
        let listed = self.records().flat_map(folders).map(|it| (folder_path(it).into(), it.into()));
        let mut merge = Merge { listed: listed.collect(), ..Merge::default() };
        for record in records {
            match links.find_or_add(&record, self.len(), &self.records) {
                Some(known) => merge.join(self, known, &record),
                None => merge.add(self, self.len(), record),
            }
        }
        merge.renumber(self);
        merge.merged
    }
}

/// The position of each link's first record, by the hash of the link. Keeping the links themselves would cost more
/// than reading them did.
struct Links(HashMap<u64, usize>);

impl Links {
    fn with_capacity(capacity: usize) -> Self {
        Links(HashMap::with_capacity(capacity))
    }

    /// Where `records` has the link of `record`. If it has none, that is `position` from now on.
    fn find_or_add(
        &mut self,
        record: &Record,
        position: usize,
        records: &[Record],
    ) -> Option<usize> {
        let link = record.uri().normalize_for_scheme();
        let is_same = |known: &Record| {
            known.stored.get(Field::Uri) == Some(link.as_str())
                || known.uri().normalize_for_scheme() == link
        };
        let mut hash = self.0.hasher().hash_one(link.as_str());
        loop {
            match *self.0.entry(hash).or_insert(position) {
                known if known == position => return None,
                known if is_same(&records[known]) => return Some(known),
                _ => hash = hash.wrapping_add(1),
            }
        }
    }
}

fn folders(record: &Record) -> impl Iterator<Item = &str> {
    record.stored.extensions().filter(|field| field.0.starts_with(FOLDER)).map(|field| field.1)
}

fn folder_path(value: &str) -> &str {
    value.split(';').next().unwrap_or(value)
}

/// The field that `name` is about, if it is that of an exact text or a stand-in's mark, or else `name`.
fn subject(name: &str) -> &str {
    let is_mark = |name: &str| name.starts_with(PREFIX) || name.starts_with(STAND_IN_PREFIX);
    let rest = name.strip_prefix(PREFIX).or(name.strip_prefix(STAND_IN_PREFIX));
    rest.filter(|rest| !is_mark(rest)).unwrap_or(name)
}

/// The fields of a record that is small enough to be joined.
fn joinable(record: &Record) -> Option<Vec<(&str, &str)>> {
    let mut fields = Vec::with_capacity(16);
    fields.extend(record.fields().take(JOINED_SIZE.0 + 1));
    let len: usize = fields.iter().copied().map(line_len).sum();
    (fields.len() <= JOINED_SIZE.0 && len <= JOINED_SIZE.1).then_some(fields)
}

fn is_stand_in(record: &Record, name: &str) -> bool {
    matches!(name, "NAME" | "DATE") && Field::from_name(name).is_ok_and(|it| record.is_stand_in(it))
}

type Fields<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

#[derive(Default)]
struct Merge {
    merged: Merged,
    /// The folders that were listed before the merge, by their paths.
    listed: HashMap<String, String>,
    /// The records that still have an ID which is another's.
    clashes: Vec<usize>,
    draft: Draft,
}

impl Merge {
    fn differs(&mut self, position: usize, field: &str, value: &str) {
        self.merged.differences.push(Difference {
            position,
            field: field.into(),
            value: value.into(),
        });
    }

    /// Whether the field lists a folder again, which would make two of one name.
    fn is_repeated_folder(&mut self, position: usize, (name, value): (&str, &str)) -> bool {
        let Some(listed) = self.listed.get(folder_path(value)).filter(|_| name.starts_with(FOLDER))
        else {
            return false;
        };
        if listed != value {
            self.differs(position, name, value);
        }
        true
    }

    fn add(&mut self, catalogue: &mut Catalogue, position: usize, mut record: Record) {
        self.merged.added += 1;
        if !self.listed.is_empty() && folders(&record).next().is_some() {
            let kept: Vec<_> =
                record.fields().filter(|&it| !self.is_repeated_folder(position, it)).collect();
            record = self.build(kept);
        }
        match record.id() {
            Some(id) if catalogue.position(&id).is_some() => {
                self.differs(position, "ID", record.get("ID").unwrap_or_default());
                self.clashes.push(position);
            }
            Some(id) => catalogue.ids.insert(id, position),
            None => {}
        }
        catalogue.records.push(record);
    }

    fn join(&mut self, catalogue: &mut Catalogue, position: usize, theirs: &Record) {
        self.merged.duplicates += 1;
        let ours = &catalogue.records[position];
        if ours == theirs {
            return;
        }
        let (Some(own), Some(other)) = (joinable(ours), joinable(theirs)) else {
            return theirs.fields().for_each(|(name, value)| self.differs(position, name, value));
        };
        // Most fields stand alike in both, and need no look.
        let unlike = (0..own.len().max(other.len())).filter(|&at| own.get(at) != other.get(at));
        let unlike = unlike.flat_map(|at| [own.get(at), other.get(at)]).flatten();
        let suspects: Vec<_> = unlike.map(|field| subject(field.0)).collect();
        let mut gains: Fields<'_> = Vec::new();
        let is_companion =
            |name: &str| subject(name) != name && theirs.get(subject(name)).is_some();
        for &(name, value) in
            other.iter().filter(|it| suspects.contains(&subject(it.0)) && !is_companion(it.0))
        {
            let with_companions = || {
                let all = theirs.fields().filter(move |it| it.0 == name || subject(it.0) == name);
                all.map(|(name, value)| (name.into(), value.into()))
            };
            let (kept, text) = (ours.exact(name), theirs.exact(name).unwrap_or_default());
            match kept {
                _ if is_stand_in(theirs, name)
                    || self.is_repeated_folder(position, (name, value)) => {}
                _ if name.starts_with(FOLDER) => {
                    let is_free = |name: &String| {
                        ours.get(name).is_none() && gains.iter().all(|it| it.0 != *name)
                    };
                    let name = (1..).map(|number| format!("{FOLDER}After-{number}")).find(is_free);
                    gains.extend(
                        name.filter(|_| folders(ours).all(|it| it != value))
                            .map(|it| (it.into(), value.into())),
                    );
                }
                _ if is_stand_in(ours, name) => gains.extend(with_companions()),
                Some(kept) if kept == text => {}
                Some(kept) if name == TAGS => gains.extend(with_further_tags(&kept, &text)),
                None if name != "ID"
                    || theirs.id().is_some_and(|id| catalogue.position(&id).is_none()) =>
                {
                    gains.extend(with_companions());
                }
                _ => self.differs(position, name, &text),
            }
        }
        if !gains.is_empty() {
            let joined = self.joined(ours, &gains);
            if let Some(id) = joined.id().filter(|_| ours.id().is_none()) {
                catalogue.ids.insert(id, position);
            }
            catalogue.records[position] = joined;
        }
    }

    /// A gain takes the place of our field of that name and of all that was said about it.
    fn joined(&mut self, ours: &Record, gains: &Fields<'_>) -> Record {
        let gains = gains.iter().map(|(name, value)| (&**name, &**value));
        let gain = |name: &str| gains.clone().find(|it| it.0 == name);
        let kept = ours
            .fields()
            .filter_map(|it| gain(it.0).or(gain(subject(it.0)).is_none().then_some(it)));
        self.build(kept.chain(gains.clone().filter(|it| ours.get(it.0).is_none())))
    }

    /// New IDs are given last, so that none is taken from a later record.
    fn renumber(&mut self, catalogue: &mut Catalogue) {
        let first = catalogue.next_id().to_u64().unwrap_or(1);
        let mut ids = (first..=u64::MAX).chain(1..first).filter_map(|number| Id::new(number).ok());
        for position in core::mem::take(&mut self.clashes) {
            let id =
                ids.find(|id| catalogue.position(id).is_none()).expect("not every number is taken");
            let text = id.to_string();
            let fields = catalogue.records[position]
                .fields()
                .map(|it| if it.0 == "ID" { ("ID", &*text) } else { it });
            catalogue.records[position] = self.build(fields);
            catalogue.ids.insert(id, position);
        }
    }

    fn build<'a>(&mut self, fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Record {
        const VALID: &str = "the fields are those of valid records, each once";
        self.draft.clear();
        for (name, value) in fields {
            self.draft
                .push(Field::from_name(name).expect(VALID), name, value, &IdIndex::default())
                .expect(VALID);
        }
        self.draft.finish().expect(VALID).0
    }
}

/// The fields for `ours` and those of `theirs` that it lacks, if there are any.
fn with_further_tags(ours: &str, theirs: &str) -> Fields<'static> {
    let mut known: HashSet<_> = ours.split(',').map(str::trim).chain([""]).collect();
    let further = theirs.split(',').map(str::trim).filter(|tag| known.insert(tag));
    let all = further.fold(String::from(ours), |all, tag| all + "," + tag);
    if all == ours {
        Vec::new()
    } else if super::exact::fits(&all) {
        [(TAGS.into(), all.into())].into()
    } else {
        let ascii = super::exact::readable(&all);
        let twin = super::exact::twin(&ascii, &all);
        [(TAGS.into(), ascii.into()), ([PREFIX, TAGS].concat().into(), twin.into())].into()
    }
}

impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Difference { position, field, value } = self;
        let value = super::masked::value(field, value);
        f.debug_struct("Difference")
            .field("position", position)
            .field("field", field)
            .field("value", &value)
            .finish()
    }
}
