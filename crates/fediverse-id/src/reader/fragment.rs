//! Telling a place on a profile from an activity whose id hangs on the actor's.

/// The types of activity that servers name in a fragment, in the singular.
const ACTIVITIES: [&str; 17] = [
    "accept", "activity", "add", "announce", "block", "create", "delete", "dislike", "flag",
    "follow", "like", "move", "reject", "remove", "undo", "update", "vote",
];

/// Those that happen to an actor once, and so need no number.
const UNNUMBERED: [&str; 3] = ["activity", "delete", "undo"];

/// Whether `fragment` names another object than its page, as `votes/387`, `like-12` and `delete` do.
/// `main-key` and `about-me` do not.
pub(crate) fn names_object(fragment: &str) -> bool {
    let fragment = fragment.trim_start_matches('/');
    let rest = fragment.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &fragment[..fragment.len() - rest.len()];
    let is_among =
        |names: &[&str], word: &str| names.iter().any(|it| it.eq_ignore_ascii_case(word));
    let has_id = rest.contains(|c: char| c.is_ascii_digit());
    ["/", "%2F", "%2f"].iter().any(|slash| fragment.contains(slash))
        || is_among(&UNNUMBERED, fragment)
        || has_id && is_among(&ACTIVITIES, word.trim_end_matches('s'))
}
