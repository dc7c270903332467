//! Reading the pages of a site, and writing them out again.

use super::addresses;
use super::clashes::Clash;
use super::files::{Files, NameClash, Page, Role, output_path, split_folder, stem};
use super::format::{Format, Source};
use super::links::{DeadLink, Verdict};
use super::options::Options;
use crate::error::{Error, ErrorKind};
use crate::import::importer::Imported;
use crate::import::{Diagnostic, Importer};
use crate::values::url::escape_fragment;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent::decode_utf8_lossy;

/// The files of a site, which are converted together.
///
/// Make it from the paths of all files. It does not leave out hidden ones such as `.git`, so first check
/// each name with [`is_published`](crate::site::is_published). [Add](Self::add_page) each file for which
/// [`is_page`](Self::is_page) holds. Then [convert](Self::convert) each page, copy the other files, and
/// put each result at its [`output_path`](Self::output_path).
///
/// Relative links are rewritten to the new names, with their queries and fragments. One to `fares`,
/// `fares/` or `fares.html` finds `fares.md` if nothing has that very name, and one to a folder
/// with no index finds its `README`. In HTML and text no link depends on a server, so the site also
/// works from a disk. A link that has a scheme or a host stays as it is, unless it leads to the
/// site's [own address](Options::own_address).
///
/// A link that finds no file is looked up among the addresses at which Jekyll, Hugo or Zola would have
/// published each page, which come from its front matter and its file's name.
#[derive(Clone, Debug)]
pub struct Site {
    files: Files,
    importer: Importer,
}

/// A page in its new format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Converted {
    bytes: Vec<u8>,
    dead_links: Vec<DeadLink>,
}

impl Converted {
    /// The file to write.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The page's links into the site that lead nowhere, in order.
    pub fn dead_links(&self) -> &[DeadLink] {
        &self.dead_links
    }
}

