//! What the columns of CSV and the members of JSON mean.

use alloc::string::String;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Address,
    Title,
    Note,
    Folder,
    Tags,
    /// With the attribute that HTML has for it.
    Date(&'static str),
    Keyword,
    Private,
    Shared,
    ToRead,
}

/// Within a meaning, an earlier name wins where a file has two.
const NAMES: [(Meaning, &[&str]); 12] = [
    (
        Meaning::Address,
        &["url", "href", "uri", "link", "address", "webaddress", "website", "urls", "links"],
    ),
    (Meaning::Title, &["title", "name", "pagetitle"]),
    (
        Meaning::Note,
        &[
            "note",
            "notes",
            "extended",
            "description",
            "comment",
            "comments",
            "selection",
            "excerpt",
        ],
    ),
    (Meaning::Folder, &["folder", "folders", "category", "collection"]),
    (Meaning::Tags, &["tags", "tag", "labels", "keywords"]),
    (
        Meaning::Date("ADD_DATE"),
        &[
            "timeadded",
            "dateadded",
            "adddate",
            "added",
            "addedon",
            "created",
            "createdat",
            "datecreated",
            "creationdate",
            "createddate",
            "createdon",
            "addeddate",
            "savedat",
            "saved",
            "datesaved",
            "timestamp",
            "date",
            "time",
        ],
    ),
    (Meaning::Date("LAST_MODIFIED"), &["modified", "lastmodified", "datemodified", "updated"]),
    (Meaning::Date("LAST_VISIT"), &["visited", "lastvisit", "lastvisited", "datelastused"]),
    (Meaning::Keyword, &["keyword"]),
    (Meaning::Private, &["private"]),
    (Meaning::Shared, &["shared"]),
    (Meaning::ToRead, &["toread", "unread", "status"]),
];

/// A name without its case, spaces and punctuation.
pub(super) fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect()
}

/// The meaning of a folded name, and its rank among the names for that.
pub(super) fn meaning(folded: &str) -> Option<(Meaning, usize)> {
    NAMES.iter().find_map(|(meaning, names)| {
        Some((*meaning, names.iter().position(|name| *name == folded)?))
    })
}

/// The attribute and the value that HTML has for a flag, if `text` is a yes or a no.
pub(super) fn flag(meaning: Meaning, text: &str) -> Option<(&'static str, &'static str)> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_set = is_among(["1", "yes", "true", "unread"]);
    if !is_set && !is_among(["0", "no", "false", "archive"]) {
        return None;
    }
    let attribute = if meaning == Meaning::ToRead { "TOREAD" } else { "PRIVATE" };
    Some((attribute, if is_set != (meaning == Meaning::Shared) { "1" } else { "0" }))
}

/// Tags as HTML has them, with commas between.
pub(super) fn join_tags(tags: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut joined = String::new();
    for tag in tags.into_iter().filter(|tag| !tag.as_ref().trim().is_empty()) {
        joined.extend([if joined.is_empty() { "" } else { "," }, tag.as_ref().trim()]);
    }
    joined
}
