use super::command::Command;
use crate::values::url;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;
use rfc3986_core::{Uri, UriRef};

/// What a [`Policy`](super::Policy) means for one crawler.
///
/// A `target` here is a whole URL, or a path that starts with `/` and may have a query. It is
/// normalised, and must be allowed both with and without any doubled slashes, so no spelling of it
/// gets round a rule. Each question goes by the first prefix that matches among the commands about
/// that question. Where a limit is given twice, the stricter holds. The server chooses the numbers,
/// which may be as large as `u64::MAX`: cap them before you add one to a time.
///
/// ```
/// let rules = scorpion_doc::crawl::Policy::parse("C/crew\nd/now\nc/\n")?.rules_for(["tidebot"])?;
/// assert!(!rules.may_fetch("/fares/../%63rew/rota"));
/// assert!(rules.may_fetch("/now") && !rules.may_mirror("/now"));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rules {
    prefixes: Vec<(Question, String, bool)>,
    estimated_files: Option<u64>,
    estimated_size: Option<u64>,
    max_files: Option<u64>,
    max_parallel: Option<u64>,
    delay: Option<u64>,
    restart_delay: Option<u64>,
    refresh: Option<u64>,
}

impl core::fmt::Debug for Rules {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Rules")
            .field("prefixes", &self.prefixes.len())
            .field("delay", &self.delay)
            .finish_non_exhaustive()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Question {
    Fetch,
    Index,
    Mirror,
}

impl Rules {
    pub(super) fn new() -> Self {
        Rules {
            prefixes: Vec::new(),
            estimated_files: None,
            estimated_size: None,
            max_files: None,
            max_parallel: None,
            delay: None,
            restart_delay: None,
            refresh: None,
        }
    }

    pub(super) fn add(&mut self, command: Command<'_>) {
        let mut answer = |question, prefix, answer| {
            // As a query, a prefix keeps its dots: "/." is the start of "/.special".
            self.prefixes.push((question, normalized("?", prefix), answer));
        };
        let lower = |old: Option<u64>, new: u64| Some(old.map_or(new, |old| old.min(new)));
        match command {
            Command::Allow(prefix) => answer(Question::Fetch, prefix, true),
            Command::Disallow(prefix) => answer(Question::Fetch, prefix, false),
            Command::Index(prefix) => answer(Question::Index, prefix, true),
            Command::NoIndex(prefix) => answer(Question::Index, prefix, false),
            Command::Dynamic(prefix) => answer(Question::Mirror, prefix, false),
            Command::EstimatedFiles(count) => {
                self.estimated_files = self.estimated_files.or(Some(count))
            }
            Command::EstimatedSize(size) => {
                self.estimated_size = self.estimated_size.or(Some(size))
            }
            Command::Refresh(seconds) => self.refresh = self.refresh.or(Some(seconds)),
            Command::MaxFiles(count) => self.max_files = lower(self.max_files, count),
            Command::MaxParallel(count) => self.max_parallel = lower(self.max_parallel, count),
            Command::Delay(seconds) => self.delay = self.delay.max(Some(seconds)),
            Command::RestartDelay(seconds) => {
                self.restart_delay = self.restart_delay.max(Some(seconds))
            }
            Command::Comment(_) | Command::Crawler(_) | Command::Unknown(_) => {}
        }
    }

    fn first_match(&self, question: Question, target: &str) -> Option<bool> {
        let target = match Uri::parse(target) {
            Ok(url) if url.authority().is_some() => {
                let query = url.query().map(|query| format!("?{query}")).unwrap_or_default();
                format!("{}{query}", if url.path().is_empty() { "/" } else { url.path().as_str() })
            }
            _ if target.is_empty() || target.starts_with('#') => "/".into(),
            _ if target.starts_with('/') => target.split('#').next()?.into(),
            _ => return None,
        };
        let answer = |path: &str| {
            let path = normalized("//host", path);
            let mut rules = self.prefixes.iter();
            rules.find(|rule| rule.0 == question && path.starts_with(&rule.1)).map(|rule| rule.2)
        };
        // A server with files takes `a//b` for `a/b`.
        let (path, query) = target.split_at(target.find('?').unwrap_or(target.len()));
        let mut single: Vec<char> = path.chars().collect();
        single.dedup_by(|next, last| *next == '/' && *last == '/');
        let single = String::from_iter(single) + query;
        if single != target && answer(&single) == Some(false) {
            Some(false)
        } else {
            answer(&target)
        }
    }

    /// Whether the crawler may download `target`. It may not unless a `c` line says so.
    pub fn may_fetch(&self, target: impl AsRef<str>) -> bool {
        self.first_match(Question::Fetch, target.as_ref()) == Some(true)
    }

    /// Whether it may download `target`, and no `v` line advises against indexing it.
    pub fn may_index(&self, target: impl AsRef<str>) -> bool {
        self.may_fetch(&target) && self.first_match(Question::Index, target.as_ref()) != Some(false)
    }

    /// Whether it may download `target`, and no `d` line calls it dynamic.
    pub fn may_mirror(&self, target: impl AsRef<str>) -> bool {
        self.may_fetch(&target)
            && self.first_match(Question::Mirror, target.as_ref()) != Some(false)
    }

    /// The least time between one download and the next.
    pub fn delay(&self) -> Option<Duration> {
        self.delay.map(Duration::from_secs)
    }

    /// The least time from the start of one crawl to the next.
    pub fn restart_delay(&self) -> Option<Duration> {
        self.restart_delay.map(Duration::from_secs)
    }

    /// How long to keep the policy before fetching it again.
    pub fn refresh(&self) -> Option<Duration> {
        self.refresh.map(Duration::from_secs)
    }

    /// The most files to download.
    pub fn max_files(&self) -> Option<u64> {
        self.max_files
    }

    /// The most downloads at once.
    pub fn max_parallel(&self) -> Option<u64> {
        self.max_parallel
    }

    /// About how many files there are.
    pub fn estimated_files(&self) -> Option<u64> {
        self.estimated_files
    }

    /// About how large they are in all.
    pub fn estimated_size(&self) -> Option<u64> {
        self.estimated_size
    }
}

/// Normalises `text` as the part of a URL that follows `start`.
fn normalized(start: &str, text: &str) -> String {
    let reference = format!("{start}{}", url::escape_fragment(text.as_bytes()));
    let normal = UriRef::parse(reference).expect("the text is escaped").normalize();
    normal.as_str()[start.len()..].into()
}
