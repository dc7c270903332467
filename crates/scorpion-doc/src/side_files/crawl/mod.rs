//! The crawl policy file, which tells crawlers what they may do on a server.
//!
//! ```
//! use scorpion_doc::crawl::{Policy, SEARCH};
//! use std::time::Duration;
//!
//! let policy = Policy::parse("D2\nC/crew/\n@<SEARCH>\nv/drafts/\nc/\n")?;
//! let rules = policy.rules_for(["tidebot", SEARCH])?;
//! assert!(rules.may_index("/fares") && !rules.may_fetch("/crew/rota"));
//! assert!(rules.may_fetch("/drafts/a") && !rules.may_index("/drafts/a"));
//! assert_eq!(rules.delay(), Some(Duration::from_secs(2)));
//! // What is not allowed is forbidden.
//! assert!(!policy.rules_for(["otherbot"])?.may_fetch("/fares"));
//! # Ok::<(), scorpion_doc::Error>(())
//! ```

mod command;
mod rules;

pub use command::Command;
pub use rules::Rules;

use crate::error::{Error, ErrorKind};
use crate::values::masked::debug_masked;
use crate::values::saved_text::lines;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// Where a server keeps its policy.
pub const PATH: &str = "/.special/crawl";
/// The name that mirrors and backups go by, beside their own.
pub const MIRROR: &str = "<MIRROR>";
/// The name that public search engines go by, beside their own.
pub const SEARCH: &str = "<SEARCH>";
/// The name that gatherers of statistics go by, beside their own.
pub const STUDY: &str = "<STUDY>";

/// A crawl policy. It displays as the file, with a line feed after each line.
///
/// ```
/// use scorpion_doc::crawl::{Command, Policy};
///
/// let policy = Policy::from_commands([Command::Delay(5), Command::Disallow("/crew/"), Command::Allow("/")])?;
/// assert_eq!(policy.to_bytes(), b"D5\nC/crew/\nc/\n");
/// assert_eq!(Policy::parse("\u{FEFF}D5\r\nC/crew/\r\nc/")?, policy);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Policy {
    text: String,
}

debug_masked!(Policy, |it| it.text);

impl Policy {
    /// Reads a file in ASCII or UTF-8, with any byte-order mark and line endings. Whether
    /// its commands are understood depends on the crawler: see [`rules_for`](Self::rules_for).
    ///
    /// # Errors
    ///
    /// If the file has a zero byte, as one in UTF-16 has.
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Policy, Error> {
        let bytes = bytes.as_ref();
        if let Some(at) = memchr::memchr(0, bytes) {
            return Err(Error::new(ErrorKind::NotText, at..at + 1));
        }
        // A comment in another code page does no harm. A prefix in one is not understood.
        let text = String::from_utf8_lossy(bytes);
        // Joining files leaves marks at the start of later lines too, and DOS leaves one at the end.
        let clean = lines(&text).flat_map(|(.., line)| {
            [line.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}'), "\n"]
        });
        Ok(Policy { text: clean.collect() })
    }

    /// A policy with one line for each command.
    ///
    /// # Errors
    ///
    /// If a command would not read back as itself, as with a line break in a comment.
    pub fn from_commands<'a>(
        commands: impl IntoIterator<Item = Command<'a>>,
    ) -> Result<Policy, Error> {
        let mut text = String::new();
        for (command, number) in commands.into_iter().zip(1..) {
            let line = command.to_string();
            let has_control = line.contains(|c: char| c.is_control() || c == '\u{FEFF}');
            if has_control || Command::read(&line) != Some(command) {
                let span = text.len()..text.len() + line.len();
                return Err(Error::new(ErrorKind::InvalidCommand, span).in_line(number));
            }
            text.extend([&line, "\n"]);
        }
        Ok(Policy { text })
    }

    /// The command on each line that is not blank, whatever its section.
    pub fn commands(&self) -> impl Iterator<Item = Command<'_>> + Clone {
        lines(&self.text).filter_map(|(.., line)| Command::read(line))
    }

    /// What holds for a crawler with these names, and the empty name that every crawler has: the
    /// lines before any section, and those of the first section that names it. So a section with
    /// no name hides all later ones. Names are case-sensitive. A line that starts with a space is
    /// skipped, since the space is its command and has bit 5 set.
    ///
    /// # Errors
    ///
    /// If one of those lines is not understood and its command has bit 5 clear, as capital letters
    /// do. The crawler must then stay away. The span lies in [`as_str`](Self::as_str).
    pub fn rules_for(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Rules, Error> {
        let names = Vec::from_iter(names);
        let mut rules = Rules::new();
        let (mut is_effective, mut has_matched) = (true, false);
        for (number, offset, line) in lines(&self.text) {
            match Command::read(line) {
                Some(Command::Crawler(_)) if has_matched => break,
                Some(Command::Crawler(name)) => {
                    has_matched = name.is_empty() || names.iter().any(|own| own.as_ref() == name);
                    is_effective = has_matched;
                }
                Some(Command::Unknown(_)) if is_effective && !may_skip(line) => {
                    let span = offset..offset + line.len();
                    return Err(Error::new(ErrorKind::PolicyNotUnderstood, span).in_line(number));
                }
                Some(command) if is_effective => rules.add(command),
                _ => {}
            }
        }
        Ok(rules)
    }

    /// The file.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The file, as bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.text.clone().into_bytes()
    }
}

fn may_skip(line: &str) -> bool {
    line.bytes().next().is_some_and(|code| code.is_ascii() && code & 0x20 != 0)
}

impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl core::str::FromStr for Policy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

smallweb_text::owned_text!(Policy);
