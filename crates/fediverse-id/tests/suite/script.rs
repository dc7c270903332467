//! Drives a lookup with scripted replies.

use fediverse_id::webfinger::{Account, Lookup, LookupError, LookupErrorKind, Reply, Step};
use std::collections::HashMap;

pub(crate) const NO_REPLY: u16 = 0;
pub(crate) const TOO_LARGE: u16 = 1;

/// Each line is the URL that must be asked, a status, and the body or location.
pub(crate) fn run(
    mut lookup: Lookup,
    script: &[(&str, u16, &str)],
) -> Result<Account, LookupErrorKind> {
    for (index, &(url, status, text)) in script.iter().enumerate() {
        assert_eq!(lookup.url(), url);
        let reply = match status {
            NO_REPLY => Reply::unreachable(),
            TOO_LARGE => Reply::too_large(),
            _ => Reply::new(status, Some(text), text.as_bytes()),
        };
        let outcome = match lookup.feed(reply) {
            Ok(Step::Get(next)) => {
                lookup = next;
                continue;
            }
            Ok(Step::Done(account)) => Ok(account),
            Err(error) => Err(error.kind()),
        };
        assert_eq!(index + 1, script.len(), "it ended early: {outcome:?}");
        return outcome;
    }
    panic!("it goes on to {}", lookup.url());
}

/// The status, and the body or location, of each URL. Any other is not found.
pub(crate) type Web = HashMap<String, (u16, String)>;

/// The outcome, and how many requests it took.
pub(crate) fn browse(mut lookup: Lookup, web: &Web) -> (Result<Account, LookupError>, usize) {
    for requests in 1..100 {
        let (status, text) = web.get(lookup.url().as_str()).map_or((404, ""), |it| (it.0, &it.1));
        match lookup.feed(Reply::new(status, Some(text), text.as_bytes())) {
            Ok(Step::Get(next)) => lookup = next,
            Ok(Step::Done(account)) => return (Ok(account), requests),
            Err(error) => return (Err(error), requests),
        }
    }
    panic!("it goes on to {}", lookup.url());
}
