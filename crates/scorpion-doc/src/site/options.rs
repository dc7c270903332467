//! The choices that a site's owner makes.

use crate::error::Error;
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::Uri;

/// How [`Site::with_options`](super::Site::with_options) treats drafts, links and paths.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) has_drafts: bool,
    has_backslashes: bool,
    own_addresses: Vec<OwnAddress>,
}

#[derive(Clone, Debug)]
struct OwnAddress {
    /// Empty if any will do.
    scheme: String,
    host: String,
    /// Without its final slash.
    folder: String,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// Options that leave drafts out, and know no address of the site.
    pub fn new() -> Self {
        Options { has_drafts: false, has_backslashes: cfg!(windows), own_addresses: Vec::new() }
    }

    /// Sets whether drafts are converted as other pages are.
    pub fn drafts(self, are_converted: bool) -> Self {
        Options { has_drafts: are_converted, ..self }
    }

    /// Sets whether `\` divides the names in a path, as `/` does. By default it does on Windows
    /// alone. The paths that a site gives back always have `/`.
    pub fn backslashes(self, divide: bool) -> Self {
        Options { has_backslashes: divide, ..self }
    }

    /// Adds an address at which the site was published, such as `https://example.org/blog/`. Links
    /// to it or below it become local. `http` and `https` count as one scheme, and an address
    /// without a scheme stands for all.
    ///
    /// # Errors
    ///
    /// If it is no URL.
    pub fn own_address(mut self, address: &str) -> Result<Self, Error> {
        let address = address.trim();
        let has_scheme = address.contains("://");
        let start = if has_scheme { "" } else { "https://" };
        let url = Uri::parse_lenient(&format!("{start}{}", address.trim_start_matches('/')))?
            .into_owned();
        if let Some((scheme, host, path)) = split(url.as_str()) {
            let scheme = if has_scheme { scheme } else { String::new() };
            self.own_addresses.push(OwnAddress {
                scheme,
                host,
                folder: path.trim_end_matches('/').into(),
            });
        }
        self.own_addresses.sort_by_key(|own| core::cmp::Reverse(own.folder.len()));
        Ok(self)
    }

    pub(super) fn path<'a>(&self, path: &'a str) -> Cow<'a, str> {
        if self.has_backslashes { path.replace('\\', "/").into() } else { path.into() }
    }

    /// The path from the site's root, if `url` leads into the site.
    pub(super) fn own_path<'a>(&self, url: &'a str) -> Option<&'a str> {
        self.own_addresses.first()?;
        let (scheme, host, path) = split(url)?;
        let has_scheme = |own: &OwnAddress| {
            own.scheme == scheme
                || own.scheme.is_empty() && !scheme.contains(':')
                || scheme.is_empty()
        };
        let mut own = self.own_addresses.iter().filter(|own| own.host == host && has_scheme(own));
        own.find_map(|own| below(&own.folder, path))
    }

    /// The path from the site's root, if `path` starts with the folder in which the site was published.
    pub(super) fn without_own_folder<'a>(&self, path: &'a str) -> Option<&'a str> {
        let mut folders = self.own_addresses.iter().filter(|own| !own.folder.is_empty());
        folders.find_map(|own| below(&own.folder, path))
    }
}

fn below<'a>(folder: &str, path: &'a str) -> Option<&'a str> {
    match path.strip_prefix(folder)? {
        "" => Some("/"),
        // Two slashes would start a host.
        rest => rest
            .strip_prefix('/')
            .map(|after| &rest[after.len() - after.trim_start_matches('/').len()..]),
    }
}

/// The scheme, the host and the path of a valid URL, in one spelling.
fn split(url: &str) -> Option<(String, String, &str)> {
    let (scheme, rest) = url.split(['?', '#']).next()?.split_once("//")?;
    let (host, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    let (scheme, port) = match &*scheme.to_ascii_lowercase() {
        "http:" => ("https".into(), ":80"),
        "https:" => ("https".into(), ":443"),
        "gemini:" => ("gemini".into(), ":1965"),
        other => (other.trim_end_matches(':').into(), ":"),
    };
    Some((scheme, host.strip_suffix(port).unwrap_or(host).to_ascii_lowercase(), path))
}
