//! Where a link leads once the files of its site have their new names.

use super::files::{File, Files, Page, Role, split_folder, stem};
use crate::values::anchor::slug;
use crate::values::url;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use rfc3986_core::UriRef;
use rfc3986_core::percent::{self, Set};

/// A link within a site that leads nowhere. It stays in its page.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DeadLink {
    pub(super) url: String,
    pub(super) kind: DeadLinkKind,
    pub(super) candidates: Vec<String>,
}

/// Why a [`DeadLink`] leads nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeadLinkKind {
    /// The site has no such file or folder.
    NoFile,
    /// The page is there, and has no such heading.
    NoAnchor,
    /// It is a `hashed:` URL for a page, whose bytes change in converting.
    ChangedHash,
    /// More than one page was published at this address.
    Ambiguous,
    /// The page is a draft, and is left out.
    Draft,
}

impl DeadLink {
    /// The URL as the page had it, percent-encoded.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// What is missing.
    pub fn kind(&self) -> DeadLinkKind {
        self.kind
    }
}

impl fmt::Display for DeadLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = match self.kind {
            DeadLinkKind::NoFile => "no such file",
            DeadLinkKind::NoAnchor => "no such heading",
            DeadLinkKind::ChangedHash => "the page's hash changes",
            DeadLinkKind::Draft => "the page is a draft",
            DeadLinkKind::Ambiguous => &format!("it could mean {}", self.candidates.join(" or ")),
        };
        write!(f, "{} ({why})", self.url)
    }
}

/// Where a link leads.
#[derive(Default)]
pub(super) struct Verdict<'a> {
    /// The new URL, if it changes.
    pub(super) url: Option<String>,
    pub(super) fault: Option<DeadLinkKind>,
    pub(super) file: Option<&'a File>,
    /// Some of the pages that an ambiguous link could mean.
    pub(super) candidates: &'a [String],
}

impl Verdict<'_> {
    fn dead(kind: DeadLinkKind) -> Self {
        Verdict { fault: Some(kind), ..Verdict::default() }
    }
}

/// What a path names.
struct Target<'a> {
    /// The new path, or `None` if the link can stay as it is.
    output: Option<&'a str>,
    file: Option<&'a File>,
}

impl Files {
    /// Follows a link to `written` from the page at `from`.
    pub(super) fn follow(&self, from: &str, written: &str) -> Verdict<'_> {
        let Ok(link) = url::target(written) else { return Verdict::default() };
        let is_relative = |url: &UriRef<&str>| url.scheme().is_none() && url.authority().is_none();
        let own_path = (!is_relative(&link)).then(|| self.options.own_path(written)).flatten();
        let path = match own_path {
            Some(path) => path,
            None if is_relative(&link) => link.path().as_str(),
            None => return Verdict::default(),
        };
        let target = match path {
            "" => Target { output: None, file: self.by_path.get(from) },
            _ => match self.locate(from, path) {
                Ok(target) => target,
                Err(verdict) => return verdict,
            },
        };
        if target.file.is_some_and(|file| file.role == Role::Draft) {
            return Verdict::dead(DeadLinkKind::Draft);
        }
        let page = target.file.and_then(|file| file.page.as_ref());
        if url::is_hashed(written) {
            let is_converted = page.is_some_and(|page| page.is_converted);
            let fault = is_converted.then_some(DeadLinkKind::ChangedHash);
            return Verdict { fault, file: target.file, ..Verdict::default() };
        }

