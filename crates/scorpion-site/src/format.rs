//! The formats of pages, and their file names.

use crate::paths::{split_folder, stem};
use scorpion_doc::Document;

/// A format that pages are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// `.scorp` or `.sco`.
    Scorpion,
    /// `.gmi`, `.gmni` or `.gemini`.
    Gemtext,
    /// `.md`, `.markdown`, `.mdown` or `.mkd`.
    Markdown,
}

impl Source {
    /// The format that a file's extension names, in either letter case. `None` if it is no page.
    ///
    /// ```
    /// use scorpion_site::Source;
    ///
    /// assert_eq!([Source::of("log/June.GMI"), Source::of("map.png")], [Some(Source::Gemtext), None]);
    /// ```
    pub fn of(path: &str) -> Option<Source> {
        let extension = path.rsplit_once('.')?.1;
        EXTENSIONS.iter().find(|known| known.0.eq_ignore_ascii_case(extension)).map(|known| known.1)
    }
}

pub(crate) const EXTENSIONS: [(&str, Source); 9] = [
    ("scorp", Source::Scorpion),
    ("sco", Source::Scorpion),
    ("gmi", Source::Gemtext),
    ("gmni", Source::Gemtext),
    ("gemini", Source::Gemtext),
    ("md", Source::Markdown),
    ("markdown", Source::Markdown),
    ("mdown", Source::Markdown),
    ("mkd", Source::Markdown),
];

/// A format that pages are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `NAME.scorp`, and `default.scorp` for a folder's index.
    #[default]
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
    /// assert_eq!(scorpion_site::Format::Gemtext.write(&document, "log"), b"> Ahoy\n");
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

    /// Where the page at `path` goes.
    pub(crate) fn output_path(self, path: &str) -> String {
        let (folder, name) = split_folder(stem(path));
        let is_index = match Source::of(path) {
            Some(Source::Scorpion) if self == Format::Scorpion => return path.into(),
            Some(Source::Scorpion) => name == "default",
            _ => name.eq_ignore_ascii_case("index") || name == "_index",
        };
        if is_index {
            self.index_path(folder)
        } else {
            format!("{folder}{name}.{}", self.extension())
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Format::Scorpion => "scorp",
            Format::Gemtext => "gmi",
            Format::Html => "html",
            Format::Text => "txt",
        }
    }

    pub(crate) fn index_path(self, folder: &str) -> String {
        format!(
            "{folder}{}.{}",
            if self == Format::Scorpion { "default" } else { "index" },
            self.extension()
        )
    }

    /// Whether such a site is also read straight from a disk, where `/` is not its root and a
    /// folder does not stand for its index.
    pub(crate) fn is_read_without_server(self) -> bool {
        matches!(self, Format::Html | Format::Text)
    }
}
