//! The version of a file, which needs no record beside it.

use std::fs::{File, Metadata};
use std::io;
use std::time::{Duration, SystemTime};

/// The time of the last change, and the size.
pub(super) fn of(file: &Metadata) -> String {
    let changed =
        file.modified().ok().and_then(|it| it.duration_since(SystemTime::UNIX_EPOCH).ok());
    format!("{:x}+{:x}", changed.unwrap_or_default().as_nanos(), file.len())
}

/// Dates `new` later than `old`, so that no version comes back, however coarse the disk's clock is.
pub(super) fn advance(new: &File, old: Option<&Metadata>) -> io::Result<()> {
    /// FAT keeps even seconds.
    const COARSEST_TICK: Duration = Duration::from_secs(2);
    new.set_modified(SystemTime::now())?;
    match old.map(Metadata::modified).transpose()? {
        Some(old) if new.metadata()?.modified()? <= old => {
            new.set_modified(old.checked_add(COARSEST_TICK).unwrap_or(old))
        }
        _ => Ok(()),
    }
}
