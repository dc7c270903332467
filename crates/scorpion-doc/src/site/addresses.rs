//! The addresses at which Jekyll, Hugo and Zola would have published each page.
//!
//! A site's configuration is not read, so a page claims each address that a usual one would give it.

use super::files::{split_folder, stem};
use crate::import::settings::{Date, Settings};
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent::decode_utf8_lossy;

/// How many of the pages that claim one address are kept, to be named.
const MAX_CLAIMS: usize = 3;

#[derive(Clone, Debug, Default)]
pub(super) struct Addresses(BTreeMap<String, Vec<String>>);

impl Addresses {
    /// Gives the address from which the page's relative links were written, if that is known.
    pub(super) fn add(&mut self, path: &str, settings: &Settings) -> Option<String> {
        let (folder, name) = folder_and_name(path);
        let folder = folder.strip_prefix("content/").unwrap_or(folder);
        let (named_date, undated) = split_date(name).unzip();
        let slug = settings.slug.as_deref().or(undated).unwrap_or(name);
        let days: Vec<_> =
            settings.date.iter().chain(&named_date).filter_map(|it| it.day).collect();
        let categories = settings.categories.join("/").to_lowercase();
        for alias in &settings.aliases {
            self.claim(alias, path);
            if !alias.starts_with('/') {
                self.claim(&format!("{folder}{alias}"), path);
            }
        }
        if let Some(address) = &settings.address {
            let [year, month, day] = days.first().copied().unwrap_or_default();
            let address = address
                .replace(":year", &format!("{year}"))
                .replace(":month", &format!("{month:02}"))
                .replace(":day", &format!("{day:02}"));
            // The limit keeps a long slug from being repeated without bound.
            let address = (address.replacen(":title", slug, 1).replacen(":slug", slug, 1))
                .replacen(":categories", &categories, 1);
            self.claim(&address, path);
            return Some(address.trim_start_matches('/').into());
        }

        let (section, is_post) =
            folder.split_once("_posts/").map_or((folder, false), |it| (it.0, true));
        let words = settings.categories.join(" ").to_lowercase().replace(' ', "/");
        let prefixes = ["", section, &categories, &categories.replace(' ', "-"), &words];
        let plain_slug = slug.to_lowercase().replace(' ', "-");
        let mut first = None;
        for slug in [slug, &plain_slug] {
            for [year, month, day] in &days {
                let dates = [
                    format!("{year}/{month:02}/{day:02}"),
                    format!("{year}/{month:02}"),
                    format!("{year}"),
                ];
                first.get_or_insert_with(|| format!("{}/{slug}/", dates[0]));
                for (prefix, date) in
                    prefixes.iter().flat_map(|it| dates.iter().map(move |date| (it, date)))
                {
                    self.claim(&format!("{prefix}/{date}/{slug}"), path);
                }
            }
            self.claim(&format!("{section}{slug}"), path);
            if is_post {
                self.claim(&format!("{categories}/{slug}"), path);
            }
        }
        if is_post {
            first
        } else {
            (settings.title.is_some()).then(|| format!("{section}{slug}/"))
        }
    }

    fn claim(&mut self, address: &str, path: &str) {
        let pages = self.0.entry(key(&decode_utf8_lossy(address))).or_default();
        if pages.len() < MAX_CLAIMS && !pages.iter().any(|page| page == path) {
            pages.reserve_exact(1);
            pages.push(path.into());
        }
    }

    /// The pages that claim a decoded path. A whole date and a slug count after any folders.
    pub(super) fn pages_at(&self, path: &str) -> &[String] {
        let key = key(path);
        let dated = key.rmatch_indices('/').nth(3).map(|(at, _)| &key[at + 1..]).filter(|end| {
            end.split('/').take(3).map(str::len).eq([4, 2, 2]) && end.starts_with(['1', '2'])
        });
        self.0.get(&key).or_else(|| self.0.get(dated?)).map_or(&[], Vec::as_slice)
    }
}

/// One spelling for `a`, `/a/`, `a.html` and `a/index.html`.
fn key(address: &str) -> String {
    let mut names: Vec<_> = address.split('/').filter(|name| !name.is_empty()).collect();
    if names.last() == Some(&"index.html") {
        names.pop();
    }
    let key = names.join("/");
    key.strip_suffix(".html").map(String::from).unwrap_or(key)
}

/// An index goes by the name of its folder.
fn folder_and_name(path: &str) -> (&str, &str) {
    match split_folder(stem(path)) {
        (folder, "index" | "_index") => split_folder(folder.trim_end_matches('/')),
        parts => parts,
    }
}

/// Splits `2020-01-02-slug`.
fn split_date(name: &str) -> Option<(Date, &str)> {
    let (date, rest) = name.split_at_checked(10)?;
    let is_dated = date
        .bytes()
        .zip(b"0000-00-00")
        .all(|(byte, form)| if *form == b'-' { byte == b'-' } else { byte.is_ascii_digit() });
    let date = is_dated.then(|| Date::new(date)).filter(|date| date.day.is_some())?;
    Some((date, rest.strip_prefix(['-', '_']).unwrap_or(name)))
}

pub(super) fn date_in_name(path: &str) -> Option<Date> {
    split_date(folder_and_name(path).1).map(|parts| parts.0)
}

/// What a page's path says before its front matter is read: Jekyll dates a post by its name.
pub(super) fn defaults(path: &str) -> Settings {
    let is_post = path.split('/').any(|name| name == "_posts");
    Settings { date: date_in_name(path).filter(|_| is_post), ..Settings::default() }
}
