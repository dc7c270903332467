//! The command line.

use clap::{Parser, ValueEnum};
use std::path::PathBuf;

/// Converts a Scorpion document, gemtext or Markdown to a Scorpion document, gemtext, HTML or text.
///
/// Given a folder, it converts every page that is not withheld, and rewrites the links between them.
/// Drafts are withheld, and so is what .gitignore or a name such as _notes keeps private. Another file
/// is copied only if a page links to it. What is no longer published leaves the output. A summary goes
/// to standard error.
#[derive(Parser)]
pub(crate) struct Options {
    /// The file or folder to read, or - for standard input
    pub(crate) input: PathBuf,
    /// The file or folder to write [default: standard output]
    #[arg(short, long)]
    pub(crate) output: Option<PathBuf>,
    /// A single input's format [default: by its name, or else its content]
    #[arg(long)]
    pub(crate) from: Option<Source>,
    /// The output's format [default: by its name, or else text; scorpion for a folder]
    #[arg(long)]
    pub(crate) to: Option<Format>,
    /// Keep emoji and the like in UTF-8 blocks, which some clients lack, instead of naming them
    #[arg(long)]
    pub(crate) keep_unicode: bool,
    /// Also publish a site's drafts, and pages whose date has not come
    #[arg(long)]
    pub(crate) drafts: bool,
    /// Give each folder of pages that has no index page one
    #[arg(long)]
    pub(crate) index: bool,
    /// An address at which the site was published; links to it become local. May be repeated
    #[arg(long, value_name = "URL")]
    pub(crate) own_address: Vec<String>,
    /// Also copy the files that match, although no page links to them. May be repeated
    #[arg(long, value_name = "GLOB")]
    pub(crate) include: Vec<String>,
    /// Withhold the pages, files and folders that match. May be repeated
    #[arg(long, value_name = "GLOB")]
    pub(crate) exclude: Vec<String>,
    /// List what would be published, withheld and removed, and change nothing
    #[arg(long)]
    pub(crate) dry_run: bool,
    /// List everything that happened to a site, and not only a first example of each kind
    #[arg(short, long)]
    pub(crate) verbose: bool,
    /// Fail if a document breaks a rule, anything had to change, or a site has a dead link
    #[arg(long)]
    pub(crate) strict: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Source {
    Scorpion,
    Gemtext,
    Markdown,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Scorpion,
    Gemtext,
    Html,
    Text,
}

impl From<Format> for scorpion_site::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Scorpion => Self::Scorpion,
            Format::Gemtext => Self::Gemtext,
            Format::Html => Self::Html,
            Format::Text => Self::Text,
        }
    }
}
