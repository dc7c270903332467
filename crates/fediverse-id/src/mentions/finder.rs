//! Mentions as a server or an editor needs them: with options, and replaced by links.

use super::code::Code;
use super::scan::{Extras, Hit, Scanner};
use crate::FediverseId;
use alloc::string::String;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// Reads a post. [`find`](Self::find) gives its mentions, and with no option finds what
/// [`mentions`](crate::mentions) does. [`entities`](Self::entities) gives hashtags and links too, and
/// [`render`](Self::render) makes HTML of it all.
///
/// ```
/// let finder = fediverse_id::Finder::new().local(true).skip_code(true);
/// let post = "@wren, ask @ash@example.net about `@media`.";
/// let found: Vec<_> = finder.find(post).map(|found| (found.actor(), found.host())).collect();
/// assert_eq!(found, [("wren", None), ("ash", Some("example.net"))]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Finder {
    pub(crate) extras: Extras,
    skips_code: bool,
    pub(crate) finds_emoji: bool,
}

impl Finder {
    /// A finder with every option off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also finds `@name`, with no host.
    ///
    /// The name ends before a last `.` or `-`, before `..` or `--`, and where it runs on into Chinese,
    /// Japanese, Korean or Thai. No part of an e-mail address is taken for one, nor the start of a
    /// handle whose host is wrong or whose name has other characters, as in `@wren~b@example.org`,
    /// `@wren\_b` and `@did%3Aplc`: that would mention somebody else.
    pub fn local(self, is_on: bool) -> Self {
        Finder { extras: Extras { local: is_on, ..self.extras }, ..self }
    }

    /// Passes over Markdown's code spans and fenced blocks, in quotes and lists too. It is for the source of
    /// Markdown: in plain text, a backtick is as often part of a face. Code that is only
    /// indented is read as text. Nothing is allocated, unless one paragraph has several runs of more
    /// than 80 backticks and one of them is never closed.
    pub fn skip_code(self, is_on: bool) -> Self {
        Finder { skips_code: is_on, ..self }
    }

    /// Also takes a host of one label and an IPv6 literal, with or without a port. An IPv4 address
    /// needs no option.
    ///
    /// ```
    /// let post = "@a@localhost:4000, !b@lemmy-alpha:8540 and @c@[::1].";
    /// let found = fediverse_id::Finder::new().dev_hosts(true).find(post);
    /// assert!(found.filter_map(|found| found.host()).eq(["localhost:4000", "lemmy-alpha:8540", "[::1]"]));
    /// ```
    pub fn dev_hosts(self, is_on: bool) -> Self {
        Finder { extras: Extras { dev_hosts: is_on, ..self.extras }, ..self }
    }

    /// Makes [`entities`](Self::entities) give custom [`Emoji`](crate::Emoji) too.
    pub fn emoji(self, is_on: bool) -> Self {
        Finder { finds_emoji: is_on, ..self }
    }

    /// The mentions in `text`, in order.
    #[inline]
    pub fn find<'a>(&self, text: &'a str) -> FoundMentions<'a> {
        FoundMentions { scanner: Scanner::new(text), extras: self.extras, code: self.code(text) }
    }

    #[inline]
    pub(crate) fn code<'a>(&self, text: &'a str) -> Code<'a> {
        Code::new(if self.skips_code { text } else { "" })
    }

    /// Puts what `replacement` gives in place of each mention, or leaves the mention if that is `None`.
    /// Nothing is escaped.
    ///
    /// ```
    /// let linked = fediverse_id::Finder::new().replace("Hi @wren@example.org!", |found| {
    ///     Some(format!("[{found}](/u/{}@{})", found.actor(), found.host()?))
    /// });
    /// assert_eq!(linked, "Hi [@wren@example.org](/u/wren@example.org)!");
    /// ```
    pub fn replace<'a, T: AsRef<str>>(
        &self,
        text: &'a str,
        mut replacement: impl FnMut(FoundMention<'a>) -> Option<T>,
    ) -> String {
        let (mut out, mut written) = (String::with_capacity(text.len()), 0);
        for found in self.find(text) {
            let new = replacement(found);
            out.push_str(&text[written..found.span().start]);
            out.push_str(new.as_ref().map_or(found.as_str(), T::as_ref));
            written = found.span().end;
        }
        out + &text[written..]
    }
}

/// The iterator that [`Finder::find`] gives. `Debug` leaves out the text, which may hold a password.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct FoundMentions<'a> {
    scanner: Scanner<'a>,
    extras: Extras,
    code: Code<'a>,
}

impl fmt::Debug for FoundMentions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FoundMentions").finish_non_exhaustive()
    }
}

impl<'a> Iterator for FoundMentions<'a> {
    type Item = FoundMention<'a>;

    #[inline]
    fn next(&mut self) -> Option<FoundMention<'a>> {
        loop {
            let hit = self.scanner.next(self.extras)?;
            if !self.code.covers(hit.start) {
                return Some(FoundMention(hit));
            }
        }
    }
}

impl FusedIterator for FoundMentions<'_> {}

/// A mention in a text. Only one that [`Finder::local`] has found has no host.
///
/// ```
/// let found = fediverse_id::Finder::new().local(true).find("cc @wren.").next().unwrap();
/// assert_eq!((found.span(), found.actor(), found.host()), (3..8, "wren", None));
/// assert_eq!(found.to_id(), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FoundMention<'a>(pub(crate) Hit<'a>);

smallweb_text::text_part!(FoundMention<'_>);

impl<'a> FoundMention<'a> {
    /// Its bytes in the text, from the `@` or `!` on.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.0.start..self.0.start + self.0.text.len()
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0.text
    }

    /// The name as written.
    pub fn actor(&self) -> &'a str {
        &self.0.text[1..self.0.separator]
    }

    /// The host as written, with its port if it has one. A local mention has none.
    pub fn host(&self) -> Option<&'a str> {
        self.0.text.get(self.0.separator + 1..)
    }

    /// Whether it starts with `!`.
    pub fn is_group(&self) -> bool {
        self.0.text.starts_with('!')
    }

    /// The handle, which starts with `@` for a group too. A local mention has none.
    ///
    /// A person and a group can share a handle. To look up the one that is meant, give the mention's text to
    /// [`Target::parse`](crate::Target::parse).
    pub fn to_id(&self) -> Option<FediverseId> {
        Some(FediverseId::join(self.actor(), self.host()?))
    }
}
