//! From text to offsets: the grammar, which defines what parses, and the fast path in front of it.

pub(crate) mod constant;
pub(crate) mod diagnose;
pub(crate) mod fast;
// Without `winnow`, what only the toolkit offers is neither reachable nor used. A rule's errors are its ABNF.
#[cfg_attr(not(feature = "winnow"), allow(unreachable_pub, unnameable_types, dead_code))]
#[allow(clippy::missing_errors_doc)]
pub(crate) mod grammar;
pub(crate) mod layout;
mod plain;
mod verdict;

pub(crate) use plain::web_scheme_end;
