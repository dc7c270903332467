//! The formats of pages, and their file names.

use crate::document::whole::Document;
use crate::error::Error;
use crate::import::importer::{Aliases, Imported, Importer};
use crate::import::settings::Settings;
use alloc::vec::Vec;

/// A format that pages are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// `.scorp` or `.sco`.
    Scorpion,
    /// `.gmi`, `.gmni` or `.gemini`.
    Gemtext,
    /// `.md`, `.markdown`, `.mdown` or `.mkd`. Reading it needs the `markdown` feature.
    Markdown,
}

impl Source {
    /// The format that a file's extension names, in either letter case. `None` if it is no page.
    ///
    /// ```
    /// use scorpion_doc::site::Source;
    ///
    /// assert_eq!([Source::of("log/June.GMI"), Source::of("map.png")], [Some(Source::Gemtext), None]);
    /// ```
    pub fn of(path: &str) -> Option<Source> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "scorp" | "sco" => Some(Source::Scorpion),
            "gmi" | "gmni" | "gemini" => Some(Source::Gemtext),
            "md" | "markdown" | "mdown" | "mkd" => Some(Source::Markdown),
            _ => None,
        }
    }

    pub(super) fn read(
        self,
        bytes: &[u8],
        importer: Importer,
        defaults: Settings,
    ) -> Result<Imported, Error> {
        match self {
            Source::Gemtext => importer.read_gemtext(bytes),
            Source::Markdown => importer.read_markdown(bytes, Some(defaults)),
            Source::Scorpion => {
                let document = Document::parse(bytes)?.into_owned();
                let (aliases, settings) = (Aliases::new(), Settings::default());
                Ok(Imported { document, diagnostics: Vec::new(), aliases, settings })
            }
        }
    }
}

/// A format that pages are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `NAME.scorp`, and `default.scorp` for a folder's index.
    Scorpion,
    /// `NAME.gmi` and `index.gmi`.
    Gemtext,
    /// `NAME.html` and `index.html`.
    Html,
    /// `NAME.txt` and `index.txt`.
    Text,
}

impl Format {
    /// The file for `document`. `name` is the title of an HTML page that has no heading.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().quote("Ahoy").build()?;
    /// assert_eq!(scorpion_doc::site::Format::Gemtext.write(&document, "log"), b"> Ahoy\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn write<B: AsRef<[u8]>>(self, document: &Document<B>, name: &str) -> Vec<u8> {
        match self {
            Format::Scorpion => document.to_bytes(),
            Format::Gemtext => document.to_gemtext().into(),
            Format::Html => document.to_html_named(name).into(),
            Format::Text => document.to_text().into(),
        }
    }

    pub(super) fn extension(self) -> &'static str {
        match self {
            Format::Scorpion => "scorp",
            Format::Gemtext => "gmi",
            Format::Html => "html",
            Format::Text => "txt",
        }
    }

    pub(super) fn index_stem(self) -> &'static str {
        if self == Format::Scorpion { "default" } else { "index" }
    }

    /// Whether such a site is also read straight from a disk, where `/` is not its root and a
    /// folder does not stand for its index.
    pub(super) fn is_read_without_server(self) -> bool {
        matches!(self, Format::Html | Format::Text)
    }
}