        let mut url = match target.output {
            Some(output) if path.starts_with('/') && !self.format.is_read_without_server() => {
                format!("/{}", percent::encode(output, Set::Path))
            }
            Some(output) => relative(from, output),
            None => path.into(),
        };
        url.extend(link.query().into_iter().flat_map(|query| ["?", query.as_str()]));
        let mut fault = None;
        if let Some(fragment) = link.fragment().map(|fragment| fragment.as_str()) {
            let anchor = page.map_or(Some(fragment), |page| anchor(page, fragment));
            fault = anchor.is_none().then_some(DeadLinkKind::NoAnchor);
            url.extend(["#", anchor.unwrap_or(fragment)]);
        }
        Verdict { url: (url != written).then_some(url), fault, file: target.file, candidates: &[] }
    }

    /// Looks for a file of that name first, and then for what a generator would have put there.
    fn locate(&self, from: &str, link: &str) -> Result<Target<'_>, Verdict<'_>> {
        let path = joined(from, link);
        let direct = path.as_ref().and_then(|path| self.find(path));
        if let Some(Target { output, file: file @ Some(_) }) = direct {
            return Ok(Target { output, file });
        }
        let address = self.by_path.get(from).and_then(|file| file.page.as_ref()?.address.as_ref());
        let readings = [
            path,
            link.strip_prefix("@/").and_then(|rest| joined("", rest)),
            self.options.without_own_folder(link).and_then(|rest| joined("", rest)),
            address.and_then(|address| joined(address, link)),
            // Authors on Windows write its separator.
            joined(from, &link.replace("%5C", "/")),
        ];
        for path in readings.iter().flatten() {
            let file = match self.addresses.pages_at(path) {
                [] => ["", "content/", "static/"]
                    .iter()
                    .find_map(|root| self.find(&format!("{root}{path}"))?.file),
                [page] => self.by_path.get(page),
                candidates => {
                    return Err(Verdict { candidates, ..Verdict::dead(DeadLinkKind::Ambiguous) });
                }
            };
            if let Some(file) = file {
                return Ok(Target { output: Some(&file.output), file: Some(file) });
            }
        }
        direct.ok_or(Verdict::dead(DeadLinkKind::NoFile))
    }

    /// The page that the site opens with.
    pub(super) fn front_page(&self) -> Option<&File> {
        self.locate("", "/").ok()?.file
    }

    fn find(&self, path: &str) -> Option<Target<'_>> {
        let is_served = !self.format.is_read_without_server();
        if let Some(file) = self.by_path.get(path) {
            let stays = is_served && file.output == path;
            return Some(Target { output: (!stays).then_some(&file.output), file: Some(file) });
        }
        let bare = path.strip_suffix('/').unwrap_or(path);
        let folder =
            self.folders.get(&if bare.is_empty() { bare.into() } else { format!("{bare}/") });
        let index = folder.and_then(|folder| self.index_of(folder));
        if let Some(folder) = folder.filter(|_| is_served && index.is_some()) {
            return Some(Target { output: (folder != path).then_some(folder), file: index });
        }
        // Site generators and code forges let these stand for a page.
        let page_at = |stem: &str| self.by_path.get(self.by_stem.get(stem)?);
        let file = index
            .or_else(|| self.by_path.get(self.by_output.get(path)?))
            .or_else(|| page_at(bare))
            .or_else(|| page_at(stem(path)).filter(|_| path.ends_with(".html")))
            .or_else(|| {
                ["README", "Readme", "readme"]
                    .iter()
                    .find_map(|name| page_at(&format!("{}{name}", folder?)))
            });
        let output = file.map(|file| &file.output).or(folder)?;
        Some(Target { output: Some(output), file })
    }

    fn index_of(&self, folder: &str) -> Option<&File> {
        let output = self.index_output(folder);
        self.by_path.get(self.by_output.get(&output)?).filter(|file| file.output == output)
    }
}

/// The anchor that `fragment` means, if need be as the text of a heading.
fn anchor<'a>(page: &'a Page, fragment: &'a str) -> Option<&'a str> {
    let name = percent::decode_utf8_lossy(fragment);
    let place = page
        .places
        .get(&*name)
        .or_else(|| page.places.get(&*percent::decode_utf8_lossy(&slug(&name))));
    let is_top = name.is_empty() || name.eq_ignore_ascii_case("top");
    place.map(String::as_str).or(is_top.then_some(fragment))
}

/// The decoded path in the site that `link` names from the file `from`. As on a server, `..` stops
/// at the root.
fn joined(from: &str, link: &str) -> Option<String> {
    let start = if link.starts_with('/') { "" } else { split_folder(from).0 };
    let mut names: Vec<_> = start.split_terminator('/').map(Into::into).collect();
    let mut is_folder = false;
    for segment in link.split('/') {
        let name = percent::decode_utf8(segment).ok().filter(|name| !name.contains('/'))?;
        is_folder = matches!(&*name, "" | "." | "..");
        if name == ".." {
            names.pop();
        } else if !is_folder {
            names.push(name);
        }
    }
    Some(names.join("/") + if is_folder && !names.is_empty() { "/" } else { "" })
}

/// A URL for the path `to` from the file `from`, which does not depend on where the root is.
pub(super) fn relative(from: &str, to: &str) -> String {
    let folders = split_folder(from).0.split_inclusive('/');
    let shared =
        folders.clone().zip(to.split_inclusive('/')).take_while(|(own, other)| own == other);
    let (count, len) = shared.fold((0, 0), |(count, len), (name, _)| (count + 1, len + name.len()));
    let url = "../".repeat(folders.count() - count) + &percent::encode(&to[len..], Set::Path);
    let needs_dot =
        url.is_empty() || url.split('/').next().is_some_and(|first| first.contains(':'));
    if needs_dot { format!("./{url}") } else { url }
}
