//! What every writer leaves out of a record.

use super::{Report, folder, mapping};
use crate::model::exact;
use crate::{Date, Field, Record};
use alloc::borrow::Cow;

/// The record's category, unless an import would refuse the whole file for it.
pub(super) fn category<'a>(record: &'a Record, report: &mut Report) -> Option<Cow<'a, str>> {
    let path = record.exact_category()?;
    if folder::is_beyond_limits(&path) {
        report.leave_out("overlong CATEGORY");
        return None;
    }
    Some(path)
}

/// Counts the fields that have no place in a format. A stand-in is no loss.
pub(super) fn count_unwritten(
    record: &Record,
    report: &mut Report,
    has_place: impl Fn(&str) -> bool,
) {
    for (name, value) in record.fields() {
        let is_mark = [exact::PREFIX, exact::STAND_IN_PREFIX].iter().any(|it| name.starts_with(it));
        let is_no_date =
            mapping::DATES.iter().any(|it| it.1 == name) && Date::parse(value).is_err();
        if is_no_date
            || !(is_mark || has_place(name) || name == "DATE" && record.is_stand_in(Field::Date))
        {
            let is_folder = name.starts_with(folder::BEFORE);
            report.leave_out(if is_folder { "X-Folder" } else { name });
        }
    }
}

/// Whether HTML and CSV have a place for the field `name`.
pub(super) fn is_of_bookmark(name: &str) -> bool {
    ["URI", "NAME", "DATE", "CATEGORY", "DESCRIPTION"].contains(&name)
        || mapping::TEXTS.iter().chain(&mapping::DATES).any(|pair| pair.1 == name)
}
