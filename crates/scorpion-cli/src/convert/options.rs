//! The command line.

use clap::{Parser, ValueEnum};
use scorpion_doc::site;
use std::path::PathBuf;

/// Converts a Scorpion document, gemtext or Markdown to a Scorpion document, gemtext, HTML or text.
///
/// Given a folder, it converts every page, rewrites the links between them, and copies the other
/// files that are not hidden. What had to change, and what breaks the rules for documents, is
/// listed on standard error.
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
    /// Also convert a site's drafts
    #[arg(long)]
    pub(crate) drafts: bool,
    /// Give each folder of pages that has no index page one
    #[arg(long)]
    pub(crate) index: bool,
    /// An address at which the site was published; links to it become local. May be repeated
    #[arg(long, value_name = "URL")]
    pub(crate) own_address: Vec<String>,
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

impl From<Format> for site::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Scorpion => Self::Scorpion,
            Format::Gemtext => Self::Gemtext,
            Format::Html => Self::Html,
            Format::Text => Self::Text,
        }
    }
}
