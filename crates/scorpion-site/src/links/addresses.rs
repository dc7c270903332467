//! The addresses at which Jekyll, Hugo and Zola would have published each page.
//!
//! How a site's addresses are set up is not read, so a page claims each one that is usual.

use crate::paths::{folder_and_name, slug, split_date, stem};
use rfc3986_core::percent::decode_utf8_lossy;
use scorpion_doc::import::{Date, FrontMatter};
use std::collections::HashMap;
use std::hash::BuildHasher;

/// No real address is longer, and each link of a page is joined to its address.
const MAX_ADDRESS_LEN: usize = 512;
/// How many of a path's last names tell it from others.
const MAX_NAMES: usize = 3;
/// What stands after these is the name of a list, and not of a page.
const LISTS: [&str; 8] =
    ["tags", "tag", "categories", "category", "series", "authors", "author", "page"];

/// The first file that has a name, and a second one.
pub(super) type Claim = (u32, Option<u32>);

/// By a random hash of the name, since a page has a dozen. Two meet in one of 2^64 cases.
#[derive(Default)]
struct Claims(HashMap<u64, Claim>);

impl Claims {
    fn add(&mut self, key: String, id: u32) {
        if !key.is_empty() {
            let claim = self.0.entry(self.0.hasher().hash_one(&*key)).or_insert((id, None));
            claim.1 = claim.1.or(Some(id).filter(|&id| id != claim.0));
        }
    }

    fn get(&self, key: &str) -> Option<Claim> {
        self.0.get(&self.0.hasher().hash_one(key)).copied()
    }

    fn add_ends(&mut self, names: &[String], id: u32) {
        (names.len().saturating_sub(MAX_NAMES)..names.len())
            .for_each(|at| self.add(names[at..].join("/"), id));
    }

    fn get_end(&self, names: &[String]) -> Option<Claim> {
        self.get(&names[names.len().saturating_sub(MAX_NAMES)..].join("/"))
    }
}

#[derive(Default)]
pub(super) struct Addresses {
    /// Those that pages state, and those with a date.
    whole: Claims,
    /// The ends of all paths in lower case, a page's without its extension.
    names: Claims,
    /// The ends of the pages' paths as slugs.
    slugs: Claims,
    titles: Claims,
}

impl Addresses {
    pub(super) fn add_file(&mut self, id: u32, path: &str) {
        self.names.add_ends(&path.split('/').map(str::to_lowercase).collect::<Vec<_>>(), id);
    }

    /// Gives the address from which the page's relative links were written, if that is known.
    pub(super) fn add_page(
        &mut self,
        id: u32,
        path: &str,
        matter: &FrontMatter,
        date: Option<&Date>,
    ) -> Option<String> {
        self.add_file(id, stem(path));
        let (folder, name) = folder_and_name(path);
        let folder = folder.strip_prefix("content/").unwrap_or(folder);
        let (named_date, undated) = split_date(name).unzip();
        let own =
            matter.get("slug").filter(|it| it.len() < MAX_ADDRESS_LEN).or(undated).unwrap_or(name);
        let days: Vec<_> = date.into_iter().chain(&named_date).filter_map(Date::day).collect();
        let list = |keys: [&'static str; 2]| {
            matter.settings().filter(move |it| keys.contains(&it.0)).flat_map(|it| it.1)
        };
        for alias in list(["aliases", "redirect_from"]) {
            self.whole.add(key(alias), id);
            self.whole.add(
                key(&format!("{}{alias}", if alias.starts_with('/') { "" } else { folder })),
                id,
            );
        }
        let mut names: Vec<_> = folder.split_terminator('/').map(slug).collect();
        for last in [name, own] {
            names.push(slug(last));
            self.slugs.add_ends(&names, id);
            names.pop();
        }
        self.titles.add(slug(matter.get("title").unwrap_or_default()), id);

        let stated = ["permalink", "url", "path"].iter().find_map(|key| matter.get(key));
        if let Some(address) = stated.filter(|it| it.len() < MAX_ADDRESS_LEN && !it.contains("://"))
        {
            let [year, month, day] = days.first().copied().unwrap_or_default();
            let categories: Vec<_> = list(["categories", "category"])
                .take(MAX_NAMES)
                .map(|it| it.to_lowercase())
                .collect();
            let address = (address.replace(":year", &format!("{year}")))
                .replace(":month", &format!("{month:02}"))
                .replace(":day", &format!("{day:02}"))
                .replacen(":title", own, 1)
                .replacen(":slug", own, 1)
                .replacen(":categories", &categories.join("/"), 1);
            self.whole.add(key(&address), id);
            return Some(address.trim_start_matches('/').into())
                .filter(|it: &String| it.len() < MAX_ADDRESS_LEN);
        }
        for [year, month, day] in &days {
            for date in [
                format!("{year}/{month:02}/{day:02}"),
                format!("{year}/{month:02}"),
                format!("{year}"),
            ] {
                self.whole.add(format!("{date}/{}", slug(own)), id);
            }
        }
        let (section, is_post) =
            folder.split_once("_posts/").map_or((folder, false), |it| (it.0, true));
        self.whole.add(key(&format!("{section}{own}")), id);
        match is_post {
            true => {
                days.first().map(|[year, month, day]| format!("{year}/{month:02}/{day:02}/{own}/"))
            }
            false => matter.get("title").map(|_| format!("{section}{own}/")),
        }
    }

    /// The page that claims a decoded path. A date and a slug count after any folders.
    pub(super) fn page_at(&self, path: &str) -> Option<Claim> {
        let key = key(path);
        self.whole.get(&key).or_else(|| {
            let (folders, last) = key.rsplit_once('/')?;
            let numbers = folders.rsplit('/').take(3).take_while(|it| is_number(it));
            let len = numbers.map(|it| it.len() + 1).sum::<usize>().checked_sub(1)?;
            self.whole.get(&format!("{}/{}", &folders[folders.len() - len..], slug(last)))
        })
    }

    /// The file of any kind whose path ends so.
    pub(super) fn file_named(&self, path: &str) -> Option<Claim> {
        let names = |path: &str| {
            path.split('/').filter(|it| !it.is_empty()).map(str::to_lowercase).collect::<Vec<_>>()
        };
        self.names
            .get_end(&names(path))
            .or_else(|| self.names.get_end(&names(path.strip_suffix(".md")?)))
    }

    /// The page that a decoded path fits, although the site may have put it in another folder.
    pub(super) fn page_like(&self, path: &str) -> Option<Claim> {
        let key = key(path.strip_suffix("/index.md").or(path.strip_suffix(".md")).unwrap_or(path));
        let (folders, last) = key.rsplit_once('/').unwrap_or(("", &key));
        let folders = folders.split('/').filter(|it| !it.is_empty() && !is_number(it));
        let names: Vec<_> = folders.chain([last]).map(slug).collect();
        self.slugs.get_end(&names).or_else(|| match &names[..] {
            [section, _] if LISTS.contains(&&**section) => None,
            // A link with an extension is to a file, in the very folder that it names.
            [_, _] if path.ends_with(".md") => None,
            [last] | [_, last] => self.slugs.get(last).or_else(|| self.titles.get(last)),
            _ => None,
        })
    }
}

fn is_number(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// One spelling for `a`, `/a/`, `a.html` and `a/index.html`.
fn key(address: &str) -> String {
    let address = decode_utf8_lossy(address);
    let mut names: Vec<_> = address.split('/').filter(|name| !name.is_empty()).collect();
    names.pop_if(|last| *last == "index.html");
    let key = names.join("/");
    key.strip_suffix(".html").map(String::from).unwrap_or(key)
}
