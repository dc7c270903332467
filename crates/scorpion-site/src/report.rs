//! What happened to a site.

use scorpion_doc::import::{Diagnostic, DiagnosticKind};
use smallweb_text::invisible::printable;
use std::fmt::{self, Display};

/// What became of each file, or would in a [dry run](crate::Options::dry_run), and what had to change.
#[derive(Clone, Debug, Default)]
pub struct Report {
    entries: Vec<Entry>,
    /// Whether a detail tells its kind too, since no summary will.
    is_wordy: bool,
}

/// One thing that happened to one file or folder. It displays as its place, and any detail after a colon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    kind: Kind,
    path: String,
    line: Option<usize>,
    detail: String,
}

/// The groups of [`Kind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The file is in the output.
    Published,
    /// It is kept out on purpose.
    Withheld,
    /// It was in the output, and has been taken out.
    Removed,
    /// The owner may want to know, though every file is as it should be.
    Note,
    /// Something is not as it was written, or could not be taken along.
    Warning,
    /// The file could not be read, written or removed.
    Failure,
}

macro_rules! kinds {
    ($($outcome:ident { $($kind:ident $words:literal,)+ })+) => {
        /// What an [`Entry`] tells. It displays as the words that are given here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[doc = concat!(stringify!($outcome), ": ", $words, ".")] $kind,)+)+
        }

        impl Kind {
            fn parts(self) -> (Outcome, &'static str) {
                match self { $($(Kind::$kind => (Outcome::$outcome, $words),)+)+ }
            }
        }
    };
}

kinds! {
    Published {
        Page "a page",
        Index "a new index page",
        Linked "a page links to it",
        Special "it is in .special or .well-known",
        Included "a glob includes it",
    }
    Withheld {
        Draft "a draft",
        NotYet "its date has not come",
        Expired "it has expired",
        NotRendered "its front matter says not to render it",
        InDoubt "its front matter cannot be read, and may withhold it",
        InSection "its section is withheld",
        Ignored "git ignores it",
        PrivateName "its name keeps it private",
        Excluded "a glob excludes it",
        Unlinked "no published page links to it",
        Template "it is the source of a page in a language that is not read",
        PrivateKey "it holds a private key",
    }
    Removed {
        Stale "it is no longer published",
    }
    Note {
        Foreign "the output has a file that this conversion would not write",
        Unreachable "no links lead there from the front page",
    }
    Warning {
        DeadLink "a dead link",
        Clash "two names are in each other's way",
        Skipped "it cannot be taken along",
        GuessedEncoding "its encoding is a guess",
        BrokenFrontMatter "broken front matter",
        OpenRemark "a remark is never closed, and hides the rest of the page",
        TemplateTag "a template's tag is not filled in",
        StandIn "a character has no code, and is named instead",
        Html "of HTML, only text, headings and links are kept",
        UnusedSettings "front matter is left out",
        Changed "something else is written in another way",
        BreaksRules "a document breaks the rules",
    }
    Failure {
        NotRead "not converted",
        NotWritten "not written",
        NotRemoved "not removed",
    }
}

impl Kind {
    /// Its group.
    pub fn outcome(self) -> Outcome {
        self.parts().0
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.parts().1)
    }
}

impl Report {
    /// Everything, by kind and then by path.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The entries of one group.
    pub fn with(&self, outcome: Outcome) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.kind.outcome() == outcome)
    }

    pub(crate) fn wordy() -> Self {
        Report { is_wordy: true, ..Report::default() }
    }

    pub(crate) fn add(&mut self, kind: Kind, path: &str, detail: impl Display) {
        self.add_at(kind, path, None, detail);
    }

    pub(crate) fn add_at(
        &mut self,
        kind: Kind,
        path: &str,
        line: Option<usize>,
        detail: impl Display,
    ) {
        self.entries.push(Entry { kind, path: path.into(), line, detail: shown(detail) });
    }

    pub(crate) fn add_change(&mut self, path: &str, line: usize, change: &Diagnostic) {
        let kind = match change.kind() {
            DiagnosticKind::StandIn => Kind::StandIn,
            DiagnosticKind::Html => Kind::Html,
            DiagnosticKind::Template => Kind::TemplateTag,
            DiagnosticKind::FrontMatter => Kind::UnusedSettings,
            DiagnosticKind::BrokenFrontMatter => Kind::BrokenFrontMatter,
            _ => Kind::Changed,
        };
        // The message counts its byte in a text that the owner has not seen.
        let message = change.message();
        let detail = match (change.stand_in(), message.split_once(" at byte ")) {
            (_, Some((problem, rest))) if self.is_wordy || kind == Kind::Changed => {
                format!("{problem}{}", rest.trim_start_matches(|c: char| c.is_ascii_digit()))
            }
            (Some((original, written)), _) => format!("{original} as {written:?}"),
            _ if kind == Kind::Html => String::new(),
            _ => message
                .split_once(" (")
                .and_then(|it| it.1.strip_suffix(')'))
                .unwrap_or(&message)
                .into(),
        };
        self.add_at(kind, path, Some(line), detail);
    }

    pub(crate) fn append(&mut self, mut other: Report) {
        self.entries.append(&mut other.entries);
    }

    pub(crate) fn sorted(mut self) -> Self {
        self.entries.sort_by(|a, b| (a.kind, &a.path).cmp(&(b.kind, &b.path)));
        self
    }
}

impl Entry {
    /// What happened.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The path within the source, with `/` between its names and after a folder's. For what is
    /// [`Stale`](Kind::Stale), [`Foreign`](Kind::Foreign) or a new [`Index`](Kind::Index), it is within the output.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The line, counted from 1, if it is about one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// More about it, such as the address of a dead link, or nothing. It has no secret or control character.
    pub fn detail(&self) -> &str {
        &self.detail
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.path))?;
        self.line.iter().try_for_each(|line| write!(f, ", line {line}"))?;
        if self.detail.is_empty() { Ok(()) } else { write!(f, ": {}", self.detail) }
    }
}

pub(crate) fn shown(text: impl Display) -> String {
    printable(&rfc3986_core::mask_secrets(&text.to_string()))
}
