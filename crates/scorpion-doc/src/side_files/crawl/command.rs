use crate::values::masked::debug_masked;
use core::fmt;

/// One line of a [`Policy`](super::Policy). It displays as that line. A prefix starts with `/`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Command<'a> {
    /// A backquote: a note for people.
    Comment(&'a str),
    /// `@`: starts the section for the crawler of this name, or for any if it is empty.
    Crawler(&'a str),
    /// `i`: this prefix is worth indexing.
    Index(&'a str),
    /// `v`: this prefix is not.
    NoIndex(&'a str),
    /// `d`: this prefix is dynamic, so not worth mirroring.
    Dynamic(&'a str),
    /// `c`: this prefix may be crawled.
    Allow(&'a str),
    /// `C`: this prefix may not.
    Disallow(&'a str),
    /// `n`: about how many files there are.
    EstimatedFiles(u64),
    /// `t`: about how large they are in all.
    EstimatedSize(u64),
    /// `N`: the most files to download.
    MaxFiles(u64),
    /// `P`: the most downloads at once.
    MaxParallel(u64),
    /// `D`: the fewest seconds between downloads.
    Delay(u64),
    /// `R`: the fewest seconds from the start of one crawl to the next.
    RestartDelay(u64),
    /// `w`: how many seconds to keep this policy.
    Refresh(u64),
    /// The whole line, if its command is not defined or its parameter is malformed.
    Unknown(&'a str),
}

debug_masked!(Command<'_>, |it| alloc::format!("{it}"));

impl<'a> Command<'a> {
    /// `None` for a blank line.
    pub(super) fn read(line: &'a str) -> Option<Self> {
        let line = line.trim_end();
        let mut chars = line.chars();
        let (code, parameter) = (chars.next()?, chars.as_str());
        let prefix = Some(parameter).filter(|prefix| {
            prefix.starts_with('/') && !prefix.contains(char::REPLACEMENT_CHARACTER)
        });
        let is_number =
            !parameter.is_empty() && parameter.bytes().all(|byte| byte.is_ascii_digit());
        let number = is_number.then(|| parameter.parse().unwrap_or(u64::MAX));
        let known = match code {
            '`' => Some(Command::Comment(parameter)),
            '@' => Some(Command::Crawler(parameter)),
            'i' => prefix.map(Command::Index),
            'v' => prefix.map(Command::NoIndex),
            'd' => prefix.map(Command::Dynamic),
            'c' => prefix.map(Command::Allow),
            'C' => prefix.map(Command::Disallow),
            'n' => number.map(Command::EstimatedFiles),
            't' => number.map(Command::EstimatedSize),
            'N' => number.map(Command::MaxFiles),
            'P' => number.map(Command::MaxParallel),
            'D' => number.map(Command::Delay),
            'R' => number.map(Command::RestartDelay),
            'w' => number.map(Command::Refresh),
            _ => None,
        };
        known.or(Some(Command::Unknown(line)))
    }
}

impl fmt::Display for Command<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (code, parameter): (&str, &dyn fmt::Display) = match self {
            Command::Comment(text) => ("`", text),
            Command::Crawler(name) => ("@", name),
            Command::Index(prefix) => ("i", prefix),
            Command::NoIndex(prefix) => ("v", prefix),
            Command::Dynamic(prefix) => ("d", prefix),
            Command::Allow(prefix) => ("c", prefix),
            Command::Disallow(prefix) => ("C", prefix),
            Command::EstimatedFiles(count) => ("n", count),
            Command::EstimatedSize(size) => ("t", size),
            Command::MaxFiles(count) => ("N", count),
            Command::MaxParallel(count) => ("P", count),
            Command::Delay(seconds) => ("D", seconds),
            Command::RestartDelay(seconds) => ("R", seconds),
            Command::Refresh(seconds) => ("w", seconds),
            Command::Unknown(line) => ("", line),
        };
        write!(f, "{code}{parameter}")
    }
}
