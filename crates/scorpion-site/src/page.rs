//! Reading one page.

use crate::format::Source;
use crate::markup::{OWN_HTML, Plain};
use crate::options::Options;
use crate::paths::{folder_and_name, slug, split_date};
use crate::report::{Kind, Report};
use rfc3986_core::percent::{self, Set, decode_utf8_lossy};
use scorpion_doc::import::{Date, FrontMatter};
use scorpion_doc::{Document, Error};
use smallweb_text::saved::{Text, decode};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(crate) struct Page {
    pub(crate) document: Document,
    pub(crate) title: Option<String>,
    pub(crate) date: Option<Date>,
    /// Whether it is nothing but front matter.
    pub(crate) is_bare: bool,
    /// The paths of its links that name a file in any folder.
    pub(crate) by_name: BTreeSet<String>,
    /// The anchor for each name of a place, by that name percent-decoded, and by its slug. They are sorted.
    places: Box<[(Box<str>, Box<str>)]>,
}

/// A page's file, before its body is read.
pub(crate) struct Saved<'a> {
    bytes: &'a [u8],
    source: Source,
    /// `None` for a Scorpion document.
    text: Option<Text<'a>>,
    pub(crate) matter: FrontMatter,
}

impl<'a> Saved<'a> {
    pub(crate) fn read(bytes: &'a [u8], source: Source) -> Result<Self, String> {
        let text = (source != Source::Scorpion).then(|| decode(bytes, None)).transpose();
        let text = text.map_err(|cause| format!("invalid text: {cause}"))?;
        let matter = text.as_ref().and_then(|it| FrontMatter::read(&it.text)).unwrap_or_default();
        Ok(Saved { bytes, source, text, matter })
    }

    pub(crate) fn import(
        &self,
        path: &str,
        options: &Options,
        report: &mut Report,
    ) -> Result<Page, Error> {
        let mut page = match &self.text {
            None => {
                let document = Document::parse(self.bytes)?.into_owned();
                document
                    .check()
                    .iter()
                    .for_each(|breach| report.add(Kind::BreaksRules, path, breach));
                Page { document, ..Page::default() }
            }
            Some(saved) if self.source == Source::Gemtext => {
                let (document, changes) = options.importer().gemtext(&*saved.text)?;
                changes.iter().for_each(|change| report.add_change(path, change.line(), change));
                Page { document, ..Page::default() }
            }
            Some(saved) => self.import_markdown(&saved.text, path, options, report)?,
        };
        self.text.iter().filter(|it| it.is_guess).for_each(|it| {
            report.add(Kind::GuessedEncoding, path, format_args!("it is read as {}", it.encoding))
        });
        page.title =
            page.title.or_else(|| page.document.headings().next().map(|it| it.text().into()));
        page.date = page.date.or_else(|| Some(split_date(folder_and_name(path).1)?.0));
        page.name_headings();
        Ok(page)
    }

    fn import_markdown(
        &self,
        text: &str,
        path: &str,
        options: &Options,
        report: &mut Report,
    ) -> Result<Page, Error> {
        let (head, body) = text.split_at(self.matter.end());
        let (title, plain) = (self.matter.title(), Plain::of(body));
        let date = self.matter.date().or_else(|| implied_date(path, &self.matter));
        let imported =
            options.importer().markdown_body(&plain.text, title.as_deref(), date.as_ref())?;
        let lines_before = head.matches('\n').count();
        self.matter
            .diagnostics()
            .iter()
            .for_each(|change| report.add_change(path, change.line(), change));
        for change in &imported.diagnostics {
            if !plain.text.get(change.span()).is_some_and(|it| it.starts_with(OWN_HTML)) {
                report.add_change(path, lines_before + plain.original_line(change.line()), change);
            }
        }
        plain
            .open_remark
            .iter()
            .for_each(|line| report.add_at(Kind::OpenRemark, path, Some(lines_before + line), ""));
        let places = imported
            .places
            .into_iter()
            .map(|(name, anchor)| (decode_utf8_lossy(&name).into(), anchor.into()));
        let is_bare = !head.is_empty() && plain.text.trim().is_empty();
        Ok(Page {
            document: imported.document,
            title,
            date,
            is_bare,
            by_name: plain.by_name,
            places: places.collect(),
        })
    }
}

