//! The addresses at which a site was published.

use rfc3986_core::Uri;

/// Those with the longest folders come first.
#[derive(Clone, Default)]
pub(crate) struct OwnAddresses(Vec<OwnAddress>);

/// An address that was mistyped may have a password anywhere.
impl std::fmt::Debug for OwnAddresses {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} addresses", self.0.len())
    }
}

#[derive(Clone)]
struct OwnAddress {
    /// Empty if any will do.
    scheme: String,
    host: String,
    /// Without its final slash.
    folder: String,
}

impl OwnAddresses {
    pub(crate) fn add(&mut self, address: &str) -> Result<(), rfc3986_core::Error> {
        let address = address.trim();
        let has_scheme = address.contains("://");
        let start = if has_scheme { "" } else { "https://" };
        let url = Uri::parse_lenient(&format!("{start}{}", address.trim_start_matches('/')))?
            .into_owned();
        if let Some((scheme, host, path)) = split(url.as_str()) {
            let scheme = if has_scheme { scheme } else { String::new() };
            self.0.push(OwnAddress { scheme, host, folder: path.trim_end_matches('/').into() });
        }
        self.0.sort_by_key(|own| std::cmp::Reverse(own.folder.len()));
        Ok(())
    }

    /// The path from the site's root, if `url` leads into the site.
    pub(crate) fn own_path<'a>(&self, url: &'a str) -> Option<&'a str> {
        self.0.first()?;
        let (scheme, host, path) = split(url)?;
        let has_scheme = |own: &OwnAddress| {
            own.scheme == scheme
                || own.scheme.is_empty() && !scheme.contains(':')
                || scheme.is_empty()
        };
        let mut own = self.0.iter().filter(|own| own.host == host && has_scheme(own));
        own.find_map(|own| below(&own.folder, path))
    }

    /// The path from the site's root, if `path` starts with the folder in which the site was published.
    pub(crate) fn without_own_folder<'a>(&self, path: &'a str) -> Option<&'a str> {
        let mut folders = self.0.iter().filter(|own| !own.folder.is_empty());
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
    // A login is no part of the address.
    let host = host.rsplit('@').next().unwrap_or(host);
    Some((scheme, host.strip_suffix(port).unwrap_or(host).to_ascii_lowercase(), path))
}
