//! Where a link leads once the files of its site have their new names.

use super::addresses::{Addresses, Claim};
use super::files::{Id, Site};
use crate::format::{EXTENSIONS, Format, Source};
use crate::paths::{folders_above, joined, relative, stem};
use rfc3986_core::UriRef;
use rfc3986_core::percent::{self, Set};
use scorpion_doc::HashedUri;

/// No path on a disk is longer.
const MAX_PATH_LEN: usize = 4096;
const WITHHELD: &str = "it is withheld";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target<'a> {
    File(Id),
    /// One without an index.
    Folder(&'a str),
}

#[derive(Default)]
pub(crate) struct Verdict<'a> {
    pub(crate) target: Option<Target<'a>>,
    /// The new URL, if it changes.
    pub(crate) url: Option<String>,
    /// Why it is dead.
    pub(crate) fault: Option<String>,
}

/// A target, and its new path unless the link can stay as it is.
type Found<'a> = (Target<'a>, Option<&'a str>);

impl Site<'_> {
    /// Follows a link to `written` from the page `from`.
    pub(crate) fn follow(&self, from: Id, written: &str) -> Verdict<'_> {
        let hashed = HashedUri::parse(written).ok();
        let Some(link) = hashed.map(|it| it.target()).or(UriRef::parse(written).ok()) else {
            return Verdict::default();
        };
        let is_relative = link.scheme().is_none() && link.authority().is_none();
        let path = if is_relative {
            Some(link.path().as_str())
        } else {
            self.options.own.own_path(written)
        };
        let (target, output) = match path.map(|path| self.locate(from, path)) {
            None => return Verdict::default(),
            Some(Err(fault)) => return Verdict { fault: Some(fault), ..Verdict::default() },
            Some(Ok(found)) => found,
        };
        let file = if let Target::File(id) = target { Some(self.file(id)) } else { None };
        let (path, page) = (path.unwrap_or_default(), file.and_then(|file| file.page.as_deref()));
        if hashed.is_some() {
            let is_kept = self.options.format == Format::Scorpion
                && file.is_some_and(|it| Source::of(&it.path) == Some(Source::Scorpion));
            let fault = (page.is_some() && !is_kept).then(|| "the page's hash changes".into());
            return Verdict { target: Some(target), url: None, fault };
        }
        let mut url = match output {
            Some(output)
                if path.starts_with('/') && !self.options.format.is_read_without_server() =>
            {
                format!("/{}", percent::encode(output, Set::Path))
            }
            Some(output) => relative(&self.file(from).path, output),
            None => path.into(),
        };
        url.extend(link.query().into_iter().flat_map(|query| ["?", query.as_str()]));
        let mut fault = None;
        if let Some(fragment) = link.fragment().map(|fragment| fragment.as_str()) {
            let anchor = page.map_or(Some(fragment), |page| page.anchor(fragment));
            fault = anchor.is_none().then(|| "no such heading".into());
            url.extend(["#", anchor.unwrap_or(fragment)]);
        }
        Verdict { target: Some(target), url: (url != written).then_some(url), fault }
    }

    /// Looks for a file of that name first, and then for what a generator would have put there.
    fn locate(&self, from: Id, link: &str) -> Result<Found<'_>, String> {
        if link.is_empty() {
            return Ok((Target::File(from), None));
        }
        let (file, missing) = (self.file(from), || String::from("no such file"));
        let path =
            joined(&file.path, link).filter(|it| it.len() < MAX_PATH_LEN).ok_or_else(missing)?;
        let real = self.without_aliases(&path);
        let direct =
            self.find(&real).map(|found| if real == path { found } else { self.moved(found.0) });
        match direct {
            Some(found @ (Target::File(_), _)) => return Ok(found),
            None if self.is_withheld(&real) => return Err(WITHHELD.into()),
            _ => {}
        }
        let from_root = file
            .page
            .as_ref()
            .filter(|page| page.by_name.contains(link))
            .and_then(|_| joined("", link));
        let in_own_folder =
            self.options.own.without_own_folder(link).and_then(|rest| joined("", rest));
        let readings = [
            Some(path),
            link.strip_prefix("@/").and_then(|rest| joined("", rest)),
            in_own_folder.clone(),
            file.address.as_ref().and_then(|address| joined(address, link)),
            // Authors on Windows write its separator.
            link.contains("%5C").then(|| joined(&file.path, &link.replace("%5C", "/"))).flatten(),
            from_root.clone(),
        ];
        let mut folder = direct;
        for path in readings.iter().flatten() {
            if let Some(claim) = self.addresses.page_at(path) {
                return self.claimed(claim);
            }
            for root in ["", "content/", "static/", "assets/"] {
                match self.find(&format!("{root}{path}")) {
                    Some((target @ Target::File(_), _)) => return Ok(self.moved(target)),
                    Some((target, _)) if link.starts_with('/') => {
                        _ = folder.get_or_insert(self.moved(target))
                    }
                    _ => {}
                }
            }
        }
        let named = from_root.and_then(|name| self.addresses.file_named(&name));
        let plain = in_own_folder.or_else(|| joined("", link));
        let (alike, unpublished) =
            (|it: &Addresses| it.page_like(plain.as_ref()?), &self.withheld_addresses);
        match (named, folder) {
            (Some(claim), _) => self.claimed(claim),
            (None, Some(folder)) => Ok(folder),
            _ if readings.iter().flatten().any(|it| unpublished.page_at(it).is_some()) => {
                Err(WITHHELD.into())
            }
            _ => match alike(&self.addresses) {
                None if alike(unpublished).is_some() => Err(WITHHELD.into()),
                claim => self.claimed(claim.ok_or_else(missing)?),
            },
        }
    }

    fn claimed(&self, claim: Claim) -> Result<Found<'_>, String> {
        match claim {
            (only, None) => Ok(self.moved(Target::File(only))),
            (one, Some(other)) => {
                Err(format!("it could mean {} or {}", self.file(one).path, self.file(other).path))
            }
        }
    }

    fn moved<'a>(&'a self, target: Target<'a>) -> Found<'a> {
        (
            target,
            Some(match target {
                Target::File(id) => &self.file(id).output,
                Target::Folder(folder) => folder,
            }),
        )
    }

    fn without_aliases(&self, path: &str) -> String {
        path.split_inclusive('/').fold(String::new(), |mut real, name| {
            real.push_str(name);
            let alias = self.aliases.get(&real).or_else(|| self.aliases.get(&format!("{real}/")));
            alias.cloned().unwrap_or(real)
        })
    }

    fn is_withheld(&self, path: &str) -> bool {
        let sources =
            EXTENSIONS.iter().map(|it| format!("{}.{}", path.trim_end_matches('/'), it.0));
        let mut paths = folders_above(path).chain([path]).map(String::from).chain(sources);
        paths.any(|path| self.withheld.contains(&path))
    }

    /// The page that the site opens with.
    pub(crate) fn front_page(&self) -> Option<Id> {
        ["", "content/"].iter().find_map(|root| match self.find(root)?.0 {
            Target::File(id) => Some(id),
            Target::Folder(_) => None,
        })
    }

    /// Whether a link to `folder` stands for the files in it. A generator would have shown its index, even one
    /// that is not published here, and the root always has one.
    pub(crate) fn is_listed(&self, folder: &str) -> bool {
        let has = |name: &&str| {
            let start = format!("{folder}{name}");
            let is_withheld = self
                .withheld
                .range(start.clone()..)
                .next()
                .is_some_and(|it| it.starts_with(&start));
            is_withheld || self.by_path.contains_key(&format!("{start}html"))
        };
        !["", "content/"].contains(&folder) && !["index.", "_index."].iter().any(has)
    }

    fn find(&self, path: &str) -> Option<Found<'_>> {
        let is_served = !self.options.format.is_read_without_server();
        if let Some(&id) = self.by_path.get(path) {
            let output = &*self.file(id).output;
            return Some((Target::File(id), (!is_served || output != path).then_some(output)));
        }
        let bare = path.strip_suffix('/').unwrap_or(path);
        let folder =
            self.folders.get(&if bare.is_empty() { bare.into() } else { format!("{bare}/") });
        let index =
            folder.and_then(|folder| self.by_output.get(&self.options.format.index_path(folder)));
        if let Some((folder, &index)) = folder.zip(index).filter(|_| is_served) {
            return Some((Target::File(index), (folder != path).then_some(folder)));
        }
        // Site generators and code forges let these stand for a page.
        let in_folder = |name| self.by_stem.get(&format!("{}{name}", folder?));
        let file = (index.or_else(|| self.by_output.get(path)))
            .or_else(|| self.by_stem.get(bare))
            .or_else(|| self.by_stem.get(stem(path)).filter(|_| path.ends_with(".html")))
            .or_else(|| ["README", "Readme", "readme"].into_iter().find_map(in_folder))
            .or_else(|| {
                self.by_path.get(&format!("{}index.html", folder.filter(|it| !it.is_empty())?))
            });
        Some(self.moved(file.map(|&id| Target::File(id)).or(folder.map(|it| Target::Folder(it)))?))
    }
}