/// Jekyll dates a post by its name, and a page of Zola's may have its date in its `path`.
fn implied_date(path: &str, matter: &FrontMatter) -> Option<Date> {
    let is_post = path.split('/').any(|name| name == "_posts");
    let in_name = split_date(folder_and_name(path).1).filter(|_| is_post);
    let address = matter.get("path").unwrap_or_default();
    let mut starts = [0].into_iter().chain(address.match_indices('/').map(|(at, _)| at + 1));
    Some(in_name.or_else(|| starts.find_map(|at| split_date(&address[at..])))?.0)
}

impl Page {
    /// An exact name comes before a slug, and the first heading with a name has it.
    fn name_headings(&mut self) {
        let (mut exact, mut slugs, mut counts) = (Vec::new(), Vec::new(), BTreeMap::new());
        for heading in self.document.headings().filter(|it| !it.block().attribute().is_empty()) {
            let encoded = || percent::encode(heading.block().attribute(), Set::Unreserved).into();
            let anchor: Box<str> = heading
                .anchor()
                .filter(|it| !it.contains([' ', '#']))
                .map_or_else(encoded, Into::into);
            let slug = slug(&heading.text());
            let count = counts.entry(slug.clone()).and_modify(|count| *count += 1).or_insert(0);
            exact.push((decode_utf8_lossy(&anchor).into(), anchor.clone()));
            slugs.push((if *count == 0 { slug } else { format!("{slug}-{count}") }.into(), anchor));
        }
        exact.extend(std::mem::take(&mut self.places).into_iter().chain(slugs));
        exact.sort_by(|a, b| a.0.cmp(&b.0));
        exact.dedup_by(|a, b| a.0 == b.0);
        self.places = exact.into();
    }

    /// The anchor that `fragment` means, if need be as the text of a heading.
    pub(crate) fn anchor<'a>(&'a self, fragment: &'a str) -> Option<&'a str> {
        let name = decode_utf8_lossy(fragment);
        let is_top = name.is_empty() || name.eq_ignore_ascii_case("top");
        let get = |name: &str| {
            Some(&*self.places[self.places.binary_search_by_key(&name, |it| &it.0).ok()?].1)
        };
        get(&name).or_else(|| get(&slug(&name)).filter(|_| !is_top)).or(is_top.then_some(fragment))
    }
}

/// Converts one page of Markdown as a site's are converted: its title and date open it, remarks go, and the
/// links that a generator fills in become plain ones. It is converted even if it is a draft.
///
/// ```
/// let markdown = "---\ntitle: Ferry\n---\nSee the [[fares]]. %%Too dear?%%";
/// let (document, _) = scorpion_site::convert_page("ferry.md", markdown.as_bytes(), &Default::default())?;
/// assert_eq!(document.to_text(), "# Ferry\n\nSee the fares.\n\nfares <fares>\n");
/// # Ok::<(), scorpion_site::Error>(())
/// ```
///
/// # Errors
///
/// If no one encoding reads the file, or a block is too long for a document.
pub fn convert_page(
    name: &str,
    markdown: &[u8],
    options: &Options,
) -> Result<(Document, Report), crate::error::Error> {
    let (mut report, fail) =
        (Report::wordy(), |cause: String| crate::error::Error::reading(name.as_ref(), cause));
    let saved = Saved::read(markdown, Source::Markdown).map_err(fail)?;
    let document = saved.import(name, options, &mut report).and_then(|page| {
        page.document
            .rewrite_links(|link| Some(["#", page.anchor(link.url().strip_prefix('#')?)?].concat()))
    });
    Ok((document.map_err(|cause| fail(cause.to_string()))?, report))
}