impl Site {
    /// A site that will be written in `format`. Each of `paths` starts from the site's folder and has
    /// `/` between its names. A path that ends in `/` is a folder. Only empty folders need to be listed.
    ///
    /// # Errors
    ///
    /// If two files would get the same name.
    pub fn new(
        format: Format,
        paths: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Site, NameClash> {
        Site::of(format, paths, Options::new().drafts(true), false)
    }

    /// A site as its owner would publish it. Unlike [`new`](Self::new), it leaves drafts out unless
    /// `options` ask for them. Where two sources would become one page, it takes the gemtext, copies
    /// the other, and lists both among the [`clashes`](Self::clashes).
    ///
    /// ```
    /// use scorpion_doc::site::{Format, Options, Site};
    ///
    /// let options = Options::new().own_address("gemini://example.org/")?;
    /// let mut site = Site::with_options(Format::Gemtext, ["a.gmi", "a.md", "b.gmi"], options)?;
    /// assert!(site.is_page("a.gmi") && !site.is_page("a.md"));
    /// site.add_page("a.gmi", "# Tides")?;
    /// site.add_page("b.gmi", "=> gemini://example.org/a.gmi Tides")?;
    /// assert_eq!(site.add_indexes()?, ["index.gmi"]);
    /// assert!(site.unreachable().is_empty());
    /// assert_eq!(site.convert("b.gmi")?.as_bytes(), b"=> /a.gmi Tides\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a page would get the name of a folder, or of a file that is copied.
    pub fn with_options(
        format: Format,
        paths: impl IntoIterator<Item = impl Into<String>>,
        options: Options,
    ) -> Result<Site, NameClash> {
        Site::of(format, paths, options, true)
    }

    fn of(
        format: Format,
        paths: impl IntoIterator<Item = impl Into<String>>,
        options: Options,
        settles: bool,
    ) -> Result<Site, NameClash> {
        let paths = paths.into_iter().map(|path| options.path(&path.into()).into()).collect();
        Ok(Site { files: Files::new(format, paths, options, settles)?, importer: Importer::new() })
    }

    /// Whether the file at `path` is to be [added](Self::add_page) as a page. A draft that is left out
    /// stops being a page when [`add_page`](Self::add_page) has read it.
    pub fn is_page(&self, path: &str) -> bool {
        let file = self.files.by_path.get(&*self.files.options.path(path));
        file.is_some_and(|file| file.role == Role::Page)
    }

    /// The files that are left out: all in `_drafts`, and each added page that says that it is a draft.
    pub fn drafts(&self) -> impl Iterator<Item = &str> {
        let drafts = self.files.by_path.iter().filter(|(_, file)| file.role == Role::Draft);
        drafts.map(|(path, _)| path.as_str())
    }

    /// The pairs of names that are in each other's way, although the site can be converted.
    pub fn clashes(&self) -> Vec<Clash> {
        self.files.clashes()
    }

    /// Makes an index for each folder that has pages in or below it and no index page, and gives
    /// their paths, for [`convert`](Self::convert). An index page that is nothing but front matter gets
    /// the list too. Call it once, when all pages have been added.
    ///
    /// An index lists titles in the order of any `SUMMARY.md`, then newest first, then by title.
    ///
    /// # Errors
    ///
    /// If a title is too long for a block.
    pub fn add_indexes(&mut self) -> Result<Vec<String>, Error> {
        self.files.add_indexes(self.importer())
    }

    /// The added pages to which no chain of links leads from the front page. If there is no front
    /// page, that is all of them.
    pub fn unreachable(&self) -> Vec<&str> {
        self.files.unreachable()
    }

    fn importer(&self) -> Importer {
        let is_scorpion = self.files.format == Format::Scorpion;
        if is_scorpion { self.importer } else { self.importer.keep_unicode(true) }
    }

    /// Sets how pages are read on the way to Scorpion. The other formats keep every character.
    #[must_use]
    pub fn with_importer(self, importer: Importer) -> Site {
        Site { importer, ..self }
    }

    /// Where the file at `path` goes. A page has its new name once it has been added: until then
    /// it counts as a file to copy, so that links to one that cannot be read still work. A draft that
    /// is left out goes nowhere.
    pub fn output_path(&self, path: &str) -> Option<&str> {
        let file = self.files.by_path.get(&*self.files.options.path(path))?;
        (file.role != Role::Draft).then_some(&file.output)
    }

    /// Reads the page at `path`, in the format that [`Source::of`] gives, and tells what changed.
    ///
    /// # Errors
    ///
    /// If the site has no such page, or it cannot be read. The rest of the site is unharmed.
    pub fn add_page(
        &mut self,
        path: &str,
        bytes: impl AsRef<[u8]>,
    ) -> Result<Vec<Diagnostic>, Error> {
        let (format, importer) = (self.files.format, self.importer());
        let path = &*self.files.options.path(path);
        let file = self.files.by_path.get_mut(path).filter(|file| file.role != Role::Copy);
        let (file, source) = file.zip(Source::of(path)).ok_or_else(not_in_site)?;
        if file.role == Role::Draft {
            return Ok(Vec::new());
        }
        let imported = source.read(bytes.as_ref(), importer, addresses::defaults(path))?;
        let places = places(&imported);
        let Imported { document, diagnostics, settings, .. } = imported;
        let address = self.files.addresses.add(path, &settings);
        if settings.is_draft && !self.files.options.has_drafts {
            (file.role, file.page) = (Role::Draft, None);
            return Ok(Vec::new());
        }
        let heading = || document.headings().next().map(|heading| heading.text().into());
        file.output = output_path(path, format);
        file.page = Some(Page {
            title: settings.title.or_else(heading),
            date: settings.date.or_else(|| addresses::date_in_name(path)),
            is_bare: settings.is_bare,
            is_converted: (source, format) != (Source::Scorpion, Format::Scorpion),
            document,
            places,
            address,
        });
        Ok(diagnostics)
    }

    /// The page that was added for `path`, with its links rewritten.
    ///
    /// # Errors
    ///
    /// If none was added, or a new URL passes [`MAX_ATTRIBUTE_LEN`](crate::MAX_ATTRIBUTE_LEN).
    pub fn convert(&self, path: &str) -> Result<Converted, Error> {
        let path = &*self.files.options.path(path);
        let page = self.files.by_path.get(path).and_then(|file| file.page.as_ref());
        let mut dead_links = Vec::new();
        let document = page.ok_or_else(not_in_site)?.document.rewrite_links(|link| {
            let written = link.url();
            let Verdict { url, fault, candidates, .. } = self.files.follow(path, &written);
            dead_links.extend(fault.map(|kind| DeadLink {
                url: written.into(),
                kind,
                candidates: candidates.into(),
            }));
            url
        })?;
        let bytes = self.files.format.write(&document, split_folder(stem(path)).1);
        Ok(Converted { bytes, dead_links })
    }
}

fn not_in_site() -> Error {
    Error::new(ErrorKind::NotInSite, 0..0)
}

/// The anchor for each name of a place in a page. The first heading with a name has it.
fn places(page: &Imported) -> BTreeMap<String, String> {
    let anchors =
        page.document.headings().map(|heading| escape_fragment(heading.block().attribute()));
    let headings =
        anchors.filter(|anchor| !anchor.is_empty()).map(|anchor| (anchor.clone(), anchor));
    let aliases = page.aliases.iter().map(|(name, anchor)| (name.into(), anchor.into()));
    let mut places = BTreeMap::new();
    for (name, anchor) in headings.chain(aliases) {
        places.entry(decode_utf8_lossy(&name).into()).or_insert(anchor.into());
    }
    places
}
