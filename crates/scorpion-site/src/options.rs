//! The choices that a site's owner makes.

use crate::error::{Error, ErrorKind};
use crate::format::Format;
use crate::own_address::OwnAddresses;
use crate::paths::folders_above;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use scorpion_doc::import::Importer;
use std::fmt;
use std::sync::Arc;

/// How to [`convert`](crate::convert) a site.
///
/// ```
/// use scorpion_site::{Format, Options};
///
/// let options = Options::new().format(Format::Html).own_address("https://example.org/")?.include("*.pdf")?;
/// # Ok::<(), scorpion_site::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) format: Format,
    pub(crate) has_drafts: bool,
    pub(crate) makes_indexes: bool,
    pub(crate) is_dry: bool,
    keeps_unicode: bool,
    pub(crate) own: OwnAddresses,
    pub(crate) included: Globs,
    pub(crate) excluded: Globs,
    listener: Listener,
}

/// How far a conversion has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Whether it is writing files, and no longer reading pages.
    pub is_writing: bool,
    /// How many of them are done.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

#[derive(Clone, Default)]
struct Listener(Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.is_some().fmt(f)
    }
}

impl Options {
    /// Options that write Scorpion documents, and leave drafts out.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format of the new pages.
    pub fn format(self, format: Format) -> Self {
        Options { format, ..self }
    }

    /// Sets whether drafts, and pages whose date has not come, are published too, as for a preview.
    pub fn drafts(self, are_published: bool) -> Self {
        Options { has_drafts: are_published, ..self }
    }

    /// Sets whether each folder of pages that has no index page gets one. It lists titles in the order of
    /// any `SUMMARY.md`, then newest first. An index page that is only front matter gets the list too.
    pub fn indexes(self, are_made: bool) -> Self {
        Options { makes_indexes: are_made, ..self }
    }

    /// Sets whether Scorpion documents keep emoji and the like in UTF-8 blocks, which some clients lack,
    /// and not by their names. The other formats keep every character.
    pub fn keep_unicode(self, keeps: bool) -> Self {
        Options { keeps_unicode: keeps, ..self }
    }

    /// Sets whether to give the report without changing anything.
    pub fn dry_run(self, is_dry: bool) -> Self {
        Options { is_dry, ..self }
    }

    /// Adds an address at which the site was published, such as `https://example.org/blog/`. Links to it
    /// or below it become local. `http` and `https` count as one scheme, and no scheme stands for all.
    ///
    /// # Errors
    ///
    /// If it is no URL.
    pub fn own_address(mut self, address: &str) -> Result<Self, Error> {
        self.own.add(address).map_err(|cause| invalid(address, cause)).map(|()| self)
    }

    /// Publishes the files that match `glob` although no page links to them. It is written as a line of
    /// `.gitignore` is, so `*.pdf` matches in every folder.
    ///
    /// What git ignores or a name keeps private is let in only by a glob that spells out its path, such as
    /// `_notes` or `_notes/*.md`. Nothing lets in a hidden file, a draft or a private key.
    ///
    /// # Errors
    ///
    /// If the glob is malformed.
    pub fn include(mut self, glob: &str) -> Result<Self, Error> {
        self.included.add(glob).map(|()| self)
    }

    /// Withholds the pages, files and folders that match `glob`, whatever else holds.
    ///
    /// # Errors
    ///
    /// If the glob is malformed.
    pub fn exclude(mut self, glob: &str) -> Result<Self, Error> {
        self.excluded.add(glob).map(|()| self)
    }

    /// Tells `listen` after each file.
    pub fn on_progress(self, listen: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Options { listener: Listener(Some(Arc::new(listen))), ..self }
    }

    pub(crate) fn tell(&self, is_writing: bool, done: usize, total: usize) {
        self.listener.0.iter().for_each(|listen| listen(Progress { is_writing, done, total }));
    }

    pub(crate) fn importer(&self) -> Importer {
        Importer::new().keep_unicode(self.keeps_unicode || self.format != Format::Scorpion)
    }
}

fn invalid(option: &str, cause: impl fmt::Display) -> Error {
    Error::new(
        ErrorKind::InvalidOption,
        format_args!("{}: {cause}", rfc3986_core::mask_password(option)),
    )
}

/// Each with the path that it starts with, up to any wildcard.
#[derive(Clone, Debug, Default)]
pub(crate) struct Globs(Vec<(Gitignore, String)>);

impl Globs {
    pub(crate) fn add(&mut self, glob: &str) -> Result<(), Error> {
        // As a shell completes it.
        let line = glob.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(glob);
        // These would start a comment or an exception.
        let escaped = if line.starts_with(['#', '!']) { format!("\\{line}") } else { line.into() };
        let mut builder = GitignoreBuilder::new(".");
        let built =
            builder.allow_unclosed_class(false).add_line(None, &escaped).and_then(|it| it.build());
        let start =
            line.split(['*', '?', '[', '{']).next().unwrap_or_default().trim_start_matches('/');
        self.0.push((built.map_err(|cause| invalid(glob, cause))?, start.into()));
        Ok(())
    }

    /// Whether one matches `path` or a folder above it.
    pub(crate) fn matches(&self, path: &str) -> bool {
        !self.0.is_empty()
            && folders_above(path).skip(1).chain([path]).any(|it| self.matches_itself(it))
    }

    pub(crate) fn matches_itself(&self, path: &str) -> bool {
        self.0.iter().any(|(glob, _)| {
            glob.matched(path.trim_end_matches('/'), path.ends_with('/')).is_ignore()
        })
    }

    /// Whether one spells out `path`, or something in it.
    pub(crate) fn names(&self, path: &str) -> bool {
        let rest = |start: &str| {
            start
                .strip_prefix(path.trim_end_matches('/'))
                .map(|it| it.is_empty() || it.starts_with('/'))
        };
        self.0.iter().any(|(_, start)| rest(start) == Some(true))
    }
}
