//! The calls that import a file.

use super::diagnostic::Diagnostic;
use super::gemtext;
#[cfg(feature = "markdown")]
use super::markdown::{self, Date, Imported};
use super::report::Mode;
use super::sink::Sink;
use super::source::Source;
use crate::document::whole::Document;
use crate::error::Error;
use alloc::vec::Vec;

/// Makes documents of files in any usual encoding, with any line endings. No single line refuses a
/// file: what a document cannot hold is replaced or left out, and reported.
///
/// - A character with no code becomes a stand-in, such as `[ship]` or `[U+20000]`.
/// - Each heading gets an anchor: `Fares & times` has `fares--times`, as on code forges.
/// - Hebrew and Arabic blocks run from right to left, with their numbers and Latin words reversed.
/// - An empty paragraph parts stanzas, and neighbouring quotations, lists or groups of links.
/// - Colour codes stay in preformatted text. Other control characters are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Importer {
    mode: Mode,
    reads_front_matter: bool,
}

impl Importer {
    /// An importer that writes stand-ins.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether a character with no code is kept, by writing its block in ISO 2022 switched to
    /// UTF-8. Not every Scorpion client can show that. Choose it on the way to HTML, text or gemtext.
    pub fn keep_unicode(self, keeps: bool) -> Self {
        Importer { mode: if keeps { Mode::KeepUnicode } else { Mode::StandIn }, ..self }
    }

    /// Sets whether the YAML or TOML at the top of Markdown is read, and not left out. Its title
    /// becomes the first heading, unless the page opens with it, and its date follows that.
    ///
    /// ```
    /// let importer = scorpion_doc::import::Importer::new().front_matter(true);
    /// let (document, _) = importer.markdown("---\ntitle: Ferry\ndate: 2024-02-29\n---\nAhoy")?;
    /// assert_eq!(document.to_text(), "# Ferry\n\n2024-02-29\n\nAhoy\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    #[cfg(feature = "markdown")]
    pub fn front_matter(self, reads: bool) -> Self {
        Importer { reads_front_matter: reads, ..self }
    }

    /// Imports gemtext.
    ///
    /// # Errors
    ///
    /// If no one encoding reads the file, or one block passes [`MAX_BODY_LEN`](crate::MAX_BODY_LEN).
    pub fn gemtext(&self, gemtext: impl AsRef<[u8]>) -> Result<(Document, Vec<Diagnostic>), Error> {
        let (document, diagnostics, ()) = self.read(gemtext.as_ref(), gemtext::read)?;
        Ok((document, diagnostics))
    }

    /// Imports Markdown with tables, footnotes, task lists and `{#anchor}` after a heading. Links
    /// and images become link blocks after their paragraph, or in its place if it has nothing else.
    /// Tables become preformatted text, and [front matter](Self::front_matter) is left out unless
    /// it is asked for.
    ///
    /// ```
    /// let markdown = "---\nlayout: post\n---\n# Ferry\nSee the *new* [fares](fares.md).";
    /// let (document, _) = scorpion_doc::import::Importer::new().markdown(markdown)?;
    /// assert_eq!(document.to_text(), "# Ferry\n\nSee the new fares.\n\nfares <fares.md>\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no one encoding reads the file, or one block passes
    /// [`MAX_BODY_LEN`](crate::MAX_BODY_LEN).
    #[cfg(feature = "markdown")]
    pub fn markdown(
        &self,
        markdown: impl AsRef<[u8]>,
    ) -> Result<(Document, Vec<Diagnostic>), Error> {
        let (document, diagnostics, places) = self.read(markdown.as_ref(), |text, sink| {
            markdown::read(text, self.reads_front_matter, sink)
        })?;
        if places.is_empty() {
            return Ok((document, diagnostics));
        }
        let document = document.rewrite_links(|link| {
            let anchor = places.get(link.url().strip_prefix('#')?)?;
            Some(["#", anchor].concat())
        })?;
        Ok((document, diagnostics))
    }

    /// Imports Markdown from which the caller has taken any [`FrontMatter`](super::FrontMatter). The page
    /// opens with `title`, unless the text does, and then `date`. Its links stay as they are written.
    ///
    /// ```
    /// let page = scorpion_doc::import::Importer::new().markdown_body("<a id=old></a>Ahoy", Some("Ferry"), None)?;
    /// assert_eq!((&*page.document.to_text(), &*page.places["old"]), ("# Ferry\n\nAhoy\n", "ferry"));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has a zero byte, or one block passes [`MAX_BODY_LEN`](crate::MAX_BODY_LEN).
    #[cfg(feature = "markdown")]
    pub fn markdown_body(
        &self,
        body: &str,
        title: Option<&str>,
        date: Option<&Date>,
    ) -> Result<Imported, Error> {
        let (document, diagnostics, places) = self
            .read(body.as_bytes(), |text, sink| markdown::read_body(text, 0, title, date, sink))?;
        Ok(Imported { document, diagnostics, places })
    }

    fn read<T>(
        &self,
        bytes: &[u8],
        read: impl FnOnce(&str, &mut Sink) -> T,
    ) -> Result<(Document, Vec<Diagnostic>, T), Error> {
        let source = Source::read(bytes, self.mode)?;
        let mut sink = Sink::new(self.mode);
        let more = read(&source.text, &mut sink);
        let (document, mut diagnostics) =
            sink.finish().map_err(|error| source.place_error(error))?;
        source.place_diagnostics(&mut diagnostics);
        Ok((document, diagnostics, more))
    }
}

impl Document {
    /// Converts gemtext in UTF-8 or UTF-16, with any line endings, exactly or not at all: an
    /// [`Importer`] carries on instead. Each line that is not empty becomes a block, and so does an
    /// empty one that parts stanzas, quotations, lists or groups of links. Tabs outside
    /// preformatted text become spaces, and URLs are percent-encoded.
    ///
    /// ```
    /// let document = scorpion_doc::Document::from_gemtext("# Ferry\r\n=> café.gmi The café\r\n")?;
    /// assert_eq!(document.to_text(), "# Ferry\n\nThe café <caf%C3%A9.gmi>\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first thing that a document cannot hold, as for
    /// [`DocumentBuilder::build`](crate::DocumentBuilder::build), with its [line](Error::line) and
    /// its span in `gemtext`.
    pub fn from_gemtext(gemtext: impl AsRef<[u8]>) -> Result<Document, Error> {
        Importer { mode: Mode::Refuse, ..Importer::new() }
            .gemtext(gemtext)
            .map(|(document, _)| document)
    }
}
